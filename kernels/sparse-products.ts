import { fused, putOne } from './products';
import { addScaledRow, clearRow, combineRows, scaleRow } from './rows';

/** The row of B that an entry of a sparse A multiplies. */
function rowFor(entry: usize, b: usize, bRow: usize): usize {
  return b + bRow * <i32>load<f64>(entry);
}

/** C = or += the rows of B that the three or four entries from `a` to `last` combine. */
// prettier-ignore
function combineFour(
  c: usize, a: usize, last: usize, b: usize, bRow: usize, bytes: usize, accumulate: bool,
): void {
  const r0 = rowFor(a, b, bRow), r1 = rowFor(a + 16, b, bRow), r2 = rowFor(a + 32, b, bRow), r3 = rowFor(last, b, bRow);
  const w0 = v128.load64_splat(a, 8), w1 = v128.load64_splat(a, 24), w2 = v128.load64_splat(a, 40);
  const w3 = f64x2.splat(last == a + 32 ? 0 : load<f64>(last, 8));
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) {
    const sum = f64x2.add(
      fused(f64x2.mul(w0, v128.load(r0 + j)), w1, v128.load(r1 + j)),
      fused(f64x2.mul(w2, v128.load(r2 + j)), w3, v128.load(r3 + j)),
    );
    v128.store(c + j, accumulate ? f64x2.add(v128.load(c + j), sum) : sum);
  }
  if (j == bytes) return;
  const first = load<f64>(a, 8) * load<f64>(r0 + j) + load<f64>(a, 24) * load<f64>(r1 + j);
  const second = load<f64>(a, 40) * load<f64>(r2 + j) + f64x2.extract_lane(w3, 0) * load<f64>(r3 + j);
  putOne(c + j, first + second, accumulate);
}

/** C = A B. Each row of A is stored as its count of entries, then (column, value) pairs. */
// prettier-ignore
export function multiplySparse(
  c: usize, cRow: usize, a: usize, b: usize, bRow: usize, rows: i32, bytes: usize,
): void {
  for (; rows > 0; rows--, c += cRow) {
    const count = <i32>load<f64>(a), end = a + 8 + 16 * count;
    a += 8;
    // A modal model has two entries a row, and up to two more for a load, which one pass takes.
    if (count > 2) {
      for (const first = a; a + 32 < end; a += 64) combineFour(c, a, min(a + 48, end - 16), b, bRow, bytes, a > first);
      for (; a < end; a += 16) addScaledRow(c, rowFor(a, b, bRow), load<f64>(a, 8), bytes);
    } else if (count == 2) combineRows(c, rowFor(a, b, bRow), load<f64>(a, 8), rowFor(a + 16, b, bRow), load<f64>(a, 24), bytes);
    else if (count == 1) scaleRow(c, rowFor(a, b, bRow), load<f64>(a, 8), bytes);
    else clearRow(c, bytes);
    a = end;
  }
}
