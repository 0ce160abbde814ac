import { congruence, multiply, multiplyOver } from '../linalg/dense';
import { type Matrix, rowRange, slice, transpose } from '../linalg/matrix';
import type { Probe, Uncertainty } from './system';

/** Drops the last columns, in place. */
function narrowed({ rows, cols, data }: Matrix, width: number): Matrix {
  for (let k = 1; k < rows; k++) data.copyWithin(k * width, k * cols, k * cols + width);
  return rowRange({ rows, cols: width, data }, 0, rows);
}

const isIdentity = ({ cols, data }: Matrix): boolean =>
  data.every((value, i) => value === Number(i % cols === Math.floor(i / cols)));

/** readout · mean. A long history is never held twice, so `mean` is spent. */
export function readMean(mean: Matrix, readout?: Matrix): Matrix {
  if (!readout) return mean;
  return isIdentity(readout) && readout.rows <= readout.cols
    ? narrowed(mean, readout.rows)
    : multiplyOver(mean, transpose(readout));
}

/** The same probe, on the [x; p] that `readout` reads from, whose rows come `delay` later. */
export function probeBehind(
  probe: Probe,
  readout: Matrix | undefined,
  rows: number,
  delay: number = 0,
): Probe {
  const later = probe.rows.map((row) => Math.min(rows - 1, row + delay));
  return {
    readout: readout ? multiply(probe.readout, readout) : probe.readout,
    rows: [...new Set(later)],
  };
}

/** readout · covariance · readoutᵀ, at each row of the grid. */
export function readUncertainty(uncertainty: Uncertainty, readout?: Matrix): Uncertainty {
  if (!readout) return uncertainty;
  const { rows, cols } = readout;
  const keepsFirstEntries = rows <= cols && isIdentity(readout);
  const samples = uncertainty.samples.map(({ row, covariance }) => ({
    row,
    covariance: keepsFirstEntries
      ? slice(covariance, 0, 0, rows, rows)
      : congruence(readout, covariance),
  }));
  return { ...uncertainty, samples };
}
