import { largestDiagonal, shiftDiagonal } from '../../linalg/blocks';
import type { Block, Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import type { WindowMatrices } from './matrices';
import type { Split } from './split';
import { type Step, stepViews } from './step';

/**
 * Where a load shows only after a delay, the last estimate fits some readings exactly and R̃ is
 * singular. They then carry no news, and a ridge lets them pass. It must be well above the rounding
 * error, which would otherwise grow from step to step. The first of these shifts that leaves the
 * matrix definite measures that error, as a share of the variance plus the window's noise.
 */
const PROBES = [-1e-13, 1e-13, 1e-11, 1e-9];
const RIDGE_MARGIN = 100;
/** Beside a variance this far above the noise, the noise keeps too few digits. */
const LARGEST_VARIANCE = 1e12;

/** What the untruncated R̃⁻¹ gives (eq. 34). `update` refreshes it from the step before. */
export interface Weighting {
  /** R̃⁻¹ = Bᵀ B + W₂ᵀ W₂ */
  B: Block;
  /** H̆ᵀ R̃⁻¹ and H̆ᵀ R̃⁻¹ H̆ */
  score: Block;
  information: Block;
  /** X R̃⁻¹, with X = E[(A x̃ + w) eᵀ]: the state's gain if there were no load. */
  unloadedGain: Block;
  update: () => void;
}

function factoriseShifted(ws: Workspace, factor: Block, S: Block, shift: number): boolean {
  ws.copy(factor, S);
  shiftDiagonal(ws, factor, shift, shift);
  return ws.cholesky(factor) > 0;
}

function factorise(ws: Workspace, factor: Block, S: Block): void {
  if (largestDiagonal(ws, S) > LARGEST_VARIANCE) throw lostPrecision();
  for (let i = 0; i < PROBES.length; i++) {
    if (!factoriseShifted(ws, factor, S, PROBES[i])) continue;
    if (factoriseShifted(ws, factor, S, RIDGE_MARGIN * Math.max(0, PROBES[i]))) return;
  }
  throw lostPrecision();
}

/**
 * Write T = T₁ W₁ + T₂, where T₂ Γ = 0, so that T₂ ξ = T₂ e can be read from the data. Then
 * s = (W₁ − Γ₁ T₂) e = Γ₁ u + D W₁ ξ, with D = I + Γ₁ T₁, is independent of W₂ e, and its
 * covariance S is all that needs a factorisation.
 */
export function weighting(
  ws: Workspace,
  window: WindowMatrices,
  split: Split,
  step: Step,
): Weighting {
  const { n, readings, loads, A, response } = window;
  const { W1, Gamma1 } = split;
  const { T, past } = stepViews(step, window);
  const r = W1.rows;
  const [T1, T2] = [ws.allocate(n, r), ws.allocate(n, readings)];
  const [D, Dt, S, factor] = [0, 1, 2, 3].map(() => ws.allocate(r, r));
  const [errorCross, cross, crossT] = [ws.allocate(n, r), ws.allocate(n, r), ws.allocate(r, n)];
  const [B, BH] = [ws.allocate(r, readings), ws.allocate(r, loads)];
  const [score, information] = [ws.allocate(loads, readings), ws.allocate(loads, loads)];
  const unloadedGain = ws.allocate(n, readings);

  const update = (): void => {
    // T₂ = T − T₁ W₁
    ws.multiply(T1, T, split.colour);
    ws.copy(T2, T);
    ws.multiply(T2, T1, W1, -1, true);
    // D = I + Γ₁ T₁
    ws.multiply(D, Gamma1, T1);
    ws.addToDiagonal(D, 1);
    ws.transpose(Dt, D);
    // S = Γ₁ E[u uᵀ] Γ₁ᵀ + D Dᵀ
    ws.multiply(errorCross, past, split.Gamma1T);
    ws.multiplySymmetric(S, Gamma1, errorCross);
    ws.multiplySymmetric(S, D, Dt, 1, true);
    factorise(ws, factor, S);
    // B = S^(−1/2) (W₁ − Γ₁ T₂)
    ws.copy(B, W1);
    ws.multiply(B, Gamma1, T2, -1, true);
    ws.solveLower(factor, B);

    // cross = E[(A x̃ + w) sᵀ]
    ws.multiply(errorCross, T1, Dt, 1, true);
    ws.apply(cross, A, errorCross);
    ws.multiply(cross, split.noise1, Dt, 1, true);
    ws.transpose(crossT, cross);
    ws.solveLower(factor, crossT);
    // X R̃⁻¹ = A T₂ + E[w eᵀ] W₂ᵀ W₂ + cross S^(−ᵀ/2) B
    ws.apply(unloadedGain, A, T2);
    ws.add(unloadedGain, split.noiseGain2);
    ws.multiplyTransposed(unloadedGain, crossT, B, 1, true);

    // H̆ᵀ R̃⁻¹ and H̆ᵀ R̃⁻¹ H̆, whose parts in W₂ never change
    ws.multiply(BH, B, response);
    ws.copy(score, split.score2);
    ws.multiplyTransposed(score, BH, B, 1, true);
    ws.copy(information, split.information2);
    ws.addSymmetric(information, BH, BH);
  };
  return { B, score, information, unloadedGain, update };
}
