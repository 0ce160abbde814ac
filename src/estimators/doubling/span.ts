// The filter's recursion over many steps, as one map. Two maps join into one of the same form, so
// doubling reaches step k in log k operations.
import { columns, copied, diagonalEntry, product, transposed } from '../../linalg/blocks';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import { SLIGHT_SPREAD } from '../recursive/precision';
import type { Stage } from '../recursive/stage';
import { type LinearSystem, sizesOf } from '../system';
import { semidefiniteFactor } from './factor';

/** Over `steps` steps, the state's covariance P becomes Q + Φ (P⁻¹ + G)⁻¹ Φᵀ. */
export interface Span {
  steps: number;
  /** Φᵀ */
  Phit: Block;
  Q: Block;
  /** The information that the span's measurements hold on the state before it. */
  G: Block;
  /** G = Fᵀ F */
  F: Block;
}

export function spanOf(ws: Workspace, steps: number, Phit: Block, Q: Block, G: Block): Span {
  return { steps, Phit, Q, G, F: semidefiniteFactor(ws, G) };
}

/** The Cholesky factor of I + sign · a bᵀ, which must be symmetric. */
export function rootOfIdentityPlus(ws: Workspace, a: Block, b: Block, sign: number = 1): Block {
  const root = ws.allocate(a.rows, a.rows);
  ws.scoped(() => ws.multiplySymmetric(root, a, transposed(ws, b), sign));
  ws.addToDiagonal(root, 1);
  if (!(ws.cholesky(root) > 0)) throw lostPrecision();
  return root;
}

/** How far the information G may narrow the covariance P. Each tenfold can cost a digit. */
export function spreadOf(ws: Workspace, P: Block, G: Block): number {
  let spread = 0;
  for (let j = 0; j < G.rows; j++) spread += diagonalEntry(ws, P, j) * diagonalEntry(ws, G, j);
  return spread;
}

/**
 * Adds weight · (P⁻¹ + G)⁻¹ to `out`, or that carried on by Φ, where G bears on the first entries. As
 * Lᵀ (I + L G Lᵀ)⁻¹ L, with P = Lᵀ L, it subtracts nothing, and is quick where P has a low rank.
 */
export function addInformed(
  ws: Workspace,
  out: Block,
  L: Block,
  G: Block,
  weight: number,
  Phit?: Block,
): void {
  ws.scoped(() => {
    const states = columns(L, 0, G.rows);
    const U = Phit ? product(ws, L, Phit) : copied(ws, L);
    ws.solveLower(rootOfIdentityPlus(ws, product(ws, states, G), states), U);
    ws.addSymmetric(out, U, U, weight);
  });
}

/** The covariance at the end of the span, from Lᵀ L at its start. */
export function propagate(ws: Workspace, { Phit, Q, G }: Span, L: Block): Block {
  const P = copied(ws, Q);
  addInformed(ws, P, L, G, 1, Phit);
  return P;
}

/** What a span's measurements make of the covariance P before it. */
export interface Informed {
  /** (P⁻¹ + G)⁻¹ */
  covariance: Block;
  /** R Rᵀ = I + F P Fᵀ */
  R: Block;
  /** R⁻¹ F P */
  T: Block;
}

function gainsOf(ws: Workspace, P: Block, F: Block): Omit<Informed, 'covariance'> {
  const T = product(ws, F, P);
  const R = rootOfIdentityPlus(ws, T, F);
  ws.solveLower(R, T);
  return { R, T };
}

export function inform(ws: Workspace, P: Block, { G, F }: Span): Informed {
  const { R, T } = gainsOf(ws, P, F);
  const covariance = ws.allocate(P.rows, P.rows);
  if (spreadOf(ws, P, G) < SLIGHT_SPREAD) {
    // (P⁻¹ + G)⁻¹ = P − Tᵀ T
    ws.copy(covariance, P);
    ws.addSymmetric(covariance, T, T, -1);
  } else {
    ws.scoped(() => addInformed(ws, covariance, semidefiniteFactor(ws, P), G, 1));
  }
  return { covariance, R, T };
}

/** Q + Φ (P⁻¹ + G)⁻¹ Φᵀ: the covariance at the end of the span. */
export function carried(ws: Workspace, { Phit, Q }: Span, { covariance }: Informed): Block {
  const P = copied(ws, Q);
  ws.scoped(() => ws.addSymmetric(P, Phit, product(ws, covariance, Phit)));
  return P;
}

/** One span, then another. `known` is what the second makes of the first's Q, if that is at hand. */
export function join(ws: Workspace, first: Span, second: Span, known?: Informed): Span {
  const n = first.Q.rows;
  const [Phit, Q, G] = [ws.allocate(n, n), ws.allocate(n, n), copied(ws, first.G)];
  ws.scoped(() => {
    const { R, T } = known ?? gainsOf(ws, first.Q, second.F);
    ws.copy(
      Q,
      known ? carried(ws, second, known) : propagate(ws, second, semidefiniteFactor(ws, first.Q)),
    );
    // G = G₁ + Vᵀ V, with V = R⁻¹ F₂ Φ₁
    const V = product(ws, second.F, transposed(ws, first.Phit));
    ws.solveLower(R, V);
    ws.addSymmetric(G, V, V);
    // Φ = Φ₂ (Φ₁ − Tᵀ V)
    const corrected = copied(ws, first.Phit);
    ws.multiplyTransposed(corrected, V, T, -1, true);
    ws.multiply(Phit, corrected, second.Phit);
  });
  return spanOf(ws, first.steps + second.steps, Phit, Q, G);
}

/** The prediction, then the update: the spare channels inform, and the others give the load. */
export function singleStep(ws: Workspace, system: LinearSystem, stage: Stage): Span {
  const { n, m, d } = sizesOf(system);
  const [Phit, Q, G] = [ws.allocate(n, n), ws.allocate(n, n), ws.allocate(n, n)];
  const [Jt, spare] = [part(stage.Jt, 0, 0, m, n), part(stage.C, m, 0, d - m, n)];
  // Φ = I − J C₁,  Q = J Jᵀ,  G = C₂ᵀ C₂
  ws.multiplyTransposed(Phit, part(stage.C, 0, 0, m, n), Jt, -1);
  ws.addToDiagonal(Phit, 1);
  ws.multiplyTransposed(Q, Jt, Jt);
  ws.multiplyTransposed(G, spare, spare);
  const At = transposed(ws, ws.load(system.dynamics.A));
  const prediction = spanOf(ws, 0, At, ws.load(system.Q), ws.allocate(n, n));
  return join(ws, prediction, { steps: 1, Phit, Q, G, F: spare });
}
