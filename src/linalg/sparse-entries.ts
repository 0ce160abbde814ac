import type { SparseMatrix } from './sparse';

export function forEachEntry(
  a: SparseMatrix,
  visit: (row: number, col: number, value: number) => void,
): void {
  for (let i = 0; i < a.rows; i++) {
    for (let entry = a.rowStart[i]; entry < a.rowStart[i + 1]; entry++) {
      visit(i, a.columns[entry], a.values[entry]);
    }
  }
}

export function entryAt(a: SparseMatrix, row: number, col: number): number {
  let [low, high] = [a.rowStart[row], a.rowStart[row + 1]];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (a.columns[middle] === col) return a.values[middle];
    if (a.columns[middle] < col) low = middle + 1;
    else high = middle;
  }
  return 0;
}

export function sparseDiagonal(a: SparseMatrix): Float64Array {
  return new Float64Array(a.rows).map((_, i) => entryAt(a, i, i));
}

/** a + factor · b. Entries that cancel are kept, so the pattern does not depend on `factor`. */
export function addSparse(a: SparseMatrix, b: SparseMatrix, factor: number): SparseMatrix {
  const rowStart = new Int32Array(a.rows + 1);
  const columns = new Int32Array(a.values.length + b.values.length);
  const values = new Float64Array(columns.length);
  let stored = 0;
  for (let i = 0, p = 0, q = 0; i < a.rows; i++) {
    for (; p < a.rowStart[i + 1] || q < b.rowStart[i + 1]; stored++) {
      const inA = p < a.rowStart[i + 1] ? a.columns[p] : a.cols;
      const inB = q < b.rowStart[i + 1] ? b.columns[q] : a.cols;
      columns[stored] = Math.min(inA, inB);
      if (inA <= inB) values[stored] += a.values[p++];
      if (inB <= inA) values[stored] += factor * b.values[q++];
    }
    rowStart[i + 1] = stored;
  }
  return {
    ...a,
    rowStart,
    columns: columns.subarray(0, stored),
    values: values.subarray(0, stored),
  };
}
