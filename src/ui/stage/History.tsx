// The history of what is selected, small enough to stand beside the stage.
import type { JSX, PointerEvent } from 'react';
import { peak } from '../../linalg/vector';
import type { Trace, Track } from '../../studies/present/views/signals';
import { usePlayback } from '../state/playback';
import { useFrontColour } from './use-staged';

const [WIDTH, HEIGHT] = [1000, 100];
/** An estimate that is more than so many times the truth leaves the scale. */
const WILDEST = 2;

/** A click or a drag on it sets the play bar's time. */
export function History({
  track: { title, traces },
  time,
}: {
  track: Track;
  time?: number;
}): JSX.Element {
  const colour = useFrontColour();
  const truth = traces.find(({ source }) => source === 'reference');
  const estimate = traces.find((one) => one !== truth) as Trace;
  const [from, to] = [estimate.x[0], estimate.x[estimate.x.length - 1]];
  const [estimated, actual] = [peak(estimate.y), peak(truth?.y ?? [])];
  const most = 1.15 * (Math.max(actual, Math.min(estimated, WILDEST * actual || Infinity)) || 1);
  const across = (instant: number): number => (WIDTH * (instant - from)) / (to - from);
  const points = ({ x, y, deviation }: Trace, deviations: number = 0): string[] =>
    Array.from(x, (instant, i) => {
      const share = (y[i] + deviations * (deviation?.[i] ?? 0)) / most || 0;
      return `${across(instant).toFixed(1)} ${((HEIGHT / 2) * (1 - Math.max(-1.1, Math.min(1.1, share)))).toFixed(1)}`;
    });
  function scrub({ currentTarget, clientX, buttons }: PointerEvent): void {
    const { x, width } = currentTarget.getBoundingClientRect();
    if (buttons === 1)
      usePlayback.setState({
        playing: false,
        time: from + (to - from) * Math.max(0, Math.min(1, (clientX - x) / width)),
      });
  }
  return (
    <svg
      className="history"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`The ${title}, over time`}
      style={{ color: colour }}
      onPointerDown={scrub}
      onPointerMove={scrub}
    >
      <path
        className="band"
        d={`M${[...points(estimate, 2), ...points(estimate, -2).reverse()].join('L')}z`}
      />
      {truth && <path className="truth" d={`M${points(truth).join('L')}`} />}
      <path d={`M${points(estimate).join('L')}`} />
      {time !== undefined && <path className="now" d={`M${across(time)} 0V${HEIGHT}`} />}
    </svg>
  );
}
