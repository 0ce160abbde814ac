import { type Matrix, rowRange } from '../../linalg/matrix';
import { type Block, part } from '../../linalg/workspace';
import { CHECK_INTERVAL, ConvergenceWatch } from './convergence';
import { Correlations } from './correlations';
import { BAND_ROWS } from './filter';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';
import type { VarianceLog } from './variance-log';

/** Copies row `first` into the rows after it and before `end`, doubling the run each time. */
function repeatRow({ data, cols }: Matrix, first: number, end: number): void {
  const run = data.subarray(first * cols, end * cols);
  for (let done = cols; done < run.length; done *= 2) run.copyWithin(done, 0, done);
}

/** (E15, E16) with a frozen gain, where the smoother is a short convolution of the innovations. */
export class FrozenSmoother {
  /** K₁ᵀ, K₂ᵀ, … of r rows each. */
  private readonly kernel: Block;

  constructor(
    private readonly gain: GainRecursion,
    private readonly stage: Stage,
    private readonly longest: number,
  ) {
    const { ws, r, joint } = gain;
    this.kernel = ws.allocate(longest * r, joint);
    const correlations = new Correlations(gain, joint);
    correlations.followJoint();
    for (let lag = 0; lag < longest; lag++) {
      correlations.advance(stage);
      ws.copy(this.lags(lag, lag + 1), correlations.gains);
    }
  }

  /** Fills each window's mean from row `first` on. `filtered` may be one of `means`. */
  smooth(
    first: number,
    filtered: Matrix,
    innovations: Matrix,
    windows: number[],
    means: Matrix[],
  ): void {
    const { ws, r, joint } = this.gain;
    const later = ws.allocate(BAND_ROWS + this.longest, r);
    const estimates = ws.allocate(BAND_ROWS, joint);
    for (let k = first; k < filtered.rows; k += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, filtered.rows - k);
      const available = Math.min(later.rows, filtered.rows - k - 1);
      // Zeros past the end of the record shrink the window there.
      if (available < later.rows) ws.clear(later);
      ws.write(later, rowRange(innovations, k + 1, available));
      ws.write(estimates, rowRange(filtered, k, count));
      windows.forEach((window, i) => {
        const done = windows[i - 1] ?? 0;
        // Rows that overlap: row k of this view runs on through the rows after it.
        const shifted = part(later, done, 0, count, (window - done) * r);
        ws.multiply(estimates, shifted, this.lags(done, window), 1, true);
        ws.read(part(estimates, 0, 0, count, joint), rowRange(means[i], k, count));
      });
    }
  }

  /** Logs the variances from row `first` on. The gain's covariance must be at the row before. */
  logVariances(first: number, log: VarianceLog): void {
    const { gain, longest } = this;
    const { ws, Z, r, joint } = gain;
    const { filtered, reduction, count } = log;
    const loadGains = ws.allocate(longest * r, count);
    ws.multiply(loadGains, this.kernel, log.readLoads);
    const reductions = ws.allocate(longest + 1, count);
    for (let lag = 1; lag <= longest; lag++) {
      const total = part(reductions, lag, 0, 1, count);
      ws.copy(total, part(reductions, lag - 1, 0, 1, count));
      ws.addColumnSquares(total, part(loadGains, (lag - 1) * r, 0, r, count), 1);
    }

    const last = filtered.rows - 1;
    const firstShrunk = Math.max(first, last - longest + 1);
    ws.readRow(reductions.offset + longest * count, reduction, first);
    repeatRow(reduction, first, firstShrunk);
    for (let k = firstShrunk; k <= last; k++) {
      ws.readRow(reductions.offset + (last - k) * count, reduction, k);
    }

    const covariance = ws.allocate(joint, joint);
    const logCovariance = (k: number): void => {
      const kernel = this.lags(0, Math.min(longest, last - k));
      ws.copy(covariance, Z);
      ws.addSymmetric(covariance, kernel, kernel, -1);
      log.covariances.set(k, ws.read(covariance));
    };
    const advance = ws.routine((stage: Stage) => {
      gain.advanceWithFrozenGain(stage);
      log.project(Z);
    });
    const watch = new ConvergenceWatch(ws, Z);
    let k = first;
    for (let settled = false; k <= last && !settled; k++) {
      advance(this.stage);
      log.write(filtered, k);
      if (log.grid.has(k)) logCovariance(k);
      settled = k % CHECK_INTERVAL === 0 && watch.settled();
    }
    repeatRow(filtered, k - 1, filtered.rows);
    for (const row of log.grid) if (row >= k) logCovariance(row);
  }

  private lags(from: number, to: number): Block {
    const { r, joint } = this.gain;
    return part(this.kernel, from * r, 0, (to - from) * r, joint);
  }
}
