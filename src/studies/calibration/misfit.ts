// How far a model is from the readings. Over any stretch of a record, exactly,
//   Y = gains · P + the free vibration of some state at its ends + noise.
// That state is fitted by least squares. So is P, line by line, where the loads are unknown: the
// rest is the part of the readings that no load could explain, and nothing is assumed of the load.
import { cholesky, multiply, solveLower } from '../../linalg/dense';
import {
  at,
  generate,
  type Matrix,
  row,
  rowRange,
  slice,
  transpose,
  zeros,
} from '../../linalg/matrix';
import { through, type Transfer } from '../../linalg/oscillators';
import { range, sum } from '../../linalg/vector';
import { type Block, withWorkspace } from '../../linalg/workspace';
import type { SpectralLines } from '../../signals/spectra/lines';
import type { Quadratic } from '../optimisers/gauss-newton';
import { loadDirections, projectOut } from './load-directions';

/** A model as the lines see it. Its sensors read `lag` seconds after its loads do. */
export interface Candidate extends Transfer {
  lag: number;
  /** A unit row for each oscillator: its shape, in coordinates that neighbouring models share. */
  shapes?: Matrix;
}

// A column here lists every sensor's real part, then their imaginary parts, line after line.
export interface Misfit {
  /** In units of log-likelihood. */
  cost: number;
  residual: Matrix;
  /** The residual's mean square in each group, for each sensor: 1 is the least noise. */
  variances: Matrix;
  /** The state at the ends, and a column of free vibration for each of its entries. */
  ends: Matrix;
  ringing: Matrix;
  /** Where the loads are unknown, what they can reach. */
  directions?: Matrix;
  shapes?: Matrix;
}

const MOST_RINGING = 24;
/** Values of the readings for each oscillator whose free vibration is fitted. */
const VALUES_PER_RINGING = 16;
/** Added to the unit diagonal, since modes beyond the band all ring alike within it. */
const RIDGE = 1e-6;

/** The entries of the state, two for each oscillator that rings. */
function endCount({ oscillators }: Transfer, { y }: SpectralLines): number {
  const affordable = Math.floor(y.data.length / VALUES_PER_RINGING);
  return 2 * Math.min(oscillators.length, MOST_RINGING, affordable);
}

/** For each sensor and entry of the state, the weights of the oscillator's first two basis columns. */
function ringingWeights({ oscillators }: Transfer, count: number, sensors: number): Matrix[] {
  return [0, 1].map((power) =>
    generate(sensors, count, (s, entry) => {
      const oscillator = oscillators[entry >> 1];
      const unit = entry & 1 ? [0, 1] : [1, 0];
      return through(oscillator, oscillator.C[s], unit)[power] * (power ? -1 : 1);
    }),
  );
}

function ringingOf(transfer: Transfer, lines: SpectralLines): Matrix {
  const [count, d] = [endCount(transfer, lines), lines.y.cols];
  const [first, second] = ringingWeights(transfer, count, d).map(({ data }) => data);
  const { data: basis, cols, rows } = transfer.basis;
  const result = zeros(rows * d, count);
  const { data } = result;
  for (let i = 0, out = 0; i < rows; i++) {
    for (let s = 0, weight = 0; s < d; s++) {
      for (let entry = 0; entry < count; entry++, weight++) {
        const from = i * cols + 3 * (entry >> 1);
        data[out++] = first[weight] * basis[from] + second[weight] * basis[from + 1];
      }
    }
  }
  return result;
}

/** Each complex row of `values`, as it would be read `lag` seconds later. */
export function delayed(values: Matrix, { angles, step }: SpectralLines, lag: number): Matrix {
  if (lag === 0) return values;
  const { rows, cols, data } = values;
  const result = zeros(rows, cols);
  angles.forEach((angle, line) => {
    const c = Math.cos((angle * lag) / step);
    const s = -Math.sin((angle * lag) / step);
    for (let i = 2 * line * cols; i < (2 * line + 1) * cols; i++) {
      result.data[i] = c * data[i] - s * data[i + cols];
      result.data[i + cols] = s * data[i] + c * data[i + cols];
    }
  });
  return result;
}

/** gains · loads, at each line. */
export function responseTo({ data: gains, cols }: Matrix, loads: Matrix): Matrix {
  const [m, d] = [loads.cols, cols / loads.cols];
  const response = zeros(loads.rows, d);
  for (let top = 0; top < loads.rows; top += 2) {
    for (let j = 0; j < m; j++) {
      const re = loads.data[top * m + j];
      const im = loads.data[(top + 1) * m + j];
      for (let i = top * d; i < (top + 1) * d; i++) {
        response.data[i] += gains[i * m + j] * re - gains[(i + d) * m + j] * im;
        response.data[i + d] += gains[i * m + j] * im + gains[(i + d) * m + j] * re;
      }
    }
  }
  return response;
}

/** The readings, less the response to the known loads. */
function unforced({ gains, lag }: Candidate, lines: SpectralLines): Matrix {
  const data = lines.y.data.slice();
  const forced = lines.loads && responseTo(gains, delayed(lines.loads, lines, lag)).data;
  for (let i = 0; forced && i < data.length; i++) data[i] -= forced[i];
  return { rows: data.length, cols: 1, data };
}

/** Unknown loads mix the sensors' residuals, so there the sensors of a group share one variance. */
function variancesOf({ data }: Matrix, { y, groupSize }: SpectralLines, unknown: number): Matrix {
  const [d, size] = [y.cols, 2 * groupSize * y.cols];
  const variances = zeros(data.length / size, d);
  for (let group = 0, i = 0; group < variances.rows; group++) {
    const squares = variances.data.subarray(group * d, (group + 1) * d);
    for (let k = 0; k < 2 * groupSize; k++) {
      for (let s = 0; s < d; s++, i++) squares[s] += (data[i] * data[i]) / (2 * groupSize);
    }
    if (unknown > 0) squares.fill(sum(squares) / (d - unknown));
  }
  return variances;
}

/** Writes the columns of `source` into a row-major band, from `first` on, scaling each row. */
function weighInto(
  heap: Float64Array,
  band: Block,
  first: number,
  source: Matrix,
  top: number,
  weights: Float64Array,
): void {
  const { data, cols } = source;
  for (
    let k = 0, from = top * cols, s = 0;
    k < band.rows;
    k++, s = s + 1 < weights.length ? s + 1 : 0
  ) {
    const weight = weights[s];
    for (let out = band.offset + k * band.stride + first, end = out + cols; out < end; out++)
      heap[out] = weight * data[from++];
  }
}

/** aᵀ V⁻¹ a for a = [left, right], where V holds the variances, or the least noise's if more. */
function weightedGram(left: Matrix, right: Matrix, variances: Matrix): Matrix {
  const [cols, size] = [left.cols + right.cols, left.rows / variances.rows];
  const weights = {
    ...variances,
    data: variances.data.map((variance) => Math.max(1, variance) ** -0.5),
  };
  return withWorkspace((ws) => {
    const [band, gram] = [ws.allocate(size, cols), ws.allocate(cols, cols)];
    for (let group = 0; group < variances.rows; group++) {
      weighInto(ws.heap, band, 0, left, group * size, row(weights, group));
      weighInto(ws.heap, band, left.cols, right, group * size, row(weights, group));
      ws.multiplyTransposed(gram, band, band, 1, true);
    }
    return ws.read(gram);
  });
}

/** For a Gram matrix [F B; Bᵀ ·] whose F = L Lᵀ has `count` columns: L⁻¹, and L⁻¹ B. */
function eliminate(gram: Matrix, count: number): { inverse: Matrix; explained: Matrix } {
  const root = cholesky(
    generate(count, count, (i, j) =>
      i === j ? at(gram, i, i) * (1 + RIDGE) || 1 : at(gram, i, j),
    ),
  );
  const rest = slice(gram, 0, count, count, gram.cols - count);
  if (!root) return { inverse: zeros(count, count), explained: zeros(count, rest.cols) };
  return { inverse: solveLower(root), explained: solveLower(root, rest) };
}

function less(target: Matrix, ringing: Matrix, ends: Matrix): Matrix {
  const [data, columns, state] = [target.data.slice(), ringing.data, ends.data];
  for (let i = 0, k = 0; i < data.length; i++) {
    let free = 0;
    for (let j = 0; j < state.length; j++) free += columns[k++] * state[j];
    data[i] -= free;
  }
  return { ...target, data };
}

/** For each line and each sensor that is to spare. */
export const costOfVariance = (variance: number): number =>
  variance > 1 ? 1 + Math.log(variance) : variance;

/**
 * Each group's variance is fitted too, but is never below the least noise. So a model that is
 * right costs χ² / 2, and where one is wrong in part of the band, that part has less say.
 */
export function misfitOf(candidate: Candidate, lines: SpectralLines): Misfit {
  const d = lines.y.cols;
  const directions = lines.loads ? undefined : loadDirections(candidate.gains, d);
  const unknown = directions?.cols ?? 0;
  const target = projectOut(unforced(candidate, lines), directions, d);
  const ringing = projectOut(ringingOf(candidate, lines), directions, d);
  let [residual, ends] = [target, zeros(ringing.cols, 1)];
  let variances = variancesOf(residual, lines, unknown);
  for (let pass = 0; pass < 2; pass++) {
    const { inverse, explained } = eliminate(
      weightedGram(ringing, target, variances),
      ringing.cols,
    );
    ends = multiply(transpose(inverse), explained);
    residual = less(target, ringing, ends);
    variances = variancesOf(residual, lines, unknown);
  }
  const cost = (sum(variances.data.map(costOfVariance)) * lines.groupSize * (d - unknown)) / d;
  return { cost, residual, variances, ends, ringing, directions, shapes: candidate.shapes };
}

/** The free vibration of the state at the ends, shaped as the lines' readings are. */
export function freeVibration(transfer: Transfer, { y }: SpectralLines, ends: Matrix): Matrix {
  const weights = ringingWeights(transfer, ends.rows, y.cols);
  const numerators = generate(transfer.basis.cols, y.cols, (i, s) => {
    const [entry, of] = [2 * Math.floor(i / 3), weights[i % 3]];
    if (!of || entry >= ends.rows) return 0;
    return at(of, s, entry) * ends.data[entry] + at(of, s, entry + 1) * ends.data[entry + 1];
  });
  return multiply(transfer.basis, numerators);
}

/**
 * The same state, in the oscillators of another model. The least change can swap two modes of one
 * frequency, or mix them in any proportion.
 */
function endsIn({ shapes: other }: Candidate, { ends, shapes }: Misfit): Matrix {
  if (!shapes || !other) return ends;
  const pairs = { rows: ends.rows / 2, cols: 2, data: ends.data };
  const { data } = multiply(other, transpose(rowRange(shapes, 0, pairs.rows)), pairs);
  return { rows: data.length, cols: 1, data };
}

/** The residual of another model, with the state at the ends held. */
function residualWith(candidate: Candidate, lines: SpectralLines, held: Misfit): Matrix {
  const d = lines.y.cols;
  const free = freeVibration(candidate, lines, endsIn(candidate, held)).data;
  const residual = unforced(candidate, lines);
  for (let i = 0; i < free.length; i++) residual.data[i] -= free[i];
  return projectOut(residual, lines.loads ? undefined : loadDirections(candidate.gains, d), d);
}

/**
 * The cost near a model, from neighbours that each lie `step` along one axis. `refitEnds` is
 * slower, but does not need the neighbours' modes to come in the model's order.
 */
export function expansionOf(
  misfit: Misfit,
  lines: SpectralLines,
  neighbours: (() => Candidate)[],
  step: number,
  refitEnds: boolean = false,
): Quadratic {
  const { residual, variances, ringing, directions } = misfit;
  const [count, fitted] = [neighbours.length, ringing.cols];
  const columns = zeros(residual.rows, count + 1);
  neighbours.forEach((neighbour, axis) => {
    const { data } = refitEnds
      ? misfitOf(neighbour(), lines).residual
      : residualWith(neighbour(), lines, misfit);
    for (let i = 0; i < data.length; i++)
      columns.data[i * (count + 1) + axis] = (data[i] - residual.data[i]) / step;
  });
  residual.data.forEach((value, i) => (columns.data[i * (count + 1) + count] = value));
  const gram = weightedGram(ringing, projectOut(columns, directions, lines.y.cols), variances);
  // What the state at the ends could do as well says nothing of the model.
  const { explained } = eliminate(gram, fitted);
  const shared = multiply(transpose(explained), explained);
  const own = (i: number, j: number): number => at(gram, fitted + i, fitted + j) - at(shared, i, j);
  return {
    gradient: range(count).map((axis) => own(axis, count)),
    curvature: generate(count, count, own),
  };
}
