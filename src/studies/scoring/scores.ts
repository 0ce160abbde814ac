import { variancesOf } from '../../estimators/variances';
import { at, beside, columnRange, type Matrix, rowRange } from '../../linalg/matrix';
import { sum } from '../../linalg/vector';
import { type Block, part, withWorkspace } from '../../linalg/workspace';
import type { ModalResponse } from '../histories';
import { peaksOf, type Truth } from '../prepare/truth';

export const SCORED = ['displacement', 'velocity', 'input'] as const;
export type Scored = (typeof SCORED)[number];

/** δ = RMS error / true peak, for each point or load. */
export type ErrorsByPoint = Record<Scored, Float64Array>;
/** Σδ */
export type Errors = Record<Scored | 'total', number>;

/** An error this many times the true peak is no estimate. */
export const DIVERGED_ERROR = 1e9;
const BAND_ROWS = 128;

/** Points that stay still have no scale to measure an error by, and score 0. */
export function relativeTo(peaks: Float64Array, meanSquares: Float64Array): Float64Array {
  return meanSquares.map((square, i) => (peaks[i] > 0 ? Math.sqrt(square) / peaks[i] : 0));
}

/** How many leading columns two matrices have in common. */
function sharedColumns(a: Matrix, b: Matrix): number {
  let shared = Math.min(a.cols, b.cols);
  for (let i = 0; i < a.rows && a !== b; i++) {
    for (let j = 0; j < shared; j++) if (at(a, i, j) !== at(b, i, j)) shared = j;
  }
  return shared;
}

/**
 * The error is summed in modal coordinates, so the cost does not grow with the number of points.
 * Its coordinates are the truth's, then those of the estimator whose shapes are not the truth's.
 */
export function errorsByPoint(truth: Truth, { model, joint }: ModalResponse): ErrorsByPoint {
  const [trueCount, count] = [truth.model.eigenvalues.length, model.eigenvalues.length];
  const shared = sharedColumns(truth.model.shapes, model.shapes);
  const [extra, m] = [count - shared, model.loads.length];
  const size = trueCount + extra;
  const shapes = beside(truth.model.shapes, columnRange(model.shapes, shared, extra));
  const peaks = peaksOf(truth);

  return withWorkspace((ws) => {
    const [actual, estimated] = [
      ws.allocate(BAND_ROWS, truth.joint.cols),
      ws.allocate(BAND_ROWS, joint.cols),
    ];
    const error = ws.allocate(BAND_ROWS, size);
    const products = [ws.allocate(size, size), ws.allocate(size, size)];
    const loadSquares = ws.allocate(1, m);
    for (let k = 0; k < joint.rows; k += BAND_ROWS) {
      const rows = Math.min(BAND_ROWS, joint.rows - k);
      const columns = (block: Block, first: number, width: number): Block =>
        part(block, 0, first, rows, width);
      ws.write(actual, rowRange(truth.joint, k, rows));
      ws.write(estimated, rowRange(joint, k, rows));
      products.forEach((product, half) => {
        ws.clear(error);
        ws.copy(error, columns(estimated, half * count, shared));
        ws.copy(columns(error, trueCount, extra), columns(estimated, half * count + shared, extra));
        ws.add(error, columns(actual, half * trueCount, trueCount), -1);
        ws.multiplyTransposed(product, error, error, 1 / joint.rows, true);
      });
      ws.add(columns(estimated, 2 * count, m), columns(actual, 2 * trueCount, m), -1);
      ws.addColumnSquares(loadSquares, columns(estimated, 2 * count, m), 1 / joint.rows);
    }
    return {
      displacement: relativeTo(peaks.displacement, variancesOf(shapes, ws.read(products[0]))),
      velocity: relativeTo(peaks.velocity, variancesOf(shapes, ws.read(products[1]))),
      input: relativeTo(peaks.input, ws.read(loadSquares).data),
    };
  });
}

export function totals(byPoint: ErrorsByPoint): Errors {
  const [displacement, velocity, input] = SCORED.map((quantity) => sum(byPoint[quantity]));
  return { displacement, velocity, input, total: displacement + velocity + input };
}

/** As a table has them: Σδ, and then its parts. */
export const errorCells = (errors?: Errors | null): (number | undefined)[] =>
  (['total', ...SCORED] as const).map((key) => errors?.[key]);

/** The share of the loads' errors that lie within two standard deviations. */
export function loadCoverage(truth: Truth, { joint }: ModalResponse, variance: Matrix): number {
  let inside = 0;
  for (let k = 0; k < joint.rows; k++) {
    for (let j = 0; j < variance.cols; j++) {
      const error = at(joint, k, joint.cols - variance.cols + j) - at(truth.loads, k + 1, j);
      if (error ** 2 <= 4 * at(variance, k, j)) inside++;
    }
  }
  return inside / variance.data.length;
}

/** Null where the estimate has diverged. */
export function errorsOf(
  { model }: Pick<ModalResponse, 'model'>,
  truth: Truth,
  joint: Matrix,
): Errors | null {
  const errors = totals(errorsByPoint(truth, { model, joint }));
  return errors.total < DIVERGED_ERROR ? errors : null;
}
