import { cholesky, solveLower } from '../../linalg/dense';
import { add, diagonal, diagonalOf, generate, type Matrix, transpose } from '../../linalg/matrix';
import { type Block, part, Workspace } from '../../linalg/workspace';
import { uniformSource } from '../../signals/random';
import { BAND_ROWS } from './columns';

/** Vectors that are multiplied at once, and so the multiplicity that one search is sure to see. */
export const BLOCK = 4;

/** Orthonormal columns, which grow by a block at a time. */
export class KrylovBasis {
  /** Not a lent one: this much memory should be given back. */
  private readonly ws = new Workspace();
  private readonly uniform = uniformSource(1);
  private readonly vectors: Block;
  private readonly pending: Block;
  size = 0;

  constructor(
    private readonly rows: number,
    readonly capacity: number,
  ) {
    this.vectors = this.ws.allocate(rows, capacity);
    this.pending = this.ws.allocate(rows, BLOCK);
  }

  read(first: number, count: number): Matrix {
    return this.ws.read(part(this.vectors, 0, first, this.rows, count));
  }

  randomBlock(): Matrix {
    return generate(this.rows, BLOCK, () => this.uniform() - 0.5);
  }

  /**
   * Appends an orthonormal block that spans what is new in `block`, filled up at random where too
   * little is. Most of what is not new should lie in the columns from `recent` on.
   */
  append(block: Matrix, recent: number): Matrix {
    const { ws, pending } = this;
    ws.write(pending, block);
    this.project(recent);
    this.normalise();
    for (;;) {
      this.project(0);
      // Where little has cancelled, rounding cannot have spoilt the orthogonality.
      if (this.normalise() > 0.5) break;
      this.stir();
    }
    ws.copy(part(this.vectors, 0, this.size, this.rows, BLOCK), pending);
    this.size += BLOCK;
    return ws.read(pending);
  }

  /** Replaces the columns from `first` on by the given combinations of the leading ones of them. */
  combine(first: number, weights: Matrix): void {
    this.transform(part(this.vectors, 0, first, this.rows, weights.rows), weights);
    this.size = first + weights.cols;
  }

  private project(first: number): void {
    const { ws, pending } = this;
    const cols = this.size - first;
    ws.scoped(() => {
      const overlaps = this.overlaps(part(this.vectors, 0, first, this.rows, cols));
      ws.multiply(pending, part(this.vectors, 0, first, this.rows, cols), overlaps, -1, true);
    });
  }

  /** aᵀ times the pending block. */
  private overlaps(a: Block): Block {
    const sums = this.ws.allocate(a.cols, BLOCK);
    for (let top = 0; top < a.rows; top += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, a.rows - top);
      const right = part(this.pending, top, 0, count, BLOCK);
      this.ws.multiplyTransposed(sums, part(a, top, 0, count, a.cols), right, 1, true);
    }
    return sums;
  }

  /** One step of Cholesky QR on the pending block. Returns its smallest pivot. */
  private normalise(): number {
    const { ws, pending } = this;
    const gram = ws.scoped(() => ws.read(this.overlaps(pending)));
    let factor = cholesky(gram);
    const isDependent = !factor;
    // A raised diagonal lets dependent columns through, to be parted in the next step.
    for (let raise = 1e-12; !factor; raise *= 100) {
      const raised = diagonalOf(gram).map((square) => (square > 0 ? raise * square : 1));
      factor = cholesky(add(gram, diagonal(raised)));
    }
    this.transform(pending, transpose(solveLower(factor)));
    return isDependent ? 0 : Math.min(...diagonalOf(factor));
  }

  /** Adds noise of the size of rounding, which grows into a new direction if there is no other. */
  private stir(): void {
    const { ws } = this;
    const size = Number.EPSILON / Math.sqrt(this.rows);
    ws.scoped(() => ws.add(this.pending, ws.load(this.randomBlock()), size));
  }

  /** In place, a = a · weights, which has no more columns than a. */
  private transform(a: Block, weights: Matrix): void {
    const { ws } = this;
    ws.scoped(() => {
      const [right, band] = [ws.load(weights), ws.allocate(BAND_ROWS, weights.cols)];
      for (let top = 0; top < a.rows; top += BAND_ROWS) {
        const count = Math.min(BAND_ROWS, a.rows - top);
        ws.multiply(band, part(a, top, 0, count, a.cols), right);
        ws.copy(part(a, top, 0, count, band.cols), part(band, 0, 0, count, band.cols));
      }
    });
  }
}
