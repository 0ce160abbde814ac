import { addCongruence, copied, product } from '../../../linalg/blocks';
import type { Matrix } from '../../../linalg/matrix';
import type { Block } from '../../../linalg/workspace';
import { semidefiniteFactor } from '../../doubling/factor';
import { addInformed, rootOfIdentityPlus, spreadOf } from '../../doubling/span';
import { advanceBy, type SteadyFilter } from './steady-filter';

/** How far the record may narrow the steady covariance. Each tenfold can cost the result a digit. */
const LARGEST_SPREAD = 1e6;

/**
 * The steady filter starts from its own covariance P, and the true one from P0. The difference acts
 * as one more unknown δ in the starting state, with the covariance P0 − P, which may be negative.
 */
export interface Start {
  /** Σ = ((P0 − P)⁻¹ + Λ(rows))⁻¹: that of δ, given the record. */
  covariance: Block;
  /** (Φᵀ) to the power of the number of rows. */
  acrossRecord: Block;
}

/** Null where it would lose digits. */
export function startOf(steady: SteadyFilter, P0: Matrix | undefined, rows: number): Start | null {
  const { gain, powers, information } = steady;
  const { ws, n, P } = gain;
  const acrossRecord = ws.allocate(n, n);
  ws.addToDiagonal(acrossRecord, 1);
  advanceBy(ws, acrossRecord, powers, rows);
  // Λ(rows) = Λ − Φʳᵀ Λ Φʳ
  const ofRecord = copied(ws, information);
  addCongruence(ws, ofRecord, acrossRecord, information, -1);

  // G = Fᵀ F = (Λ(rows)⁻¹ − P)⁻¹ is the information on a start that is known exactly.
  const F = semidefiniteFactor(ws, ofRecord);
  ws.solveLower(rootOfIdentityPlus(ws, product(ws, F, P), F, -1), F);
  const G = ws.allocate(n, n);
  ws.addSymmetric(G, F, F);
  if (!(spreadOf(ws, P, G) <= LARGEST_SPREAD)) return null;

  // Σ = M (P0⁻¹ + G)⁻¹ Mᵀ − M P, with M = I + P G
  const M = product(ws, P, G);
  ws.addToDiagonal(M, 1);
  const covariance = ws.allocate(n, n);
  ws.multiplySymmetric(covariance, M, P, -1);
  if (P0) {
    const narrowed = ws.allocate(n, n);
    addInformed(ws, narrowed, semidefiniteFactor(ws, ws.load(P0)), G, 1);
    addCongruence(ws, covariance, M, narrowed);
  }
  return { covariance, acrossRecord };
}
