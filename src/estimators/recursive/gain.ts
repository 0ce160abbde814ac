import { type Block, part, type Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import { type LinearSystem, sizesOf } from '../system';
import { CANCELLATION_LIMIT } from './precision';
import type { Stage } from './stage';
import { NoiseFactors } from './varying-noise';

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

  private readonly Q: Block;
  private readonly AP: Block;
  private readonly PAt: Block;
  private readonly X: Block;
  private readonly covariances: Block;
  private readonly residual: Block;
  private readonly latestSpread: Block;
  private readonly beforeFactor: (stage: Stage) => void;
  private readonly afterFactor: (stage: Stage) => void;
  private readonly views: Record<
    | 'P'
    | 'variances'
    | 'M'
    | 'loadRows'
    | 'loadColumns'
    | 'X2'
    | 'Jt'
    | 'Kt'
    | 'stateKt'
    | 'cross'
    | 'S',
    Block
  >;

  constructor(
    readonly ws: Workspace,
    system: LinearSystem,
  ) {
    const { n, m, d } = sizesOf(system);
    const [r, joint] = [d - m, n + m];
    [this.n, this.m, this.d, this.r, this.joint] = [n, m, d, r, joint];
    this.Z = ws.allocate(joint, joint);
    this.Lt = ws.allocate(d, joint);
    this.covariances = ws.allocate(r, d);
    const size = this.covariances.offset + r * d - this.Z.offset;
    this.whole = { offset: this.Z.offset, rows: 1, cols: size, stride: size };
    const before = this.Lt.offset - this.Z.offset;
    this.gainAlone = part(this.whole, 0, before, 1, size - before);
    if (system.varyingNoise?.factors.length) this.noise = new NoiseFactors(ws, system.varyingNoise);
    this.stateLt = part(this.Lt, 0, 0, d, n);
    this.Q = ws.load(system.Q);
    this.AP = ws.allocate(n, n);
    this.PAt = ws.allocate(n, n);
    this.X = ws.allocate(d, n);
    this.latestSpread = ws.allocate(1, 1);
    this.residual = ws.allocate(joint, d);
    this.rootS = part(this.covariances, 0, m, r, r);
    this.views = {
      P: part(this.Z, 0, 0, n, n),
      variances: { ...part(this.Z, 0, 0, n, 1), stride: joint + 1 },
      M: part(this.Z, 0, 0, joint, n),
      loadRows: part(this.Z, n, 0, m, n),
      loadColumns: part(this.Z, 0, n, joint, m),
      X2: part(this.X, m, 0, r, n),
      Jt: part(this.Lt, 0, 0, m, joint),
      Kt: part(this.Lt, m, 0, r, joint),
      stateKt: part(this.Lt, m, 0, r, n),
      cross: part(this.covariances, 0, 0, r, m),
      S: this.rootS,
    };
    if (system.P0) ws.write(this.views.P, system.P0);
    this.beforeFactor = ws.routine((stage) => {
      this.predict(stage);
      this.formCovariances(stage);
    });
    this.afterFactor = ws.routine((stage) => {
      this.updateGain(stage);
      this.correct(stage);
    });
  }

  /** Moves on to row k, which matters only where the process noise varies. */
  advance(stage: Stage, k: number = 0): void {
    const { ws } = this;
    this.noise?.moveTo(k);
    this.beforeFactor(stage);
    this.spread = Math.max(this.spread, Math.abs(ws.heap[this.latestSpread.offset]));
    if (!(ws.cholesky(this.rootS) >= CANCELLATION_LIMIT)) throw lostPrecision();
    this.afterFactor(stage);
  }

  /** In a drifting layout the gain converges while the covariance goes on growing. */
  advanceWithFrozenGain(stage: Stage): void {
    this.predict(stage);
    this.correct(stage);
  }

  /** log det S^(1/2) */
  logDeterminant(): number {
    const { offset, stride } = this.rootS;
    let total = 0;
    for (let i = 0; i < this.r; i++) total += Math.log(this.ws.heap[offset + i * (stride + 1)]);
    return total;
  }

  /** P⁻ = A P Aᵀ + Q, written over P, and X = E[e uᵀ] = C P⁻ + Sᵀ. */
  private predict(stage: Stage): void {
    const { ws, AP, PAt, X } = this;
    const { P } = this.views;
    ws.apply(AP, stage.A, P);
    ws.transpose(PAt, AP);
    ws.apply(P, stage.A, PAt);
    ws.add(P, this.Q);
    this.noise?.addTo(P);
    ws.multiply(X, stage.C, P);
    if (stage.correlation) ws.add(X, stage.correlation.St);
  }

  /** [cross, S] = E[e₂ eᵀ]. The diagonal of P⁻ sets the size of their rounding errors. */
  private formCovariances(stage: Stage): void {
    const { ws, m, r, d } = this;
    const { X2, S, variances } = this.views;
    ws.multiply(this.latestSpread, stage.sensitivities, variances);
    ws.multiply(this.covariances, X2, stage.Ct);
    if (stage.correlation) ws.add(this.covariances, part(stage.correlation.CS, m, 0, r, d));
    ws.addToDiagonal(S, 1);
  }

  /** L = [J, K], with K = E[(E u − J e₁) e₂ᵀ] S⁻¹. S has been factorised. */
  private updateGain(stage: Stage): void {
    const { ws } = this;
    const { X2, Jt, Kt, stateKt, cross, S } = this.views;
    ws.copy(Jt, stage.Jt);
    ws.multiply(Kt, cross, Jt, -1);
    ws.add(stateKt, X2);
    ws.solveLower(S, Kt);
    ws.solveLowerTransposed(S, Kt);
  }

  /** Joseph's form, Z = (E − L C) P⁻ (E − L C)ᵀ + L Lᵀ, in two updates of rank d. */
  private correct(stage: Stage): void {
    const { ws, Lt, residual } = this;
    const { M, loadRows, loadColumns } = this.views;
    // M = E[error uᵀ] = E P⁻ − L X
    ws.clear(loadRows);
    ws.multiplyTransposed(M, Lt, this.X, -1, true);
    // residual = −E[error eᵀ] = L − M Cᵀ − (E − L C) S
    ws.transpose(residual, Lt);
    ws.multiply(residual, M, stage.Ct, -1, true);
    if (stage.correlation) this.addCorrelation(stage.correlation);
    ws.clear(loadColumns);
    ws.multiply(this.Z, residual, Lt, 1, true);
    ws.symmetrise(this.Z);
  }

  private addCorrelation({ S, CS }: NonNullable<Stage['correlation']>): void {
    const { ws, n, d } = this;
    ws.multiplyTransposed(this.residual, this.Lt, CS, 1, true);
    ws.add(part(this.residual, 0, 0, n, d), S, -1);
  }
}
