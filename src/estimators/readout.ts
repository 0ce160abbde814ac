import { congruence, multiplyOver } from '../linalg/dense';
import { type Matrix, release, rowRange, slice, transpose } from '../linalg/matrix';
import type { Uncertainty } from './system';

/** Drops the last columns, in place. */
function narrowed({ rows, cols, data }: Matrix, width: number): Matrix {
  for (let k = 1; k < rows; k++) data.copyWithin(k * width, k * cols, k * cols + width);
  return rowRange({ rows, cols: width, data }, 0, rows);
}

/** Adds each row of `mean`, which holds the first entries of [x; p], to that of `known`. */
function addedTo(known: Matrix, { rows, cols, data }: Matrix): Matrix {
  for (let k = 0; k < rows; k++) {
    for (let j = 0; j < cols; j++) known.data[k * known.cols + j] += data[k * cols + j];
  }
  return known;
}

const isIdentity = ({ cols, data }: Matrix): boolean =>
  data.every((value, i) => value === Number(i % cols === Math.floor(i / cols)));

/** readout · mean + known, for each mean. A long history is never held twice, so both are spent. */
export function readMeans(means: Matrix[], readout?: Matrix, known?: Matrix): Matrix[] {
  const read = (mean: Matrix): Matrix => {
    if (!readout) return mean;
    if (isIdentity(readout) && readout.rows <= readout.cols) return narrowed(mean, readout.rows);
    return isIdentity(readout) && known ? mean : multiplyOver(mean, transpose(readout));
  };
  if (!known) return means.map(read);
  return means.map((mean, i) => {
    const sum = addedTo(
      i < means.length - 1 ? { ...known, data: known.data.slice() } : known,
      read(mean),
    );
    release(mean);
    return sum;
  });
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
