import { columns, rows } from '../../linalg/blocks';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import type { Stage } from './stage';

/** The sizes and the blocks of the recursion that a correction works on. */
type Corrected = { ws: Workspace } & Record<'n' | 'm' | 'd' | 'r' | 'joint', number> &
  Record<'Z' | 'Lt' | 'rootS', Block>;

/**
 * The second half of a step of the covariance: the gain L = [J, K], and Z = E[error errorᵀ] with
 * error = E u − J e₁ − K e₂. E = [I; 0] puts the state into [x; p], and P⁻ is in the corner of Z.
 */
export class Correction {
  /** [Jᵀ; W; Y] and [Y; −W; Jᵀ], whose product is the change in Z. */
  private readonly left: Block;
  private readonly right: Block;
  private readonly residual: Block;

  /** `X` is E[e uᵀ], and `covariances` is E[e eᵀ]. */
  constructor(
    private readonly gain: Corrected,
    private readonly X: Block,
    private readonly covariances: Block,
  ) {
    const { ws, m, d, joint } = gain;
    [this.left, this.right] = [ws.allocate(d + m, joint), ws.allocate(d + m, joint)];
    this.residual = ws.allocate(joint, d);
  }

  /** S has been factorised. */
  updateGain(stage: Stage): void {
    const { ws, n, m, r, Lt, rootS } = this.gain;
    const [W, Kt] = [rows(this.left, m, r), rows(Lt, m, r)];
    ws.copy(rows(Lt, 0, m), stage.Jt);
    // W = S^(−1/2) E[e₂ (E u − J e₁)ᵀ]
    ws.multiply(W, part(this.covariances, m, 0, r, m), stage.Jt, -1);
    ws.add(columns(W, 0, n), rows(this.X, m, r));
    ws.solveLower(rootS, W);
    // Kᵀ = S^(−ᵀ/2) W
    ws.copy(Kt, W);
    ws.solveLowerTransposed(rootS, Kt);
  }

  /** Z = E P⁻ Eᵀ + J Y + Yᵀ Jᵀ − Wᵀ W. It holds for the gain just found, and loses digits with the spread. */
  correctBriefly(): void {
    const { left, right } = this;
    const { ws, n, m, d, r, Z, Lt } = this.gain;
    if (m > 0) {
      const [Jt, Y] = [rows(Lt, 0, m), rows(right, 0, m)];
      // Y = E[e₁ e₁ᵀ] Jᵀ / 2 − E[e₁ uᵀ] Eᵀ
      ws.multiply(Y, part(this.covariances, 0, 0, m, m), Jt, 0.5);
      ws.add(columns(Y, 0, n), rows(this.X, 0, m), -1);
      ws.copy(rows(left, 0, m), Jt);
      ws.copy(rows(left, d, m), Y);
      ws.copy(rows(right, d, m), Jt);
      ws.clear(rows(Z, n, m));
    }
    ws.clear(rows(right, m, r));
    ws.add(rows(right, m, r), rows(left, m, r), -1);
    ws.addSymmetric(Z, left, right);
  }

  /** Joseph's form, Z = (E − L C) P⁻ (E − L C)ᵀ + L Lᵀ, which holds for any gain. */
  correctCarefully({ Ct, correlation }: Stage): void {
    const { residual } = this;
    const { ws, n, m, Z, Lt } = this.gain;
    const M = columns(Z, 0, n);
    // M = E[error uᵀ] = E P⁻ − L X
    ws.clear(rows(M, n, m));
    ws.multiplyTransposed(M, Lt, this.X, -1, true);
    // residual = −E[error eᵀ] = L − M Cᵀ − (E − L C) E[w vᵀ]
    ws.transpose(residual, Lt);
    ws.multiply(residual, M, Ct, -1, true);
    if (correlation) {
      ws.multiplyTransposed(residual, Lt, correlation.CS, 1, true);
      ws.add(rows(residual, 0, n), correlation.S, -1);
    }
    // Z = M Eᵀ + residual Lᵀ
    ws.clear(columns(Z, n, m));
    ws.multiply(Z, residual, Lt, 1, true);
    ws.symmetrise(Z);
  }
}
