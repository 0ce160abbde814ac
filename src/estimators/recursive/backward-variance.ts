import { type Block, part } from '../../linalg/workspace';
import { pullBack } from './backward';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';
import type { VarianceLog } from './variance-log';

/** (E19), row by row. */
export class BackwardVariance {
  private readonly information: Block;
  /** Leaves the loads' part of Z Λ Z in the log's form, and moves Λ back a row. */
  private readonly takeRow: (stage: Stage) => void;

  constructor(
    private readonly gain: GainRecursion,
    private readonly log: VarianceLog,
  ) {
    const { ws, n, m, d, r } = gain;
    const information = (this.information = ws.allocate(n, n));
    const scratch = { channels: ws.allocate(d, n), states: ws.allocate(n, n) };
    const loadRows = part(log.projected, 0, 0, log.count, n);
    const [loadColumns, informed] = [ws.allocate(n, log.count), ws.allocate(log.count, n)];
    const [sensed, Bt] = [ws.allocate(n, r), ws.allocate(r, n)];

    this.takeRow = ws.routine((stage) => {
      ws.transpose(loadColumns, loadRows);
      ws.multiply(informed, loadRows, information);
      ws.multiply(log.form, informed, loadColumns);

      // Λ ← Φᵀ Λ Φ
      pullBack(gain, stage, information, information, scratch);
      ws.transpose(scratch.states, information);
      ws.copy(information, scratch.states);
      pullBack(gain, stage, information, information, scratch);
      // Λ += B Bᵀ
      ws.apply(sensed, stage.At, part(stage.Ct, 0, m, n, r));
      ws.transpose(Bt, sensed);
      ws.solveLower(gain.rootS, Bt);
      ws.addSymmetric(information, Bt, Bt);
    });
  }

  /** Logs row k, at which the gain stands, and moves Λ back to row k − 1. */
  step(k: number, stage: Stage): void {
    const { gain, log } = this;
    log.project(gain.Z);
    log.write(log.filtered, k);
    if (log.grid.has(k)) this.logCovariance(k);
    this.takeRow(stage);
    log.write(log.reduction, k);
  }

  private logCovariance(k: number): void {
    const { ws, Z, n, joint } = this.gain;
    const stateRowsOfZ = part(Z, 0, 0, n, joint);
    ws.scoped(() => {
      const [weighted, covariance] = [ws.allocate(n, joint), ws.allocate(joint, joint)];
      ws.multiply(weighted, this.information, stateRowsOfZ);
      ws.copy(covariance, Z);
      ws.addSymmetric(covariance, stateRowsOfZ, weighted, -1);
      this.log.covariances.set(k, ws.read(covariance));
    });
  }
}
