import type { Problem } from '../../estimators/method';
import { at, column, diagonal, type Matrix } from '../../linalg/matrix';
import { range, rms, sum } from '../../linalg/vector';
import { median, present } from '../../signals/statistics';

/** A mode that the sensors hardly see is allowed this multiple of the median mode's energy. */
const UNSEEN_ENERGY = 100;

/**
 * P0 for a recording, which may begin in the midst of the shaking: each mode may hold as much
 * energy as would alone account for the readings. `eigenvalues` are the modes' ω².
 */
export function initialCovariance(
  { dynamics, y, step = 1 }: Problem,
  eigenvalues: Float64Array,
): Matrix {
  const { C } = dynamics;
  const r = eigenvalues.length;
  const sizes = range(y.cols).map((j) => rms(present(column(y, j))));
  // The variance of q over that of q̇. A rigid-body mode may have drifted for as long as the record.
  const reach = eigenvalues.map((square) => Math.min(1 / square, (step * y.rows) ** 2));
  const energies = reach.map((ratio, i) => {
    const shares = sizes.map(
      (size, j) => (ratio * at(C, j, i) ** 2 + at(C, j, r + i) ** 2) / size ** 2,
    );
    return y.cols / sum(shares);
  });
  const most = UNSEEN_ENERGY * (median(energies.filter(Number.isFinite)) || 0);
  const rates = energies.map((energy) => Math.min(energy, most));
  return diagonal([...rates.map((variance, i) => variance * reach[i]), ...rates]);
}
