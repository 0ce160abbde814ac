// Whether the sensors can see a load that never changes.
import { multiply } from '../linalg/dense';
import { solve } from '../linalg/general';
import { add, column, identity, type Matrix, scale, subtract } from '../linalg/matrix';
import { dot, norm, range } from '../linalg/vector';
import type { Problem } from './method';
import { loadScales } from './visibility';
import { whitening } from './whitening';

/** Two slow loads are compared, which grow by these shares in a step. */
const GROWTHS = [1e-7, 1e-6];
/** A load is unseen if the slower gives readings this much fainter. A velocity's are a tenth. */
const FADING = 0.3;
/** A reading below this share of the load's largest is rounding error. */
const ROUNDING = 1e-7;

/** The size of each column, once all that the others can imitate is taken away. */
function ownSizes(response: Matrix, scales: number[]): number[] {
  return range(response.cols).map((own) => {
    const basis: Float64Array[] = [];
    const rest = (j: number): Float64Array =>
      basis.reduce(
        (values, unit) => {
          const along = dot(values, unit);
          return values.map((value, i) => value - along * unit[i]);
        },
        column(response, j),
      );
    for (const j of range(response.cols).filter((other) => other !== own)) {
      const values = rest(j);
      const size = norm(values);
      if (size > ROUNDING * Math.max(scales[j], norm(column(response, j))))
        basis.push(values.map((value) => value / size));
    }
    return norm(rest(own));
  });
}

/**
 * For each load, whether its steady part leaves no trace of its own in the readings. A load that
 * grows slowly stands for a steady one, under which a free structure would never settle.
 */
export function unseenWhenSteady({ dynamics, R }: Pick<Problem, 'dynamics' | 'R'>): boolean[] {
  const { A, G, C, H } = dynamics;
  const { W } = whitening(R);
  const scales = loadScales(dynamics, W);
  const [slower, faster] = GROWTHS.map((growth) => {
    // p[k] = zᵏ gives x[k] = (I − A / z)⁻¹ G zᵏ, with z = 1 + growth.
    const settled = solve(subtract(identity(A.rows), scale(A, 1 / (1 + growth))), G);
    return ownSizes(multiply(W, add(multiply(C, settled), H)), scales);
  });
  return slower.map((size, j) => size < FADING * faster[j] || size < ROUNDING * scales[j]);
}
