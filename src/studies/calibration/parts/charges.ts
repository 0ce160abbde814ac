// What a part must gain to be freed, in twice log-likelihood.
import { sum } from '../../../linalg/vector';
import { chiSquareLimit } from '../../../signals/statistics';
import type { Fit } from '../search';
import { partAxesIn, type PartsProblem } from './centre';

/** A part loses stiffness ten times as often as it gains any. */
const STIFFENING = 2 * Math.log(10);

/** The logarithm of how many there are of a part's kind. */
export function rarityOf({ axes, members }: PartsProblem, axis: number): number {
  const sets = axes.filter(({ part, role }) => part && role !== 'member');
  return Math.log((axes[axis].role === 'member' ? members.list : sets).length);
}

/** The χ² that chance gives some part of the same kind less than once in a thousand. */
export const thresholdOf = (problem: PartsProblem, axis: number): number =>
  chiSquareLimit(1) + 2 * rarityOf(problem, axis);

export const chargeFor = (problem: PartsProblem, axis: number, value: number): number =>
  thresholdOf(problem, axis) + (value > 0 ? STIFFENING : 0);

export const chargeOf = (problem: PartsProblem, { point, free }: Fit): number =>
  sum(partAxesIn(problem.axes, free).map((axis) => chargeFor(problem, axis, point[axis])));
