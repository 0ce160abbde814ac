import { type LinearSystem, sizesOf } from '../../estimators/system';
import { directResponse, loadScales, visibleLoads } from '../../estimators/visibility';
import { whitening } from '../../estimators/whitening';
import { multiply } from '../../linalg/dense';
import { type Complex, generalEigen, inverse, singular, solve } from '../../linalg/general';
import {
  add,
  columnRange,
  identity,
  type Matrix,
  rowRange,
  scale,
  stack,
  subtract,
} from '../../linalg/matrix';
import { qr } from '../../linalg/qr';
import { rowSpace } from '../../linalg/row-space';
import { norm } from '../../linalg/vector';
import { silencesEverySensor } from './confirm';

/** Outside the unit circle, where no pole is, and near enough that the sensors see the load well. */
const SHIFT = 1.0625;
/** The spare sensors miss a motion if they read less than this share of it. */
const UNSEEN = 1e-8;
const SINGULAR = 1e-12;
/** A double zero splits by about the square root of rounding error. */
export const ON_CIRCLE = 1e-6;

/** A zero at z = 1 hides a steady load. */
export const isAtOne = ({ real, imaginary }: Complex): boolean =>
  Math.hypot(real - 1, imaginary) < ON_CIRCLE;

/**
 * With μ = 1 / (z − SHIFT), the zeros are the eigenvalues of Φ that the spare sensors do not see.
 * Shifting keeps them accurate where CG + H is tiny. Null if no sensors tell the loads apart.
 */
function shiftedZeroDynamics(system: LinearSystem): { Phi: Matrix; spare: Matrix } | null {
  const { n, m, d } = sizesOf(system);
  const { dynamics } = system;
  const { W } = whitening(system.R);
  const resolvent = inverse(add(dynamics.A, identity(n), -SHIFT));
  const outputs = multiply(W, dynamics.C, dynamics.A, resolvent);
  const response = subtract(multiply(W, directResponse(dynamics)), multiply(outputs, dynamics.G));
  if (d < m || visibleLoads(response, loadScales(dynamics, W)).rank < m) return null;

  const { rotation, triangle } = qr(response);
  const rotated = multiply(rotation, outputs);
  const toLoad = solve(triangle, rowRange(rotated, 0, m));
  return {
    Phi: add(resolvent, multiply(resolvent, dynamics.G, toLoad)),
    spare: scale(rowRange(rotated, m, d - m), 1 / norm(rotated.data)),
  };
}

/** Tested by rank, because a repeated eigenvalue's vectors are not to be trusted. */
function hasZeroAtOne(Phi: Matrix, spare: Matrix): boolean {
  const pencil = add(scale(Phi, 1 - SHIFT), identity(Phi.rows), -1);
  const both = stack(pencil, spare);
  // Most layouts are far from one, which is quicker to tell than the singular values are to find.
  if (rowSpace(both, Math.sqrt(SINGULAR)).basis.rows === Phi.rows) return false;
  const { values } = singular(both);
  return values[values.length - 1] < SINGULAR * values[0];
}

/**
 * The transmission zeros: each z for which a load zᵏ can leave every sensor silent. Null where the
 * system is not invertible, so that every z is one.
 */
export function transmissionZeros(system: LinearSystem): Complex[] | null {
  const zeroDynamics = shiftedZeroDynamics(system);
  if (!zeroDynamics) return null;
  const { Phi, spare } = zeroDynamics;
  const { values, vectors } = generalEigen(Phi);
  const suspects = values.flatMap(({ real, imaginary }, j): Complex[] => {
    const vector = columnRange(vectors, imaginary < 0 ? j - 1 : j, imaginary === 0 ? 1 : 2);
    if (norm(multiply(spare, vector).data) > UNSEEN * norm(vector.data)) return [];
    const size = real ** 2 + imaginary ** 2;
    return size > 0 ? [{ real: SHIFT + real / size, imaginary: -imaginary / size }] : [];
  });
  const zeros = suspects.filter(
    (z) =>
      spare.rows === 0 ||
      Math.hypot(z.real, z.imaginary) <= 1 + ON_CIRCLE ||
      silencesEverySensor(system.dynamics, z),
  );
  return !zeros.some(isAtOne) && hasZeroAtOne(Phi, spare)
    ? [...zeros, { real: 1, imaginary: 0 }]
    : zeros;
}
