// The filter's recursion over many steps, as one map. Two maps join into one of the same form, so
// doubling reaches step k in log k operations.
import { copied, product, transposed } from '../../linalg/blocks';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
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
}

/** The Cholesky factor of I + a b, where a b is positive semi-definite. */
function rootOfIdentityPlus(ws: Workspace, a: Block, b: Block): Block {
  const root = product(ws, a, b);
  ws.addToDiagonal(root, 1);
  if (!(ws.cholesky(root) > 0)) throw lostPrecision();
  return root;
}

/**
 * Adds weight · (P⁻¹ + G)⁻¹ to `out`, or that carried on by Φ, where P = Fᵀ F and G bears on the
 * first entries. As Fᵀ (I + F G Fᵀ)⁻¹ F it subtracts nothing, and P may be singular.
 */
export function addInformed(
  ws: Workspace,
  out: Block,
  F: Block,
  G: Block,
  weight: number,
  Phit?: Block,
): void {
  ws.scoped(() => {
    const informed = part(F, 0, 0, F.rows, G.rows);
    const root = rootOfIdentityPlus(ws, product(ws, informed, G), transposed(ws, informed));
    const U = Phit ? product(ws, F, Phit) : copied(ws, F);
    ws.solveLower(root, U);
    ws.multiplyTransposed(out, U, U, weight, true);
  });
}

/** The covariance at the end of the span, from Fᵀ F at its start. */
export function propagate(ws: Workspace, { Phit, Q, G }: Span, F: Block): Block {
  const P = copied(ws, Q);
  addInformed(ws, P, F, G, 1, Phit);
  return P;
}

/**
 * One span, then another. With Q₁ = Lᵀ L, G₂ = Fᵀ F and M = F Lᵀ:
 *   Q = Q₂ + Φ₂ Lᵀ (I + Mᵀ M)⁻¹ L Φ₂ᵀ,   G = G₁ + Φ₁ᵀ Fᵀ (I + M Mᵀ)⁻¹ F Φ₁,
 *   Φ = Φ₂ Φ₁ − Φ₂ Lᵀ Mᵀ (I + M Mᵀ)⁻¹ F Φ₁.
 */
export function join(ws: Workspace, first: Span, second: Span): Span {
  const [Phit, Q, G] = [
    product(ws, first.Phit, second.Phit),
    copied(ws, second.Q),
    copied(ws, first.G),
  ];
  ws.scoped(() => {
    const [L, F] = [semidefiniteFactor(ws, first.Q), semidefiniteFactor(ws, second.G)];
    const M = product(ws, F, transposed(ws, L));
    const Mt = transposed(ws, M);
    const U = product(ws, L, second.Phit);
    const [V, W] = [product(ws, F, transposed(ws, first.Phit)), product(ws, M, U)];
    const outer = rootOfIdentityPlus(ws, M, Mt);
    ws.solveLower(rootOfIdentityPlus(ws, Mt, M), U);
    ws.solveLower(outer, V);
    ws.solveLower(outer, W);
    ws.multiplyTransposed(Q, U, U, 1, true);
    ws.multiplyTransposed(G, V, V, 1, true);
    ws.multiplyTransposed(Phit, V, W, -1, true);
  });
  return { steps: first.steps + second.steps, Phit, Q, G };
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
  const prediction = {
    steps: 0,
    Phit: transposed(ws, ws.load(system.dynamics[0].A)),
    Q: ws.load(system.Q),
    G: ws.allocate(n, n),
  };
  return join(ws, prediction, { steps: 1, Phit, Q, G });
}
