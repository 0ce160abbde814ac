import { multiply } from '../linalg/dense';
import { singular } from '../linalg/general';
import { add, at, column, diagonal, generate, type Matrix } from '../linalg/matrix';
import { norm } from '../linalg/vector';
import { type Dynamics, dynamicsAt, rowsListed, type VaryingDynamics } from './system';

/** A load's effect below this share of its largest effect on the sensors is rounding error. */
const RANK_TOLERANCE = 1e-11;
/** Steps over which that largest effect is sought. */
const HORIZON = 24;

/** CG + H: what the sensors read of a load in the step in which it acts. */
export function directResponse({ G, C, H }: Dynamics): Matrix {
  return add(multiply(C, G), H);
}

function largestEffects(dynamics: Dynamics, W: Matrix): number[] {
  const sensors = multiply(W, dynamics.C);
  const direct = multiply(W, directResponse(dynamics));
  const scales = Array.from({ length: direct.cols }, (_, j) => norm(column(direct, j)));
  for (let step = 0, reach = dynamics.G; step < HORIZON; step++) {
    reach = multiply(dynamics.A, reach);
    const response = multiply(sensors, reach);
    scales.forEach((size, j) => (scales[j] = Math.max(size, norm(column(response, j)))));
  }
  return scales;
}

/**
 * Each load's largest effect on the whitened sensors: its natural scale, in any units. Where the
 * matrices vary, it is taken at the first row in which the load has any effect.
 */
export function loadScales(dynamics: VaryingDynamics, W: Matrix): number[] {
  let scales = largestEffects(dynamicsAt(dynamics, 0), W);
  for (let k = 1; k < rowsListed(dynamics) && scales.includes(0); k++)
    scales = largestEffects(dynamicsAt(dynamics, k), W).map((size, j) => scales[j] || size);
  return scales.map((size) => size || 1);
}

/**
 * The rank of a whitened response to the loads, and a basis of the loads whose first `rank`
 * columns it sees and whose others it does not.
 */
export function visibleLoads(response: Matrix, scales: number[]): { rank: number; basis: Matrix } {
  const { values, vectors } = singular(
    generate(response.rows, response.cols, (i, j) => at(response, i, j) / scales[j]),
  );
  return {
    rank: values.filter((value) => value > RANK_TOLERANCE).length,
    basis: multiply(diagonal(scales.map((size) => 1 / size)), vectors),
  };
}
