import { congruence, multiplyOver } from '../linalg/dense';
import { type Matrix, rowRange, slice, transpose } from '../linalg/matrix';

/** Drops the last columns, in place. */
function narrowed({ rows, cols, data }: Matrix, width: number): Matrix {
  for (let k = 1; k < rows; k++) data.copyWithin(k * width, k * cols, k * cols + width);
  return rowRange({ rows, cols: width, data }, 0, rows);
}

/** Applies a readout to a history, which it may overwrite, and to a covariance. */
export function readerOf(readout: Matrix): Record<'history' | 'covariance', (a: Matrix) => Matrix> {
  const { rows, cols, data } = readout;
  const keepsFirstEntries =
    rows <= cols && data.every((value, i) => value === Number(i % cols === Math.floor(i / cols)));
  if (keepsFirstEntries) {
    return { history: (a) => narrowed(a, rows), covariance: (a) => slice(a, 0, 0, rows, rows) };
  }
  const columns = transpose(readout);
  return { history: (a) => multiplyOver(a, columns), covariance: (a) => congruence(readout, a) };
}
