import { beside, transpose } from '../../linalg/matrix';
import type { Block, Workspace } from '../../linalg/workspace';
import type { VaryingNoise } from '../system';

/** The varying part of Q[k] (E1), as F diag(s) Fᵀ with F = [F₁ F₂ …]. */
export class NoiseFactors {
  /** Fᵀ, with a row for each column of each Fⱼ. */
  readonly Ft: Block;
  /** The j that each row of Fᵀ belongs to. */
  readonly owners: number[];
  private readonly weights: Block;
  private readonly weighted: Block;

  constructor(
    private readonly ws: Workspace,
    private readonly noise: VaryingNoise,
  ) {
    this.Ft = ws.load(transpose(beside(...noise.factors)));
    this.owners = noise.factors.flatMap(({ cols }, j) => Array<number>(cols).fill(j));
    this.weights = ws.allocate(this.Ft.rows, this.Ft.rows);
    this.weighted = ws.allocate(this.Ft.rows, this.Ft.cols);
  }

  /** Takes up the scales of row k. */
  moveTo(k: number): void {
    const { ws, owners, weights } = this;
    const { data, cols } = this.noise.scales;
    for (let i = 0; i < owners.length; i++) {
      ws.heap[weights.offset + i * (weights.stride + 1)] = data[k * cols + owners[i]];
    }
  }

  /** P += F diag(s) Fᵀ */
  addTo(P: Block): void {
    this.ws.multiply(this.weighted, this.weights, this.Ft);
    this.ws.multiplyTransposed(P, this.Ft, this.weighted, 1, true);
  }
}
