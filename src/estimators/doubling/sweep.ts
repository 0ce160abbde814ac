// Integrates the states out of a run of equal stretches of a record. Given the state δ before it, a
// stretch adds bᵀ δ − δᵀ G δ / 2 to the log-likelihood, and leaves the state at x + Φ δ ± Q.
import { innerProduct, logDiagonalProduct, product, rows, transposed } from '../../linalg/blocks';
import type { Block, Workspace } from '../../linalg/workspace';
import { carried, inform, type Informed, join, type Span, spreadOf } from './span';

/** Fewer stretches than this are quicker to filter in turn than to join. */
const FEWEST_JOINED = 6;
/** How far a stretch may narrow the variance of δ. Each tenfold costs the result a digit. */
const LARGEST_SPREAD = 1e7;

/** Joins all the stretches in pairs, or else takes the earliest into the filter. */
export interface Move {
  joins: boolean;
  span: Span;
  /** Of the δ that is integrated out. */
  informed: Informed;
}

/** A row for each stretch. */
interface Stretches {
  b: Block;
  x: Block;
}

/** The work that the data do not change, from the covariance `start`. Null where it would lose digits. */
export function planMoves(ws: Workspace, first: Span, count: number, start: Block): Move[] | null {
  const moves: Move[] = [];
  for (let [span, left, P] = [first, count, start]; left > 0;) {
    const joins = left >= FEWEST_JOINED && left % 2 === 0;
    const prior = joins ? span.Q : P;
    if (!(spreadOf(ws, prior, span.G) <= LARGEST_SPREAD)) return null;
    const informed = inform(ws, prior, span);
    moves.push({ joins, span, informed });
    left = joins ? left / 2 : left - 1;
    if (joins) span = join(ws, span, span, informed);
    else if (left > 0) P = carried(ws, span, informed);
  }
  return moves;
}

/**
 * Integrates out each δ, whose mean is a row of `before`, and returns what that adds to the
 * log-likelihood. It leaves in x the state after the stretch, and in b the slope at the best δ.
 */
function integrate(ws: Workspace, move: Move, before: Block, { b, x }: Stretches): number {
  const { span, informed } = move;
  return ws.scoped(() => {
    // bᵀ before − beforeᵀ G before / 2, as b ← b − G before
    let total = innerProduct(ws, b, before) / 2;
    ws.multiply(b, before, span.G, -1, true);
    total += innerProduct(ws, b, before) / 2;
    // The best δ is before + (P⁻¹ + G)⁻¹ b.
    const best = product(ws, b, informed.covariance);
    total += innerProduct(ws, b, best) / 2 - b.rows * logDiagonalProduct(ws, informed.R);
    ws.multiply(b, best, span.G, -1, true);
    ws.add(best, before);
    // x ← x + Φ δ
    ws.multiply(x, best, span.Phit, 1, true);
    return total;
  });
}

/** Every other row, from the first or the second. */
const halfOf = (a: Block, first: 0 | 1): Block => ({
  ...rows(a, first, a.rows / 2),
  stride: 2 * a.stride,
});
const afterFirst = (a: Block): Block => rows(a, 1, a.rows - 1);

/**
 * What the stretches add to the log-likelihood, from the state's `mean` before them. It spoils b
 * and x, and fills `starts` with an estimate of each δ.
 */
export function sweep(
  ws: Workspace,
  [move, ...later]: Move[],
  mean: Block,
  { b, x }: Stretches,
  starts?: Block,
): number {
  if (!move) return 0;
  if (!move.joins) {
    if (starts) ws.copy(starts, mean);
    const earliest = { b: rows(b, 0, 1), x: rows(x, 0, 1) };
    const gained = integrate(ws, move, mean, earliest);
    const rest = { b: afterFirst(b), x: afterFirst(x) };
    return gained + sweep(ws, later, earliest.x, rest, starts && afterFirst(starts));
  }
  const [first, second] = ([0, 1] as const).map((i) => ({ b: halfOf(b, i), x: halfOf(x, i) }));
  let gained = integrate(ws, move, first.x, second);
  // A pair has b = b₁ + Φᵀ b₂, and the x of its second.
  ws.multiply(first.b, second.b, transposed(ws, move.span.Phit), 1, true);
  gained += sweep(ws, later, mean, { b: first.b, x: second.x }, starts && halfOf(starts, 0));
  if (starts) {
    // δ₂ = x₁ + Φ δ₁
    ws.copy(halfOf(starts, 1), first.x);
    ws.multiply(halfOf(starts, 1), halfOf(starts, 0), move.span.Phit, 1, true);
  }
  return gained;
}
