import { columns, rows } from '../../linalg/blocks';
import { symmetricEigen } from '../../linalg/eigen';
import { part, type Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import type { WindowMatrices } from './matrices';
import type { Split } from './split';
import { type Step, stepViews } from './step';
import { TruncatedInverse, type Truncation } from './truncated-inverse';
import { truncatedWeighting } from './truncated-weighting';
import { weighting } from './weighting';

/** How the two inverses are truncated. R̃ is left whole unless it has a tolerance. */
export interface Cuts {
  weightTolerance?: number;
  loads: Truncation;
}

/**
 * The cuts for the windows that shrink after this one. A relative level is held where it stands:
 * if it fell with the largest eigenvalue, it would let in loads that the sensors barely see.
 */
export function heldCuts(
  ws: Workspace,
  window: WindowMatrices,
  split: Split,
  step: Step,
  cuts: Cuts,
): Cuts {
  if ('tolerance' in cuts.loads) return cuts;
  const { update, information } = weighting(ws, window, split, step);
  update();
  const largest = symmetricEigen(ws.read(information)).values.at(-1) ?? 0;
  return { loads: { tolerance: cuts.loads.relative * largest } };
}

/**
 * Returns the update of the step's gain and input variance, which says whether anything was cut.
 *
 * The input gain is the first m rows of M = P^p H̆ᵀ R̃⁺ (eq. 15). The state's, V + K (I − H̆ M) in
 * eqs. 18, 19 and 60, is the best that is unbiased for the load patterns that P^p keeps. So it
 * depends on R̃⁺ only through those patterns, and Φ (eq. 56) needs no decomposition.
 */
export function gainUpdate(
  ws: Workspace,
  window: WindowMatrices,
  split: Split,
  step: Step,
  { weightTolerance, loads: truncation }: Cuts,
): () => boolean {
  const { n, m, readings, loads } = window;
  const full = weighting(ws, window, split, step);
  const cut =
    weightTolerance === undefined
      ? undefined
      : truncatedWeighting(ws, window, step, full.B, weightTolerance);
  const inverse = new TruncatedInverse(ws, loads, truncation);
  const { root } = inverse;

  const { gain } = stepViews(step, window);
  const [stateGain, inputGain] = [rows(gain, 0, n), rows(gain, n, m)];
  const [Pp, rootT, half, reduced] = [0, 1, 2, 3].map(() => ws.allocate(loads, loads));
  const [firstRows, firstColumns] = [rows(Pp, 0, m), columns(Pp, 0, m)];
  const firstVariances = { ...part(Pp, 0, 0, m, 1), stride: loads + 1 };
  const [missed, missedPp] = [ws.allocate(n, loads), ws.allocate(n, loads)];
  const whiteGainT = ws.allocate(readings, m);

  /** Keeps the patterns in `root`, and weights them by R̃⁻¹ in place of R̃⁺. */
  const reweight = (): void => {
    rootT.cols = half.rows = reduced.rows = reduced.cols = root.rows;
    // P^p = rootᵀ (root H̆ᵀ R̃⁻¹ H̆ rootᵀ)⁻¹ root
    ws.transpose(rootT, root);
    ws.multiply(half, root, full.information);
    ws.multiply(reduced, half, rootT);
    if (ws.cholesky(reduced) === 0) throw lostPrecision();
    ws.solveLower(reduced, root);
    ws.multiplyTransposed(Pp, root, root);
  };

  return () => {
    full.update();
    const weightIsCut = cut !== undefined && cut.update();
    // P^p = (H̆ᵀ R̃⁺ H̆)⁺ (eq. 42), and the input gain is the first rows of P^p H̆ᵀ R̃⁺ (eq. 44).
    const loadsAreCut = inverse.invert(weightIsCut ? cut.information : full.information);
    ws.multiplyTransposed(Pp, root, root);
    ws.copy(step.inputVariance, firstVariances);
    if (weightIsCut) {
      whiteGainT.rows = cut.root.rows;
      ws.multiply(whiteGainT, cut.response, firstColumns);
      ws.multiplyTransposed(inputGain, whiteGainT, cut.root);
      reweight();
    } else {
      ws.multiply(inputGain, firstRows, full.score);
    }

    // What the unloaded gain misses of the loads' effect on the state comes from their estimate.
    // state gain = X R̃⁻¹ + (G ε − X R̃⁻¹ H̆) P^p H̆ᵀ R̃⁻¹
    ws.multiply(missed, full.unloadedGain, window.response, -1);
    ws.add(missed, window.G);
    ws.multiply(missedPp, missed, Pp);
    ws.copy(stateGain, full.unloadedGain);
    ws.multiply(stateGain, missedPp, full.score, 1, true);
    return weightIsCut || loadsAreCut;
  };
}
