// From a beam as it is written to its matrices.
import { fail } from '../../errors';
import { sparseDiagonal } from '../../linalg/sparse-entries';
import type { StructureMatrices } from '../../structure/dynamics';
import { lowestModes } from '../../structure/modes';
import { weightedSquares } from '../../structure/modes/columns';
import type { Structure } from '../../structure/structure';
import type { Blueprint } from '../kind';
import { beamAdapter, beamGeometry } from './adapter';
import { beamOf } from './kind';
import { beamInfluence, beamMatrices } from './matrices';
import { meshOf } from './mesh';
import type { BeamSpec } from './schema';

/** Below this share of its terms', rounding may spoil the lowest mode's strain energy by a per cent or so. */
const LEAST_STRAIN = 10 * Number.EPSILON;

/** On soft springs a beam moves almost as a rigid body, and must not be taken for a free one. */
function modesOnSprings(
  { mass, stiffness }: StructureMatrices,
  wanted: number,
): Pick<Structure, 'modes' | 'truncated'> {
  const modes = lowestModes(mass, stiffness, wanted, true);
  const [terms] = weightedSquares(modes.shapes, sparseDiagonal(stiffness));
  if (modes.eigenvalues[0] > LEAST_STRAIN * terms) return { modes, truncated: true };
  fail(
    [],
    'its springs are so soft beside the beam itself that rounding would swamp them.',
    'Make them stiffer, and check their units.',
  );
}

/** The spec must be free of the kind's faults. */
export function buildBeam(spec: BeamSpec, modes: number): Blueprint {
  const beam = meshOf(beamOf(spec), modes);
  const matrices = beamMatrices(beam);
  return {
    geometry: beamGeometry(beam),
    adapter: beamAdapter(beam),
    matrices,
    influence: beamInfluence(beam),
    // A level beam's loads point down, which no axis does.
    ...(!beam.upright && { groundAxes: {} }),
    ...(beam.springs.length > 0 && modesOnSprings(matrices, modes)),
  };
}
