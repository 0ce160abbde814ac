import { addScaledRow } from './rows';

/** C += alpha A */
// prettier-ignore
export function addScaled(
  c: usize, cRow: usize, a: usize, aRow: usize, rows: i32, bytes: usize, alpha: f64,
): void {
  for (; rows > 0; rows--, c += cRow, a += aRow) addScaledRow(c, a, alpha, bytes);
}

export function copy(c: usize, cRow: usize, a: usize, aRow: usize, rows: i32, bytes: usize): void {
  for (; rows > 0; rows--, c += cRow, a += aRow) {
    let j: usize = 0;
    for (; j + 16 <= bytes; j += 16) v128.store(c + j, v128.load(a + j));
    if (j < bytes) store<f64>(c + j, load<f64>(a + j));
  }
}

/** C = Aᵀ; `rows` and `bytes` are A's. */
// prettier-ignore
export function transpose(
  c: usize, cRow: usize, a: usize, aRow: usize, rows: i32, bytes: usize,
): void {
  for (; rows > 1; rows -= 2, c += 16, a += 2 * aRow) {
    let j: usize = 0, out = c;
    for (; j + 16 <= bytes; j += 16, out += 2 * cRow) {
      const upper = v128.load(a + j), lower = v128.load(a + aRow + j);
      v128.store(out, v128.shuffle<f64>(upper, lower, 0, 2));
      v128.store(out + cRow, v128.shuffle<f64>(upper, lower, 1, 3));
    }
    if (j < bytes) {
      store<f64>(out, load<f64>(a + j));
      store<f64>(out, load<f64>(a + aRow + j), 8);
    }
  }
  if (rows > 0) for (let j: usize = 0; j < bytes; j += 8, c += cRow) store<f64>(c, load<f64>(a + j));
}

/** A = (A + Aᵀ) / 2 */
export function symmetrise(a: usize, aRow: usize, size: i32): void {
  for (let i: usize = 1; i < <usize>size; i++) {
    const end = a + i * aRow + 8 * i;
    for (let p = a + i * aRow, q = a + 8 * i; p < end; p += 8, q += aRow) {
      const mean = 0.5 * (load<f64>(p) + load<f64>(q));
      store<f64>(p, mean);
      store<f64>(q, mean);
    }
  }
}

/** c[j] += alpha Σ(i) A[i, j]² */
// prettier-ignore
export function addColumnSquares(
  c: usize, a: usize, aRow: usize, rows: i32, bytes: usize, alpha: f64,
): void {
  const factor = f64x2.splat(alpha);
  for (; rows > 0; rows--, a += aRow) {
    let j: usize = 0;
    for (; j + 16 <= bytes; j += 16) {
      const x = v128.load(a + j);
      v128.store(c + j, f64x2.add(v128.load(c + j), f64x2.mul(factor, f64x2.mul(x, x))));
    }
    if (j < bytes) store<f64>(c + j, load<f64>(c + j) + alpha * load<f64>(a + j) * load<f64>(a + j));
  }
}
