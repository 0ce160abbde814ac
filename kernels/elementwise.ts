import { addScaledRow, clearRow } from './rows';

/** C += alpha A */
// prettier-ignore
export function addScaled(
  c: usize, cRow: usize, a: usize, aRow: usize, rows: i32, bytes: usize, alpha: f64,
): void {
  for (; rows > 0; rows--, c += cRow, a += aRow) addScaledRow(c, a, alpha, bytes);
}

export function addToDiagonal(a: usize, aRow: usize, size: i32, value: f64): void {
  for (; size > 0; size--, a += aRow + 8) store<f64>(a, load<f64>(a) + value);
}

export function clear(a: usize, aRow: usize, rows: i32, bytes: usize): void {
  for (; rows > 0; rows--, a += aRow) clearRow(a, bytes);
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

/** A = (A + Aᵀ) / 2, in tiles of 2 × 2. */
export function symmetrise(a: usize, aRow: usize, size: i32): void {
  const half = f64x2.splat(0.5);
  let row = a,
    column = a;
  for (let end = a; size > 1; size -= 2, row += 2 * aRow, column += 16, end += 2 * aRow + 16) {
    for (let p = row, q = column; p <= end; p += 16, q += 2 * aRow) {
      const q0 = v128.load(q),
        q1 = v128.load(q + aRow);
      const p0 = f64x2.mul(half, f64x2.add(v128.load(p), v128.shuffle<f64>(q0, q1, 0, 2)));
      const p1 = f64x2.mul(half, f64x2.add(v128.load(p + aRow), v128.shuffle<f64>(q0, q1, 1, 3)));
      v128.store(p, p0);
      v128.store(p + aRow, p1);
      v128.store(q, v128.shuffle<f64>(p0, p1, 0, 2));
      v128.store(q + aRow, v128.shuffle<f64>(p0, p1, 1, 3));
    }
  }
  if (size == 0) return;
  for (; row != column; row += 8, column += aRow) {
    const mean = 0.5 * (load<f64>(row) + load<f64>(column));
    store<f64>(row, mean);
    store<f64>(column, mean);
  }
}

/** Copies the lower triangle of A over the upper, two rows at a time. */
export function mirror(a: usize, aRow: usize, size: i32): void {
  for (let i: usize = 0; i < <usize>size; i += 2) {
    const row = a + i * aRow;
    const paired = i + 1 < <usize>size;
    transpose(a + 8 * i, aRow, row, aRow, paired ? 2 : 1, 8 * i);
    if (paired) store<f64>(row + 8 * i, load<f64>(row + aRow + 8 * i), 8);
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
