// The variance of anything that is read from [x; p]. Between the rows where the whole covariance was
// kept, it is interpolated only where it is seen to be smooth. Otherwise the method runs again for it.
import { multiply } from '../linalg/dense';
import { at, column, fromRows, type Matrix, row, rowRange, zeros } from '../linalg/matrix';
import { batchesOf, dot, range } from '../linalg/vector';
import { covarianceAt } from './covariance-grid';
import type { Probe, Uncertainty } from './system';

/**
 * How far a sample may lie off the line between its neighbours, as a share of itself. Over a
 * single gap the error is then about a quarter of that, and in a deviation an eighth.
 */
const BEND = 0.25;
/** A run over the start of a record must give the samples there to this share. */
const AGREEMENT = 0.01;
/** A run follows at most so many quantities, with at most so many numbers in their histories. */
const AT_ONCE = { quantities: 48, entries: 2 ** 23 };

/** The variance of each row of `readout` · [x; p]. */
export function variancesOf(readout: Matrix, covariance: Matrix): Float64Array {
  const weighted = multiply(readout, covariance);
  // Rounding can leave a variance that should be zero just below it.
  return Float64Array.from(range(readout.rows), (i) =>
    Math.max(0, dot(row(weighted, i), row(readout, i))),
  );
}

/** A variance that is known at the rows of a grid. */
class Sampled {
  constructor(
    private readonly grid: number[],
    private readonly values: Float64Array,
  ) {}

  private between(before: number, after: number, k: number): number {
    const { grid, values } = this;
    const share = after > before ? Math.max(0, k - grid[before]) / (grid[after] - grid[before]) : 0;
    return (1 - share) * values[before] + share * values[after];
  }

  /** Visits the rows from `first` to `end`, with the variance on the line between two samples. */
  each(first: number, end: number, visit: (k: number, variance: number) => void): void {
    const { grid } = this;
    for (let k = first, before = 0; k < end; k++) {
      while (grid[before + 1] <= k) before++;
      visit(k, this.between(before, Math.min(before + 1, grid.length - 1), k));
    }
  }

  /**
   * The row after the last sample that its neighbours do not foretell, or 0. They do so over twice
   * the gap that is then bridged.
   */
  get lastBend(): number {
    const { grid, values } = this;
    const bent = range(Math.max(0, grid.length - 2), 1).findLast(
      (i) =>
        grid[i + 1] - grid[i - 1] > 2 &&
        !(Math.abs(this.between(i - 1, i + 1, grid[i]) - values[i]) <= BEND * values[i]),
    );
    return bent === undefined ? 0 : grid[bent + 1];
  }

  agreesWith(history: Float64Array, end: number): boolean {
    const { grid, values } = this;
    return grid.every(
      (k, i) => k >= end || Math.abs(history[k] - values[i]) <= AGREEMENT * values[i],
    );
  }
}

/** The variance of each quantity on the grid, and the row from which the grid serves it. */
function onGrid(
  { samples, jumps }: Uncertainty,
  readout: Matrix,
): { sampled: Sampled[]; smoothFrom: number[] } {
  const grid = samples.map((sample) => sample.row);
  const known = fromRows(samples.map(({ covariance }) => variancesOf(readout, covariance)));
  const sampled = range(readout.rows).map((j) => new Sampled(grid, column(known, j)));
  // A filter that rings as it starts still rings a little after the last bend.
  return { sampled, smoothFrom: sampled.map((one) => (jumps ? Infinity : 2 * one.lastBend)) };
}

/** Whether a load's variance, which is known at every row, leaves the line between two samples. */
export function loadsJump({ samples, inputVariance }: Uncertainty): boolean {
  const grid = samples.map((sample) => sample.row);
  return range(inputVariance.cols).some((j) => {
    const sampled = new Sampled(
      grid,
      Float64Array.from(grid, (k) => at(inputVariance, k, j)),
    );
    let jumps = false;
    sampled.each(0, inputVariance.rows, (k, value) => {
      jumps ||= Math.abs(value - at(inputVariance, k, j)) > (BEND / 4) * value;
    });
    return jumps;
  });
}

function probed({ probe }: Uncertainty, wanted: Probe, rows?: number): Uncertainty {
  if (!probe) throw new Error('The run kept no covariances');
  return probe(wanted, rows);
}

/**
 * A probe's histories up to the row `end` at least. A smoother's variance depends on the rows that
 * follow, so ever longer starts of the record are tried, until one `agrees` with the whole.
 */
function probedUpTo(
  uncertainty: Uncertainty,
  wanted: Probe,
  end: number,
  agrees: (histories: Matrix) => boolean,
): Matrix {
  for (let rows = 2 * end; 2 * rows < uncertainty.inputVariance.rows; rows *= 4) {
    const histories = probed(uncertainty, wanted, rows).probed as Matrix;
    if (agrees(histories)) return histories;
  }
  return probed(uncertainty, wanted).probed as Matrix;
}

/** How many quantities to ask for at once, over a record of so many rows. */
export const quantitiesAtOnce = (rows: number): number =>
  Math.max(1, Math.min(AT_ONCE.quantities, Math.floor(AT_ONCE.entries / rows)));

/** A row for each sample, and a column for each row of `readout`. */
export function varianceHistories(uncertainty: Uncertainty, readout: Matrix): Matrix {
  const [{ rows }, cols] = [uncertainty.inputVariance, readout.rows];
  const result = zeros(rows, cols);
  if (cols === 0) return result;
  const { sampled, smoothFrom } = onGrid(uncertainty, readout);
  sampled.forEach((one, j) => one.each(0, rows, (k, value) => (result.data[k * cols + j] = value)));
  const rough = range(cols).filter((j) => smoothFrom[j] > 0);
  for (const batch of batchesOf(rough, quantitiesAtOnce(rows))) {
    const wanted = { readout: fromRows(batch.map((j) => row(readout, j))), rows: [] };
    const end = Math.max(...batch.map((j) => smoothFrom[j]));
    const exact = probedUpTo(uncertainty, wanted, end, (histories) =>
      batch.every((j, i) => sampled[j].agreesWith(column(histories, i), end)),
    );
    batch.forEach((j, i) => {
      const until = exact.rows === rows ? rows : smoothFrom[j];
      for (let k = 0; k < until; k++) result.data[k * cols + j] = at(exact, k, i);
    });
  }
  return result;
}

/** The variance of each row of `readout` at one sample of its own. */
export function variancesAt(uncertainty: Uncertainty, readout: Matrix, rows: number[]): number[] {
  const { sampled, smoothFrom } = onGrid(uncertainty, readout);
  const rough = range(readout.rows).filter((j) => rows[j] < smoothFrom[j]);
  const result: number[] = [];
  sampled.forEach((one, j) => one.each(rows[j], rows[j] + 1, (_, value) => result.push(value)));
  if (rough.length === 0) return result;
  const wanted = [...new Set(rough.map((j) => rows[j]))].sort((a, b) => a - b);
  const { samples } = probed(uncertainty, { readout: zeros(0, readout.cols), rows: wanted });
  for (const j of rough)
    [result[j]] = variancesOf(rowRange(readout, j, 1), covarianceAt(samples, rows[j]));
  return result;
}
