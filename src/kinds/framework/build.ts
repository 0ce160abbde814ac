// From a framework as it is written to its matrices and its modes.
import { type Fault, InputError, reject } from '../../errors';
import type { Progress } from '../../estimators/system';
import { column } from '../../linalg/matrix';
import { sparseDiagonal } from '../../linalg/sparse-entries';
import { AXES } from '../../structure/direction';
import type { StructureMatrices } from '../../structure/dynamics';
import type { Geometry } from '../../structure/geometry';
import { lowestModes, type Modes } from '../../structure/modes';
import { weightedSquares } from '../../structure/modes/columns';
import type { Wireframe } from '../../structure/wireframe';
import type { Blueprint } from '../kind';
import { frameworkAdapter } from './adapter';
import { frameworkInfluence, frameworkMass, frameworkStiffness } from './matrices';
import { mechanismFault, mechanismIn } from './mechanism';
import { type FrameworkMesh, meshOf } from './mesh';
import { isStraining } from './rigidity';
import type { FrameworkSpec } from './schema';

/** Shares of the lowest mode's strain energy. Rounding is remarked on above one, and refused above the other. */
const [NOTED_ROUNDING, MOST_ROUNDING] = [1e-3, 1 / 4];

const BEYOND_ARITHMETIC: Fault = {
  cause:
    'it is so slender, or its members differ so much in stiffness, that rounding error hides its lowest mode.',
  cure: 'Add supports, model a part of it, or bring the stiffest and the softest members closer.',
};

function heldModes(
  mesh: FrameworkMesh,
  { mass, stiffness }: StructureMatrices,
  count: number,
  progress?: Progress,
): { modes: Modes; notes: string[] } {
  if (mass.values.length === 0) {
    throw new InputError({
      cause: 'nothing that can move has any mass.',
      cure: 'Give the sections a density, or the nodes a mass.',
    });
  }
  const modes = lowestModes(mass, stiffness, count, true, progress);
  const [terms] = weightedSquares(modes.shapes, sparseDiagonal(stiffness));
  const rounding = (Number.EPSILON * terms) / Math.max(modes.eigenvalues[0], 0);
  if (rounding < NOTED_ROUNDING) return { modes, notes: [] };
  const lowest = column(modes.shapes, 0);
  if (!(rounding < MOST_ROUNDING))
    throw new InputError(
      isStraining(mesh, lowest) ? BEYOND_ARITHMETIC : mechanismFault(mesh, lowest),
    );
  const note = `The lowest mode is so soft beside the members that rounding may have changed its stiffness by ${+(100 * rounding).toPrecision(1)} %.`;
  return { modes, notes: [note] };
}

/** The spec must be free of the faults in faults.ts. */
export function buildFramework(
  spec: FrameworkSpec,
  geometry: Geometry,
  wanted: number,
  progress?: Progress,
): Blueprint {
  const wireframe = geometry.wireframe as Wireframe;
  if (geometry.nodes.length === 0) {
    throw new InputError({
      cause: 'every node is held in every direction, so there is no place for a load or a sensor.',
      cure: 'Add a node that can move.',
    });
  }
  progress?.(0);
  const mesh = meshOf(spec, wireframe);
  reject([], mechanismIn(spec, wireframe));
  const matrices = { mass: frameworkMass(mesh), stiffness: frameworkStiffness(mesh) };
  const count = Math.min(wanted, mesh.dofCount);
  const { modes, notes } = heldModes(mesh, matrices, count, progress);
  const couplings = AXES.filter((axis) => !(spec.plane && axis === 'y')).map(
    (axis) => [axis, { influence: frameworkInfluence(mesh, axis) }] as const,
  );
  return {
    ...{ geometry, matrices, modes, notes, ...couplings[0][1] },
    truncated: count < mesh.dofCount && modes.eigenvalues.length === count,
    groundAxes: Object.fromEntries(couplings),
    adapter: frameworkAdapter(mesh),
  };
}
