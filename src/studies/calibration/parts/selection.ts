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
  out?: number;
  gain: number;
}

/** More members than this are no sparse change, and are left to the scatter. */
const MOST_CHANGED = 4;
/** How many moves are made, and how many are tried for each. Every trial solves the whole model. */
const EFFORT = { usual: { moves: 10, trials: 5 }, large: { moves: 4, trials: 2 } };
const LARGE_FROM = 3000;
/** A part loses stiffness ten times as often as it gains any. */
const STIFFENING = 2 * Math.log(10);

/** The χ² that chance gives some part of the same kind less than once in a thousand. */
export function thresholdOf({ axes, members }: PartsProblem, axis: number): number {
  const all = axes.filter(({ part, role }) => part && role !== 'member');
  return (
    chiSquareLimit(1) + 2 * Math.log((axes[axis].role === 'member' ? members.list : all).length)
  );
}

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
  const freeing = (given: Regression, axis: number): Move => {
    const { value, score } = given.estimateOf(axis);
    return { freed: [{ axis, value }], gain: score - chargeFor(problem, axis, value) };
  };
  const best = (moves: Move[]): Move[] => moves.sort((a, b) => b.gain - a.gain).slice(0, trials);

  const now = regression.freeing(changed);
  const hasRoom = changed.filter(isMember).length < MOST_CHANGED;
  const added = best(
    others.filter((axis) => hasRoom || !isMember(axis)).map((axis) => freeing(now, axis)),
  )
    // The regression can underrate a large loss.
    .filter(({ gain, freed: [{ axis }] }) => gain > -thresholdOf(problem, axis) / 2);
  const wholesale = (['group', 'section'] as const)
    .map((role) => others.filter((axis) => axes[axis].role === role))
    .filter((sets) => sets.length > 1 && sets.some((axis) => freeing(now, axis).gain > 0))
    .map((sets) => ({ freed: sets.map((axis) => ({ axis, value: 0 })), gain: 0 }));
  const [dropped, swapped]: Move[][] = [[], []];
  for (const out of changed) {
    const without = regression.freeing(changed.filter((axis) => axis !== out));
    const own = freeing(without, out).gain;
    if (own < 0) dropped.push({ freed: [], out, gain: -own });
    const instead = others.map((axis) => freeing(without, axis));
    swapped.push(...instead.map((move) => ({ ...move, out, gain: move.gain - own })));
  }
  return [...added, ...wholesale, ...dropped, ...best(swapped)];
}

/** Fits near the centre that it has, and then again near the one that this gives. */
function afterMove(problem: PartsProblem, { centre, fit }: Trial, { freed, out }: Move): Trial {
  const free = [...fit.free.filter((i) => i !== out), ...freed.map(({ axis }) => axis)];
  // A part that takes another's place starts as far from the believed one, or the modes would be far off.
  const start = fit.point.map((value, i) => {
    const taken = out === undefined ? undefined : freed.find(({ axis }) => axis === i);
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
        out === undefined ? [] : freed.map(({ axis }) => ({ out, axis, fit: other })),
      );
      return { ...current, rivals };
    }
    current = best;
  }
  return { ...current, rivals: [] };
}
