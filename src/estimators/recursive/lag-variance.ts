import { type Block, part } from '../../linalg/workspace';
import { Correlations } from './correlations';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';
import type { VarianceLog } from './variance-log';

/** A whole covariance whose window is still open. */
interface OpenCovariance {
  row: number;
  covariance: Block;
  correlations: Correlations;
  advance: (stage: Stage) => void;
}

/** (E16), while the gain still changes. */
export class LagVariance {
  /** What smoothing has taken off the loads' variances at the last N + 1 rows, oldest first. */
  private readonly reductions: Block;
  private readonly followLoads: (stage: Stage) => void;
  private readonly open: OpenCovariance[] = [];
  private readonly spare: OpenCovariance[] = [];

  constructor(
    private readonly gain: GainRecursion,
    private readonly log: VarianceLog,
    private readonly window: number,
  ) {
    const { ws, n } = gain;
    const { count } = log;
    const width = window * count;
    const loads = new Correlations(gain, width);
    // One more slot stays zero, for the newest row to start from.
    this.reductions = ws.allocate(1, width + 2 * count);
    const dropOldest = (slots: Block): void =>
      ws.copy(slots, part(slots, 0, count, slots.rows, slots.cols - count));

    this.followLoads = ws.routine((stage) => {
      log.project(gain.Z);
      if (window === 0) return;
      loads.advance(stage);
      // Each open row gains its Kⱼ Kⱼᵀ, and W₀ opens the newest.
      dropOldest(this.reductions);
      ws.addColumnSquares(this.reductions, loads.gains, 1);
      dropOldest(loads.Wt);
      ws.transpose(part(loads.Wt, 0, width - count, n, count), part(log.projected, 0, 0, count, n));
    });
  }

  /** Takes in row k, after the gain has advanced to it. */
  step(k: number, stage: Stage): void {
    const { log, window, open } = this;
    this.followLoads(stage);
    log.write(log.filtered, k);
    if (k >= window) this.gain.ws.readRow(this.reductions.offset, log.reduction, k - window);
    for (let i = 0; i < open.length; i++) open[i].advance(stage);
    if (log.grid.has(k)) this.openCovariance(k);
    if (open[0]?.row === k - window) this.closeCovariance();
  }

  /** Closes the rows before `end` whose window has shrunk. */
  finish(end: number): void {
    const { log, window } = this;
    for (let k = Math.max(0, end - window); k < end; k++) {
      const slot = k - (end - 1 - window);
      this.gain.ws.readRow(this.reductions.offset + slot * log.count, log.reduction, k);
    }
    while (this.open.length > 0) this.closeCovariance();
  }

  private newCovariance(): OpenCovariance {
    const { ws, joint } = this.gain;
    const covariance = ws.allocate(joint, joint);
    const correlations = new Correlations(this.gain, joint);
    const advance = ws.routine((stage: Stage) => {
      correlations.advance(stage);
      ws.addSymmetric(covariance, correlations.gains, correlations.gains, -1);
    });
    return { row: 0, covariance, correlations, advance };
  }

  private openCovariance(row: number): void {
    const opened = this.spare.pop() ?? this.newCovariance();
    opened.row = row;
    this.gain.ws.copy(opened.covariance, this.gain.Z);
    opened.correlations.followJoint();
    this.open.push(opened);
  }

  private closeCovariance(): void {
    const [oldest] = this.open.splice(0, 1);
    this.log.covariances.set(oldest.row, this.gain.ws.read(oldest.covariance));
    this.spare.push(oldest);
  }
}
