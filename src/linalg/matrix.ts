/** A dense, row-major matrix. A history has one row per sample. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
}

export function zeros(rows: number, cols: number): Matrix {
  return { rows, cols, data: new Float64Array(rows * cols) };
}

/**
 * Empties a matrix, and every view of it. A long-lived one would wait for a full collection, but
 * this hands its memory to a new object, which the next minor collection frees.
 */
export function release({ data: { buffer } }: Pick<Matrix, 'data'>): void {
  structuredClone(buffer, { transfer: [buffer] });
}

export function generate(
  rows: number,
  cols: number,
  entry: (row: number, col: number) => number,
): Matrix {
  const result = zeros(rows, cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) result.data[i * cols + j] = entry(i, j);
  }
  return result;
}

/** Ones on the diagonal, zeros elsewhere. */
export function identity(rows: number, cols: number = rows): Matrix {
  const result = zeros(rows, cols);
  for (let i = 0; i < Math.min(rows, cols); i++) result.data[i * (cols + 1)] = 1;
  return result;
}

export function diagonal(values: ArrayLike<number>): Matrix {
  const result = zeros(values.length, values.length);
  for (let i = 0; i < result.rows; i++) result.data[i * (result.cols + 1)] = values[i];
  return result;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const result = zeros(rows.length, rows[0]?.length ?? 0);
  rows.forEach((values, i) => result.data.set(values, i * result.cols));
  return result;
}

export function fromColumns(columns: readonly ArrayLike<number>[]): Matrix {
  const result = zeros(columns[0]?.length ?? 0, columns.length);
  columns.forEach((values, j) => {
    for (let i = 0; i < result.rows; i++) result.data[i * result.cols + j] = values[i];
  });
  return result;
}

export function toRows({ rows, cols, data }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, i) => {
    // `Array.from` would box every number, which takes three times the memory.
    const values = new Array<number>(cols);
    for (let j = 0; j < cols; j++) values[j] = data[i * cols + j];
    return values;
  });
}

export function at(a: Matrix, i: number, j: number): number {
  return a.data[i * a.cols + j];
}

/** A view: writing to it changes the matrix. */
export function row(a: Matrix, i: number): Float64Array {
  return a.data.subarray(i * a.cols, (i + 1) * a.cols);
}

/** A view of `count` whole rows. */
export function rowRange(a: Matrix, first: number, count: number): Matrix {
  return {
    rows: count,
    cols: a.cols,
    data: a.data.subarray(first * a.cols, (first + count) * a.cols),
  };
}

export function column(a: Matrix, j: number): Float64Array {
  const values = new Float64Array(a.rows);
  for (let i = 0; i < a.rows; i++) values[i] = a.data[i * a.cols + j];
  return values;
}

export function diagonalOf(a: Matrix): Float64Array {
  return Float64Array.from({ length: Math.min(a.rows, a.cols) }, (_, i) => at(a, i, i));
}

/** A copy of the `rows` × `cols` block whose corner is (top, left). */
export function slice(a: Matrix, top: number, left: number, rows: number, cols: number): Matrix {
  const result = zeros(rows, cols);
  for (let i = 0; i < rows; i++) {
    const start = (top + i) * a.cols + left;
    for (let j = 0; j < cols; j++) result.data[i * cols + j] = a.data[start + j];
  }
  return result;
}

export function columnRange(a: Matrix, first: number, count: number): Matrix {
  return slice(a, 0, first, a.rows, count);
}

/** Writes `source` into `target`, with its corner at (top, left). */
export function place(target: Matrix, source: Matrix, top: number, left: number): void {
  for (let i = 0; i < source.rows; i++) {
    const start = (top + i) * target.cols + left;
    for (let j = 0; j < source.cols; j++) target.data[start + j] = source.data[i * source.cols + j];
  }
}

/** Joins a grid of matrices, as [[A, B], [C, D]]. */
export function blocks(grid: readonly (readonly Matrix[])[]): Matrix {
  const result = zeros(
    grid.reduce((sum, band) => sum + band[0].rows, 0),
    grid[0].reduce((sum, part) => sum + part.cols, 0),
  );
  let top = 0;
  for (const band of grid) {
    let left = 0;
    for (const part of band) {
      place(result, part, top, left);
      left += part.cols;
    }
    top += band[0].rows;
  }
  return result;
}

export function beside(...parts: Matrix[]): Matrix {
  return blocks([parts]);
}

export function stack(...parts: Matrix[]): Matrix {
  return blocks(parts.map((part) => [part]));
}

export function blockDiagonal(...parts: Matrix[]): Matrix {
  return blocks(parts.map((a, i) => parts.map((b, j) => (i === j ? a : zeros(a.rows, b.cols)))));
}

export function transpose(a: Matrix): Matrix {
  const { rows, cols, data } = a;
  const result = zeros(cols, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) result.data[j * rows + i] = data[i * cols + j];
  }
  return result;
}

export function scale(a: Matrix, factor: number): Matrix {
  const data = a.data.slice();
  for (let i = 0; i < data.length; i++) data[i] *= factor;
  return { rows: a.rows, cols: a.cols, data };
}

/** a + factor · b */
export function add(a: Matrix, b: Matrix, factor: number = 1): Matrix {
  const data = a.data.slice();
  for (let i = 0; i < data.length; i++) data[i] += factor * b.data[i];
  return { rows: a.rows, cols: a.cols, data };
}

/** a += b. Returns a. */
export function addInto(a: Matrix, b: Matrix): Matrix {
  for (let i = 0; i < a.data.length; i++) a.data[i] += b.data[i];
  return a;
}

export function subtract(a: Matrix, b: Matrix): Matrix {
  return add(a, b, -1);
}
