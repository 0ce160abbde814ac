import { inverse } from '../../linalg/general';
import { add, scale, transpose } from '../../linalg/matrix';
import { fromDense } from '../../linalg/sparse';
import { range } from '../../linalg/vector';
import type { StructureMatrices } from '../../structure/dynamics';
import { flexibility, lumpedMass } from './matrices';
import { STOREY_HEIGHT, TOWER_STOREYS } from './tower-size';

const SPIRE_FROM = 92;

/** A stand-in for Taipei 101: a tapered shear-flexure cantilever with a light nine-storey spire. */
export function tower(): StructureMatrices {
  const storeys = range(TOWER_STOREYS).map((storey) => {
    const height = storey / (TOWER_STOREYS - 1);
    const [taper, spire] = [1 - 0.65 * height, storey >= SPIRE_FROM];
    return {
      mass: 2.6e6 * (1 - 0.5 * height) * (spire ? 0.15 : 1),
      bending: 3.2e14 * taper ** 2 * (spire ? 0.02 : 1),
      shear: 3e10 * taper * (spire ? 0.1 : 1),
    };
  });
  // h / GA + ∫ Mi Mj / EI
  const give = (s: number, moments: number): number =>
    STOREY_HEIGHT / storeys[s].shear + (STOREY_HEIGHT ** 3 * moments) / storeys[s].bending;
  const stiffness = inverse(flexibility(TOWER_STOREYS, give));
  return {
    mass: lumpedMass(storeys.map(({ mass }) => mass)),
    stiffness: fromDense(scale(add(stiffness, transpose(stiffness)), 0.5)),
  };
}
