import { type Block, part } from '../../linalg/workspace';
import { Correlations } from './correlations';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';
import type { VarianceLog } from './variance-log';

interface OpenCovariance {
  row: number;
  covariance: Block;
  correlations: Correlations;
}

/** The fixed-lag covariance while the gain still changes: Z[k] − Σ(j = 1..N) Wj B S⁻¹ Bᵀ Wjᵀ. */
export class LagVariance {
  /** The loads of the last N rows. Row k has the columns of slot k mod N. */
  private readonly loads: Correlations;
  private readonly reductions: Block;
  private readonly stateRowsOfZ: Block;
  private readonly slot: Block;
  private readonly open: OpenCovariance[] = [];
  private readonly spare: OpenCovariance[] = [];

  constructor(
    private readonly gain: GainRecursion,
    private readonly log: VarianceLog,
    private readonly window: number,
  ) {
    this.loads = new Correlations(gain, window * log.count);
    this.reductions = gain.ws.allocate(1, window * log.count);
    this.stateRowsOfZ = part(gain.Z, 0, 0, gain.n, gain.joint);
    this.slot = part(this.loads.Wt, 0, 0, gain.n, log.count);
  }

  /** Takes in row k, after the gain has advanced to it. */
  step(k: number, stage: Stage): void {
    const { gain, log, loads, window } = this;
    const { ws } = gain;
    log.writeForm(log.filtered, k, gain.Z);
    if (window > 0) {
      loads.advance(stage);
      ws.addColumnSquares(this.reductions, loads.gains, 1);
      if (k >= window) this.closeLoads(k - window);
      this.slot.offset = loads.Wt.offset + (k % window) * log.count;
      ws.multiply(this.slot, this.stateRowsOfZ, log.readLoads);
    }
    for (const { covariance, correlations } of this.open) {
      correlations.advance(stage);
      ws.multiplyTransposed(covariance, correlations.gains, correlations.gains, -1, true);
    }
    if (log.grid.has(k)) this.openCovariance(k);
    if (this.open[0]?.row === k - window) this.closeCovariance();
  }

  /** Closes the rows before `end` whose window has shrunk. */
  finish(end: number): void {
    for (let k = Math.max(0, end - this.window); k < end; k++) this.closeLoads(k);
    while (this.open.length > 0) this.closeCovariance();
  }

  private closeLoads(k: number): void {
    const { count, reduction } = this.log;
    const { heap } = this.gain.ws;
    const start = this.reductions.offset + (k % this.window) * count;
    for (let i = 0; i < count; i++) {
      reduction.data[k * count + i] = heap[start + i];
      heap[start + i] = 0;
    }
  }

  private openCovariance(row: number): void {
    const { ws, Z, joint } = this.gain;
    const { covariance, correlations } = this.spare.pop() ?? {
      covariance: ws.allocate(joint, joint),
      correlations: new Correlations(this.gain, joint),
    };
    ws.copy(covariance, Z);
    correlations.followJoint();
    this.open.push({ row, covariance, correlations });
  }

  private closeCovariance(): void {
    const [oldest] = this.open.splice(0, 1);
    this.log.covariances.set(oldest.row, this.gain.ws.read(oldest.covariance));
    this.spare.push(oldest);
  }
}
