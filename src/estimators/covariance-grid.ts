import type { Matrix } from '../linalg/matrix';
import type { CovarianceSample } from './system';

/** Each gap is at most this share of the distance to the nearer end, or of the record. */
const GROWTH = 0.15;
const WIDEST_GAP = 1 / 40;

/**
 * The rows at which the whole covariance is kept. It changes fastest as the filter starts and as
 * the window shrinks at the end, so the grid is finest there.
 */
export function covarianceGrid(rows: number): number[] {
  const grid: number[] = [];
  for (let row = 0; row < rows;) {
    grid.push(row);
    const nearerEnd = Math.min(row, rows - 1 - row);
    row += Math.max(1, Math.floor(Math.min(GROWTH * nearerEnd, WIDEST_GAP * rows)));
  }
  return grid;
}

/** At a row that was sampled. The last rows, which no measurement reaches, repeat the one before. */
export function covarianceAt(samples: CovarianceSample[], row: number): Matrix {
  return (samples.findLast((sample) => sample.row <= row) ?? samples[0]).covariance;
}
