// Moves estimates to the rows that they belong to. The last rows, which no measurement reaches,
// repeat the one before. Histories are moved in place, since they can be most of a run's memory.
import { at, generate, type Matrix } from '../linalg/matrix';
import { covarianceAt } from './covariance-grid';
import type { CovarianceSample, Probe, Uncertainty } from './system';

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
    probed: uncertainty.probed && shiftedUp(uncertainty.probed, shift),
    samples: kept.map(({ row, covariance }) => ({ row: row - shift, covariance })),
  };
}

/** Where the loads lag, a probe must read the state and the loads apart, and each row with the next. */
export function probeOfLaggingLoads({ readout, rows }: Probe, n: number, count: number): Probe {
  const apart = generate(2 * readout.rows, readout.cols, (i, j) =>
    i < readout.rows === j < n ? at(readout, i % readout.rows, j) : 0,
  );
  const pairs = new Set(rows.flatMap((row) => [row, Math.min(count - 1, row + 1)]));
  return { readout: apart, rows: [...pairs] };
}

/**
 * From the answer to `probeOfLaggingLoads`, the answer to the probe at `rows`. The state and the load
 * now come from different rows, so their correlation is not known.
 */
export function uncertaintyWithLoadsShiftedUp(
  { inputVariance, samples, probed }: Uncertainty,
  n: number,
  rows: number[],
): Uncertainty {
  const uncoupled = (row: number): CovarianceSample => {
    const [state, loads] = [row, row + 1].map((k) => covarianceAt(samples, k));
    const entry = (i: number, j: number): number =>
      i < n === j < n ? at(i < n ? state : loads, i, j) : 0;
    return { row, covariance: generate(state.rows, state.cols, entry) };
  };
  const summed = (parts: Matrix, half = parts.cols / 2): Matrix => {
    shiftedUp(parts, 1, half);
    return generate(parts.rows, half, (k, j) => at(parts, k, j) + at(parts, k, half + j));
  };
  return {
    inputVariance: shiftedUp(inputVariance, 1),
    samples: rows.map(uncoupled),
    probed: probed && summed(probed),
  };
}
