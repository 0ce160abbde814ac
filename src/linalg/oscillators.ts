// A sampled system as a sum of oscillators, whose response at any frequency is a few products.
import { multiply } from './dense';
import { generalEigen, solve } from './general';
import { at, type Matrix, zeros } from './matrix';
import { range } from './vector';

/** Two states that move on their own: x[k] = A x[k−1] + now p[k] + before p[k−1], seen through C. */
export interface Oscillator {
  /** Row by row. */
  A: number[];
  /** For each load or sensor, a pair. */
  now: number[][];
  before: number[][];
  C: number[][];
}

/** With w = e^(−iωΔt), each oscillator answers through (1, w, w²) / det(I − A w). */
export interface Transfer {
  oscillators: Oscillator[];
  /** Complex, with those three columns for each oscillator. */
  basis: Matrix;
  /** Complex, from load j to sensor s in column s m + j. */
  gains: Matrix;
}

export function oscillatorOf([A, now, before]: Matrix[], C: Matrix, states: number[]): Oscillator {
  const perLoad = (G: Matrix): number[][] =>
    range(G.cols).map((j) => states.map((i) => at(G, i, j)));
  return {
    A: states.flatMap((i) => states.map((j) => at(A, i, j))),
    now: perLoad(now),
    before: perLoad(before),
    C: range(C.rows).map((s) => states.map((i) => at(C, s, i))),
  };
}

/** Where damping couples the modes, the eigenvectors of A take them apart again. */
export function coupledOscillators(dynamics: Matrix[], C: Matrix): Oscillator[] {
  const [A, now, before] = dynamics;
  const { values, vectors } = generalEigen(A);
  const apart = [multiply(A, vectors), now, before].map((of) => solve(vectors, of));
  const seen = multiply(C, vectors);
  const order = range(A.rows).sort(
    (i, j) => Number(values[i].imaginary === 0) - Number(values[j].imaginary === 0),
  );
  return range(A.rows / 2).map((i) => oscillatorOf(apart, seen, order.slice(2 * i, 2 * i + 2)));
}

/** `dynamics` is [A, now, before], on the state [q; q̇]. */
export function oscillatorsIn(dynamics: Matrix[], C: Matrix): Oscillator[] {
  const [{ rows: n, data }] = dynamics;
  const r = n / 2;
  const isCoupled = data.some((value, i) => value !== 0 && (Math.floor(i / n) - i) % r !== 0);
  if (isCoupled) return coupledOscillators(dynamics, C);
  return range(r).map((i) => oscillatorOf(dynamics, C, [i, r + i]));
}

/** c · u and c · adj(A) u, since (I − A w)⁻¹ = (I − adj(A) w) / det(I − A w). */
export function through({ A }: Oscillator, c: number[], u: number[]): [number, number] {
  return [
    c[0] * u[0] + c[1] * u[1],
    c[0] * (A[3] * u[0] - A[1] * u[1]) + c[1] * (A[0] * u[1] - A[2] * u[0]),
  ];
}

export const determinant = ({ A }: Oscillator): number => A[0] * A[3] - A[1] * A[2];

function basisOf(oscillators: Oscillator[], angles: Float64Array): Matrix {
  const basis = zeros(2 * angles.length, 3 * oscillators.length);
  const { data, cols } = basis;
  const traces = oscillators.map(({ A }) => A[0] + A[3]);
  const products = oscillators.map(determinant);
  for (let line = 0; line < angles.length; line++) {
    const c = Math.cos(angles[line]);
    const s = -Math.sin(angles[line]);
    for (let b = 0, i = 2 * line * cols; b < traces.length; b++) {
      let re = 1 - traces[b] * c + products[b] * (c * c - s * s);
      let im = traces[b] * s - products[b] * 2 * c * s;
      const size = re * re + im * im;
      re /= size;
      im /= size;
      for (let power = 0; power < 3; power++, i++) {
        data[i] = re;
        data[i + cols] = im;
        const turned = re * c - im * s;
        im = re * s + im * c;
        re = turned;
      }
    }
  }
  return basis;
}

/** `angles` are ωΔt, and `direct` is what each sensor reads of each load at once. */
export function transferAt(
  angles: Float64Array,
  oscillators: Oscillator[],
  direct: Matrix,
): Transfer {
  const { rows: d, cols: m } = direct;
  const numerators = zeros(3 * oscillators.length, d * m);
  oscillators.forEach((oscillator, b) => {
    for (let column = 0; column < d * m; column++) {
      const c = oscillator.C[Math.floor(column / m)];
      const now = through(oscillator, c, oscillator.now[column % m]);
      const before = through(oscillator, c, oscillator.before[column % m]);
      [now[0], before[0] - now[1], -before[1]].forEach((value, power) => {
        numerators.data[(3 * b + power) * d * m + column] = value;
      });
    }
  });
  const basis = basisOf(oscillators, angles);
  const gains = multiply(basis, numerators);
  direct.data.forEach((gain, column) => {
    for (let i = column; i < gains.data.length; i += 2 * d * m) gains.data[i] += gain;
  });
  return { oscillators, basis, gains };
}
