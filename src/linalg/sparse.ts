import { type Matrix, zeros } from './matrix';

/** Compressed sparse rows, with sorted columns. A symmetric matrix stores both triangles. */
export interface SparseMatrix {
  readonly rows: number;
  readonly cols: number;
  /** Row i is entries rowStart[i] to rowStart[i + 1] − 1. */
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Entries in any order, counted from 0. */
export interface Triplets {
  rows: ArrayLike<number>;
  columns: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** Repeated entries are summed, and zeros dropped. */
export function fromTriplets(rows: number, cols: number, triplets: Triplets): SparseMatrix {
  const count = triplets.values.length;
  const all = Int32Array.from({ length: count }, (_, entry) => entry);
  const order = countingSort(countingSort(all, triplets.columns, cols), triplets.rows, rows);
  const rowStart = new Int32Array(rows + 1);
  const columns = new Int32Array(count);
  const values = new Float64Array(count);
  let stored = 0;
  for (let next = 0; next < count;) {
    const i = triplets.rows[order[next]];
    const j = triplets.columns[order[next]];
    let value = 0;
    while (
      next < count &&
      triplets.rows[order[next]] === i &&
      triplets.columns[order[next]] === j
    ) {
      value += triplets.values[order[next++]];
    }
    if (value === 0) continue;
    columns[stored] = j;
    values[stored++] = value;
    rowStart[i + 1]++;
  }
  for (let i = 0; i < rows; i++) rowStart[i + 1] += rowStart[i];
  return {
    rows,
    cols,
    rowStart,
    columns: columns.slice(0, stored),
    values: values.slice(0, stored),
  };
}

function countingSort(entries: Int32Array, keys: ArrayLike<number>, keyCount: number): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (const entry of entries) next[keys[entry] + 1]++;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(entries.length);
  for (const entry of entries) sorted[next[keys[entry]]++] = entry;
  return sorted;
}

/** The sum of the entries that `list` adds. */
export function assembled(
  rows: number,
  cols: number,
  list: (add: (row: number, col: number, value: number) => void) => void,
): SparseMatrix {
  const triplets: Record<keyof Triplets, number[]> = { rows: [], columns: [], values: [] };
  list((row, col, value) => {
    if (value === 0) return;
    triplets.rows.push(row);
    triplets.columns.push(col);
    triplets.values.push(value);
  });
  return fromTriplets(rows, cols, triplets);
}

export function fromDense({ rows, cols, data }: Matrix): SparseMatrix {
  return assembled(rows, cols, (add) =>
    data.forEach((value, k) => add(Math.floor(k / cols), k % cols, value)),
  );
}

export function toDense(a: SparseMatrix): Matrix {
  const result = zeros(a.rows, a.cols);
  for (let i = 0; i < a.rows; i++) {
    for (let entry = a.rowStart[i]; entry < a.rowStart[i + 1]; entry++) {
      result.data[i * a.cols + a.columns[entry]] = a.values[entry];
    }
  }
  return result;
}

export function multiplySparse(a: SparseMatrix, b: Matrix): Matrix {
  const result = zeros(a.rows, b.cols);
  for (let i = 0; i < a.rows; i++) {
    for (let entry = a.rowStart[i]; entry < a.rowStart[i + 1]; entry++) {
      const value = a.values[entry];
      const from = a.columns[entry] * b.cols;
      for (let j = 0; j < b.cols; j++) result.data[i * b.cols + j] += value * b.data[from + j];
    }
  }
  return result;
}
