// The recursive engine: a Kalman fixed-lag smoother on the part of the measurements that the load
// cannot reach. It is the best linear unbiased estimate, at a cost that is linear in the window.
import { multiply } from '../../linalg/dense';
import { type Matrix, rowRange, transpose, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import { withWorkspace } from '../../linalg/workspace';
import { diverged } from '../failures';
import type { LinearSystem, Progress, Uncertainty } from '../system';
import { BackwardPass } from './backward';
import { CHECK_INTERVAL, ConvergenceWatch } from './convergence';
import { Filter } from './filter';
import { GainRecursion } from './gain';
import { GainTape } from './gain-tape';
import { LagVariance } from './lag-variance';
import { type LoadEstimate, requireAgreement, rerounded, SAFE_SPREAD } from './precision';
import { prepareSchedule, type Schedule } from './stage';
import { SteadySmoother } from './steady';
import { type UncertaintyRequest, VarianceLog } from './variance-log';
import { WholeRecordVariance } from './whole-record-variance';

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

/**
 * Advances the gain and the filter row by row, until `settling` rows after the gain converged.
 * Returns the first row that was not visited, and Z as it was when the gain converged.
 */
function filterUntilSteady(
  gain: GainRecursion,
  filter: Filter,
  schedule: Schedule,
  { rows, settling }: { rows: number; settling: number },
  visit?: (k: number) => void,
): { end: number; converged?: Matrix } {
  const watch = new ConvergenceWatch(gain.ws, gain.Lt);
  let end = rows;
  let converged: Matrix | undefined;
  for (let k = 0; k < end; k++) {
    const stage = schedule.at(k);
    gain.advance(stage);
    filter.step(k, stage);
    visit?.(k);
    const due = k + 1 + settling < end && k >= schedule.constantFrom && k % CHECK_INTERVAL === 0;
    if (due && watch.settled()) [end, converged] = [k + 1 + settling, gain.ws.read(gain.Z)];
  }
  return { end, converged };
}

/** The exact log-likelihood of y, up to a constant. Unknown loads are integrated out. */
export function logLikelihood(system: LinearSystem, y: Matrix): number {
  return withWorkspace((ws) => {
    const schedule = prepareSchedule(ws, system, y);
    const gain = new GainRecursion(ws, system);
    const filter = new Filter(gain, y, system.x0);
    const { end } = filterUntilSteady(gain, filter, schedule, { rows: y.rows, settling: 0 });
    if (end < y.rows) filter.finishWithFrozenGain(end, schedule.at(end));
    return filter.logLikelihood;
  });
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
    const tape = longest > 0 ? new GainTape(gain, schedule, y.rows) : undefined;

    const span = { rows: y.rows, settling: longest };
    const { end, converged } = filterUntilSteady(gain, filter, schedule, span, (k) => {
      tape?.record(k);
      lagVariance?.step(k, schedule.at(k));
      if (k % PROGRESS_INTERVAL === 0) progress?.((0.6 * k) / y.rows);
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

    if (tape) {
      const backward = new BackwardPass(gain, tape, windows);
      const variance = log && wholeRecord ? new WholeRecordVariance(gain, tape, log) : undefined;
      for (let k = end - 1; k >= 0; k--) {
        tape.seek(k);
        if (k < firstSteady) backward.smoothRow(k, filtered, means);
        backward.absorbRow(k, schedule.at(k), filter.innovations);
        variance?.step(k, schedule.at(k));
        if (k % PROGRESS_INTERVAL === 0) progress?.(1 - (0.4 * k) / end);
      }
    }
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
