import { logDiagonalProduct } from '../../linalg/blocks';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import { sizesOf, type VaryingSystem } from '../system';
import { Correction } from './correction';
import { CANCELLATION_LIMIT, SLIGHT_SPREAD } from './precision';
import { Prediction } from './prediction';
import type { Stage } from './stage';
import type { NoiseFactors } from './varying-noise';

/**
 * The filter's gain and covariance, which do not depend on the data. With u = A x̃ + w the error
 * of the prediction and e the innovation in the channels, the error in [x; p] is E u − L e.
 */
export class GainRecursion {
  readonly n: number;
  readonly m: number;
  readonly d: number;
  /** Channels that the load cannot reach. */
  readonly r: number;
  /** The length of [x; p]. */
  readonly joint: number;
  /** The covariance of the error in [x; p]. */
  readonly Z: Block;
  /** Its first n rows and columns: that of the error in x. */
  readonly P: Block;
  /** Lᵀ, d × (n + m), and its first n columns. */
  readonly Lt: Block;
  readonly stateLt: Block;
  /** The Cholesky factor of S, the covariance of the last r innovations. */
  readonly rootS: Block;
  /** One row that spans Z, Lᵀ and the factor: all that a step leaves behind. */
  readonly whole: Block;
  /** Its end, without Z. */
  readonly gainAlone: Block;
  /** Left out where the process noise is constant. */
  readonly noise?: NoiseFactors;
  /** The most that the predicted error's variance has been, as the sensors see it, over the noise's. */
  spread = 0;

  private readonly prediction: Prediction;
  private readonly correction: Correction;
  private readonly covariances: Block;
  private readonly latestSpread: Block;
  private readonly beforeFactor: (stage: Stage) => void;
  private readonly afterFactor: Record<'brief' | 'careful', (stage: Stage) => void>;

  constructor(
    readonly ws: Workspace,
    system: VaryingSystem,
  ) {
    const { n, m, d } = sizesOf(system);
    const [r, joint] = [d - m, n + m];
    [this.n, this.m, this.d, this.r, this.joint] = [n, m, d, r, joint];
    this.Z = ws.allocate(joint, joint);
    this.Lt = ws.allocate(d, joint);
    this.covariances = ws.allocate(d, d);
    const size = this.covariances.offset + d * d - this.Z.offset;
    this.whole = { offset: this.Z.offset, rows: 1, cols: size, stride: size };
    const before = this.Lt.offset - this.Z.offset;
    this.gainAlone = part(this.whole, 0, before, 1, size - before);
    this.P = part(this.Z, 0, 0, n, n);
    this.stateLt = part(this.Lt, 0, 0, d, n);
    this.rootS = part(this.covariances, m, m, r, r);
    this.latestSpread = ws.allocate(1, 1);
    this.prediction = new Prediction(ws, system, this.P);
    this.noise = this.prediction.noise;
    this.correction = new Correction(this, this.prediction.X, this.covariances);
    if (system.P0) ws.write(this.P, system.P0);

    this.beforeFactor = ws.routine((stage) => {
      this.prediction.predict(stage);
      this.formCovariances(stage);
    });
    this.afterFactor = {
      brief: ws.routine((stage) => {
        this.correction.updateGain(stage);
        this.correction.correctBriefly();
      }),
      careful: ws.routine((stage) => {
        this.correction.updateGain(stage);
        this.correction.correctCarefully(stage);
      }),
    };
  }

  /** Moves on to row k, or without k, by a row with the process noise of the last. */
  advance(stage: Stage, k?: number): void {
    const { ws } = this;
    if (k !== undefined) this.noise?.moveTo(k);
    this.beforeFactor(stage);
    const spread = Math.abs(ws.heap[this.latestSpread.offset]);
    this.spread = Math.max(this.spread, spread);
    if (!(ws.cholesky(this.rootS) >= CANCELLATION_LIMIT)) throw lostPrecision();
    if (spread < SLIGHT_SPREAD) this.afterFactor.brief(stage);
    else this.afterFactor.careful(stage);
  }

  /** In a drifting layout the gain converges while the covariance goes on growing. */
  advanceWithFrozenGain(stage: Stage): void {
    this.prediction.predict(stage);
    this.correction.correctCarefully(stage);
  }

  /** log det S^(1/2) */
  logDeterminant(): number {
    return logDiagonalProduct(this.ws, this.rootS);
  }

  /** E[e eᵀ], whose last r rows and columns are S. The diagonal of P⁻ sets its rounding errors. */
  private formCovariances(stage: Stage): void {
    const { ws, P, covariances } = this;
    ws.multiply(this.latestSpread, stage.sensitivities, { ...P, cols: 1, stride: P.stride + 1 });
    // E[e eᵀ] = X Cᵀ + C E[w vᵀ] + I
    ws.multiply(covariances, this.prediction.X, stage.Ct);
    if (stage.correlation) ws.add(covariances, stage.correlation.CS);
    ws.addToDiagonal(covariances, 1);
  }
}
