// The recursive engine: a Kalman fixed-lag smoother on the part of the measurements that the load
// cannot reach. It is the best linear unbiased estimate, at a cost that is linear in the window.
import { multiply } from '../../linalg/dense';
import { type Matrix, rowRange, transpose, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import { withWorkspace } from '../../linalg/workspace';
import { diverged } from '../failures';
import type { LinearSystem, Progress, Uncertainty } from '../system';
import { BackwardPass } from './backward';
import { Filter } from './filter';
import { filterUntilSteady } from './forward';
import { GainRecursion } from './gain';
import { GainTape } from './gain-tape';
import { LagVariance } from './lag-variance';
import { type LoadEstimate, requireAgreement, rerounded, SAFE_SPREAD } from './precision';
import { prepareSchedule } from './stage';
import { SteadySmoother } from './steady';
import { type UncertaintyRequest, VarianceLog } from './variance-log';
import { WholeRecordVariance } from './whole-record-variance';

export { type Disturbances, smoothDisturbances } from './disturbances';
export { filterInnovations, type Freezing, type Innovations } from './innovations';
export { logLikelihood } from './likelihood';

const PROGRESS_INTERVAL = 256;

export interface RecursiveOptions {
  /** Ascending. `[Infinity]` smooths over the whole record. */
  windows: number[];
  /** It is that of the longest window. */
  uncertainty?: UncertaintyRequest;
  progress?: Progress;
}

export interface RecursiveResult {
  /** [x; p] for each window. */
  means: Matrix[];
  uncertainty?: Uncertainty;
  innovations: Matrix;
  /** Whether rounding may have spoilt it. */
  atRisk: boolean;
}

/** Returns what to call after each row of each pass. */
function progressByRow(progress: Progress | undefined, rows: number, passes: number): () => void {
  let done = 0;
  return () => {
    if (done % PROGRESS_INTERVAL === 0) progress?.(Math.min(1, done / (passes * rows)));
    done++;
  };
}

/** CG + H must have full column rank. NaN in y marks a missing sample. */
export function smoothRecursively(
  system: LinearSystem,
  y: Matrix,
  { windows, uncertainty, progress }: RecursiveOptions,
): RecursiveResult {
  return withWorkspace((ws) => {
    const longest = windows[windows.length - 1];
    const wholeRecord = longest === Infinity;
    const schedule = prepareSchedule(ws, system, y);
    const gain = new GainRecursion(ws, system);
    const means = windows.map(() => zeros(y.rows, gain.joint));
    // The last mean holds the filter's, and is the last to be overwritten.
    const filtered = means[means.length - 1];
    const filter = new Filter(gain, y, system.x0, filtered);
    const log = uncertainty && new VarianceLog(ws, uncertainty, y.rows);
    const lagVariance = log && !wholeRecord ? new LagVariance(gain, log, longest) : undefined;
    const tape = longest > 0 ? new GainTape(gain, schedule, y.rows, longest) : undefined;
    const backward = tape && new BackwardPass(gain, windows, filtered, filter.innovations, means);
    const variance = log && wholeRecord ? new WholeRecordVariance(gain, log) : undefined;
    const report = progressByRow(progress, y.rows, tape?.reach === Infinity ? 2 : 1);

    let smoothed = 0;
    /** Goes back from the row before `end`, and smooths those before `complete`. */
    const smoothBack = (end: number, complete: number, onRow?: () => void): void => {
      if (!tape || !backward) return;
      backward.restart();
      for (let k = end - 1; k >= smoothed; k--) {
        const stage = schedule.at(k);
        tape.seek(k);
        backward.step(k, stage);
        if (k < complete) backward.smoothRow(k);
        variance?.step(k, stage);
        onRow?.();
      }
      smoothed = complete;
    };

    const span = { rows: y.rows, settling: longest };
    const { end, converged } = filterUntilSteady(gain, filter, schedule, span, (k) => {
      tape?.record(k);
      lagVariance?.step(k, schedule.at(k));
      if (k + 1 - smoothed === tape?.reach) {
        smoothBack(k + 1, k + 1 - longest);
        tape.seek(k);
      }
      report();
    });
    lagVariance?.finish(end);

    // The steady smoother takes over at the first row whose window reaches past those visited.
    const firstSteady = converged ? end - longest : end;
    if (converged) {
      const stage = schedule.at(end);
      filter.finishWithFrozenGain(end, stage);
      const steady = new SteadySmoother(gain, stage, longest);
      if (longest > 0) steady.smooth(firstSteady, filtered, filter.innovations, windows, means);
      ws.write(gain.Z, converged);
      if (log) steady.logVariances(firstSteady, log);
    }
    smoothBack(end, firstSteady, report);
    if (!allFinite(filtered.data)) throw diverged();
    const atRisk = !(gain.spread < SAFE_SPREAD);
    return { means, uncertainty: log?.result(), innovations: filter.innovations, atRisk };
  });
}

/** Refuses a result that a second run, rounded differently, does not repeat. `loads` reads them out. */
export function confirm(
  result: Omit<RecursiveResult, 'atRisk'>,
  system: LinearSystem,
  y: Matrix,
  longest: number,
  loads: Matrix,
): void {
  const again = smoothRecursively(rerounded(system), y, {
    windows: [longest],
    uncertainty: result.uncertainty && { loads, covariances: false },
  });
  // The last rows, whose window shrinks, can be so wild as to hide a difference in the others.
  const rows = longest < y.rows ? y.rows - longest : y.rows;
  const loadsOf = ({ means, uncertainty }: typeof result): LoadEstimate => ({
    loads: multiply(rowRange(means[means.length - 1], 0, rows), transpose(loads)),
    variance: uncertainty?.inputVariance,
  });
  requireAgreement(loadsOf(result), loadsOf(again));
}
