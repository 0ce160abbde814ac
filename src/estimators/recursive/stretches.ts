// The exact likelihood of a long record, at a cost that grows as the square root of its length.
// The record is cut into equal stretches. Given the state δ before it, every stretch has the same
// gains, so one pass filters them all side by side. A second filter then steps from δ to δ.
import { columns, copied, diagonalEntry, product, rows, transposed } from '../../linalg/blocks';
import type { Matrix } from '../../linalg/matrix';
import { type Block, part, type Workspace } from '../../linalg/workspace';
import { semidefiniteFactor } from '../expected-error/factor';
import { Correlations } from './correlations';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** Fewer stretches than this save nothing. */
const FEWEST = 4;
/** Numbers that the stretches' innovations may take. */
const MOST_ENTRIES = 2 ** 24;
/** How far a stretch may narrow the variance of δ. Each tenfold costs the result a digit. */
const LARGEST_SPREAD = 1e7;

export interface Stretches {
  count: number;
  length: number;
}

/** A stretch's whitened innovations are e − F δ, and the state after it is x + Φ δ ± Q. */
interface Filtered {
  F: Block;
  Phit: Block;
  Q: Block;
  /** A row for each stretch. */
  e: Block;
  x: Block;
  /** The part of each stretch's log-likelihood that the data do not change. */
  logScale: number;
}

/** Balances the two filters' costs over at most `available` rows. Null where it would not pay. */
export function planStretches({ n, d, r }: GainRecursion, available: number): Stretches | null {
  const relativeCost = 2 + n / d;
  const count = Math.floor(Math.sqrt(Math.max(0, available) / relativeCost));
  const length = Math.floor(available / count);
  const fits = length * (r * (n + 2 * count) + d * count) <= MOST_ENTRIES;
  return count >= FEWEST && fits ? { count, length } : null;
}

function filterSideBySide(
  gain: GainRecursion,
  stage: Stage,
  y: Matrix,
  { count, length }: Stretches,
): Filtered {
  const { ws, n, d, r } = gain;
  const samples = ws.load({ rows: count, cols: length * d, data: y.data });
  // The first n columns follow δ, and the others each stretch's estimate from δ = 0.
  const followed = new Correlations(gain, n + count);
  ws.addToDiagonal(columns(followed.Wt, 0, n), 1);
  const [channels, measured] = [ws.allocate(count, d), ws.allocate(d, n + count)];
  const misfits = ws.allocate(length * r, n + count);
  ws.clear(gain.Z);
  let logScale = 0;
  for (let k = 0; k < length; k++) {
    gain.advance(stage);
    logScale += stage.logJacobian - gain.logDeterminant();
    ws.multiply(channels, columns(samples, k * d, d), stage.toChannels);
    ws.transpose(columns(measured, n, count), channels);
    followed.advance(stage, measured);
    ws.copy(rows(misfits, k * r, r), followed.gains);
  }
  const ends = transposed(ws, followed.Wt);
  const e = ws.allocate(count, length * r);
  ws.add(e, transposed(ws, columns(misfits, n, count)), -1);
  return {
    F: columns(misfits, 0, n),
    Phit: rows(ends, 0, n),
    Q: part(gain.Z, 0, 0, n, n),
    e,
    x: rows(ends, n, count),
    logScale,
  };
}

function sumOfSquares({ heap }: Workspace, { offset, rows, cols }: Block): number {
  let total = 0;
  for (let i = offset; i < offset + rows * cols; i++) total += heap[i] * heap[i];
  return total;
}

/**
 * The log-likelihood of y, from the gain and the estimate of the state at the row before it.
 * It spoils the gain. Null where it would lose digits.
 */
export function likelihoodByStretches(
  gain: GainRecursion,
  stage: Stage,
  y: Matrix,
  state: Block,
  plan: Stretches,
): number | null {
  const { ws, n } = gain;
  const [mean, P] = [transposed(ws, state), copied(ws, part(gain.Z, 0, 0, n, n))];
  const { F, Phit, Q, e, x, logScale } = filterSideBySide(gain, stage, y, plan);
  const Ft = transposed(ws, F);
  const G = product(ws, Ft, F);

  /** With P = Uᵀ U and I + U G Uᵀ = R Rᵀ, the stretch leaves δ with a covariance of Uᵀ R⁻ᵀ R⁻¹ U. */
  const takeStretch = (i: number): number => {
    let spread = 0;
    for (let j = 0; j < n; j++) spread += diagonalEntry(ws, P, j) * diagonalEntry(ws, G, j);
    if (!(spread <= LARGEST_SPREAD)) return NaN;
    const U = semidefiniteFactor(ws, P);
    const Ut = transposed(ws, U);
    const R = product(ws, product(ws, U, G), Ut);
    ws.addToDiagonal(R, 1);
    if (ws.cholesky(R) === 0) return NaN;

    const residual = copied(ws, rows(e, i, 1));
    ws.multiply(residual, mean, Ft, -1, true);
    const z = transposed(ws, product(ws, product(ws, residual, F), Ut));
    ws.solveLower(R, z);
    const V = product(ws, U, Phit);
    ws.solveLower(R, V);
    ws.copy(mean, product(ws, mean, Phit));
    ws.add(mean, rows(x, i, 1));
    ws.multiplyTransposed(mean, z, V, 1, true);
    ws.copy(P, Q);
    ws.multiplyTransposed(P, V, V, 1, true);

    let total = logScale - (sumOfSquares(ws, residual) - sumOfSquares(ws, z)) / 2;
    for (let j = 0; j < R.rows; j++) total -= Math.log(diagonalEntry(ws, R, j));
    return total;
  };

  let likelihood = 0;
  for (let i = 0; i < plan.count; i++) {
    likelihood += ws.scoped(() => takeStretch(i));
    if (Number.isNaN(likelihood)) return null;
  }
  return likelihood;
}
