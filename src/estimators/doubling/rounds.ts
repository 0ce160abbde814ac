// Integrates the states out of a run of equal stretches of a record.
import { innerProduct, logDiagonalProduct, product, rows, transposed } from '../../linalg/blocks';
import type { Block, Workspace } from '../../linalg/workspace';
import {
  covarianceAfter,
  join,
  type Posterior,
  posteriorOf,
  type Span,
  varianceRatio,
} from './span';

/** Fewer stretches than this are quicker to filter in turn than to join. */
const FEWEST_JOINED = 6;
/** Of a stretch and the δ before it (E35). */
const LARGEST_RATIO = 1e7;

/** Joins all the stretches in pairs, or else takes the earliest into the filter. */
export interface Round {
  joins: boolean;
  span: Span;
  /** Of the δ that is integrated out. */
  posterior: Posterior;
}

/** A row for each stretch. */
type Stretches = Record<'b' | 'xi', Block>;

/** The work that the data do not change, from the covariance `start`. Null where it would lose digits. */
export function planRounds(
  ws: Workspace,
  first: Span,
  count: number,
  start: Block,
): Round[] | null {
  const rounds: Round[] = [];
  for (let [span, left, P] = [first, count, start]; left > 0;) {
    const joins = left >= FEWEST_JOINED && left % 2 === 0;
    const prior = joins ? span.Pi : P;
    if (!(varianceRatio(ws, prior, span.Gamma) <= LARGEST_RATIO)) return null;
    const posterior = posteriorOf(ws, prior, span);
    rounds.push({ joins, span, posterior });
    left = joins ? left / 2 : left - 1;
    if (joins) span = join(ws, span, span, posterior);
    else if (left > 0) P = covarianceAfter(ws, span, posterior);
  }
  return rounds;
}

/** (E29) Returns Δℓ, for each δ₀ in `before`. It leaves ξ + Ψ δ* in xi, and b − Γ δ* in b. */
function integrate(ws: Workspace, round: Round, before: Block, { b, xi }: Stretches): number {
  const { span, posterior } = round;
  return ws.scoped(() => {
    // b ← g, and bᵀ δ₀ − δ₀ᵀ Γ δ₀ / 2 is the mean of its products before and after.
    let total = innerProduct(ws, b, before) / 2;
    ws.multiply(b, before, span.Gamma, -1, true);
    total += innerProduct(ws, b, before) / 2;
    const best = product(ws, b, posterior.covariance);
    total += innerProduct(ws, b, best) / 2 - b.rows * logDiagonalProduct(ws, posterior.rootOmega);
    ws.multiply(b, best, span.Gamma, -1, true);
    ws.add(best, before);
    ws.multiply(xi, best, span.Psit, 1, true);
    return total;
  });
}

/** Every other row, from the first or the second. */
const halfOf = (a: Block, first: 0 | 1): Block => ({
  ...rows(a, first, a.rows / 2),
  stride: 2 * a.stride,
});
const afterFirst = (a: Block): Block => rows(a, 1, a.rows - 1);

/** The sum of Δℓ, from the `mean` before them. It spoils b and xi, and estimates each δ in `starts`. */
export function integrateAll(
  ws: Workspace,
  [round, ...later]: Round[],
  mean: Block,
  { b, xi }: Stretches,
  starts?: Block,
): number {
  if (!round) return 0;
  if (!round.joins) {
    if (starts) ws.copy(starts, mean);
    const earliest = { b: rows(b, 0, 1), xi: rows(xi, 0, 1) };
    const gained = integrate(ws, round, mean, earliest);
    const rest = { b: afterFirst(b), xi: afterFirst(xi) };
    return gained + integrateAll(ws, later, earliest.xi, rest, starts && afterFirst(starts));
  }
  const [first, second] = ([0, 1] as const).map((i) => ({ b: halfOf(b, i), xi: halfOf(xi, i) }));
  let gained = integrate(ws, round, first.xi, second);
  // (E30)
  ws.multiply(first.b, second.b, transposed(ws, round.span.Psit), 1, true);
  const pairs = { b: first.b, xi: second.xi };
  gained += integrateAll(ws, later, mean, pairs, starts && halfOf(starts, 0));
  if (starts) {
    // δb = ξa + Ψa δa
    ws.copy(halfOf(starts, 1), first.xi);
    ws.multiply(halfOf(starts, 1), halfOf(starts, 0), round.span.Psit, 1, true);
  }
  return gained;
}
