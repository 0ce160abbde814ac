import type { Block, Workspace } from '../../linalg/workspace';
import type { VaryingSystem } from '../system';
import type { Stage } from './stage';
import { NoiseFactors } from './varying-noise';

/** The first half of a step of the covariance. */
export class Prediction {
  /** d × n */
  readonly X: Block;
  readonly noise?: NoiseFactors;
  private readonly Q: Block;
  private readonly AP: Block;
  private readonly PAt: Block;

  constructor(
    private readonly ws: Workspace,
    { Q, R, varyingNoise }: VaryingSystem,
    private readonly P: Block,
  ) {
    this.X = ws.allocate(R.rows, P.rows);
    this.Q = ws.load(Q);
    [this.AP, this.PAt] = [ws.allocate(P.rows, P.rows), ws.allocate(P.rows, P.rows)];
    if (varyingNoise?.factors.length) this.noise = new NoiseFactors(ws, varyingNoise);
  }

  /** Writes P⁻ (E3) over P, and finds X (E5). */
  predict({ A, C, correlation }: Stage): void {
    const { ws, P, AP, PAt, X } = this;
    ws.apply(AP, A, P);
    ws.transpose(PAt, AP);
    if (A.sparse) ws.apply(P, A, PAt);
    else ws.multiplySymmetric(P, A.entries, PAt);
    ws.add(P, this.Q);
    this.noise?.addTo(P);
    ws.multiply(X, C, P);
    if (correlation) ws.add(X, correlation.Pvw);
  }
}
