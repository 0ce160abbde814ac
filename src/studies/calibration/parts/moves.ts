// The changes to a fit's list of parts that are worth a fit of their own.
import { sum } from '../../../linalg/vector';
import type { Fit } from '../search';
import { partAxesIn, type PartsProblem } from './centre';
import { chargeFor } from './charges';
import type { Regression } from './regression';
import { LOSS } from './showing';

/** Parts to be freed and to be put back, with the twice log-likelihood that this should gain. */
export interface Move {
  freed: { axis: number; value: number }[];
  out: number[];
  gain: number;
}

/** More members than this are no sparse change, and are left to the scatter. */
const MOST_CHANGED = 4;
/** The regression can underrate a large change by about this much. */
const UNDERRATED = 10;
/** Below this score, an unlike member may happen to explain the readings as well. */
const OVERWHELMING = 1000;
const MOST_LONG_SHOTS = 30;

/** Going by the regression, and up to `trials` of each sort. */
export function likelyMoves(
  problem: PartsProblem,
  fit: Fit,
  regression: Regression,
  trials: number,
): Move[] {
  const { axes } = problem;
  const changed = partAxesIn(axes, fit.free);
  const others = partAxesIn(axes).filter((axis) => !changed.includes(axis));
  const isMember = (axis: number): boolean => axes[axis].role === 'member';
  const gainOf = (given: Regression, axis: number): number => {
    const { value, score } = given.estimateOf(axis);
    return score - chargeFor(problem, axis, value);
  };
  /** With nothing, and then with each other part, in the place of these. */
  const replacing = (out: number[]): Move[] => {
    const kept = changed.filter((axis) => !out.includes(axis));
    const given = regression.freeing(kept);
    const lost = sum(out.map((axis, i) => gainOf(given.freeing(out.slice(0, i)), axis)));
    const hasRoom = kept.filter(isMember).length < MOST_CHANGED;
    const instead = others
      .filter((axis) => hasRoom || !isMember(axis))
      .map((axis) => ({
        freed: [{ axis, value: given.estimateOf(axis).value }],
        out,
        gain: gainOf(given, axis) - lost,
      }));
    return [{ freed: [], out, gain: -lost }, ...instead];
  };
  const best = (moves: Move[], least: number = -Infinity): Move[] =>
    moves
      .filter(({ gain, freed, out }) => gain > least && freed.length + out.length > 0)
      .sort((a, b) => b.gain - a.gain)
      .slice(0, trials);

  // Several parts may stand in for one that the regression missed from further off.
  const pairs = changed.flatMap((a, i) => changed.slice(0, i).map((b) => [a, b]));
  const several = changed.length > 2 ? [...pairs, changed] : pairs;
  const [added, now] = [best(replacing([]), -UNDERRATED), regression.freeing(changed)];
  const wholesale = (['group', 'section'] as const)
    .map((role) => others.filter((axis) => axes[axis].role === role))
    .filter(
      (sets) => changed.length > 0 && sets.length > 1 && sets.some((axis) => gainOf(now, axis) > 0),
    )
    .map((sets) => ({ freed: sets.map((axis) => ({ axis, value: 0 })), out: [], gain: 0 }));
  return [
    ...added,
    ...wholesale,
    ...best(changed.flatMap((axis) => replacing([axis]))),
    ...best(several.flatMap(replacing), -UNDERRATED),
  ];
}

/**
 * Each member, with a usual loss, in the place of all that the fit has changed. The regression
 * cannot foresee what a member does by moving a narrow peak further than its width.
 */
export function longShots(
  { axes }: PartsProblem,
  fit: Fit,
  regression: Regression,
  leavesOnlyNoise: boolean,
): Move[] {
  const out = partAxesIn(axes, fit.free);
  const scoreOf = (axis: number): number => regression.estimateOf(axis).score;
  if (leavesOnlyNoise && !(out.length > 0 && out.every((axis) => scoreOf(axis) < OVERWHELMING)))
    return [];
  return partAxesIn(axes)
    .filter((axis) => axes[axis].role === 'member' && !out.includes(axis))
    .sort((a, b) => scoreOf(b) - scoreOf(a))
    .slice(0, MOST_LONG_SHOTS)
    .map((axis) => ({ freed: [{ axis, value: LOSS }], out, gain: 0 }));
}
