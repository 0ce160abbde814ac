import { scaleRow } from './rows';
import { tridiagonalise } from './tridiagonal';

const SWEEPS_PER_VALUE: usize = 60;
/** The matrix is scaled to entries near 1; below this, their squares would underflow. */
const UNDERFLOW: f64 = 1e-150;

function swap(p: usize, q: usize): void {
  const kept = load<f64>(p);
  store<f64>(p, load<f64>(q));
  store<f64>(q, kept);
}

function swapRuns(p: usize, q: usize, step: usize, count: usize): void {
  for (; count > 0; count--, p += step, q += step) swap(p, q);
}

/** The index of the least of `count` entries, from `first` on. */
function least(values: usize, step: usize, first: usize, count: usize, byMagnitude: bool): usize {
  let best = first;
  let lowest = Infinity;
  for (let i = first; i < count; i++) {
    const value = byMagnitude ? abs(load<f64>(values + i * step)) : load<f64>(values + i * step);
    if (value < lowest) {
      lowest = value;
      best = i;
    }
  }
  return best;
}

/** (x, y) = (c x − s y, s x + c y) */
function rotate(x: usize, y: usize, c: f64, s: f64, bytes: usize): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) {
    const p = v128.load(x + j);
    const q = v128.load(y + j);
    v128.store(x + j, f64x2.sub(f64x2.mul(cosine, p), f64x2.mul(sine, q)));
    v128.store(y + j, f64x2.add(f64x2.mul(sine, p), f64x2.mul(cosine, q)));
  }
  if (j < bytes) {
    const p = load<f64>(x + j);
    store<f64>(x + j, c * p - s * load<f64>(y + j));
    store<f64>(y + j, s * p + c * load<f64>(y + j));
  }
}

/** The last row of the unreduced block that starts at `top`. The test is relative to neighbours. */
function blockEnd(d: usize, e: usize, top: usize, size: usize): usize {
  for (; top + 1 < size; top++) {
    const link = abs(load<f64>(e + 8 * top));
    const neighbours = abs(load<f64>(d + 8 * top) * load<f64>(d + 8 * top, 8));
    if (link < UNDERFLOW || link <= 0.5 * f64.EPSILON * sqrt(neighbours)) {
      store<f64>(e + 8 * top, 0);
      break;
    }
  }
  return top;
}

/** One implicit QL sweep with Wilkinson's shift, over rows `top` to `end`. */
// prettier-ignore
function sweep(z: usize, zRow: usize, bytes: usize, d: usize, e: usize, top: usize, end: usize): void {
  const link = load<f64>(e + 8 * top), first = load<f64>(d + 8 * top);
  const half = 0.5 * (load<f64>(d + 8 * top, 8) - first);
  const shift = first - link * (link / (half + copysign(sqrt(half * half + link * link), half)));
  let g = load<f64>(d + 8 * end) - shift, s: f64 = 1, c: f64 = 1, moved: f64 = 0;
  for (let i = end; i-- > top; ) {
    const bulge = s * load<f64>(e + 8 * i), b = c * load<f64>(e + 8 * i);
    let r = sqrt(bulge * bulge + g * g);
    if (r < UNDERFLOW) r = Math.hypot(bulge, g);
    s = r > 0 ? bulge / r : 0;
    c = r > 0 ? g / r : 1;
    if (i + 1 < end) store<f64>(e + 8 * i, r, 8);
    g = load<f64>(d + 8 * i, 8) - moved;
    r = (load<f64>(d + 8 * i) - g) * s + 2 * c * b;
    moved = s * r;
    store<f64>(d + 8 * i, g + moved, 8);
    g = c * r - b;
    rotate(z + i * zRow, z + (i + 1) * zRow, c, s, bytes);
  }
  store<f64>(d + 8 * top, first - moved);
  store<f64>(e + 8 * top, g);
}

function diagonalise(z: usize, zRow: usize, size: usize, d: usize, e: usize): bool {
  let budget = SWEEPS_PER_VALUE * size;
  for (let top: usize = 0; top < size;) {
    const last = blockEnd(d, e, top, size);
    // QL keeps small eigenvalues accurate when the large end is at the bottom.
    if (abs(load<f64>(d + 8 * top)) > abs(load<f64>(d + 8 * last))) {
      for (let i = top, j = last; i < j; i++, j--) {
        swap(d + 8 * i, d + 8 * j);
        swap(e + 8 * i, e + 8 * j - 8);
        swapRuns(z + i * zRow, z + j * zRow, 8, size);
      }
    }
    while (top <= last) {
      const end = blockEnd(d, e, top, last + 1);
      if (end == top) top++;
      else if (budget-- == 0) return false;
      else sweep(z, zRow, 8 * size, d, e, top, end);
    }
  }
  return true;
}

/**
 * Writes the eigenvalues of a symmetric A to d, ascending, and its eigenvectors over its rows.
 * `work` holds 2 × size numbers. Returns false if an entry is not finite.
 */
export function symmetricEigen(a: usize, aRow: usize, size: usize, d: usize, work: usize): bool {
  if (size == 0) return true;
  const bytes = size * 8;
  const exchanges = work + bytes;
  let largest = f64.MIN_NORMAL_VALUE;
  for (let i: usize = 0; i < size; i++) {
    for (let j: usize = 0; j < bytes; j += 8)
      largest = max(largest, abs(load<f64>(a + i * aRow + j)));
  }
  if (!(largest < Infinity)) return false;
  // A power of two, so that scaling rounds nothing.
  const unit = reinterpret<f64>((reinterpret<u64>(largest) >> 52) << 52);
  for (let i: usize = 0; i < size; i++) scaleRow(a + i * aRow, a + i * aRow, 1 / unit, bytes);

  // A graded matrix keeps its small eigenvalues only if the largest rows are reduced first.
  for (let i: usize = 0; i < size; i++) {
    const j = least(a, aRow + 8, i, size, true);
    store<usize>(exchanges + 8 * i, j);
    swapRuns(a + i * aRow, a + j * aRow, 8, size);
    swapRuns(a + 8 * i, a + 8 * j, aRow, size);
  }
  tridiagonalise(a, aRow, size, d, work);
  if (!diagonalise(a, aRow, size, d, work)) return false;
  for (let i = size; i-- > 0;)
    swapRuns(a + 8 * i, a + 8 * load<usize>(exchanges + 8 * i), aRow, size);

  for (let i: usize = 0; i < size; i++) {
    const j = least(d, 8, i, size, false);
    swap(d + 8 * i, d + 8 * j);
    swapRuns(a + i * aRow, a + j * aRow, 8, size);
  }
  scaleRow(d, d, unit, bytes);
  return true;
}
