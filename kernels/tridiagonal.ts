import { addScaledRow, dot, scaleRow } from './rows';

/** Returns row · u, and adds `along` times the row to p, in one pass. */
function dotAndAdd(row: usize, u: usize, p: usize, along: f64, bytes: usize): f64 {
  const factor = f64x2.splat(along);
  let sum = f64x2.splat(0);
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) {
    const x = v128.load(row + j);
    sum = f64x2.add(sum, f64x2.mul(x, v128.load(u + j)));
    v128.store(p + j, f64x2.add(v128.load(p + j), f64x2.mul(factor, x)));
  }
  const pairs = f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
  if (j == bytes) return pairs;
  store<f64>(p + j, load<f64>(p + j) + along * load<f64>(row + j));
  return pairs + load<f64>(row + j) * load<f64>(u + j);
}

/** Turns x into u, with (I − u uᵀ) x zero but for its last entry, which is returned. */
function makeMirror(x: usize, bytes: usize): f64 {
  const last = x + bytes - 8;
  let largest: f64 = 0;
  for (let p = x; p < last; p += 8) largest = max(largest, abs(load<f64>(p)));
  const kept = load<f64>(last);
  if (largest < f64.MIN_NORMAL_VALUE) {
    memory.fill(x, 0, bytes);
    return kept;
  }
  largest = max(largest, abs(kept));
  scaleRow(x, x, 1 / largest, bytes);
  const length = copysign(sqrt(dot(x, x, bytes)), kept);
  store<f64>(last, load<f64>(last) + length);
  scaleRow(x, x, 1 / sqrt(length * load<f64>(last)), bytes);
  return -length * largest;
}

/**
 * A = Zᵀ T Z by Householder reflections from the last row up, with Z written over A. T has the
 * diagonal d, and e[i] between rows i and i + 1. Reads the lower triangle alone.
 */
export function tridiagonalise(a: usize, aRow: usize, size: usize, d: usize, e: usize): void {
  for (let i = size - 1; i > 0; i--) {
    // The part of d that is not yet filled holds p = A u − (uᵀ A u / 2) u.
    const u = a + i * aRow;
    const bytes = i * 8;
    store<f64>(d + bytes, load<f64>(u + bytes));
    store<f64>(e + bytes - 8, makeMirror(u, bytes));
    for (let j: usize = 0, row = a; j < bytes; j += 8, row += aRow) {
      const along = load<f64>(u + j);
      store<f64>(d + j, dotAndAdd(row, u, d, along, j) + along * load<f64>(row + j));
    }
    addScaledRow(d, u, -0.5 * dot(d, u, bytes), bytes);
    for (let j: usize = 0, row = a; j < bytes; j += 8, row += aRow) {
      addScaledRow(row, u, -load<f64>(d + j), j + 8);
      addScaledRow(row, d, -load<f64>(u + j), j + 8);
    }
  }
  store<f64>(d, load<f64>(a));
  for (let i: usize = 0; i < size; i++) {
    const u = a + i * aRow;
    for (let row = a; row < u; row += aRow) {
      addScaledRow(row, u, -dot(row, u, 8 * i), 8 * i);
      store<f64>(row + 8 * i, 0);
    }
    memory.fill(u, 0, 8 * i);
    store<f64>(u + 8 * i, 1);
  }
}
