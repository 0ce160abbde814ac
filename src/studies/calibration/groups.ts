// Which storeys the sensors can tell apart. Those that they cannot are one group.
import type { Matrix } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { type Output, QUANTITIES } from '../../structure/quantities';
import { type ModelAxis, zoneOf } from './axes';
import type { CalibrationProblem } from './problem';
import type { Fit } from './search';
import { seriesOf, type Stretch } from './series';

export interface StoreyGroup {
  /** Adjacent, and from 1. A storey that can be told from its neighbours is a group of one. */
  storeys: number[];
  /** On their stiffness in series, with the standard deviation of its logarithm. */
  factor: number;
  deviation: number;
  /** Whether the readings fix the factor, rather than the prior. */
  determined: boolean;
  /** Whether it is clearly weaker than the rest, against the believed model. */
  weakened: boolean;
}

/** The most that a deviation may be, as a share of the prior's. */
const MOST_DOUBT = {
  /** For a storey to stand alone, however little is known of its neighbours. */
  alone: 1 / 3,
  /** For each of the parts into which a stretch is split. Two storeys of known sum keep √½. */
  apart: 1 / 2,
  /** For the readings to have halved the variance. */
  determined: Math.SQRT1_2,
};

type Doubt = (stretch: Stretch) => number;

const between = (floors: number[]): Stretch[] =>
  floors.slice(1).map((above, i) => [floors[i], above]);

/** The floors at which the fit lets the stiffness step, with the ground and the roof. */
function stepsOf(count: number, axes: ModelAxis[], { free }: Fit): number[] {
  const steps = free.some((i) => axes[i].role === 'zone')
    ? range(count - 1, 1).filter((floor) => zoneOf(floor - 1, count) !== zoneOf(floor, count))
    : [];
  return [0, ...steps, count];
}

/** The steps that are nearest to the floors whose motion is read. */
function sensedAmong(steps: number[], sensors: Output[]): number[] {
  const floors = sensors.flatMap(({ kind, at }) =>
    at === undefined ? [] : QUANTITIES[kind].ofStorey ? [at - 1, at] : [at],
  );
  return floors.map((floor) =>
    steps.reduce((best, step) => (Math.abs(step - floor) < Math.abs(best - floor) ? step : best)),
  );
}

/** Into the most parts that are each well known, and of those splits the surest. */
function split(stretch: Stretch, steps: number[], doubtOf: Doubt): Stretch[] {
  const floors = steps.filter((floor) => floor >= stretch[0] && floor <= stretch[1]);
  const bestUpTo = new Map([[floors[0], { parts: [] as Stretch[], doubt: 1 }]]);
  for (const above of floors.slice(1)) {
    const [best] = [...bestUpTo]
      .flatMap(([below, { parts, doubt }]) => {
        const part: Stretch = [below, above];
        const own = doubtOf(part);
        return own <= MOST_DOUBT.apart ? { parts: [...parts, part], doubt: doubt * own } : [];
      })
      .sort((a, b) => b.parts.length - a.parts.length || a.doubt - b.doubt);
    if (best) bestUpTo.set(above, best);
  }
  return bestUpTo.get(stretch[1])?.parts ?? [stretch];
}

/** A sensor tells nothing apart where the readings determine neither side of it. */
function withUnknownJoined(stretches: Stretch[], doubtOf: Doubt): Stretch[] {
  const known = stretches.map((stretch) => doubtOf(stretch) <= MOST_DOUBT.determined);
  const tops = stretches.filter((_, i) => known[i] || (known[i + 1] ?? true));
  return between([0, ...tops.map(([, above]) => above)]);
}

/** From the lowest up. A structure that has no storeys has no groups. */
export function groupsOf(
  { believed, sensors }: CalibrationProblem,
  axes: ModelAxis[],
  fit: Fit,
  covariance: Matrix,
): StoreyGroup[] {
  const stiffness = believed.structure.adapter.storeys?.stiffness;
  if (!stiffness) return [];
  const inSeries = seriesOf(stiffness, axes, fit, covariance);
  const doubtOf: Doubt = (stretch) => inSeries(stretch).doubt;
  const steps = stepsOf(stiffness.length, axes, fit);
  const firm = between(steps).filter((zone) => doubtOf(zone) <= MOST_DOUBT.alone);
  const breaks = new Set([0, stiffness.length, ...sensedAmong(steps, sensors), ...firm.flat()]);
  const parts = between(steps.filter((floor) => breaks.has(floor))).flatMap((stretch) =>
    split(stretch, steps, doubtOf),
  );
  return withUnknownJoined(parts, doubtOf).map(([below, above]) => {
    const { factor, deviation, doubt } = inSeries([below, above]);
    // One storey is held to the limit by which the result lists it as undetermined.
    const determined = doubt <= MOST_DOUBT[above - below > 1 ? 'determined' : 'apart'];
    return {
      storeys: range(above - below, below + 1),
      factor,
      deviation,
      determined,
      weakened: false,
    };
  });
}
