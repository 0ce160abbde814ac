// Moves estimates to the rows that they belong to. The last rows, which no measurement reaches,
// repeat the one before. Histories are moved in place, since they can be most of a run's memory.
import { at, generate, type Matrix } from '../linalg/matrix';
import type { CovarianceSample, Uncertainty } from './system';

/** Row k takes its columns from `firstColumn` on from row k + shift. */
export function shiftedUp(history: Matrix, shift: number, firstColumn: number = 0): Matrix {
  const { rows, cols, data } = history;
  for (let k = 0; k < rows; k++) {
    const ahead = cols * Math.min(shift, rows - 1 - k);
    for (let i = k * cols + firstColumn; i < (k + 1) * cols; i++) data[i] = data[i + ahead];
  }
  return history;
}

export function uncertaintyShiftedUp(uncertainty: Uncertainty, shift: number): Uncertainty {
  const kept = uncertainty.samples.filter(({ row }) => row >= shift);
  return {
    inputVariance: shiftedUp(uncertainty.inputVariance, shift),
    samples: kept.map(({ row, covariance }) => ({ row: row - shift, covariance })),
  };
}

/** The state and the load now come from different rows, so their correlation is not known. */
export function uncertaintyWithLoadsShiftedUp(uncertainty: Uncertainty, n: number): Uncertainty {
  const uncoupled = ({ row, covariance: c }: CovarianceSample): CovarianceSample => ({
    row,
    covariance: generate(c.rows, c.cols, (i, j) => (i < n === j < n ? at(c, i, j) : 0)),
  });
  return {
    inputVariance: shiftedUp(uncertainty.inputVariance, 1),
    samples: uncertainty.samples.map(uncoupled),
  };
}
