import type { JSX } from 'react';
import type { Figure, Series } from './figure';
import { cssColour } from './palette';

/** One entry for each name, the front one first. Stacked series are named on their axis. */
export function legendOf({ panels }: Figure): Series[] {
  const series = panels.flatMap((panel) => (panel.stacked ? [] : panel.series));
  const distinct = series.filter(
    ({ name }, i) => series.findIndex((one) => one.name === name) === i,
  );
  return distinct.reverse().sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
}

export function Legend({
  figure,
  onChoose,
}: {
  figure: Figure;
  onChoose?(id: string): void;
}): JSX.Element {
  return (
    <ul className="legend" aria-label="Legend">
      {legendOf(figure).map(({ id, name, ink, role, style = 'line' }) => {
        const entry = (
          <>
            <span className={`key ${role ?? ''} ${style}`} style={{ color: cssColour(ink) }} />
            {name}
          </>
        );
        return (
          <li key={name}>
            {onChoose && id && role !== 'truth' ? (
              <button
                aria-label={`Chart ${name} in front`}
                aria-pressed={role === 'front'}
                onClick={() => onChoose(id)}
              >
                {entry}
              </button>
            ) : (
              entry
            )}
          </li>
        );
      })}
    </ul>
  );
}
