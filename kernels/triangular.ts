import { mirror } from './elementwise';
import { multiply } from './products';
import { addScaledRow, clearRow, scaleRow } from './rows';

/**
 * A = L Lᵀ, with L written over A. Returns the smallest ratio of a pivot to the diagonal entry
 * that it came from, or 0 if A is not positive definite.
 */
// prettier-ignore
export function cholesky(a: usize, aRow: usize, size: i32): f64 {
  // Lᵀ grows in the upper triangle, four rows at a time, so that most of the work is a product.
  const n = <usize>size;
  mirror(a, aRow, size);
  let smallest: f64 = 1;
  for (let i: usize = 0; i < n; i++) {
    const diagonal = a + i * (aRow + 8), bytes = 8 * (n - i), done = i & ~3, column = a + 8 * i;
    if (i == done && i > 0) multiply(diagonal, aRow, column, 8, aRow, column, aRow, <i32>min(4, n - i), bytes, <i32>i, -1, true);
    let removed: f64 = 0;
    for (let j: usize = 0, above = column; j < i; j++, above += aRow) {
      const entry = load<f64>(above);
      if (j >= done) addScaledRow(diagonal, above, -entry, bytes);
      removed += entry * entry;
      store<f64>(a + i * aRow + 8 * j, entry);
    }
    const pivot = load<f64>(diagonal);
    if (!(pivot > 0 && pivot < Infinity)) return 0;
    smallest = min(smallest, pivot / (pivot + removed));
    scaleRow(diagonal, diagonal, 1 / sqrt(pivot), bytes);
    store<f64>(diagonal, sqrt(pivot));
  }
  for (let i: usize = 1; i < n; i++) clearRow(a + (i - 1) * aRow + 8 * i, 8 * (n - i));
  return smallest;
}

/** B = L⁻¹ B, four rows at a time, so that most of the work is a product. */
// prettier-ignore
export function solveLower(l: usize, lRow: usize, b: usize, bRow: usize, size: i32, bytes: usize): void {
  for (let i: usize = 0; i < <usize>size; i++, l += lRow) {
    const row = b + i * bRow, solved = i & ~3;
    if (i == solved && i > 0) multiply(row, bRow, l, lRow, 8, b, bRow, min(4, size - <i32>i), bytes, <i32>i, -1, true);
    for (let j = solved; j < i; j++) addScaledRow(row, b + j * bRow, -load<f64>(l + 8 * j), bytes);
    scaleRow(row, row, 1 / load<f64>(l + 8 * i), bytes);
  }
}

/** B = L⁻ᵀ B */
// prettier-ignore
export function solveLowerTransposed(
  l: usize, lRow: usize, b: usize, bRow: usize, size: i32, bytes: usize,
): void {
  for (let i = <usize>size; i-- > 0; ) {
    const row = b + i * bRow, factors = l + i * lRow;
    scaleRow(row, row, 1 / load<f64>(factors + 8 * i), bytes);
    for (let j: usize = 0; j < i; j++) addScaledRow(b + j * bRow, row, -load<f64>(factors + 8 * j), bytes);
  }
}
