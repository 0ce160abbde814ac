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
