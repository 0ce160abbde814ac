import { columns, product, rows, transposed } from '../../linalg/blocks';
import { blocks, type Matrix, transpose } from '../../linalg/matrix';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import { sizesOf, type VaryingSystem } from '../system';
import type { WindowMatrices } from './matrices';

/**
 * All that a step hands on, apart from the estimate. The error in [x; p] is written as u + T ξ,
 * where ξ is the noise in the next window and u is independent of it. That holds the paper's
 * P, P^xw and P^xv (eqs. 54, 70 and 71) in far fewer numbers.
 */
export interface Step {
  /** The four blocks below, side by side. */
  whole: Block;
  /** From the window's innovation to [x; p]. */
  gain: Block;
  T: Block;
  /** E[u uᵀ] */
  past: Block;
  /** m × 1: the diagonal of P^p (eq. 43). */
  inputVariance: Block;
}

/** The step before the first, with room for windows of up to `length` rows. */
export function initialStep(ws: Workspace, system: VaryingSystem, length: number): Step {
  const { n, m, d } = sizesOf(system);
  const [size, readings] = [n + m, length * d];
  const whole = ws.allocate(size, 2 * readings + size + 1);
  const past = columns(whole, 2 * readings, size);
  if (system.P0) ws.write(past, system.P0);
  return {
    whole,
    gain: columns(whole, 0, readings),
    T: columns(whole, readings, readings),
    past,
    inputVariance: part(whole, 0, whole.cols - 1, m, 1),
  };
}

/** The views of a step that fit a window, which may be shorter than the longest. */
export function stepViews(
  step: Step,
  { n, readings }: WindowMatrices,
): { gain: Block; T: Block; past: Block } {
  return {
    gain: columns(step.gain, 0, readings),
    T: part(step.T, 0, 0, n, readings),
    past: part(step.past, 0, 0, n, n),
  };
}

/** The covariance of the error in [x; p], given Ξ of the window that comes next. */
export function errorCovariance(ws: Workspace, step: Step, Xi: Block): Block {
  const T = columns(step.T, 0, Xi.rows);
  const covariance = product(ws, product(ws, T, Xi), transposed(ws, T));
  ws.add(covariance, step.past);
  ws.symmetrise(covariance);
  return covariance;
}

/**
 * Returns the update of T and E[u uᵀ] under the step's gain K, which holds for any gain. With
 * E = [I; 0], Φ = E A − K Γ and Z = Φ T − K, the new error is Φ u + E w + Z ξ. The first row's w
 * and v then leave the window, and join u.
 */
export function errorUpdate(
  ws: Workspace,
  window: WindowMatrices,
  step: Step,
  { Q, R, S }: { Q: Matrix; R: Matrix; S: Matrix },
): () => void {
  const { n, m, d, readings } = window;
  const { gain, T, past } = stepViews(step, window);
  const size = n + m;
  const noise = ws.operator(
    blocks([
      [Q, S],
      [transpose(S), R],
    ]),
  );
  const [unit, EA] = [ws.allocate(n, n), ws.allocate(size, n)];
  ws.addToDiagonal(unit, 1);
  ws.apply(EA, window.A, unit);

  const [Phi, PhiT, spread] = [ws.allocate(size, n), ws.allocate(n, size), ws.allocate(n, size)];
  // [the factor of w, Z], whose first n + d columns multiply the noise that leaves.
  const factors = ws.allocate(size, n + readings);
  const [ofW, Z, leaving] = [
    columns(factors, 0, n),
    columns(factors, n, readings),
    columns(factors, 0, n + d),
  ];
  const [stateOfW, staying] = [rows(ofW, 0, n), columns(Z, d, readings - d)];
  const [leavingT, noiseSpread] = [ws.allocate(n + d, size), ws.allocate(n + d, size)];
  const newest = columns(step.T, readings - d, d);

  return () => {
    // Φ = E A − K Γ
    ws.copy(Phi, EA);
    ws.multiply(Phi, gain, window.Gamma, -1, true);
    // Z = Φ T − K, and the factor of w is E + Z · output.
    ws.multiply(Z, Phi, T);
    ws.add(Z, gain, -1);
    ws.multiply(ofW, Z, window.output);
    ws.addToDiagonal(stateOfW, 1);

    // E[u uᵀ] ← Φ E[u uᵀ] Φᵀ + leaving [Q, S; Sᵀ, R] leavingᵀ
    ws.transpose(PhiT, Phi);
    ws.multiply(spread, past, PhiT);
    ws.multiplySymmetric(step.past, Phi, spread);
    ws.transpose(leavingT, leaving);
    ws.apply(noiseSpread, noise, leavingT);
    ws.multiplySymmetric(step.past, leaving, noiseSpread, 1, true);
    // T ← the rest of Z. The newest row's noise has not acted yet.
    ws.copy(step.T, staying);
    ws.clear(newest);
  };
}
