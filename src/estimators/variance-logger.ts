import type { Matrix } from '../linalg/matrix';
import type { Block, Workspace } from '../linalg/workspace';

/** Returns what writes the diagonal of readout · covariance · readoutᵀ into a row of `variances`. */
export function varianceLogger(
  ws: Workspace,
  readout: Matrix,
  variances: Matrix,
): (row: number, covariance: Block) => void {
  const [left, weighted] = [ws.load(readout), ws.allocate(readout.rows, readout.cols)];
  const { rows: count, cols: size, data } = readout;
  return (row, covariance) => {
    ws.multiply(weighted, left, covariance);
    const { heap } = ws;
    for (let j = 0; j < count; j++) {
      let variance = 0;
      for (let i = 0, at = weighted.offset + j * weighted.stride; i < size; i++)
        variance += heap[at + i] * data[j * size + i];
      // Rounding can leave a variance that should be zero just below it.
      variances.data[row * count + j] = Math.max(0, variance);
    }
  };
}
