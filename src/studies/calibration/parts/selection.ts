// Damage changes few parts. So they are freed one at a time, and each must earn its place.
import { leastBy } from '../../../linalg/vector';
import { gaussNewton } from '../../optimisers/gauss-newton';
import { redundancyOf } from '../posterior';
import { leavesOnlyNoise } from '../recovery';
import type { Fit, Search } from '../search';
import { type Centre, centreAt, partAxesIn, type PartsProblem, searchNear } from './centre';
import { chargeOf } from './charges';
import { likelyMoves, longShots, type Move } from './moves';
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

/** How many moves are made, and how many of a sort are tried for each. Every trial solves the whole model. */
const EFFORT = { usual: { moves: 8, trials: 5 }, large: { moves: 4, trials: 2 } };
/** A second round finds the rivals of what the first one did. */
const ROUNDS_OF_SHOTS = 2;
const ROUGH_STEPS = 4;
/** Degrees of freedom. */
const LARGE_FROM = 3000;

/** The axes that are free after a move, and where their descent starts. */
function startOf({ point, free }: Fit, { freed, out }: Move): [free: number[], point: number[]] {
  // A part that takes another's place starts as far from the believed one, or the modes would be far off.
  const start = point.map((value, i) => {
    const taken = out.length > 0 && freed.find(({ axis }) => axis === i);
    return taken ? Math.max(-1, Math.min(1, taken.value)) : value;
  });
  return [[...free.filter((i) => !out.includes(i)), ...freed.map(({ axis }) => axis)], start];
}

/** Near the centre that the trial has, which is quick, and may be a little off. */
function roughlyAfter(problem: PartsProblem, { centre, fit }: Trial, move: Move): Fit {
  const [free, start] = startOf(fit, move);
  const search = searchNear(problem, centre, [...new Set([...fit.free, ...free])]);
  const { fitter, whole } = search.fitter(
    free,
    start.map(() => 0),
  );
  const from = fitter.at(free.map((i) => start[i]));
  return whole(
    gaussNewton(fitter.cost, (point) => fitter.expand(point), fitter.axes, from, ROUGH_STEPS),
  );
}

function exactly(problem: PartsProblem, { point, free }: Fit): Trial {
  const centre = centreAt(problem, point);
  const search = searchNear(problem, centre, free);
  return { centre, search, fit: search.descend(free, point) };
}

/** Adds, drops or swaps a part at a time, for as long as that gains more than it is charged. */
export function selectParts(problem: PartsProblem, start: Fit): Selection {
  const { axes, lines, believed } = problem;
  const isLarge = believed.structure.modes.shapes.rows >= LARGE_FROM;
  const { moves, trials } = EFFORT[isLarge ? 'large' : 'usual'];
  let current = exactly(problem, start);
  let rounds = isLarge ? 0 : ROUNDS_OF_SHOTS;
  for (let made = 0; made < moves; made++) {
    const from = current;
    const { search, fit } = from;
    const regression = Regression.at(search, fit, partAxesIn(axes), 1);
    const roughly = (list: Move[]): { move: Move; fit: Fit }[] =>
      list.map((move) => ({ move, fit: roughlyAfter(problem, from, move) }));
    const tried: (Trial & { move: Move })[] = [];
    const bestWith = (rough: { move: Move; fit: Fit }[]): Trial => {
      tried.push(...rough.map((one) => ({ move: one.move, ...exactly(problem, one.fit) })));
      // The misfit that a part cures must not count against it.
      const closest = leastBy([from, ...tried], (one) => one.fit.cost);
      const redundancy = redundancyOf(closest.search.misfitAt(closest.fit.point), lines);
      return leastBy(
        [from, ...tried],
        (one) =>
          (2 * one.fit.cost) / redundancy + chargeOf(problem, one.fit) - Number(one === from),
      );
    };
    current = bestWith(roughly(likelyMoves(problem, fit, regression, trials)));
    if (current === from && rounds-- > 0) {
      // Where the noise is not known, what a part leaves may be all noise.
      const isNoise = lines.noiseIsKnown
        ? leavesOnlyNoise(search.misfitAt(fit.point), lines)
        : fit.free.length > start.free.length;
      const shots = roughly(longShots(problem, fit, regression, isNoise));
      current = bestWith(shots.sort((a, b) => a.fit.cost - b.fit.cost).slice(0, 2 * trials));
    }
    if (current !== from) continue;
    const rivals = tried.flatMap(({ move: { out, freed }, fit: other }) =>
      out.length === 1 ? freed.map(({ axis }) => ({ out: out[0], axis, fit: other })) : [],
    );
    return { ...current, rivals };
  }
  return { ...current, rivals: [] };
}
