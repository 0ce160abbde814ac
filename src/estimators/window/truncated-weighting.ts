import type { Block, Workspace } from '../../linalg/workspace';
import { transposed } from '../../linalg/blocks';
import type { WindowMatrices } from './matrices';
import { type Step, stepViews } from './step';
import { TruncatedInverse } from './truncated-inverse';

/** The paper's R̃⁺, as rootᵀ root. Each `update` says whether it differs from R̃⁻¹. */
export interface TruncatedWeighting {
  /** Like `information`, set only where `update` returned true. */
  root: Block;
  /** root H̆, and H̆ᵀ R̃⁺ H̆ */
  response: Block;
  information: Block;
  update: () => boolean;
}

function sumOfSquares(ws: Workspace, a: Block, squares: Block): number {
  ws.clear(squares);
  ws.addColumnSquares(squares, a, 1);
  let sum = 0;
  for (let j = 0; j < a.cols; j++) sum += ws.heap[squares.offset + j];
  return sum;
}

/** `B` is that of `Weighting`, and must be up to date. */
export function truncatedWeighting(
  ws: Workspace,
  window: WindowMatrices,
  step: Step,
  B: Block,
  tolerance: number,
): TruncatedWeighting {
  const { n, readings, loads, Gamma, Xi } = window;
  const { T, past } = stepViews(step, window);
  const inverse = new TruncatedInverse(ws, readings, { tolerance });
  const { root } = inverse;
  const noiseClears = inverse.keepsAll(Xi, 2);
  const [GammaT, Tt] = [transposed(ws, Gamma), ws.allocate(readings, n)];
  const [P, cross, squares] = [
    ws.allocate(n, n),
    ws.allocate(n, readings),
    ws.allocate(1, readings),
  ];
  const covariance = ws.allocate(readings, readings);
  const [response, information] = [ws.allocate(readings, loads), ws.allocate(loads, loads)];

  /** R̃ = Ξ + Γ P Γᵀ + Γ T Ξ + (Γ T Ξ)ᵀ */
  const formCovariance = (): void => {
    ws.multiply(cross, T, Xi);
    ws.transpose(Tt, T);
    ws.copy(P, past);
    ws.multiply(P, cross, Tt, 1, true);
    ws.multiply(cross, P, GammaT, 0.5, true);
    ws.copy(covariance, Xi);
    ws.multiply(covariance, Gamma, cross, 2, true);
    ws.symmetrise(covariance);
  };

  const update = (): boolean => {
    // R̃⁻¹ ≤ Bᵀ B + Ξ⁻¹, so nothing is cut if each of the two is below half of 1 / tolerance.
    if (noiseClears && 2 * tolerance * sumOfSquares(ws, B, squares) < 1) return false;
    formCovariance();
    if (inverse.keepsAll(covariance) || !inverse.truncate(covariance)) return false;
    response.rows = root.rows;
    ws.multiply(response, root, window.response);
    ws.multiplyTransposed(information, response, response);
    return true;
  };
  return { root, response, information, update };
}
