// From a framework as it is written to its matrices and its modes.
import { InputError, reject } from '../../errors';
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
import type { FrameworkSpec } from './schema';

/** A mode whose strain energy is below this share of its terms' has none, as far as can be told. */
const NO_STRAIN = 4 * Number.EPSILON;

function heldModes(
  mesh: FrameworkMesh,
  { mass, stiffness }: StructureMatrices,
  count: number,
): Modes {
  if (mass.values.length === 0) {
    throw new InputError({
      cause: 'nothing that can move has any mass.',
      cure: 'Give the sections a density, or the nodes a mass.',
    });
  }
  const modes = lowestModes(mass, stiffness, count, true);
  const [terms] = weightedSquares(modes.shapes, sparseDiagonal(stiffness));
  if (modes.eigenvalues[0] > NO_STRAIN * terms) return modes;
  throw new InputError(mechanismFault(mesh, column(modes.shapes, 0)));
}

/** The spec must be free of the faults in faults.ts. */
export function buildFramework(spec: FrameworkSpec, geometry: Geometry, wanted: number): Blueprint {
  const wireframe = geometry.wireframe as Wireframe;
  if (geometry.nodes.length === 0) {
    throw new InputError({
      cause: 'every node is held in every direction, so there is no place for a load or a sensor.',
      cure: 'Add a node that can move.',
    });
  }
  const mesh = meshOf(spec, wireframe);
  reject([], mechanismIn(spec, wireframe));
  const matrices = { mass: frameworkMass(mesh), stiffness: frameworkStiffness(mesh) };
  const count = Math.min(wanted, mesh.dofCount);
  const modes = heldModes(mesh, matrices, count);
  const couplings = AXES.filter((axis) => !(spec.plane && axis === 'y')).map(
    (axis) => [axis, { influence: frameworkInfluence(mesh, axis) }] as const,
  );
  return {
    ...{ geometry, matrices, modes, ...couplings[0][1] },
    truncated: count < mesh.dofCount && modes.eigenvalues.length === count,
    groundAxes: Object.fromEntries(couplings),
    adapter: frameworkAdapter(mesh),
  };
}
