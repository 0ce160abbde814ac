// Which of the parts that a fit changed truly stand out, and which others explain the readings alike.
import { leastBy, sum } from '../../../linalg/vector';
import { chiSquareLimit } from '../../../signals/statistics';
import { membersIn, type Part } from '../../../structure/parts';
import type { Fit } from '../search';
import { partAxesIn, type PartsProblem } from './centre';
import { chargeFor, chargeOf, rarityOf, thresholdOf } from './charges';
import type { Estimate, Regression } from './regression';
import type { Selection } from './selection';

/** One explanation of a change. */
export interface Suspect extends Pick<Estimate, 'value' | 'deviation'> {
  axis: number;
  /** How far it trails the likeliest, in twice log-likelihood. */
  behind: number;
}

/** An explanation is ruled out from this far behind, where the true one is less than once in a thousand. */
export const RULED_OUT = chiSquareLimit(1);

export interface Standing {
  /** With the scatter free. */
  regression: Regression;
  scatter: number;
  outstanding: number[];
  /** Less the logarithm of the probability of all this. */
  cost: number;
}

export const without = (axes: number[], out: number): number[] =>
  axes.filter((axis) => axis !== out);

/**
 * The least convincing part is put down to scatter, until all that are left stand out from it.
 * Many parts can between them hide a scatter, so they must also be likelier than fewer are with one.
 */
export function standingOf(
  problem: PartsProblem,
  plain: Regression,
  outstanding: number[],
): Standing {
  const { regression, scatter, cost } = plain.withScatter(outstanding);
  const rarity = sum(outstanding.map((axis) => rarityOf(problem, axis)));
  const own = { regression, scatter, outstanding, cost: cost + rarity };
  if (outstanding.length === 0) return own;
  const lead = (axis: number): number =>
    regression.freeing(without(outstanding, axis)).estimateOf(axis).score -
    thresholdOf(problem, axis);
  const least = leastBy(outstanding, lead);
  const fewer = standingOf(problem, plain, without(outstanding, least));
  return lead(least) > 0 && (outstanding.length === 1 || own.cost < fewer.cost) ? own : fewer;
}

/** To weaken one of two such parts is to stiffen the other, so they are one explanation. */
function makeWhole({ members, axes }: PartsProblem, ...pair: number[]): boolean {
  const held = pair.flatMap((axis) => membersIn(members, axes[axis].part as Part));
  return held.length === members.list.length && new Set(held).size === held.length;
}

/**
 * For one part that stands out: itself, and then each that could take its place. The regression
 * judges them all. It can overrate the difference from a mirror image, so a rival's own fit counts too.
 */
export function suspectsFor(
  problem: PartsProblem,
  { regression, outstanding }: Standing,
  { fit, rivals }: Selection,
  redundancy: number,
  own: number,
): Suspect[] {
  const given = regression.freeing(without(outstanding, own));
  const worth = (axis: number): number => {
    const { score, value } = given.estimateOf(axis);
    return score - chargeFor(problem, axis, value);
  };
  const costOf = (one: Fit): number => (2 * one.cost) / redundancy + chargeOf(problem, one);
  const others = partAxesIn(problem.axes)
    .filter((axis) => !outstanding.includes(axis) && !makeWhole(problem, axis, own))
    .map((axis): Suspect => {
      const linear = { ...given.estimateOf(axis), axis, behind: worth(own) - worth(axis) };
      const [refitted] = rivals
        .flatMap((rival) => (rival.out === own && rival.axis === axis ? rival.fit : []))
        .sort((a, b) => a.cost - b.cost);
      const behind = refitted ? costOf(refitted) - costOf(fit) : Infinity;
      return refitted && behind < RULED_OUT
        ? { ...linear, value: refitted.point[axis], behind }
        : linear;
    })
    .filter(({ behind }) => behind < RULED_OUT)
    .sort((a, b) => a.behind - b.behind);
  return [{ ...given.estimateOf(own), axis: own, behind: 0 }, ...others];
}
