// The models of a framework whose parts may change, near one that has been solved in full.
import { add, type Matrix, zeros } from '../../../linalg/matrix';
import { groupedBy, range, sum } from '../../../linalg/vector';
import type { SpectralLines } from '../../../signals/spectra/lines';
import { withParts } from '../../../structure/adjust';
import { type Members, membersIn, type Part } from '../../../structure/parts';
import type { Structure } from '../../../structure/structure';
import { memo } from '../../execution/cache';
import { type ModelAxis, modelMaker, partFactors } from '../axes';
import { type CalibrationProblem, familyOver } from '../problem';
import { Search } from '../search';
import { type Basis, basisOf } from './basis';

/** What stays the same throughout a search among parts. */
export interface PartsProblem extends CalibrationProblem {
  members: Members;
  axes: ModelAxis[];
  lines: SpectralLines;
  onEvaluation(): void;
}

/** The believed structure, with its parts changed as the point has them. */
export interface Centre {
  point: number[];
  structure: Structure;
}

export const partAxesIn = (axes: ModelAxis[], among: number[] = range(axes.length)): number[] =>
  among.filter((i) => axes[i].part);

export const centreAt = ({ believed, axes }: PartsProblem, point: number[]): Centre => ({
  point,
  structure: withParts(believed.structure, partFactors(axes, point)),
});

const membersOn = ({ members, axes }: PartsProblem, axis: number): number[] =>
  membersIn(members, axes[axis].part as Part);

/** Members that lie in the same parts, and so always change by one factor. */
function cellsOf(problem: PartsProblem): { axes: number[]; members: number[] }[] {
  const holders = problem.members.list.map((): number[] => []);
  for (const axis of partAxesIn(problem.axes))
    for (const member of membersOn(problem, axis)) holders[member].push(axis);
  const alike = groupedBy(range(holders.length), (member) => `${holders[member]}`);
  return [...alike.values()].map((members) => ({ axes: holders[members[0]], members }));
}

/** A search among the models that a basis gives. */
export function searchOn(
  problem: PartsProblem,
  { believed, setup }: Basis,
  shapedAt: (point: number[]) => Structure,
): Search {
  const { axes, lines, onEvaluation } = problem;
  const modelAt = modelMaker(believed, axes, shapedAt);
  // Where damping couples the modes, they have no shapes to be followed by.
  const refitEnds = believed.damping.kind === 'matrix';
  return new Search(familyOver(problem, { axes, modelAt, setup, lines }), onEvaluation, refitEnds);
}

/** It is good for small changes in any part, and for large ones along the `changing` axes. */
export function searchNear(problem: PartsProblem, centre: Centre, changing: number[]): Search {
  const basis = basisOf(
    { ...problem.believed, structure: centre.structure },
    problem,
    partAxesIn(problem.axes, changing).map((axis) => membersOn(problem, axis)),
  );
  const cells = cellsOf(problem);
  const stiffnesses: Matrix[] = [];
  const changed = memo(2, (logs: number[]) =>
    basis.changedBy(
      logs.reduce(
        (total, log, i) =>
          log === 0
            ? total
            : add(total, (stiffnesses[i] ??= basis.stiffnessOf(cells[i].members)), Math.expm1(log)),
        zeros(basis.size, basis.size),
      ),
    ),
  );
  return searchOn(problem, basis, (point) =>
    changed(cells.map(({ axes }) => sum(axes.map((i) => point[i] - centre.point[i])))),
  );
}
