// How likely each place of a load is, drawn on the structure.
import type { CSSProperties, JSX } from 'react';
import { positionOf } from '../../structure/site';
import { useResults } from '../state/results';
import './loads.css';

interface Chance {
  position: number;
  probability: number;
  tied: boolean;
}

/** A place that is less likely than this, and in no tie, is not marked. */
const FAINTEST = 0.01;
/** Pixels, for a place that is certain. */
const RADIUS = 10;

/** Those of the charted load if it is sought, and otherwise of the first that is. */
export function useChances(): Chance[] {
  const location = useResults(({ snapshot, current }) => {
    const found = current ? snapshot?.locations : undefined;
    return found?.find(({ load }) => load === snapshot?.focus.load) ?? found?.[0];
  });
  return (location?.candidates ?? [])
    .map(({ probability, ...place }) => {
      const position = positionOf(place);
      return { position, probability, tied: location?.tie.includes(position) ?? false };
    })
    .filter(({ probability, tied }) => tied || probability >= FAINTEST);
}

const textOf = ({ probability }: Chance): string =>
  probability > 0.99 ? '>99%' : `${Math.round(100 * probability)}%`;

/** For a row of slots. */
export function ChanceBar({ point, label }: { point: number; label: string }): JSX.Element | null {
  const chance = useChances().find(({ position }) => position === point);
  if (!chance) return null;
  return (
    <span
      className={`chance${chance.tied ? ' tied' : ''}`}
      style={{ '--probability': chance.probability } as CSSProperties}
      role="img"
      aria-label={`The load acted on ${label}: ${textOf(chance)}${chance.tied ? ', in a tie' : ''}`}
    >
      <b>{textOf(chance)}</b>
    </span>
  );
}

/** For a drawing in SVG: a disc at each place, whose area is its probability. */
export function ChanceMarks({ at }: { at(position: number): (number | string)[] }): JSX.Element {
  return (
    <g className="chance-marks">
      {useChances().map((chance) => {
        const [x, y] = at(chance.position);
        return (
          <circle
            key={chance.position}
            className={chance.tied ? 'tied' : undefined}
            cx={x}
            cy={y}
            r={Math.max(2, RADIUS * Math.sqrt(chance.probability))}
          >
            <title>{textOf(chance)}</title>
          </circle>
        );
      })}
    </g>
  );
}
