import { addCongruence, copied, product } from '../../../linalg/blocks';
import type { Matrix } from '../../../linalg/matrix';
import type { Block } from '../../../linalg/workspace';
import { semidefiniteFactor } from '../../doubling/factor';
import { addPosterior, rootOfIdentityPlus, varianceRatio } from '../../doubling/span';
import { advanceBy, type SteadyFilter } from './steady-filter';

/** Of the record and the steady covariance (E35). */
const LARGEST_RATIO = 1e6;

/** What puts right a start from the steady covariance P, where the true one is P0. */
export interface Start {
  /** Σ (E32) */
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
  // (E31)
  const ofRecord = copied(ws, information);
  addCongruence(ws, ofRecord, acrossRecord, information, -1);

  // (E33)
  const factor = semidefiniteFactor(ws, ofRecord);
  ws.solveLower(rootOfIdentityPlus(ws, product(ws, factor, P), factor, -1), factor);
  const Gamma = ws.allocate(n, n);
  ws.addSymmetric(Gamma, factor, factor);
  if (!(varianceRatio(ws, P, Gamma) <= LARGEST_RATIO)) return null;

  const widened = product(ws, P, Gamma);
  ws.addToDiagonal(widened, 1);
  const covariance = ws.allocate(n, n);
  ws.multiplySymmetric(covariance, widened, P, -1);
  if (P0) {
    const narrowed = ws.allocate(n, n);
    addPosterior(ws, narrowed, semidefiniteFactor(ws, ws.load(P0)), Gamma, 1);
    addCongruence(ws, covariance, widened, narrowed);
  }
  return { covariance, acrossRecord };
}
