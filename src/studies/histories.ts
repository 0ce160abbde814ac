import type { Uncertainty } from '../estimators/system';
import { varianceHistories, variancesAt } from '../estimators/variances';
import { multiply } from '../linalg/dense';
import {
  column,
  columnRange,
  fromRows,
  type Matrix,
  row,
  scale,
  transpose,
} from '../linalg/matrix';
import { dot } from '../linalg/vector';
import type { Variation } from '../structure/fit-record';
import type { ModalModel } from '../structure/modal-model';
import { outputMatrix } from '../structure/outputs';
import { atEach, type Motion, type Output } from '../structure/quantities';
import type { Site } from '../structure/site';

/** A history of [x; p], one row per sample, with the model that turns it into motion. */
export interface ModalResponse {
  model: ModalModel;
  joint: Matrix;
}

/** A method's own uncertainty, and that of the model which it believes. */
export interface RunUncertainty extends Uncertainty {
  /** A factor on the method's own deviations. It is in `inputVariance` already, and not in `samples`. */
  widening?: number;
  /**
   * Where the model itself is uncertain: the estimate again on models one deviation away. The squares
   * of what they change are in `inputVariance` already, and are not in `samples`.
   */
  spread?: { estimate: ModalResponse; variants: (ModalResponse & { variation: Variation })[] };
}

/** Each with one row per sample, and a column per load, point or output. */
export type Histories = Record<'input' | Motion, Matrix> & { outputs?: Matrix };

/** The sites whose motion is wanted, and the scenario's outputs. */
export interface Wanted {
  sites: Site[];
  outputs?: readonly Output[];
}

/** Of one load, from 0. */
export const loadHistory = ({ model, joint }: ModalResponse, load: number): Float64Array =>
  column(joint, joint.cols - model.loads.length + load);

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

export const widened = (variance: Matrix, factor: number = 1): Matrix =>
  factor === 1 ? variance : scale(variance, factor ** 2);

/** Adds to a variance the square of what each variant of the model changes in `read`'s history. */
export function withSpread(
  variance: Matrix,
  spread: RunUncertainty['spread'],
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

/** One standard deviation, at every sample. */
export function outputDeviation(
  model: ModalModel,
  uncertainty: RunUncertainty,
  outputs: readonly Output[],
): Matrix {
  const variance = withSpread(
    widened(varianceHistories(uncertainty, outputMatrix(model, outputs)), uncertainty.widening),
    uncertainty.spread,
    (response) => outputHistory(response, outputs),
  );
  variance.data.forEach((value, i, data) => (data[i] = Math.sqrt(value)));
  return variance;
}

/** One standard deviation of each output, at one sample of its own. */
export function outputDeviationsAt(
  model: ModalModel,
  uncertainty: RunUncertainty,
  outputs: readonly Output[],
  rows: number[],
): number[] {
  const valuesIn = (response: ModalResponse): Matrix => {
    const readout = outputMatrix(response.model, outputs);
    return fromRows([rows.map((k, j) => dot(row(readout, j), row(response.joint, k)))]);
  };
  const own = fromRows([variancesAt(uncertainty, outputMatrix(model, outputs), rows)]);
  return Array.from(
    withSpread(widened(own, uncertainty.widening), uncertainty.spread, valuesIn).data,
    Math.sqrt,
  );
}

function perQuantity(
  input: Matrix,
  { sites, outputs }: Wanted,
  expand: (outputs: readonly Output[]) => Matrix,
): Histories {
  const motion = (kind: Motion): Matrix => expand(atEach(sites, { kind }));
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
  return perQuantity(inputHistory(response), wanted, (outputs) => outputHistory(response, outputs));
}

export function deviationsAt(
  model: ModalModel,
  uncertainty: RunUncertainty,
  wanted: Wanted,
): Histories {
  return perQuantity(inputDeviation(uncertainty), wanted, (outputs) =>
    outputDeviation(model, uncertainty, outputs),
  );
}
