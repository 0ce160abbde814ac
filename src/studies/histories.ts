import type { Uncertainty } from '../estimators/system';
import { multiply } from '../linalg/dense';
import { columnRange, fromRows, type Matrix, row, transpose, zeros } from '../linalg/matrix';
import { dot, range } from '../linalg/vector';
import type { ModalModel } from '../structure/modal-model';
import { outputMatrix } from '../structure/outputs';
import { placeAt } from '../structure/positions';
import { type Motion, type Output } from '../structure/quantities';
import type { ModalResponse } from '../structure/response';

export type { ModalResponse };

/** Each with one row per sample, and a column per load, point or output. */
export type Histories = Record<'input' | Motion, Matrix> & { outputs?: Matrix };

/** The positions whose motion is wanted, and the scenario's outputs. */
export interface Wanted {
  points: number[];
  outputs?: readonly Output[];
}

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

/** Adds to a variance the square of what each variant of the model changes in `read`'s history. */
export function withSpread(
  variance: Matrix,
  spread: Uncertainty['spread'],
  read: (response: ModalResponse) => Matrix,
): Matrix {
  if (!spread) return variance;
  const [data, centre] = [variance.data.slice(), read(spread.estimate).data];
  for (const variant of spread.variants) {
    const other = read(variant).data;
    for (let i = 0; i < data.length; i++) data[i] += (other[i] - centre[i]) ** 2;
  }
  return { ...variance, data };
}

/** One standard deviation. The variance is linear between the rows where it is known. */
export function outputDeviation(
  model: ModalModel,
  { samples, inputVariance, spread }: Uncertainty,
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
      result.data[k * cols + j] =
        (1 - share) * known.data[before * cols + j] + share * known.data[after * cols + j];
    }
  }
  const variance = withSpread(result, spread, (response) => outputHistory(response, outputs));
  variance.data.forEach((value, i, data) => (data[i] = Math.sqrt(value)));
  return variance;
}

function perQuantity(
  { structure }: ModalModel,
  input: Matrix,
  { points, outputs }: Wanted,
  expand: (outputs: readonly Output[]) => Matrix,
): Histories {
  const motion = (kind: Motion): Matrix =>
    expand(points.map((position) => ({ kind, ...placeAt(structure, position) })));
  return {
    input,
    displacement: motion('displacement'),
    velocity: motion('velocity'),
    acceleration: motion('acceleration'),
    ...(outputs && { outputs: expand(outputs) }),
  };
}

/** Motion is relative to the ground. */
export function historiesAt(response: ModalResponse, wanted: Wanted): Histories {
  return perQuantity(response.model, inputHistory(response), wanted, (outputs) =>
    outputHistory(response, outputs),
  );
}

export function deviationsAt(
  model: ModalModel,
  uncertainty: Uncertainty,
  wanted: Wanted,
): Histories {
  return perQuantity(model, inputDeviation(uncertainty), wanted, (outputs) =>
    outputDeviation(model, uncertainty, outputs),
  );
}
