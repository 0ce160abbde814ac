import { type Block, part } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** (E14), with a column for each quantity that is followed. */
export class Correlations {
  /** Wⱼᵀ, n × columns. */
  readonly Wt: Block;
  /** Kⱼᵀ, r × columns. */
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

  /** After the gain has advanced. With `measured` channels, the columns are x̂ and −ν of (E13). */
  advance(stage: Stage, measured?: Block): void {
    const { ws, stateLt, rootS } = this.gain;
    ws.apply(this.predicted, stage.A, this.Wt);
    ws.multiply(this.sensed, stage.C, this.predicted);
    if (measured) ws.add(this.sensed, measured, -1);
    ws.copy(this.Wt, this.predicted);
    ws.multiplyTransposed(this.Wt, stateLt, this.sensed, -1, true);
    ws.solveLower(rootS, this.gains);
  }
}
