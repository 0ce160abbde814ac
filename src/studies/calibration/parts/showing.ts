// Whether the readings would show a loss of stiffness in a part.
import { stepOf } from '../../optimisers/gauss-newton';
import { dot } from '../../../linalg/vector';
import type { Fit, Search } from '../search';
import type { PartsProblem } from './centre';
import type { Regression } from './regression';
import { thresholdOf } from './charges';

/** The loss that a layout is asked to show. */
export const TEST_LOSS = 0.3;
/** As the logarithm of a factor. */
export const LOSS = Math.log(1 - TEST_LOSS);
/** A result that is expected this many deviations beyond its threshold is all but sure. */
const MARGIN = 2;
/** Beyond this many times what is sure, a first estimate will do. */
const PLAIN = 10;

export const sureFrom = (threshold: number): number => (Math.sqrt(threshold) + MARGIN) ** 2;

/** By the regression, which is quick. It overrates what rests on a narrow peak, or on the noise. */
export const seemsToShow = (problem: PartsProblem, given: Regression, axis: number): boolean =>
  given.precisionOf(axis) * LOSS ** 2 > sureFrom(thresholdOf(problem, axis));

/** Whether the model fits much worse with the loss in it, however the rest is adjusted. */
export function showsIn(
  problem: PartsProblem,
  search: Search,
  { point, free }: Fit,
  redundancy: number,
): (axis: number) => boolean {
  const best = search.descend(free, point);
  return (axis) => {
    const moved = free.filter((i) => i !== axis);
    const { fitter } = search.fitter(moved, best.point.with(axis, best.point[axis] + LOSS));
    const start = fitter.at(moved.map((i) => best.point[i]));
    const allowed = (redundancy * sureFrom(thresholdOf(problem, axis))) / 2;
    if (moved.length === 0 || start.cost - best.cost <= allowed)
      return start.cost - best.cost > allowed;
    const quadratic = fitter.expand(start.point);
    const step = stepOf(
      quadratic,
      moved.map(() => true),
      0,
    );
    const foreseen = start.cost + dot(step, quadratic.gradient) / 2;
    return (
      foreseen - best.cost > PLAIN * allowed || fitter.descend(start).cost - best.cost > allowed
    );
  };
}
