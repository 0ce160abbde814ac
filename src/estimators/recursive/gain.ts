import { logDiagonalProduct } from '../../linalg/blocks';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import { sizesOf, type VaryingSystem } from '../system';
import { Correction } from './correction';
import { CANCELLATION_LIMIT, SLIGHT_RATIO } from './precision';
import { Prediction } from './prediction';
import type { Stage } from './stage';
import type { NoiseFactors } from './varying-noise';

/** The filter's gain and covariance, which do not depend on the data. */
export class GainRecursion {
  readonly n: number;
  readonly m: number;
  readonly d: number;
  readonly r: number;
  /** n + m */
  readonly joint: number;
  readonly Z: Block;
  /** The top left corner of Z. */
  readonly P: Block;
  /** Lᵀ, d × (n + m), and its first n columns. */
  readonly Lt: Block;
  readonly stateLt: Block;
  readonly rootS: Block;
  /** One row that spans Z, Lᵀ and S^½: all that a step leaves behind. */
  readonly whole: Block;
  /** Its end, without Z. */
  readonly gainAlone: Block;
  /** Left out where the process noise is constant. */
  readonly noise?: NoiseFactors;
  /** The largest ρ(P⁻, Cᵀ C) so far (E35). */
  largestRatio = 0;

  private readonly prediction: Prediction;
  private readonly correction: Correction;
  private readonly V: Block;
  private readonly latestRatio: Block;
  private readonly predict: (stage: Stage) => void;
  private readonly bySubtraction: (stage: Stage) => void;
  private readonly byJosephForm: (stage: Stage) => void;

  constructor(
    readonly ws: Workspace,
    system: VaryingSystem,
  ) {
    const { n, m, d } = sizesOf(system);
    const [r, joint] = [d - m, n + m];
    [this.n, this.m, this.d, this.r, this.joint] = [n, m, d, r, joint];
    this.Z = ws.allocate(joint, joint);
    this.Lt = ws.allocate(d, joint);
    this.V = ws.allocate(d, d);
    const size = this.V.offset + d * d - this.Z.offset;
    this.whole = { offset: this.Z.offset, rows: 1, cols: size, stride: size };
    const before = this.Lt.offset - this.Z.offset;
    this.gainAlone = part(this.whole, 0, before, 1, size - before);
    this.P = part(this.Z, 0, 0, n, n);
    this.stateLt = part(this.Lt, 0, 0, d, n);
    this.rootS = part(this.V, m, m, r, r);
    this.latestRatio = ws.allocate(1, 1);
    this.prediction = new Prediction(ws, system, this.P);
    this.noise = this.prediction.noise;
    this.correction = new Correction(this, this.prediction.X, this.V);
    if (system.P0) ws.write(this.P, system.P0);

    this.predict = ws.routine((stage) => {
      this.prediction.predict(stage);
      this.formV(stage);
    });
    this.bySubtraction = ws.routine((stage) => {
      this.correction.updateGain(stage);
      this.correction.bySubtraction();
    });
    this.byJosephForm = ws.routine((stage) => {
      this.correction.updateGain(stage);
      this.correction.byJosephForm(stage);
    });
  }

  /** Moves on to row k, or without k, by a row with the process noise of the last. */
  advance(stage: Stage, k?: number): void {
    const { ws } = this;
    if (k !== undefined) this.noise?.moveTo(k);
    this.predict(stage);
    const ratio = Math.abs(ws.heap[this.latestRatio.offset]);
    this.largestRatio = Math.max(this.largestRatio, ratio);
    if (!(ws.cholesky(this.rootS) >= CANCELLATION_LIMIT)) throw lostPrecision();
    if (ratio < SLIGHT_RATIO) this.bySubtraction(stage);
    else this.byJosephForm(stage);
  }

  /** In a drifting layout the gain converges while the covariance goes on growing. */
  advanceWithFrozenGain(stage: Stage): void {
    this.prediction.predict(stage);
    this.correction.byJosephForm(stage);
  }

  /** log det S / 2 */
  logDeterminant(): number {
    return logDiagonalProduct(this.ws, this.rootS);
  }

  /** ρ (E35) and V (E5), while P holds P⁻. */
  private formV(stage: Stage): void {
    const { ws, P, V } = this;
    ws.multiply(this.latestRatio, stage.sensitivities, { ...P, cols: 1, stride: P.stride + 1 });
    ws.multiply(V, this.prediction.X, stage.Ct);
    if (stage.correlation) ws.add(V, stage.correlation.CPwv);
    ws.addToDiagonal(V, 1);
  }
}
