// The error from spectra, for a few sources. At each line their error is P = (I + Σ hᴴh)⁻¹, summed over
// a layout's channels h, and an aim g has the variance Σ weight · g P gᴴ, summed over the lines.
import { multiply } from '../../../linalg/dense';
import { type Matrix, row, rowRange, transpose, zeros } from '../../../linalg/matrix';
import { part, withWorkspace } from '../../../linalg/workspace';
import type { Responses, Spectra } from './responses';

const BATCH = 128;

/**
 * hᴴh at each line, for each row. A Hermitian matrix is packed into a real one of the same size, as the
 * sum of its real and imaginary parts. The trace of a product is then the dot product of the two.
 */
function outerProducts({ data, rows, lines, sources: m }: Responses): Matrix {
  const packed = zeros(rows, lines * m * m);
  for (let h = 0, out = 0; h < data.length; h += 2 * m) {
    for (let i = h; i < h + 2 * m; i += 2) {
      for (let j = h; j < h + 2 * m; j += 2)
        packed.data[out++] =
          data[i] * (data[j] + data[j + 1]) + data[i + 1] * (data[j + 1] - data[j]);
    }
  }
  return packed;
}

/** Overwrites each packed matrix M in a stretch with (I + M)⁻¹. */
function invertAll(packed: Float64Array, first: number, end: number, m: number): void {
  if (m === 1) for (let i = first; i < end; i++) packed[i] = 1 / (1 + packed[i]);
  else if (m === 2) {
    for (let i = first; i < end; i += 4) {
      const a = 1 + packed[i];
      const d = 1 + packed[i + 3];
      const inverse =
        1 / Math.max(a + d - 1, a * d - (packed[i + 1] ** 2 + packed[i + 2] ** 2) / 2);
      packed[i] = d * inverse;
      packed[i + 1] *= -inverse;
      packed[i + 2] *= -inverse;
      packed[i + 3] = a * inverse;
    }
  } else for (let i = first; i < end; i += m * m) invertBySweeps(packed.subarray(i, i + m * m), m);
}

/** The sweep operator keeps a matrix Hermitian, and after every pivot leaves minus its inverse. */
function invertBySweeps(packed: Float64Array, m: number): void {
  const [re, im] = [new Array<number>(m), new Array<number>(m)];
  for (let k = 0; k < m; k++) packed[k * (m + 1)] += 1;
  for (let k = 0; k < m; k++) {
    const pivot = Math.max(1, packed[k * (m + 1)]);
    for (let i = 0; i < m; i++) {
      re[i] = (packed[i * m + k] + packed[k * m + i]) / 2;
      im[i] = (packed[i * m + k] - packed[k * m + i]) / 2;
    }
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < m; j++)
        packed[i * m + j] -= (re[i] * (re[j] - im[j]) + im[i] * (re[j] + im[j])) / pivot;
    }
    for (let i = 0; i < m; i++) {
      packed[i * m + k] = (re[i] + im[i]) / pivot;
      packed[k * m + i] = (re[i] - im[i]) / pivot;
    }
    packed[k * (m + 1)] = -1 / pivot;
  }
  for (let i = 0; i < packed.length; i++) packed[i] = -packed[i];
}

/** P M P at each line, all packed. Entry (i, k) of a packed X has the parts (X[i, k] ± X[k, i]) / 2. */
function sandwich(p: Float64Array, middle: Float64Array, m: number): Float64Array {
  const [result, re, im] = [p.length, m, m].map((length) => new Float64Array(length));
  for (let first = 0; first < p.length; first += m * m) {
    for (let i = 0; i < m; i++) {
      // Four times row i of P M.
      re.fill(0);
      im.fill(0);
      for (let k = 0; k < m; k++) {
        const ik = p[first + i * m + k];
        const ki = p[first + k * m + i];
        for (let l = 0; l < m; l++) {
          const kl = middle[first + k * m + l];
          const lk = middle[first + l * m + k];
          re[l] += (ik + ki) * (kl + lk) - (ik - ki) * (kl - lk);
          im[l] += (ik + ki) * (kl - lk) + (ik - ki) * (kl + lk);
        }
      }
      for (let j = 0; j < m; j++) {
        for (let l = 0; l < m; l++)
          result[first + i * m + j] +=
            (re[l] * p[first + l * m + j] + im[l] * p[first + j * m + l]) / 4;
      }
    }
  }
  return result;
}

/** Writes the sum of a layout's rows. A search varies the last channel fastest, so the rest's sum is kept. */
function gathering({
  data,
  cols,
}: Matrix): (layout: number[], out: Float64Array, to: number) => void {
  const rest = new Float64Array(cols);
  let summed: number[] = [];
  return (layout, out, to) => {
    const last = layout.length - 1;
    if (last < 0) return void out.fill(0, to, to + cols);
    if (summed.length !== last || summed.some((channel, i) => channel !== layout[i])) {
      summed = layout.slice(0, last);
      rest.fill(0);
      for (const channel of summed)
        for (let j = 0; j < cols; j++) rest[j] += data[channel * cols + j];
    }
    for (let j = 0, from = layout[last] * cols; j < cols; j++)
      out[to + j] = rest[j] + data[from + j];
  };
}

export class Information {
  /** What each channel adds, packed. */
  readonly channels: Matrix;
  /** weight · gᴴg, packed, with a column for each aim. */
  private readonly aims: Matrix;
  private readonly sources: number;

  constructor({ channels, aims, weights }: Spectra) {
    this.sources = aims.sources;
    this.channels = outerProducts(channels);
    this.aims = transpose(outerProducts(aims));
    const perLine = this.aims.data.length / weights.length;
    this.aims.data.forEach(
      (value, i, data) => (data[i] = value * weights[Math.floor(i / perLine)]),
    );
  }

  /** See `Variances`. */
  variances(layouts: number[][]): Matrix {
    const [{ cols }, result] = [this.channels, zeros(layouts.length, this.aims.cols)];
    const gather = gathering(this.channels);
    withWorkspace((ws) => {
      const aims = ws.load(this.aims);
      const size = Math.min(BATCH, layouts.length);
      const [errors, out] = [ws.allocate(size, cols), ws.allocate(size, aims.cols)];
      const { heap } = ws;
      for (let first = 0; first < layouts.length; first += size) {
        const count = Math.min(size, layouts.length - first);
        for (let i = 0, to = errors.offset; i < count; i++, to += cols)
          gather(layouts[first + i], heap, to);
        invertAll(heap, errors.offset, errors.offset + count * cols, this.sources);
        ws.multiply(out, part(errors, 0, 0, count, cols), aims);
        ws.read(part(out, 0, 0, count, out.cols), rowRange(result, first, count));
      }
    });
    return result;
  }

  /**
   * For the sum of what some fractions of channels add: each aim's variance, and the gradient with
   * respect to that sum of any weighted total of the variances, which is −P (Σ weight · gᴴg) P.
   */
  at(gathered: Float64Array): {
    variances: Float64Array;
    gradient(weights: Float64Array): Float64Array;
  } {
    const [error, m] = [gathered.slice(), this.sources];
    invertAll(error, 0, error.length, m);
    return {
      variances: row(multiply({ rows: 1, cols: error.length, data: error }, this.aims), 0),
      gradient: (weights) => {
        const { data } = multiply(this.aims, { rows: weights.length, cols: 1, data: weights });
        return sandwich(error, data, m).map((value) => -value);
      },
    };
  }
}
