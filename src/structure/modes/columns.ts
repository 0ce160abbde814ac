// Operations on tall matrices whose columns are shapes.
import { type Matrix, rowRange, zeros } from '../../linalg/matrix';
import { part, withWorkspace } from '../../linalg/workspace';

/** Rows taken at a time, so that a band of a tall matrix stays in cache. */
export const BAND_ROWS = 64;

export function selectColumns(a: Matrix, chosen: readonly number[]): Matrix {
  const result = zeros(a.rows, chosen.length);
  for (let i = 0, to = 0; i < a.rows; i++) {
    for (const j of chosen) result.data[to++] = a.data[i * a.cols + j];
  }
  return result;
}

/** The diagonal of aᵀ b. */
export function columnDots(a: Matrix, b: Matrix): Float64Array {
  const dots = new Float64Array(a.cols);
  for (let entry = 0; entry < a.data.length;) {
    for (let j = 0; j < a.cols; j++, entry++) dots[j] += a.data[entry] * b.data[entry];
  }
  return dots;
}

/** Σ(i) weights[i] a[i, j]², for each column j. */
export function weightedSquares(a: Matrix, weights: Float64Array): Float64Array {
  const sums = new Float64Array(a.cols);
  for (let i = 0, entry = 0; i < a.rows; i++) {
    for (let j = 0; j < a.cols; j++, entry++) sums[j] += weights[i] * a.data[entry] * a.data[entry];
  }
  return sums;
}

/** aᵀ b */
export function innerProducts(a: Matrix, b: Matrix): Matrix {
  return withWorkspace((ws) => {
    const [left, right] = [ws.allocate(BAND_ROWS, a.cols), ws.allocate(BAND_ROWS, b.cols)];
    const sums = ws.allocate(a.cols, b.cols);
    for (let first = 0; first < a.rows; first += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, a.rows - first);
      ws.write(left, rowRange(a, first, count));
      ws.write(right, rowRange(b, first, count));
      ws.multiplyTransposed(sums, part(left, 0, 0, count, a.cols), right, 1, true);
    }
    return ws.read(sums);
  });
}
