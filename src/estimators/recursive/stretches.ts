// The exact likelihood of a long record, with matrix work that grows as the logarithm of its length.
import { columns, copied, innerProduct, product, rows, transposed } from '../../linalg/blocks';
import type { Matrix } from '../../linalg/matrix';
import type { Block } from '../../linalg/workspace';
import { integrateAll, planRounds } from '../doubling/rounds';
import { covarianceAfter, type Span, spanOf } from '../doubling/span';
import { Correlations } from './correlations';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** Fewer stretches than this save nothing. */
const FEWEST = 4;
/** Innovations with a larger mean square than this cancel too many digits of the sum. */
const LARGE_MISFIT = 1e3;

export interface StretchPlan {
  count: number;
  length: number;
}

/** (E28) `misfit` is −ν₀. It and `xi` have a row for each stretch. */
interface Filtered {
  span: Span;
  observability: Block;
  misfit: Block;
  xi: Block;
  /** The part of the log-likelihood of them all that the data do not change. */
  logScale: number;
}

/** The first stretches, over at most `available` rows. Null where they would not pay. */
export function planStretches(
  { n, d, r }: GainRecursion,
  { A }: Stage,
  available: number,
): StretchPlan | null {
  if (available < FEWEST) return null;
  // In multiplications: a row of the filter, and all that a round of joining costs.
  const step = n ** 2 * (A.sparse ? 6 * d + 20 : 3 * n) + 20_000;
  const round = (length: number): number => 8 * n ** 3 + (2.5 * n ** 2 * available) / length;
  let length = 1;
  while (length * (step + available * d * r) < round(length)) length *= 2;
  const count = Math.floor(available / length);
  return count >= FEWEST ? { count, length } : null;
}

/** Filters every stretch from δ = 0. */
function filterSideBySide(
  gain: GainRecursion,
  stage: Stage,
  y: Matrix,
  { count, length }: StretchPlan,
): Filtered {
  const { ws, n, d, r } = gain;
  const samples = ws.load({ rows: count, cols: length * d, data: y.data });
  // The filter is linear, so where the stretches are many it is run on unit impulses instead.
  const inputs = count > length * d ? ws.allocate(length * d, length * d) : samples;
  if (inputs !== samples) ws.addToDiagonal(inputs, 1);
  const ofSamples = (responses: Block): Block =>
    inputs === samples ? responses : product(ws, samples, responses);

  // The first n columns follow δ, and the others each input.
  const width = n + inputs.rows;
  const followed = new Correlations(gain, width);
  ws.addToDiagonal(columns(followed.Wt, 0, n), 1);
  const [channels, measured] = [ws.allocate(inputs.rows, d), ws.allocate(d, width)];
  const misfits = ws.allocate(length * r, width);
  ws.clear(gain.Z);
  let logScale = 0;
  for (let k = 0; k < length; k++) {
    gain.advance(stage);
    logScale += stage.logJacobian - gain.logDeterminant();
    ws.multiply(channels, columns(inputs, k * d, d), stage.toChannels);
    ws.transpose(columns(measured, n, inputs.rows), channels);
    followed.advance(stage, measured);
    ws.copy(rows(misfits, k * r, r), followed.gains);
  }

  const observability = columns(misfits, 0, n);
  const Gamma = ws.allocate(n, n);
  ws.addSymmetric(Gamma, observability, observability);
  const ends = transposed(ws, followed.Wt);
  return {
    span: spanOf(ws, length, rows(ends, 0, n), gain.P, Gamma),
    observability,
    misfit: ofSamples(transposed(ws, columns(misfits, n, inputs.rows))),
    xi: ofSamples(rows(ends, n, inputs.rows)),
    logScale: count * logScale,
  };
}

/**
 * The log-likelihood of y, from the gain and the estimate of the state at the row before it.
 * It spoils both, or if the record `goesOn`, moves them to the last row.
 * Where it would lose digits it leaves them as they were, and returns null.
 */
export function likelihoodByStretches(
  gain: GainRecursion,
  stage: Stage,
  y: Matrix,
  state: Block,
  plan: StretchPlan,
  goesOn: boolean,
): number | null {
  const { ws, n } = gain;
  const { count } = plan;
  const [mean, P] = [transposed(ws, state), copied(ws, gain.P)];
  const { span, observability, misfit, xi, logScale } = filterSideBySide(gain, stage, y, plan);
  const rounds = planRounds(ws, span, count, P);
  if (!rounds) {
    ws.copy(gain.P, P);
    return null;
  }

  const last = rounds[rounds.length - 1];
  const ends = ws.allocate(count, n);
  const likelihood = (starts?: Block): number =>
    ws.scoped(() => {
      // b = Oᵀ ν₀
      const b = ws.allocate(count, n);
      ws.multiply(b, misfit, observability, -1);
      ws.copy(ends, xi);
      const gained = integrateAll(ws, rounds, mean, { b, xi: ends }, starts);
      return logScale + gained - innerProduct(ws, misfit, misfit) / 2;
    });

  if (innerProduct(ws, misfit, misfit) > LARGE_MISFIT * misfit.rows * misfit.cols) {
    // Each δ is measured from a first estimate of it instead, which leaves small innovations.
    const starts = ws.allocate(count, n);
    likelihood(starts);
    ws.multiply(misfit, starts, transposed(ws, observability), 1, true);
    ws.multiply(xi, starts, span.Psit, 1, true);
    ws.add(xi, rows(starts, 1, count - 1), -1);
    ws.clear(mean);
  }
  const total = likelihood();
  if (goesOn) {
    ws.transpose(state, rows(ends, count - 1, 1));
    ws.copy(gain.P, covarianceAfter(ws, last.span, last.posterior));
  }
  return total;
}
