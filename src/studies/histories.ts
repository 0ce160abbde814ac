import type { Uncertainty } from '../estimators/system';
import { multiply } from '../linalg/dense';
import { columnRange, fromRows, type Matrix, row, transpose, zeros } from '../linalg/matrix';
import { dot, range } from '../linalg/vector';
import type { ModalModel } from '../structure/modal-model';
import { type Motion, MOTIONS, type Output, outputMatrix } from '../structure/outputs';

/** A history of [x; p], one row per sample, with the model that turns it into motion. */
export interface ModalResponse {
  model: ModalModel;
  joint: Matrix;
}

export type Quantity = 'input' | Motion;
export const QUANTITIES: readonly Quantity[] = ['input', ...MOTIONS];

/** Each with one row per sample, and a column per load or point. */
export type Histories = Record<Quantity, Matrix>;

export function inputHistory({ model, joint }: ModalResponse): Matrix {
  return columnRange(joint, joint.cols - model.loads.length, model.loads.length);
}

/** Histories are kept in modal coordinates, and expanded only where they are wanted. */
export function outputHistory({ model, joint }: ModalResponse, outputs: readonly Output[]): Matrix {
  return multiply(joint, transpose(outputMatrix(model, outputs)));
}

export function inputDeviation({ inputVariance }: Uncertainty): Matrix {
  return { ...inputVariance, data: inputVariance.data.map(Math.sqrt) };
}

/** The variance of each row of `readout` · [x; p]. */
export function variancesOf(readout: Matrix, covariance: Matrix): Float64Array {
  const weighted = multiply(readout, covariance);
  // Rounding can leave a variance that should be zero just below it.
  return Float64Array.from(range(readout.rows), (i) =>
    Math.max(0, dot(row(weighted, i), row(readout, i))),
  );
}

/** One standard deviation. The variance is linear between the rows where it is known. */
export function outputDeviation(
  model: ModalModel,
  { samples, inputVariance }: Uncertainty,
  outputs: readonly Output[],
): Matrix {
  const readout = outputMatrix(model, outputs);
  const known = fromRows(samples.map(({ covariance }) => variancesOf(readout, covariance)));
  const { cols } = known;
  const result = zeros(inputVariance.rows, cols);
  for (let k = 0, before = 0; k < result.rows; k++) {
    if (samples[before + 1]?.row <= k) before++;
    const after = Math.min(before + 1, samples.length - 1);
    const share =
      after > before
        ? Math.max(0, k - samples[before].row) / (samples[after].row - samples[before].row)
        : 0;
    for (let j = 0; j < cols; j++) {
      result.data[k * cols + j] = Math.sqrt(
        (1 - share) * known.data[before * cols + j] + share * known.data[after * cols + j],
      );
    }
  }
  return result;
}

function perQuantity(
  input: Matrix,
  points: number[],
  expand: (outputs: Output[]) => Matrix,
): Histories {
  const motion = (kind: Motion): Matrix => expand(points.map((at) => ({ kind, at })));
  return {
    input,
    displacement: motion('displacement'),
    velocity: motion('velocity'),
    acceleration: motion('acceleration'),
  };
}

/** Points count from 1. Motion is relative to the ground. */
export function historiesAt(response: ModalResponse, points: number[]): Histories {
  return perQuantity(inputHistory(response), points, (outputs) => outputHistory(response, outputs));
}

export function deviationsAt(
  model: ModalModel,
  uncertainty: Uncertainty,
  points: number[],
): Histories {
  return perQuantity(inputDeviation(uncertainty), points, (outputs) =>
    outputDeviation(model, uncertainty, outputs),
  );
}
