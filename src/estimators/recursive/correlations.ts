import { type Block, part } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** Follows how earlier rows' errors correlate with later innovations, a column per quantity. */
export class Correlations {
  /** Wᵀ = E[x̃ errorᵀ], n × columns, where x̃ is the filter's latest error. */
  readonly Wt: Block;
  /** E[innovation errorᵀ] at the latest row, r × columns: the gain on the whitened innovation. */
  readonly gains: Block;
  private readonly predicted: Block;
  private readonly sensed: Block;

  constructor(
    private readonly gain: GainRecursion,
    columns: number,
  ) {
    const { ws, n, m, d, r } = gain;
    this.Wt = ws.allocate(n, columns);
    this.predicted = ws.allocate(n, columns);
    this.sensed = ws.allocate(d, columns);
    this.gains = part(this.sensed, m, 0, r, columns);
  }

  /** Follows all of [x; p] from the gain's present row. */
  followJoint(): void {
    const { ws, Z, n, joint } = this.gain;
    ws.copy(this.Wt, part(Z, 0, 0, n, joint));
  }

  /** Wᵀ ← Φ Wᵀ, after the gain has advanced. With `measured` channels, the columns are estimates. */
  advance(stage: Stage, measured?: Block): void {
    const { ws, stateLt, rootS } = this.gain;
    // sensed = C A Wᵀ − measured
    ws.apply(this.predicted, stage.A, this.Wt);
    ws.multiply(this.sensed, stage.C, this.predicted);
    if (measured) ws.add(this.sensed, measured, -1);
    // Wᵀ = A Wᵀ − L sensed
    ws.copy(this.Wt, this.predicted);
    ws.multiplyTransposed(this.Wt, stateLt, this.sensed, -1, true);
    // gains = S^(−1/2) times the last r rows of sensed
    ws.solveLower(rootS, this.gains);
  }
}
