export function fused(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function put(c: usize, sum: v128, alpha: v128, accumulate: bool): void {
  const scaled = f64x2.mul(alpha, sum);
  v128.store(c, accumulate ? f64x2.add(v128.load(c), scaled) : scaled);
}

export function putOne(c: usize, value: f64, accumulate: bool): void {
  store<f64>(c, accumulate ? load<f64>(c) + value : value);
}

// prettier-ignore
function fourRows(
  c: usize, cRow: usize, a: usize, aRow: usize, aColumn: usize, b: usize, bRow: usize,
  bytes: usize, depth: i32, alpha: f64, accumulate: bool,
): void {
  const factor = f64x2.splat(alpha), zero = f64x2.splat(0);
  const aRow2 = 2 * aRow, aRow3 = 3 * aRow;
  let j: usize = 0;
  // A 4 × 4 tile is eight accumulators, which leaves registers for the operands.
  for (; j + 32 <= bytes; j += 32) {
    let s00 = zero, s01 = zero, s10 = zero, s11 = zero, s20 = zero, s21 = zero, s30 = zero, s31 = zero;
    for (let k = depth, p = a, q = b + j; k > 0; k--, p += aColumn, q += bRow) {
      const b0 = v128.load(q), b1 = v128.load(q, 16);
      let x = v128.load64_splat(p);
      s00 = fused(s00, x, b0); s01 = fused(s01, x, b1);
      x = v128.load64_splat(p + aRow);
      s10 = fused(s10, x, b0); s11 = fused(s11, x, b1);
      x = v128.load64_splat(p + aRow2);
      s20 = fused(s20, x, b0); s21 = fused(s21, x, b1);
      x = v128.load64_splat(p + aRow3);
      s30 = fused(s30, x, b0); s31 = fused(s31, x, b1);
    }
    let out = c + j;
    put(out, s00, factor, accumulate); put(out + 16, s01, factor, accumulate); out += cRow;
    put(out, s10, factor, accumulate); put(out + 16, s11, factor, accumulate); out += cRow;
    put(out, s20, factor, accumulate); put(out + 16, s21, factor, accumulate); out += cRow;
    put(out, s30, factor, accumulate); put(out + 16, s31, factor, accumulate);
  }
  if (j + 16 <= bytes) {
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero;
    for (let k = depth, p = a, q = b + j; k > 0; k--, p += aColumn, q += bRow) {
      const b0 = v128.load(q);
      s0 = fused(s0, v128.load64_splat(p), b0);
      s1 = fused(s1, v128.load64_splat(p + aRow), b0);
      s2 = fused(s2, v128.load64_splat(p + aRow2), b0);
      s3 = fused(s3, v128.load64_splat(p + aRow3), b0);
    }
    put(c + j, s0, factor, accumulate); put(c + j + cRow, s1, factor, accumulate);
    put(c + j + 2 * cRow, s2, factor, accumulate); put(c + j + 3 * cRow, s3, factor, accumulate);
    j += 16;
  }
  if (j < bytes) {
    let s0: f64 = 0, s1: f64 = 0, s2: f64 = 0, s3: f64 = 0;
    for (let k = depth, p = a, q = b + j; k > 0; k--, p += aColumn, q += bRow) {
      const b0 = load<f64>(q);
      s0 += load<f64>(p) * b0; s1 += load<f64>(p + aRow) * b0;
      s2 += load<f64>(p + aRow2) * b0; s3 += load<f64>(p + aRow3) * b0;
    }
    putOne(c + j, alpha * s0, accumulate); putOne(c + j + cRow, alpha * s1, accumulate);
    putOne(c + j + 2 * cRow, alpha * s2, accumulate); putOne(c + j + 3 * cRow, alpha * s3, accumulate);
  }
}

// prettier-ignore
function twoRows(
  c: usize, cRow: usize, a: usize, aRow: usize, aColumn: usize, b: usize, bRow: usize,
  bytes: usize, depth: i32, alpha: f64, accumulate: bool,
): void {
  const factor = f64x2.splat(alpha), zero = f64x2.splat(0);
  let j: usize = 0;
  for (; j + 48 <= bytes; j += 48) {
    let s00 = zero, s01 = zero, s02 = zero, s10 = zero, s11 = zero, s12 = zero;
    for (let k = depth, p = a, q = b + j; k > 0; k--, p += aColumn, q += bRow) {
      const b0 = v128.load(q), b1 = v128.load(q, 16), b2 = v128.load(q, 32);
      let x = v128.load64_splat(p);
      s00 = fused(s00, x, b0); s01 = fused(s01, x, b1); s02 = fused(s02, x, b2);
      x = v128.load64_splat(p + aRow);
      s10 = fused(s10, x, b0); s11 = fused(s11, x, b1); s12 = fused(s12, x, b2);
    }
    const upper = c + j, lower = upper + cRow;
    put(upper, s00, factor, accumulate); put(upper + 16, s01, factor, accumulate); put(upper + 32, s02, factor, accumulate);
    put(lower, s10, factor, accumulate); put(lower + 16, s11, factor, accumulate); put(lower + 32, s12, factor, accumulate);
  }
  if (j == bytes) return;
  oneRow(c + j, a, aColumn, b + j, bRow, bytes - j, depth, alpha, accumulate);
  oneRow(c + j + cRow, a + aRow, aColumn, b + j, bRow, bytes - j, depth, alpha, accumulate);
}

// prettier-ignore
function oneRow(
  c: usize, a: usize, aColumn: usize, b: usize, bRow: usize,
  bytes: usize, depth: i32, alpha: f64, accumulate: bool,
): void {
  const factor = f64x2.splat(alpha), zero = f64x2.splat(0);
  let j: usize = 0;
  for (; j + 64 <= bytes; j += 64) {
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero;
    for (let k = depth, p = a, q = b + j; k > 0; k--, p += aColumn, q += bRow) {
      const x = v128.load64_splat(p);
      s0 = fused(s0, x, v128.load(q)); s1 = fused(s1, x, v128.load(q, 16));
      s2 = fused(s2, x, v128.load(q, 32)); s3 = fused(s3, x, v128.load(q, 48));
    }
    put(c + j, s0, factor, accumulate); put(c + j + 16, s1, factor, accumulate);
    put(c + j + 32, s2, factor, accumulate); put(c + j + 48, s3, factor, accumulate);
  }
  for (; j + 16 <= bytes; j += 16) {
    let sum = zero;
    for (let k = depth, p = a, q = b + j; k > 0; k--, p += aColumn, q += bRow) {
      sum = fused(sum, v128.load64_splat(p), v128.load(q));
    }
    put(c + j, sum, factor, accumulate);
  }
  if (j < bytes) {
    let sum: f64 = 0;
    for (let k = depth, p = a, q = b + j; k > 0; k--, p += aColumn, q += bRow) {
      sum += load<f64>(p) * load<f64>(q);
    }
    putOne(c + j, alpha * sum, accumulate);
  }
}

/** C = alpha A B, or C += alpha A B. A has both strides, so its transpose costs nothing. */
// prettier-ignore
export function multiply(
  c: usize, cRow: usize, a: usize, aRow: usize, aColumn: usize, b: usize, bRow: usize,
  rows: i32, bytes: usize, depth: i32, alpha: f64, accumulate: bool,
): void {
  for (; rows >= 4; rows -= 4, c += 4 * cRow, a += 4 * aRow) {
    fourRows(c, cRow, a, aRow, aColumn, b, bRow, bytes, depth, alpha, accumulate);
  }
  if (rows >= 2) twoRows(c, cRow, a, aRow, aColumn, b, bRow, bytes, depth, alpha, accumulate);
  if (rows & 1) oneRow(c + (rows - 1) * cRow, a + (rows - 1) * aRow, aColumn, b, bRow, bytes, depth, alpha, accumulate);
}

/** As `multiply`, for a square C, of which it need only work out the lower triangle. */
// prettier-ignore
export function multiplyLower(
  c: usize, cRow: usize, a: usize, aRow: usize, aColumn: usize, b: usize, bRow: usize,
  rows: i32, bytes: usize, depth: i32, alpha: f64, accumulate: bool,
): void {
  for (let reach: usize = 32; rows > 0; rows -= 4, reach += 32, c += 4 * cRow, a += 4 * aRow) {
    multiply(c, cRow, a, aRow, aColumn, b, bRow, min(rows, 4), min(reach, bytes), depth, alpha, accumulate);
  }
}

/** For each row of X after the first: row += (the first `depth` entries of the row before) · B. */
// prettier-ignore
export function recur(
  x: usize, xRow: usize, b: usize, bRow: usize, rows: i32, bytes: usize, depth: i32,
): void {
  for (; rows > 1; rows--, x += xRow) oneRow(x + xRow, x, 8, b, bRow, bytes, depth, 1, true);
}
