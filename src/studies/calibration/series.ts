// Adjacent storeys taken together. They carry one shear, so they act as springs in series.
import type { Matrix } from '../../linalg/matrix';
import { dot, range, sum } from '../../linalg/vector';
import { type ModelAxis, storeyWeights } from './axes';
import { deviationOf } from './posterior';
import type { Fit } from './search';

/** The storeys between two floors. The ground is floor 0. */
export type Stretch = [below: number, above: number];

/** The factor on the stiffness of a chain of springs, where each has a factor of its own. */
export function seriesFactor(stiffness: number[], factors: number[]): number {
  return (
    sum(stiffness.map((one) => 1 / one)) / sum(stiffness.map((one, i) => 1 / (one * factors[i])))
  );
}

export interface InSeries {
  factor: number;
  /** Of the factor's logarithm. */
  deviation: number;
  /** The deviation over that of the prior: near 1 where the readings have added nothing. */
  doubt: number;
}

/** What a fit says of any stretch of a frame, whose storeys were believed to have this stiffness. */
export function seriesOf(
  stiffness: number[],
  axes: ModelAxis[],
  { point, free }: Fit,
  covariance: Matrix,
): (stretch: Stretch) => InSeries {
  const count = stiffness.length;
  const rows = range(count).map((storey) => storeyWeights(axes, storey, count));
  const factors = rows.map((row) => Math.exp(dot(row, point)));
  return ([below, above]) => {
    const own = <Item>(list: Item[]): Item[] => list.slice(below, above);
    const flexibility = own(stiffness.map((one, i) => 1 / (one * factors[i])));
    // A storey moves the logarithm of the whole by its share of the flexibility.
    const weights = axes.map(
      (_, j) =>
        dot(
          flexibility,
          own(rows).map((row) => row[j]),
        ) / sum(flexibility),
    );
    // The overall stiffness is so loose a guess that any part would seem well known beside it.
    const held = free.filter((j) => above - below === count || axes[j].role === 'zone');
    const prior = Math.hypot(...held.map((j) => weights[j] * axes[j].deviation));
    const deviation = deviationOf(weights, covariance);
    return {
      factor: seriesFactor(own(stiffness), own(factors)),
      deviation,
      doubt: prior > 0 ? deviation / prior : 1,
    };
  };
}
