import type { Block, Workspace } from '../../linalg/workspace';
import { columns, copied, product, rows, transposed } from '../../linalg/blocks';
import type { WindowMatrices } from './matrices';
import { singularNoise } from './refusals';

/** A Cholesky pivot below this share of its diagonal entry has no reliable digits. */
const SMALLEST_PIVOT = 1e-13;
/** What is left of a column below this share of its length is rounding error. */
const DEPENDENT = 4 * Number.EPSILON;

/**
 * The window's readings, whitened by Ξ and split in two: the r ≤ n combinations W₁ that the state
 * error can reach, and the rest, W₂, for which W₂ Γ = 0. Only the first part of R̃ changes from
 * step to step, so a step factorises an r × r matrix and none of the window's size.
 */
export interface Split {
  /** The Cholesky factor of Ξ. */
  factor: Block;
  W1: Block;
  /** Ξ W₁ᵀ, which turns W₁ ξ back into readings. */
  colour: Block;
  /** Γ₁ = W₁ Γ, and its transpose. */
  Gamma1: Block;
  Gamma1T: Block;
  /** E[w ξᵀ] W₁ᵀ and E[w ξᵀ] W₂ᵀ W₂ */
  noise1: Block;
  noiseGain2: Block;
  /** H̆ᵀ W₂ᵀ W₂ and H̆ᵀ W₂ᵀ W₂ H̆ */
  score2: Block;
  information2: Block;
}

/** Takes from the columns of `a` their parts along the orthonormal rows of `basis`. */
function projectOut(ws: Workspace, a: Block, basis: Block): void {
  // The second pass removes the rounding error of the first.
  for (let pass = 0; pass < 2; pass++) {
    ws.scoped(() => ws.multiplyTransposed(a, basis, product(ws, basis, a), -1, true));
  }
}

function length(ws: Workspace, column: Block): number {
  return ws.scoped(() => {
    const square = ws.allocate(1, 1);
    ws.addColumnSquares(square, column, 1);
    return Math.sqrt(ws.heap[square.offset]);
  });
}

/** Orthonormal rows that span the columns of `a`, by Gram-Schmidt. */
function columnBasis(ws: Workspace, a: Block): Block {
  const basis = ws.allocate(Math.min(a.rows, a.cols), a.rows);
  const column = ws.allocate(a.rows, 1);
  const asRow = { offset: column.offset, rows: 1, cols: a.rows, stride: a.rows };
  let rank = 0;
  for (let j = 0; j < a.cols && rank < basis.rows; j++) {
    ws.copy(column, columns(a, j, 1));
    const whole = length(ws, column);
    projectOut(ws, column, rows(basis, 0, rank));
    const left = length(ws, column);
    if (left > DEPENDENT * whole) ws.add(rows(basis, rank++, 1), asRow, 1 / left);
  }
  return rows(basis, 0, rank);
}

export function splitReadings(ws: Workspace, window: WindowMatrices): Split {
  const factor = copied(ws, window.Xi);
  if (ws.cholesky(factor) < SMALLEST_PIVOT) throw singularNoise();
  const [Gamma, response, noise] = [window.Gamma, window.response, window.firstNoise].map((a) => {
    const white = copied(ws, a);
    ws.solveLower(factor, white);
    return white;
  });
  /** From Lξ⁻¹ a to aᵀ Ξ⁻¹, which spends its argument. */
  const toWeights = (white: Block): Block => {
    ws.solveLowerTransposed(factor, white);
    return transposed(ws, white);
  };

  const basis = columnBasis(ws, Gamma);
  const basisT = transposed(ws, basis);
  const colour = product(ws, factor, basisT);
  const Gamma1 = product(ws, basis, Gamma);
  const noise1 = transposed(ws, product(ws, basis, noise));
  projectOut(ws, noise, basis);
  projectOut(ws, response, basis);
  const information2 = ws.allocate(window.loads, window.loads);
  ws.multiplyTransposed(information2, response, response);
  return {
    factor,
    W1: toWeights(basisT),
    colour,
    Gamma1,
    Gamma1T: transposed(ws, Gamma1),
    noise1,
    noiseGain2: toWeights(noise),
    score2: toWeights(response),
    information2,
  };
}
