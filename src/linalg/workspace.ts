import { Arena, type Block } from './arena';
import type { Matrix } from './matrix';

export { type Block, part } from './arena';

/** A fixed left factor, kept sparse where that is faster. */
export interface Operator {
  entries: Block;
  rows: number;
  sparse: boolean;
}

/** Below this share of non-zero entries, the sparse product beats the dense one. */
const SPARSE_DENSITY = 0.35;

/**
 * An arena, and the operations on its blocks. Allocate first, then loop:
 * no operation allocates. An output must not overlap an input unless the operation says so.
 */
export class Workspace extends Arena {
  clear(a: Block): void {
    this.kernels.clear(8 * a.offset, 8 * a.stride, a.rows, 8 * a.cols);
  }

  operator(matrix: Matrix): Operator {
    const { rows, cols, data } = matrix;
    let count = 0;
    for (let i = 0; i < data.length; i++) if (data[i] !== 0) count++;
    if (count >= SPARSE_DENSITY * data.length)
      return { entries: this.load(matrix), rows, sparse: false };
    const entries = this.allocate(1, rows + 2 * count);
    const { heap } = this;
    for (let i = 0, next = entries.offset; i < rows; i++) {
      const countAt = next++;
      for (let j = 0; j < cols; j++) {
        if (data[i * cols + j] === 0) continue;
        heap[next++] = j;
        heap[next++] = data[i * cols + j];
        heap[countAt]++;
      }
    }
    return { entries, rows, sparse: true };
  }

  /** out = A b */
  // prettier-ignore
  apply(out: Block, a: Operator, b: Block): void {
    if (!a.sparse) return this.multiply(out, a.entries, b);
    this.kernels.multiplySparse(
      8 * out.offset, 8 * out.stride, 8 * a.entries.offset, 8 * b.offset, 8 * b.stride, a.rows, 8 * b.cols,
    );
  }

  /** out = alpha a b, or with `accumulate`, out += alpha a b */
  // prettier-ignore
  multiply(out: Block, a: Block, b: Block, alpha: number = 1, accumulate: boolean = false): void {
    this.kernels.multiply(
      8 * out.offset, 8 * out.stride, 8 * a.offset, 8 * a.stride, 8, 8 * b.offset, 8 * b.stride,
      a.rows, 8 * b.cols, a.cols, alpha, accumulate ? 1 : 0,
    );
  }

  /** out = alpha aᵀ b, or with `accumulate`, out += alpha aᵀ b */
  // prettier-ignore
  multiplyTransposed(out: Block, a: Block, b: Block, alpha: number = 1, accumulate: boolean = false): void {
    this.kernels.multiply(
      8 * out.offset, 8 * out.stride, 8 * a.offset, 8, 8 * a.stride, 8 * b.offset, 8 * b.stride,
      a.cols, 8 * b.cols, a.rows, alpha, accumulate ? 1 : 0,
    );
  }

  /** As `multiply`, for half the work, where the result is known to be symmetric. */
  // prettier-ignore
  multiplySymmetric(out: Block, a: Block, b: Block, alpha: number = 1, accumulate: boolean = false): void {
    this.kernels.multiplyLower(
      8 * out.offset, 8 * out.stride, 8 * a.offset, 8 * a.stride, 8, 8 * b.offset, 8 * b.stride,
      a.rows, 8 * b.cols, a.cols, alpha, accumulate ? 1 : 0,
    );
    this.kernels.mirror(8 * out.offset, 8 * out.stride, a.rows);
  }

  /** out += alpha aᵀ b, for half the work, where both terms are known to be symmetric. */
  // prettier-ignore
  addSymmetric(out: Block, a: Block, b: Block, alpha: number = 1): void {
    this.kernels.multiplyLower(
      8 * out.offset, 8 * out.stride, 8 * a.offset, 8, 8 * a.stride, 8 * b.offset, 8 * b.stride,
      a.cols, 8 * b.cols, a.rows, alpha, 1,
    );
    this.kernels.mirror(8 * out.offset, 8 * out.stride, a.cols);
  }

  /** In place, down the rows: x[k] += x[k−1] b, using the first `b.rows` entries of x[k−1]. */
  // prettier-ignore
  recur(x: Block, b: Block): void {
    this.kernels.recur(8 * x.offset, 8 * x.stride, 8 * b.offset, 8 * b.stride, x.rows, 8 * b.cols, b.rows);
  }

  /** out += alpha a */
  // prettier-ignore
  add(out: Block, a: Block, alpha: number = 1): void {
    this.kernels.addScaled(8 * out.offset, 8 * out.stride, 8 * a.offset, 8 * a.stride, a.rows, 8 * a.cols, alpha);
  }

  /** a += value · I */
  addToDiagonal(a: Block, value: number): void {
    this.kernels.addToDiagonal(8 * a.offset, 8 * a.stride, a.rows, value);
  }

  /** out[j] += alpha Σ(i) a[i, j]² */
  // prettier-ignore
  addColumnSquares(out: Block, a: Block, alpha: number): void {
    this.kernels.addColumnSquares(8 * out.offset, 8 * a.offset, 8 * a.stride, a.rows, 8 * a.cols, alpha);
  }

  /** The two may overlap, if `out` starts first. */
  // prettier-ignore
  copy(out: Block, a: Block): void {
    this.kernels.copy(8 * out.offset, 8 * out.stride, 8 * a.offset, 8 * a.stride, a.rows, 8 * a.cols);
  }

  // prettier-ignore
  transpose(out: Block, a: Block): void {
    this.kernels.transpose(8 * out.offset, 8 * out.stride, 8 * a.offset, 8 * a.stride, a.rows, 8 * a.cols);
  }

  symmetrise(a: Block): void {
    this.kernels.symmetrise(8 * a.offset, 8 * a.stride, a.rows);
  }

  /**
   * Overwrites a with L, where a = L Lᵀ. Returns the smallest ratio of a pivot to its diagonal
   * entry, which is free of units and tells how many digits cancelled; 0 if a is not definite.
   */
  cholesky(a: Block): number {
    return this.kernels.cholesky(8 * a.offset, 8 * a.stride, a.rows);
  }

  /** b = L⁻¹ b */
  // prettier-ignore
  solveLower(l: Block, b: Block): void {
    this.kernels.solveLower(8 * l.offset, 8 * l.stride, 8 * b.offset, 8 * b.stride, l.rows, 8 * b.cols);
  }

  /** b = L⁻ᵀ b */
  // prettier-ignore
  solveLowerTransposed(l: Block, b: Block): void {
    this.kernels.solveLowerTransposed(8 * l.offset, 8 * l.stride, 8 * b.offset, 8 * b.stride, l.rows, 8 * b.cols);
  }

  /**
   * Overwrites a symmetric a with its eigenvectors, one per row. `spectrum` is 3 × size, not a
   * view: its first row gets the eigenvalues, ascending. False if an entry of a is not finite.
   */
  symmetricEigen(a: Block, spectrum: Block): boolean {
    const values = 8 * spectrum.offset;
    const work = values + 8 * spectrum.stride;
    return this.kernels.symmetricEigen(8 * a.offset, 8 * a.stride, a.rows, values, work) !== 0;
  }
}

const idle: Workspace[] = [];

/** Lends a workspace. Nested calls get different ones, and memory is reused between calls. */
export function withWorkspace<T>(work: (workspace: Workspace) => T): T {
  const workspace = idle.pop() ?? new Workspace();
  try {
    return workspace.scoped(() => work(workspace));
  } finally {
    idle.push(workspace);
  }
}
