import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { fromTriplets, type SparseMatrix } from '../../linalg/sparse';
import { damaged } from '../damaged';

export type Symmetry = 'general' | 'symmetric' | 'skew-symmetric';

/** Why a matrix of this size is not read, to follow its name; null if it is. */
export function sizeFault(rows: number, cols: number): string | null {
  if (rows === 0 || cols === 0) return 'is empty';
  if (Math.max(rows, cols) <= LIMITS.degreesOfFreedom) return null;
  return `is ${rows} × ${cols}, beyond the limit of ${LIMITS.degreesOfFreedom} degrees of freedom`;
}

/** A MATLAB or NumPy array may be a record, which is longer than any matrix, but narrow. */
export function fitsAsRecord(rows: number, cols: number): boolean {
  const [width, length] = [Math.min(rows, cols), Math.max(rows, cols)];
  return width > 0 && length <= LIMITS.samples && width * length <= LIMITS.arrayEntries;
}

export function checkSize(rows: number, cols: number, symmetry: Symmetry = 'general'): void {
  const fault = sizeFault(rows, cols);
  if (fault) throw new InputError(`The matrix ${fault}. Export another, or give its modes.`);
  if (symmetry !== 'general' && rows !== cols) {
    throw new InputError(
      `The matrix is marked ${symmetry}, but is ${rows} × ${cols}. Correct the header.`,
    );
  }
}

export const isIndex = (index: number, size: number): boolean =>
  Number.isInteger(index) && index >= 1 && index <= size;

/** A matrix's entries as a file lists them, counted from 0. */
export class Entries {
  readonly rows: number[] = [];
  readonly columns: number[] = [];
  readonly values: number[] = [];

  add(row: number, column: number, value: number): void {
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }

  renumber(rowAt: number[], columnAt: number[]): void {
    this.rows.forEach((row, k) => (this.rows[k] = rowAt[row]));
    this.columns.forEach((column, k) => (this.columns[k] = columnAt[column]));
  }

  /** A position that is listed twice. With `folded`, (i, j) and (j, i) count as one. */
  repeat(size: number, folded: boolean = false): [number, number] | null {
    const keys = new Float64Array(this.rows.length).map((_, k) => {
      const [i, j] = [this.rows[k], this.columns[k]];
      return folded && j > i ? j * size + i : i * size + j;
    });
    const key = keys.sort().find((key, k) => key === keys[k + 1]);
    return key === undefined ? null : [Math.floor(key / size), key % size];
  }

  isTriangular(): boolean {
    const { rows, columns } = this;
    return rows.every((i, k) => i >= columns[k]) || rows.every((i, k) => i <= columns[k]);
  }

  /** Adds the other triangle where `symmetry` implies one. Repeated entries are summed. */
  assemble(rows: number, cols: number, symmetry: Symmetry = 'general'): SparseMatrix {
    if (symmetry === 'general') return fromTriplets(rows, cols, this);
    const pair = this.isTriangular() ? null : this.repeat(rows, true);
    if (pair) {
      throw new InputError(
        `The matrix is marked ${symmetry}, which means one triangle, but it lists both: entry ` +
          `(${pair[0] + 1}, ${pair[1] + 1}) comes twice. Mark it as general, or remove a triangle.`,
      );
    }
    const sign = symmetry === 'symmetric' ? 1 : -1;
    const mirrored = this.values.map((value, k) =>
      this.rows[k] === this.columns[k] ? 0 : sign * value,
    );
    return fromTriplets(rows, cols, {
      rows: this.rows.concat(this.columns),
      columns: this.columns.concat(this.rows),
      values: this.values.concat(mirrored),
    });
  }

  notesOnRepeats(size: number): string[] {
    const repeat = this.repeat(size);
    if (!repeat) return [];
    return [`Repeated entries, such as (${repeat[0] + 1}, ${repeat[1] + 1}), were added together.`];
  }
}

/** Column j holds entries starts[j] to starts[j + 1] − 1. All count from 0. */
export interface CompressedColumns {
  starts: ArrayLike<number>;
  rows: ArrayLike<number>;
  values: ArrayLike<number>;
}

export function expandColumns(
  rowCount: number,
  columnCount: number,
  { starts, rows, values }: CompressedColumns,
): Entries {
  const stored = Math.min(rows.length, values.length);
  if (starts.length !== columnCount + 1 || starts[0] !== 0) {
    throw damaged("the column pointers do not fit the matrix's size");
  }
  const entries = new Entries();
  for (let j = 0; j < columnCount; j++) {
    const end = starts[j + 1];
    if (!Number.isInteger(end) || end < starts[j] || end > stored) {
      throw damaged(`column pointer ${j + 2} is out of order, or past the last entry`);
    }
    for (let k = starts[j]; k < end; k++) {
      if (!isIndex(rows[k] + 1, rowCount)) {
        throw damaged(`entry ${k + 1} lies in row ${rows[k] + 1} of ${rowCount}`);
      }
      entries.add(rows[k], j, values[k]);
    }
  }
  return entries;
}

/** Triplets from a binary file, whose indices count from `base`. */
export function fromCoordinates(
  rowCount: number,
  columnCount: number,
  [rows, columns, values]: Float64Array[],
  base: 0 | 1,
): SparseMatrix {
  if (rows.length !== values.length || columns.length !== values.length) {
    throw damaged('a sparse matrix has more or fewer indices than values');
  }
  const [i, j] = [rows, columns].map((indices) => indices.map((index) => index - base));
  if (i.some((row, k) => !isIndex(row + 1, rowCount) || !isIndex(j[k] + 1, columnCount))) {
    throw damaged('an entry lies outside its sparse matrix');
  }
  return fromTriplets(rowCount, columnCount, { rows: i, columns: j, values });
}

/** A full matrix, stored row after row or column after column. */
export function fromFull(
  rows: number,
  cols: number,
  full: Float64Array,
  order: 'rows' | 'columns',
): SparseMatrix {
  if (full.length !== rows * cols) {
    throw damaged(`a ${rows} × ${cols} matrix has ${full.length} values`);
  }
  const [rowStride, columnStride] = order === 'rows' ? [cols, 1] : [1, rows];
  const values = new Float64Array(full.reduce((count, value) => count + Number(value !== 0), 0));
  const columns = new Int32Array(values.length);
  const rowStart = new Int32Array(rows + 1);
  for (let i = 0, stored = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const value = full[i * rowStride + j * columnStride];
      if (value === 0) continue;
      columns[stored] = j;
      values[stored++] = value;
    }
    rowStart[i + 1] = stored;
  }
  return { rows, cols, rowStart, columns, values };
}
