// Damage changes few parts. So they are freed one at a time, and each must earn its place.
import { leastBy, range, sum } from '../../../linalg/vector';
import { chiSquareLimit } from '../../../signals/statistics';
import { redundancyOf } from '../posterior';
import type { Fit, Search } from '../search';
import { type Centre, centreAt, partAxesIn, type PartsProblem, searchNear } from './centre';
import { Regression } from './regression';

/** A fit, and the search that is exact near it. */
export interface Trial {
  centre: Centre;
  search: Search;
  fit: Fit;
}

/** The best fit, and those that have another part in the place of one of its own. */
export interface Selection extends Trial {
  rivals: { out: number; axis: number; fit: Fit }[];
}

/** Parts to be freed and to be put back, with the twice log-likelihood that this should gain. */
interface Move {
  freed: { axis: number; value: number }[];
  out: number[];
  gain: number;
}

/** More members than this are no sparse change, and are left to the scatter. */
const MOST_CHANGED = 4;
/** How many moves are made, and how many are tried for each. Every trial solves the whole model. */
const EFFORT = { usual: { moves: 10, trials: 5 }, large: { moves: 4, trials: 2 } };
const LARGE_FROM = 3000;
/** The regression can underrate a large change by about this much. */
const UNDERRATED = 10;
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

/** The moves that are worth a fit of their own, going by the regression. */
function movesFrom(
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

/** Fits near the centre that it has, and then again near the one that this gives. */
function afterMove(problem: PartsProblem, { centre, fit }: Trial, { freed, out }: Move): Trial {
  const free = [...fit.free.filter((i) => !out.includes(i)), ...freed.map(({ axis }) => axis)];
  // A part that takes another's place starts as far from the believed one, or the modes would be far off.
  const start = fit.point.map((value, i) => {
    const taken = out.length > 0 && freed.find(({ axis }) => axis === i);
    return taken ? Math.max(-1, Math.min(1, taken.value)) : value;
  });
  const { point } = searchNear(problem, centre, [...new Set([...fit.free, ...free])]).descend(
    free,
    start,
  );
  const moved = centreAt(problem, point);
  const search = searchNear(problem, moved, free);
  return { centre: moved, search, fit: search.descend(free, point) };
}

/** Adds, drops or swaps one part at a time, for as long as that gains more than it is charged. */
export function selectParts(problem: PartsProblem, start: Fit): Selection {
  const { axes, lines, believed } = problem;
  const { moves, trials } =
    EFFORT[believed.structure.modes.shapes.rows < LARGE_FROM ? 'usual' : 'large'];
  const centre = centreAt(problem, start.point);
  const first = searchNear(problem, centre, []);
  let current: Trial = { centre, search: first, fit: first.descend(start.free, start.point) };
  for (const _ of range(moves)) {
    const { search, fit } = current;
    const redundancy = redundancyOf(search.misfitAt(fit.point), lines);
    const regression = Regression.at(search, fit, partAxesIn(axes), redundancy);
    const tried = movesFrom(problem, fit, regression, trials).map((move) => ({
      move,
      ...afterMove(problem, current, move),
    }));
    const best = leastBy(
      [current, ...tried],
      (trial) =>
        (2 * trial.fit.cost) / redundancy +
        chargeOf(problem, trial.fit) -
        Number(trial === current),
    );
    if (best === current) {
      const rivals = tried.flatMap(({ move: { out, freed }, fit: other }) =>
        out.length !== 1 ? [] : freed.map(({ axis }) => ({ out: out[0], axis, fit: other })),
      );
      return { ...current, rivals };
    }
    current = best;
  }
  return { ...current, rivals: [] };
}
