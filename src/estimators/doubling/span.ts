// Many rows of the filter as one map. The equations are those of docs/engines.md.
import { columns, copied, diagonalEntry, product, transposed } from '../../linalg/blocks';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import { SLIGHT_RATIO } from '../recursive/precision';
import type { Stage } from '../recursive/stage';
import { type LinearSystem, sizesOf } from '../system';
import { semidefiniteFactor } from './factor';

/** Ψᵀ, Π and Γ of `steps` rows, each n × n. Γ = factorᵀ factor. */
export interface Span {
  steps: number;
  Psit: Block;
  Pi: Block;
  Gamma: Block;
  factor: Block;
}

export function spanOf(ws: Workspace, steps: number, Psit: Block, Pi: Block, Gamma: Block): Span {
  return { steps, Psit, Pi, Gamma, factor: semidefiniteFactor(ws, Gamma) };
}

/** The Cholesky factor of I + sign · a bᵀ, which must be symmetric. */
export function rootOfIdentityPlus(ws: Workspace, a: Block, b: Block, sign: number = 1): Block {
  const root = ws.allocate(a.rows, a.rows);
  ws.scoped(() => ws.multiplySymmetric(root, a, transposed(ws, b), sign));
  ws.addToDiagonal(root, 1);
  if (!(ws.cholesky(root) > 0)) throw lostPrecision();
  return root;
}

/** (E35) */
export function varianceRatio(ws: Workspace, P: Block, Gamma: Block): number {
  let ratio = 0;
  for (let j = 0; j < Gamma.rows; j++)
    ratio += diagonalEntry(ws, P, j) * diagonalEntry(ws, Gamma, j);
  return ratio;
}

/** (E23) Adds weight · P⁺, or weight · Ψ P⁺ Ψᵀ. P = rootᵀ root, and Γ bears on its first entries. */
export function addPosterior(
  ws: Workspace,
  out: Block,
  root: Block,
  Gamma: Block,
  weight: number,
  Psit?: Block,
): void {
  ws.scoped(() => {
    const states = columns(root, 0, Gamma.rows);
    const carried = Psit ? product(ws, root, Psit) : copied(ws, root);
    ws.solveLower(rootOfIdentityPlus(ws, product(ws, states, Gamma), states), carried);
    ws.addSymmetric(out, carried, carried, weight);
  });
}

/** (E24), from P = rootᵀ root. */
export function propagate(ws: Workspace, { Psit, Pi, Gamma }: Span, root: Block): Block {
  const P = copied(ws, Pi);
  addPosterior(ws, P, root, Gamma, 1, Psit);
  return P;
}

/** P⁺, Ω^½ and Ω^−½ O P, of (E22). */
export type Posterior = Record<'covariance' | 'rootOmega' | 'reduction', Block>;

function gainsOf(ws: Workspace, P: Block, factor: Block): Omit<Posterior, 'covariance'> {
  const reduction = product(ws, factor, P);
  const rootOmega = rootOfIdentityPlus(ws, reduction, factor);
  ws.solveLower(rootOmega, reduction);
  return { rootOmega, reduction };
}

export function posteriorOf(ws: Workspace, P: Block, { Gamma, factor }: Span): Posterior {
  const { rootOmega, reduction } = gainsOf(ws, P, factor);
  const covariance = ws.allocate(P.rows, P.rows);
  if (varianceRatio(ws, P, Gamma) < SLIGHT_RATIO) {
    // (E22)
    ws.copy(covariance, P);
    ws.addSymmetric(covariance, reduction, reduction, -1);
  } else {
    ws.scoped(() => addPosterior(ws, covariance, semidefiniteFactor(ws, P), Gamma, 1));
  }
  return { covariance, rootOmega, reduction };
}

/** (E24) */
export function covarianceAfter(
  ws: Workspace,
  { Psit, Pi }: Span,
  { covariance }: Posterior,
): Block {
  const P = copied(ws, Pi);
  ws.scoped(() => ws.addSymmetric(P, Psit, product(ws, covariance, Psit)));
  return P;
}

/** (E25) `known` is what the second makes of the first's Π, if that is at hand. */
export function join(ws: Workspace, first: Span, second: Span, known?: Posterior): Span {
  const n = first.Pi.rows;
  const [Psit, Pi, Gamma] = [ws.allocate(n, n), ws.allocate(n, n), copied(ws, first.Gamma)];
  ws.scoped(() => {
    const { rootOmega, reduction } = known ?? gainsOf(ws, first.Pi, second.factor);
    if (known) ws.copy(Pi, covarianceAfter(ws, second, known));
    else ws.copy(Pi, propagate(ws, second, semidefiniteFactor(ws, first.Pi)));
    // seen = Ω^−½ O Ψa
    const seen = product(ws, second.factor, transposed(ws, first.Psit));
    ws.solveLower(rootOmega, seen);
    ws.addSymmetric(Gamma, seen, seen);
    const corrected = copied(ws, first.Psit);
    ws.multiplyTransposed(corrected, seen, reduction, -1, true);
    ws.multiply(Psit, corrected, second.Psit);
  });
  return spanOf(ws, first.steps + second.steps, Psit, Pi, Gamma);
}

/** (E26) The noises must be uncorrelated. */
export function singleStep(ws: Workspace, system: LinearSystem, stage: Stage): Span {
  const { n, m, d } = sizesOf(system);
  const [Psit, Pi, Gamma] = [ws.allocate(n, n), ws.allocate(n, n), ws.allocate(n, n)];
  const [Jt, spare] = [part(stage.Jt, 0, 0, m, n), part(stage.C, m, 0, d - m, n)];
  ws.multiplyTransposed(Psit, part(stage.C, 0, 0, m, n), Jt, -1);
  ws.addToDiagonal(Psit, 1);
  ws.multiplyTransposed(Pi, Jt, Jt);
  ws.multiplyTransposed(Gamma, spare, spare);
  const At = transposed(ws, ws.load(system.dynamics.A));
  const prediction = spanOf(ws, 0, At, ws.load(system.Q), ws.allocate(n, n));
  return join(ws, prediction, { steps: 1, Psit, Pi, Gamma, factor: spare });
}
