// The universal smoother as Liu et al. (2024) derive it, each line under its equation's number. It is
// here to be read, and to test the fast engines against: they give its answers far sooner.
import { congruence, multiply } from '../linalg/dense';
import { symmetricEigen } from '../linalg/eigen';
import {
  add,
  beside,
  blockDiagonal,
  blocks,
  columnRange,
  diagonal,
  diagonalOf,
  fromRows,
  identity,
  type Matrix,
  rowRange,
  scale,
  stack,
  subtract,
  transpose,
  zeros,
} from '../linalg/matrix';
import { range, sum } from '../linalg/vector';
import { dynamicsAt, sizesOf, type VaryingSystem } from './system';

/** Where a load shows late, some readings are fitted exactly: Φ has nothing there but rounding. */
const ROUNDING = 1e-11;

/** What a step hands on: the state, and its error's covariance with itself and the coming noise. */
type Estimate = Record<'x' | 'P' | 'Pxw' | 'Pxv', Matrix>;

/** The inverse of a symmetric matrix, without the eigenvalues that do not exceed the tolerance. */
function pinv(a: Matrix, tolerance: number): Matrix {
  const { values, vectors } = symmetricEigen(a);
  return congruence(transpose(vectors), diagonal(values.map((v) => (v > tolerance ? 1 / v : 0))));
}

/** Γ, H̆ and D̆ (eqs. 23, 29 and 30): how `length` rows of y from row k follow x, the loads and w. */
function windowMatrices(system: VaryingSystem, k: number, length: number): Matrix[] {
  const { n, m } = sizesOf(system);
  const slot = (size: number, i: number): Matrix =>
    rowRange(identity(length * size), i * size, size);
  let [ofX, ofP, ofW] = [identity(n), zeros(n, length * m), zeros(n, length * n)];
  let [Gamma, Hb, Db] = [ofX, ofP, ofW].map(({ cols }) => zeros(0, cols));
  for (let i = 0; i < length; i++) {
    const { A, G, C, H } = dynamicsAt(system.dynamics, k + i);
    // (1) x[k] = A x[k−1] + G p[k] + w[k−1]
    ofX = multiply(A, ofX);
    ofP = add(multiply(A, ofP), multiply(G, slot(m, i)));
    ofW = add(multiply(A, ofW), slot(n, i));
    // (2) y[k] = C x[k] + H p[k] + v[k]
    Gamma = stack(Gamma, multiply(C, ofX));
    Hb = stack(Hb, add(multiply(C, ofP), multiply(H, slot(m, i))));
    Db = stack(Db, multiply(C, ofW));
  }
  return [Gamma, Hb, Db];
}

/** (35) Λ, the covariance of [x̃; the window's w; its v]. The newest noise is independent of x̃. */
function jointCovariance(system: VaryingSystem, last: Estimate, length: number): Matrix {
  const { n, d } = sizesOf(system);
  const repeated = (a: Matrix): Matrix => blockDiagonal(...range(length).map(() => a));
  const padded = (a: Matrix, cols: number): Matrix => beside(a, zeros(n, cols - a.cols));
  const [Pxw, Pxv] = [padded(last.Pxw, length * n), padded(last.Pxv, length * d)];
  const Pwv = repeated(system.S ?? zeros(n, d));
  return blocks([
    [last.P, Pxw, Pxv],
    [transpose(Pxw), repeated(system.Q), Pwv],
    [transpose(Pxv), transpose(Pwv), repeated(system.R)],
  ]);
}

/** Row k, from the rows of y in its window. `covariance` is that of the error in [x; p]. */
function step(
  system: VaryingSystem,
  last: Estimate,
  k: number,
  window: Matrix,
  tolerance: number,
): Estimate & Record<'p' | 'Pp' | 'covariance', Matrix> {
  const { n, m, d } = sizesOf(system);
  const { A, G } = dynamicsAt(system.dynamics, k);
  const [length, readings] = [window.rows, window.rows * d];
  const [Gamma, Hb, Db] = windowMatrices(system, k, length);
  const Lambda = jointCovariance(system, last, length);

  // (13, 14) The innovation: what the readings hold beyond the free motion.
  const innovation = subtract({ ...window, rows: readings, cols: 1 }, multiply(Gamma, last.x));
  // (34, 36) Its covariance, were there no load, and (42, 44) the loads by weighted least squares.
  const Sigma = beside(Gamma, Db, identity(readings));
  const weight = pinv(congruence(Sigma, Lambda), tolerance);
  const Pp = pinv(congruence(transpose(Hb), weight), tolerance);
  const M = multiply(Pp, transpose(Hb), weight);
  // (15, 16) Only the first load of the window is kept, and (47) its error is −ε M e.
  const p = multiply(rowRange(M, 0, m), innovation);
  const loadError = multiply(scale(rowRange(M, 0, m), -1), Sigma);

  // (45, 50, 52) Π gives the state's error once that load has acted.
  const Pi = add(beside(A, identity(n, Lambda.cols - n)), multiply(G, loadError));
  // (57) Ω gives what the loads leave of the innovation, and (56) Φ is its covariance.
  const unexplained = subtract(identity(readings), multiply(Hb, M));
  const Omega = multiply(unexplained, Sigma);
  const Phi = congruence(Omega, Lambda);
  // (58) U keeps as many directions of Φ as the loads have not used up.
  const spent = Math.round(sum(diagonalOf(multiply(M, Hb))));
  const U = rowRange(symmetricEigen(Phi).vectors, spent, readings - spent);
  // (55, 60) K = −Υᵀ Uᵀ (U Φ Uᵀ)⁻¹ U, with Υ = −Ω Λ Πᵀ.
  const inverse = pinv(congruence(U, Phi), ROUNDING * sum(diagonalOf(Phi)));
  const K = multiply(Pi, Lambda, transpose(Omega), transpose(U), inverse, U);
  // (18, 19) The state.
  const x = add(add(multiply(A, last.x), multiply(G, p)), multiply(K, unexplained, innovation));

  // (61) Its error, (54) the covariance of that, and (70, 71) that with the noise yet to leave the window.
  const error = subtract(Pi, multiply(K, Omega));
  const cross = multiply(error, Lambda);
  return {
    x,
    P: congruence(error, Lambda),
    Pxw: columnRange(cross, 2 * n, (length - 1) * n),
    Pxv: columnRange(cross, n + length * n + d, readings - d),
    p,
    Pp,
    covariance: congruence(stack(error, loadError), Lambda),
  };
}

/** One row of [x; p] for each row of y. The window N shrinks as the record ends. */
export function paperSmoother(
  system: VaryingSystem,
  y: Matrix,
  N: number,
  tolerance: number = 0,
): { mean: Matrix; inputVariance: Matrix; covariances: Matrix[] } {
  const { n, m } = sizesOf(system);
  const x = { rows: n, cols: 1, data: system.x0 ?? new Float64Array(n) };
  let last: Estimate = { x, P: system.P0 ?? zeros(n, n), Pxw: zeros(n, 0), Pxv: zeros(n, 0) };
  const steps = range(y.rows).map((k) => {
    const next = step(system, last, k, rowRange(y, k, Math.min(N + 1, y.rows - k)), tolerance);
    last = next;
    return next;
  });
  return {
    mean: fromRows(steps.map(({ x, p }) => stack(x, p).data)),
    // (43)
    inputVariance: fromRows(steps.map(({ Pp }) => diagonalOf(Pp).slice(0, m))),
    covariances: steps.map(({ covariance }) => covariance),
  };
}
