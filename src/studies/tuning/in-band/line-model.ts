// The readings, line by line. Each line y is Gaussian and independent of the others, with covariance
//   S = T Φ Tᴴ + E + R,
// where T carries the loads to the sensors, Φ is the loads' power, and E is what Q makes the sensors read.
import type { Method, Problem } from '../../../estimators/method';
import { eliminate } from '../../../linalg/hermitian';
import { generate, type Matrix, scale, subtract, zeros } from '../../../linalg/matrix';
import { oscillatorsIn, transferAt } from '../../../linalg/oscillators';
import { range } from '../../../linalg/vector';
import type { BandLines } from '../../../signals/spectra/band-lines';

export interface LineModel extends BandLines {
  /** T, from load j to sensor s in column s m + j. Like `values`, it has two rows for each line. */
  gains: Matrix;
  /** E for each part of Q, with entry (s, t) in column s d + t. */
  errors: Matrix[];
}

/** What a fit varies. */
export interface Levels {
  /** Φ for each load, at each line. */
  loads: Float64Array[];
  /** A factor on each part of Q. */
  errors: number[];
  /** The diagonal of R. */
  noise: ArrayLike<number>;
}

export function loadGains(problem: Problem, hold: Method['hold'], angles: Float64Array): Matrix {
  const { A, G, C, H } = problem.dynamics;
  const none = scale(G, 0);
  const before = hold === 'lagged' ? G : hold ? none : (problem.laggedG ?? none);
  return transferAt(angles, oscillatorsIn([A, subtract(G, before), before], C), H).gains;
}

/** E, for a Q with these `variances` on its diagonal. */
export function errorSpectrum(
  { dynamics: { A, C } }: Problem,
  variances: ArrayLike<number>,
  angles: Float64Array,
): Matrix {
  const states = range(A.rows).filter((i) => variances[i] > 0);
  const [d, count] = [C.rows, states.length];
  const result = zeros(2 * angles.length, d * d);
  if (count === 0) return result;
  const kicks = generate(A.rows, count, (i, j) => (i === states[j] ? Math.sqrt(variances[i]) : 0));
  const oscillators = oscillatorsIn([A, kicks, scale(kicks, 0)], C);
  const { data, cols } = transferAt(angles, oscillators, zeros(d, count)).gains;
  for (let top = 0; top < result.rows; top += 2) {
    for (let entry = 0; entry < d * d; entry++) {
      let a = top * cols + Math.floor(entry / d) * count;
      let b = top * cols + (entry % d) * count;
      for (let k = 0; k < count; k++, a++, b++) {
        result.data[top * d * d + entry] += data[a] * data[b] + data[a + cols] * data[b + cols];
        result.data[(top + 1) * d * d + entry] +=
          data[a + cols] * data[b] - data[a] * data[b + cols];
      }
    }
  }
  return result;
}

/**
 * One line at a time, the bordered matrix [E + R, U, y; Uᴴ, −I, 0; yᴴ, 0, 0] with U = T √Φ, on some of
 * the sensors. Eliminating those and the loads leaves −yᴴ S⁻¹ y in its corner. A load of infinite power
 * has U = T, and 0 for its −1. A `target` sensor stands after the loads, where it is left with its
 * residual and that residual's variance.
 */
class Bordered {
  readonly size: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
  private readonly sensors: number[];
  /** The row of each of those. */
  private readonly rows: number[];

  constructor(
    private readonly model: LineModel,
    private readonly levels: Levels,
    private readonly given: number[],
    target?: number,
  ) {
    this.sensors = target === undefined ? given : [...given, target];
    this.size = this.sensors.length + levels.loads.length + 1;
    this.rows = this.sensors.map((_, i) => (i < given.length ? i : this.size - 2));
    this.re = new Float64Array(this.size ** 2);
    this.im = new Float64Array(this.size ** 2);
  }

  /** Gives log det S, less the logarithm of any infinite Φ. */
  eliminateAt(line: number): number {
    const { size, re, im, sensors, rows, given } = this;
    const { values, gains, errors } = this.model;
    const { loads, noise, errors: factors } = this.levels;
    const [d, m, last] = [values.cols, loads.length, (size - 1) * size];
    re.fill(0);
    im.fill(0);
    for (let i = 0; i < sensors.length; i++) {
      const s = sensors[i];
      const top = rows[i] * size;
      for (let part = 0; part < errors.length; part++) {
        const { data } = errors[part];
        for (let j = 0, from = (2 * line * d + s) * d; j <= i; j++) {
          re[top + rows[j]] += factors[part] * data[from + sensors[j]];
          im[top + rows[j]] += factors[part] * data[from + sensors[j] + d * d];
        }
      }
      re[top + rows[i]] += noise[s];
      for (let j = 0, from = (2 * line * d + s) * m; j < m; j++, from++) {
        const load = given.length + j;
        const isAbove = rows[i] < load;
        const out = isAbove ? load * size + rows[i] : top + load;
        const deviation = loads[j][line] < Infinity ? Math.sqrt(loads[j][line]) : 1;
        re[out] = deviation * gains.data[from];
        im[out] = (isAbove ? -deviation : deviation) * gains.data[from + d * m];
      }
      re[last + rows[i]] = values.data[2 * line * d + s];
      im[last + rows[i]] = -values.data[(2 * line + 1) * d + s];
    }
    for (let j = 0; j < m; j++)
      if (loads[j][line] < Infinity) re[(given.length + j) * (size + 1)] = -1;
    return eliminate(re, im, size, given.length + m);
  }
}

/** Whittle's negative log-likelihood of the sensors `given`: Σ (log det S + yᴴ S⁻¹ y). */
export function lineCost(
  model: LineModel,
  levels: Levels,
  given: number[] = range(model.values.cols),
): number {
  const bordered = new Bordered(model, levels, given);
  const { weights } = model;
  let cost = 0;
  for (let line = 0; line < weights.length; line++)
    cost += weights[line] * (bordered.eliminateAt(line) - bordered.re[bordered.size ** 2 - 1]);
  return cost;
}

/** yᴴ S⁻¹ y at each line. */
export function lineSquares(model: LineModel, levels: Levels): Float64Array {
  const bordered = new Bordered(model, levels, range(model.values.cols));
  return model.angles.map((_, line) => {
    bordered.eliminateAt(line);
    return -bordered.re[bordered.size ** 2 - 1];
  });
}

/** What the other sensors say that one should read, at each line. */
export interface LinePrediction {
  re: Float64Array;
  im: Float64Array;
  /** Of that, without the sensor's own noise. */
  variance: Float64Array;
}

export function predictedLines(
  model: LineModel,
  levels: Levels,
  given: number[],
  target: number,
): LinePrediction {
  const noise = Array.from(levels.noise).with(target, 0);
  const bordered = new Bordered(model, { ...levels, noise }, given, target);
  const { size } = bordered;
  const { data, cols } = model.values;
  const [re, im, variance] = range(3).map(() => new Float64Array(model.angles.length));
  model.angles.forEach((_, line) => {
    bordered.eliminateAt(line);
    re[line] = data[2 * line * cols + target] - bordered.re[size ** 2 - 2];
    im[line] = data[(2 * line + 1) * cols + target] + bordered.im[size ** 2 - 2];
    variance[line] = Math.max(0, bordered.re[(size - 2) * (size + 1)]);
  });
  return { re, im, variance };
}
