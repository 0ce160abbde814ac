import { assembled, type SparseMatrix } from '../../linalg/sparse';
import { dot } from '../../linalg/vector';
import type { StructureMatrices } from '../../structure/dynamics';
import { HERMITE_MASS, HERMITE_STIFFNESS } from '../hermite';
import { elementAt, lumpsOf, shapeFunctions } from './interpolation';
import type { BeamMesh, Element } from './mesh';
import { steppedStiffness } from './pieces';

/** A 4 × 4 matrix on one element's degrees of freedom. */
type Contribution = [element: Element, entries: number[][]];

/** A rigid movement across the beam, on an element's degrees of freedom. */
const TRANSLATION = [1, 0, 1, 0];

/** The rows and columns of the tilts gain a factor of the element's length. */
function scaledTo({ length }: Element, factor: number, pattern: number[][]): number[][] {
  return pattern.map((row, i) =>
    row.map((value, j) => factor * value * length ** ((i % 2) + (j % 2))),
  );
}

function elementStiffness(element: Element): Contribution {
  const pattern = element.pieces.length > 1 ? steppedStiffness(element) : HERMITE_STIFFNESS;
  return [element, scaledTo(element, element.bendingStiffness / element.length ** 3, pattern)];
}

function pointMass(element: Element, x: number, mass: number, inertia: number = 0): Contribution {
  const [moves, turns] = [shapeFunctions(element, x, 0), shapeFunctions(element, x, 1)];
  const entry = (i: number, j: number): number =>
    mass * (moves[i] * moves[j]) + inertia * (turns[i] * turns[j]);
  return [element, moves.map((_, i) => moves.map((_, j) => entry(i, j)))];
}

function elementMass(element: Element): Contribution[] {
  if (element.pieces.length > 1)
    return lumpsOf(element).map(({ x, mass }) => pointMass(element, x, mass));
  return [
    [element, scaledTo(element, (element.massPerLength * element.length) / 420, HERMITE_MASS)],
  ];
}

const massesOf = (mesh: BeamMesh): Contribution[] => [
  ...mesh.elements.flatMap(elementMass),
  ...mesh.masses.map(({ x, mass, inertia }) => pointMass(elementAt(mesh, x), x, mass, inertia)),
];

function summed(
  { dofCount }: BeamMesh,
  contributions: Contribution[],
  springs: BeamMesh['springs'] = [],
): SparseMatrix {
  return assembled(dofCount, dofCount, (add) => {
    for (const [dof, stiffness] of springs) add(dof, dof, stiffness);
    for (const [{ dofs }, entries] of contributions) {
      dofs.forEach((row, i) =>
        dofs.forEach((col, j) => row >= 0 && col >= 0 && add(row, col, entries[i][j])),
      );
    }
  });
}

export function beamMatrices(mesh: BeamMesh): StructureMatrices {
  return {
    mass: summed(mesh, massesOf(mesh)),
    stiffness: summed(mesh, mesh.elements.map(elementStiffness), mesh.springs),
  };
}

/** 1 for each deflection, and 0 for each tilt. */
export function beamInfluence({ elements, dofCount }: BeamMesh): Float64Array {
  const influence = new Float64Array(dofCount);
  for (const { dofs } of elements) {
    dofs.forEach((dof, i) => dof >= 0 && (influence[dof] = TRANSLATION[i]));
  }
  return influence;
}

/** M ι, with the mass that joins the supports to their neighbours, which M itself leaves out. */
export function beamInertia(mesh: BeamMesh): Float64Array {
  const inertia = new Float64Array(mesh.dofCount);
  for (const [{ dofs }, entries] of massesOf(mesh)) {
    dofs.forEach((dof, i) => dof >= 0 && (inertia[dof] += dot(entries[i], TRANSLATION)));
  }
  return inertia;
}
