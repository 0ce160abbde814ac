// Moves estimates to the rows that they belong to. The last rows, which no measurement reaches,
// repeat the one before.
import { at, generate, type Matrix } from '../linalg/matrix';
import type { CovarianceSample, Uncertainty } from './system';

/** Row k takes its columns from `firstColumn` on from row k + shift. */
export function shiftedUp(history: Matrix, shift: number, firstColumn: number = 0): Matrix {
  return generate(history.rows, history.cols, (k, j) =>
    at(history, j < firstColumn ? k : Math.min(k + shift, history.rows - 1), j),
  );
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
