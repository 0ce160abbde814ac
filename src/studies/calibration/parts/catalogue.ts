// The parts that a search tests.
import { at, fromRows, generate, type Matrix, zeros } from '../../../linalg/matrix';
import { batchesOf, groupedBy, range } from '../../../linalg/vector';
import { membersIn, type Part } from '../../../structure/parts';
import { expansionOf } from '../misfit';
import { DIFFERENCE_STEP, type Fit, type Search } from '../search';
import { basisOf } from './basis';
import { type PartsProblem, searchOn } from './centre';
import { Regression } from './regression';

/** Of sections, and of groups. The largest are taken. */
const MOST_SETS = 16;
/** Each member that is tested costs a trial model, so more than this are screened first. */
const MOST_MEMBERS = 150;
/** Entries of the reduced stiffness, by which they are screened. */
const MOST_ENTRIES = 240;
const MEMBERS_AT_ONCE = 500;

/** Groups and sections. One that has the same members as another part is left out. */
function setsIn({ members, free }: PartsProblem): Part[] {
  const { list } = members;
  const seen = new Set(free.includes('stiffness') ? [`${range(list.length)}`] : []);
  const fewest = free.includes('members') ? 2 : 1;
  return (['group', 'section'] as const)
    .filter((kind) => free.includes(`${kind}s`))
    .flatMap((kind) =>
      [...groupedBy(range(list.length), (i) => list[i][kind])]
        .filter(
          ([name, held]) => name !== undefined && held.length >= fewest && !seen.has(`${held}`),
        )
        .sort((a, b) => b[1].length - a[1].length)
        .slice(0, MOST_SETS)
        .sort((a, b) => a[1][0] - b[1][0])
        .map(([name, held]) => {
          seen.add(`${held}`);
          return { kind, name: name as string };
        }),
    );
}

/**
 * Roughly what each member would gain. A member acts only through its entries in the reduced
 * stiffness, so the trial models are one for each entry in the rows of the lowest modes.
 */
function screeningScores(problem: PartsProblem, { point, free }: Fit): number[] {
  const { axes, lines, members, believed, onEvaluation } = problem;
  const basis = basisOf(believed, problem, []);
  const { size } = basis;
  const entries = range(size)
    .flatMap((i) => range(size - i, i).map((j) => [i, j]))
    .slice(0, MOST_ENTRIES);
  const searchWith = (stiffness: Matrix): Search => {
    const structure = basis.changedBy(stiffness);
    return searchOn(problem, basis, () => structure);
  };
  const search = searchWith(zeros(size, size));
  const neighbours = [
    ...free.map((i) => () => search.family.candidateAt(point.with(i, point[i] + DIFFERENCE_STEP))),
    ...entries.map(([a, b]) => () => {
      onEvaluation();
      const step = generate(size, size, (i, j) =>
        Math.min(i, j) === a && Math.max(i, j) === b ? DIFFERENCE_STEP : 0,
      );
      return searchWith(step).family.candidateAt(point);
    }),
  ];
  const expansion = expansionOf(
    search.misfitAt(point),
    lines,
    neighbours,
    DIFFERENCE_STEP,
    search.refitEnds,
  );
  const listed = [...free, ...range(entries.length, axes.length)];
  const values = listed.map((i) => point[i] ?? 0);
  const regression = Regression.of(axes, listed, expansion, values, 1).freeing(free);
  return batchesOf(range(members.list.length), MEMBERS_AT_ONCE).flatMap((batch) => {
    onEvaluation();
    const weights = batch.map((member) => {
      const stiffness = basis.stiffnessOf([member]);
      return [...free.map(() => 0), ...entries.map(([i, j]) => at(stiffness, i, j))];
    });
    return regression.scoresAlong(fromRows(weights));
  });
}

/** `fit` is of the whole structure, on the problem's axes. */
export function partsToTest(problem: PartsProblem, fit: Fit): Part[] {
  const { members, sensors, free } = problem;
  const all = free.includes('members') ? range(members.list.length) : [];
  const likeliest = (): number[] => {
    const scores = screeningScores(problem, fit);
    const gauged = sensors.flatMap(({ member: name = '' }) =>
      membersIn(members, { kind: 'member', name }),
    );
    const ranked = new Set([
      ...gauged.slice(0, MOST_MEMBERS / 2),
      ...all.toSorted((a, b) => scores[b] - scores[a]),
    ]);
    return [...ranked].slice(0, MOST_MEMBERS).sort((a, b) => a - b);
  };
  const tested = all.length > MOST_MEMBERS ? likeliest() : all;
  return [
    ...setsIn(problem),
    ...tested.map((i): Part => ({ kind: 'member', name: members.list[i].name })),
  ];
}
