import { type Matrix, zeros } from './matrix';
import { peak } from './vector';

/** A history with more numbers than this, 134 MB of them, is kept in single precision. */
const LONG_HISTORY = 2 ** 24;
/** Single precision spans 10^±38, which leaves room on both sides for values in other units. */
const SAFE_SIZE = 1e15;

/**
 * Zeros for a history that is made from `source`. A very long one takes half the memory, and keeps
 * seven digits. It is only a store: recursions keep their own state in double precision.
 */
export function historyOf(rows: number, cols: number, source: Matrix): Matrix {
  if (rows * cols <= LONG_HISTORY) return zeros(rows, cols);
  const size = peak(source.data);
  if (!(size > 1 / SAFE_SIZE && size < SAFE_SIZE)) return zeros(rows, cols);
  // The two kinds of array have the same methods, and convert as they are copied.
  return { rows, cols, data: new Float32Array(rows * cols) as unknown as Float64Array };
}
