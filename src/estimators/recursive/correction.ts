import { columns, rows } from '../../linalg/blocks';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import type { Stage } from './stage';

/** The sizes and the blocks of the recursion that a correction works on. */
type Corrected = { ws: Workspace } & Record<'n' | 'm' | 'd' | 'r' | 'joint', number> &
  Record<'Z' | 'Lt' | 'rootS', Block>;

/** The second half of a step of the covariance. It starts with P⁻ in the corner of Z. */
export class Correction {
  /** [Jᵀ; S^½ᵀ Kᵀ; Y] and [Y; −S^½ᵀ Kᵀ; Jᵀ], whose product is the change in Z. */
  private readonly left: Block;
  private readonly right: Block;
  private readonly residual: Block;

  constructor(
    private readonly gain: Corrected,
    private readonly X: Block,
    private readonly V: Block,
  ) {
    const { ws, m, d, joint } = gain;
    [this.left, this.right] = [ws.allocate(d + m, joint), ws.allocate(d + m, joint)];
    this.residual = ws.allocate(joint, d);
  }

  /** (E8), once S has been factorised. */
  updateGain(stage: Stage): void {
    const { ws, n, m, r, Lt, rootS } = this.gain;
    const [whitened, Kt] = [rows(this.left, m, r), rows(Lt, m, r)];
    ws.copy(rows(Lt, 0, m), stage.Jt);
    ws.multiply(whitened, part(this.V, m, 0, r, m), stage.Jt, -1);
    ws.add(columns(whitened, 0, n), rows(this.X, m, r));
    ws.solveLower(rootS, whitened);
    ws.copy(Kt, whitened);
    ws.solveLowerTransposed(rootS, Kt);
  }

  /** (E9) */
  bySubtraction(): void {
    const { left, right } = this;
    const { ws, n, m, d, r, Z, Lt } = this.gain;
    if (m > 0) {
      const [Jt, Y] = [rows(Lt, 0, m), rows(right, 0, m)];
      ws.multiply(Y, part(this.V, 0, 0, m, m), Jt, 0.5);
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

  /** (E10) */
  byJosephForm({ Ct, correlation }: Stage): void {
    const { residual } = this;
    const { ws, n, m, Z, Lt } = this.gain;
    const M = columns(Z, 0, n);
    ws.clear(rows(M, n, m));
    ws.multiplyTransposed(M, Lt, this.X, -1, true);
    // residual = L − M Cᵀ − (E − L C) Pwv
    ws.transpose(residual, Lt);
    ws.multiply(residual, M, Ct, -1, true);
    if (correlation) {
      ws.multiplyTransposed(residual, Lt, correlation.CPwv, 1, true);
      ws.add(rows(residual, 0, n), correlation.Pwv, -1);
    }
    ws.clear(columns(Z, n, m));
    ws.multiply(Z, residual, Lt, 1, true);
    ws.symmetrise(Z);
  }
}
