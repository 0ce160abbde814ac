import { addScaledRow, dot, scaleRow } from './rows';

/**
 * A = L Lᵀ, with L written over A. Returns the smallest ratio of a pivot to the diagonal entry
 * that it came from, or 0 if A is not positive definite.
 */
export function cholesky(a: usize, aRow: usize, size: i32): f64 {
  let smallest: f64 = 1;
  for (let i: usize = 0; i < <usize>size; i++) {
    const row = a + i * aRow;
    for (let j: usize = 0, other = a; j < 8 * i; j += 8, other += aRow) {
      store<f64>(row + j, (load<f64>(row + j) - dot(row, other, j)) / load<f64>(other + j));
    }
    const diagonal = load<f64>(row + 8 * i);
    const pivot = diagonal - dot(row, row, 8 * i);
    if (!(pivot > 0 && pivot < Infinity)) return 0;
    smallest = min(smallest, pivot / diagonal);
    store<f64>(row + 8 * i, sqrt(pivot));
    for (let j = i + 1; j < <usize>size; j++) store<f64>(row + 8 * j, 0);
  }
  return smallest;
}

/** B = L⁻¹ B */
// prettier-ignore
export function solveLower(l: usize, lRow: usize, b: usize, bRow: usize, size: i32, bytes: usize): void {
  for (let i: usize = 0; i < <usize>size; i++, l += lRow) {
    const row = b + i * bRow;
    for (let j: usize = 0; j < i; j++) addScaledRow(row, b + j * bRow, -load<f64>(l + 8 * j), bytes);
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
