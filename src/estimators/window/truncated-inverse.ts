import type { Block, Workspace } from '../../linalg/workspace';
import { diagonalEntry, largestDiagonal, shiftDiagonal } from '../../linalg/blocks';
import { lostPrecision } from '../failures';

/** Eigenvalues are cut at an absolute level, or at a share of the largest. */
export type Truncation = { tolerance: number } | { relative: number };

/** Finds the truncated inverse of symmetric matrices of one size, as rootᵀ root. */
export class TruncatedInverse {
  /** One row per eigenvalue that is kept. */
  readonly root: Block;
  private readonly work: Block;
  private readonly spectrum: Block;
  private readonly tolerance: number;
  private readonly relative: number;
  /** An eigenvalue below this share of the diagonal entries it comes from is a rounded zero. */
  private readonly rounding: number;

  constructor(
    private readonly ws: Workspace,
    size: number,
    truncation: Truncation,
  ) {
    this.root = ws.allocate(size, size);
    this.work = ws.allocate(size, size);
    this.spectrum = ws.allocate(3, size);
    this.tolerance = 'tolerance' in truncation ? truncation.tolerance : 0;
    this.relative = 'relative' in truncation ? truncation.relative : 0;
    this.rounding = 2 * size * Number.EPSILON;
  }

  /** True only if nothing would be cut, even at `margin` times the level. Costs one Cholesky. */
  keepsAll(a: Block, margin: number = 1): boolean {
    const { ws, work } = this;
    const level = this.relative > 0 ? this.relative * this.largestRowSum(a) : this.tolerance;
    ws.copy(work, a);
    shiftDiagonal(ws, work, -this.rounding, -margin * level);
    return ws.cholesky(work) > 0;
  }

  /** Sets `root`, by the cheapest means that will do. Returns whether anything was cut. */
  invert(a: Block): boolean {
    const { ws, work, root } = this;
    if (!this.keepsAll(a)) return this.truncate(a);
    ws.copy(work, a);
    ws.cholesky(work);
    root.rows = a.rows;
    ws.clear(root);
    ws.addToDiagonal(root, 1);
    ws.solveLower(work, root);
    return false;
  }

  /** As `invert`, where `keepsAll` is known to be false. */
  truncate(a: Block): boolean {
    const { ws, work, root, spectrum } = this;
    root.rows = 0;
    if (this.cutsAll(a)) return true;
    ws.copy(work, a);
    if (!ws.symmetricEigen(work, spectrum)) throw lostPrecision();
    const { heap } = ws;
    const size = a.rows;
    const level = this.tolerance + this.relative * heap[spectrum.offset + size - 1];
    const doubtful = this.rounding * largestDiagonal(ws, a);
    for (let i = 0; i < size; i++) {
      const value = heap[spectrum.offset + i];
      const vector = work.offset + i * size;
      if (value <= level || (value <= doubtful && value <= this.roundingAlong(a, vector))) continue;
      const factor = 1 / Math.sqrt(value);
      const row = root.offset + size * root.rows++;
      for (let j = 0; j < size; j++) heap[row + j] = factor * heap[vector + j];
    }
    return root.rows < size;
  }

  private cutsAll(a: Block): boolean {
    const { ws, work } = this;
    if (largestDiagonal(ws, a) > this.tolerance) return false;
    if (this.largestRowSum(a) <= this.tolerance) return true;
    ws.clear(work);
    ws.add(work, a, -1);
    ws.addToDiagonal(work, this.tolerance);
    return ws.cholesky(work) > 0;
  }

  /** No eigenvalue is larger. */
  private largestRowSum(a: Block): number {
    const { heap } = this.ws;
    let largest = 0;
    for (let i = 0; i < a.rows; i++) {
      let sum = 0;
      for (let j = 0, at = a.offset + i * a.stride; j < a.cols; j++) sum += Math.abs(heap[at + j]);
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  private roundingAlong(a: Block, vector: number): number {
    let sum = 0;
    for (let j = 0; j < a.rows; j++)
      sum += this.ws.heap[vector + j] ** 2 * diagonalEntry(this.ws, a, j);
    return this.rounding * sum;
  }
}
