import { type Block, part } from '../../linalg/workspace';
import { pullBack } from './backward';
import type { GainRecursion } from './gain';
import type { GainTape } from './gain-tape';
import type { Stage } from './stage';
import type { VarianceLog } from './variance-log';

/** The covariance given the whole record: Z − Z Λ Z, with Λ ← Φᵀ Λ Φ + B S⁻¹ Bᵀ going back. */
export class WholeRecordVariance {
  private readonly information: Block;
  private readonly scratch: { channels: Block; states: Block };
  private readonly loadColumns: Block;
  private readonly sensed: Block;
  private readonly Bt: Block;

  constructor(
    private readonly gain: GainRecursion,
    private readonly tape: GainTape,
    private readonly log: VarianceLog,
  ) {
    const { ws, n, d, r } = gain;
    this.information = ws.allocate(n, n);
    this.scratch = { channels: ws.allocate(d, n), states: ws.allocate(n, n) };
    this.loadColumns = ws.allocate(n, log.count);
    this.sensed = ws.allocate(n, r);
    this.Bt = ws.allocate(r, n);
  }

  /** Logs row k, at which the tape stands, and moves Λ back to row k − 1. */
  step(k: number, stage: Stage): void {
    const { gain, tape, log, information, scratch, Bt } = this;
    const { ws, n, m, r } = gain;
    log.writeForm(log.filtered, k, tape.Z);
    ws.multiply(this.loadColumns, tape.stateRowsOfZ, log.readLoads);
    log.writeForm(log.reduction, k, information, this.loadColumns);
    if (log.grid.has(k)) this.logCovariance(k);

    pullBack(gain, stage, tape, information, scratch);
    ws.transpose(scratch.states, information);
    ws.copy(information, scratch.states);
    pullBack(gain, stage, tape, information, scratch);
    ws.apply(this.sensed, stage.At, part(stage.Ct, 0, m, n, r));
    ws.transpose(Bt, this.sensed);
    ws.solveLower(tape.rootS, Bt);
    ws.multiplyTransposed(information, Bt, Bt, 1, true);
  }

  private logCovariance(k: number): void {
    const { ws, n, joint } = this.gain;
    const { Z, stateRowsOfZ } = this.tape;
    ws.scoped(() => {
      const [weighted, covariance] = [ws.allocate(n, joint), ws.allocate(joint, joint)];
      ws.multiply(weighted, this.information, stateRowsOfZ);
      ws.copy(covariance, Z);
      ws.multiplyTransposed(covariance, stateRowsOfZ, weighted, -1, true);
      this.log.covariances.set(k, ws.read(covariance));
    });
  }
}
