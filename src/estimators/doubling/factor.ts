import { type Block, part, type Workspace } from '../../linalg/workspace';
import { diverged } from '../failures';

/** What is left of a variance below this share of it is rounding error. */
const EXHAUSTED = 1e-14;

/**
 * A factor with a = factorᵀ factor, and as many rows as the semi-definite a has rank. It is Cholesky's
 * method, pivoting on the share of each diagonal entry that is left, so units do not matter.
 */
export function semidefiniteFactor(ws: Workspace, a: Block): Block {
  const n = a.rows;
  const factor = ws.allocate(n, n);
  const { heap } = ws;
  const [whole, left] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    whole[i] = left[i] = heap[a.offset + i * (a.stride + 1)];
    if (!Number.isFinite(whole[i])) throw diverged();
  }
  for (let rank = 0; ; rank++) {
    let [pivot, share] = [-1, EXHAUSTED];
    for (let i = 0; i < n; i++) {
      if (left[i] > 0 && left[i] > share * whole[i]) [pivot, share] = [i, left[i] / whole[i]];
    }
    if (pivot < 0) return part(factor, 0, 0, rank, n);

    const row = part(factor, rank, 0, 1, n);
    ws.copy(row, part(a, pivot, 0, 1, n));
    ws.multiplyTransposed(
      row,
      part(factor, 0, pivot, rank, 1),
      part(factor, 0, 0, rank, n),
      -1,
      true,
    );
    const root = Math.sqrt(left[pivot]);
    for (let i = 0; i < n; i++) {
      const entry = left[i] > 0 ? heap[row.offset + i] / root : 0;
      heap[row.offset + i] = entry;
      left[i] -= entry * entry;
    }
    left[pivot] = 0;
  }
}
