import { historyOf } from '../../linalg/history';
import type { Matrix } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import type { Workspace } from '../../linalg/workspace';
import { diverged } from '../failures';
import type { Progress, Uncertainty, VaryingSystem } from '../system';
import { BackwardPass } from './backward';
import { BackwardVariance } from './backward-variance';
import { Filter } from './filter';
import { filterUntilSteady } from './forward';
import { FrozenSmoother } from './frozen-smoother';
import { GainRecursion } from './gain';
import { LagVariance } from './lag-variance';
import { SAFE_RATIO } from './precision';
import { Rewinder } from './rewinder';
import { prepareSchedule } from './stage';
import { type UncertaintyRequest, VarianceLog } from './variance-log';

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
  /** Left out where the steady gains served the whole record. */
  innovations?: Matrix;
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

/** The driver: it takes each row forward and then back, and hands over once the gain has converged. */
export function smoothRowByRow(
  ws: Workspace,
  system: VaryingSystem,
  y: Matrix,
  { windows, uncertainty, progress }: RecursiveOptions,
): RecursiveResult {
  const longest = windows[windows.length - 1];
  const wholeRecord = longest === Infinity;
  const schedule = prepareSchedule(ws, system, y);
  const gain = new GainRecursion(ws, system);
  const means = windows.map(() => historyOf(y.rows, gain.joint, y));
  // The last mean holds the filter's, and is the last to be overwritten.
  const filtered = means[means.length - 1];
  const filter = new Filter(gain, y, system.x0, filtered);
  const log = uncertainty && new VarianceLog(ws, uncertainty, y.rows);
  const lagVariance = log && !wholeRecord ? new LagVariance(gain, log, longest) : undefined;
  const rewinder =
    longest > 0
      ? new Rewinder(
          gain,
          schedule,
          { rows: y.rows, window: longest },
          new BackwardPass(gain, windows, filtered, filter.innovations, means),
          log && wholeRecord ? new BackwardVariance(gain, log) : undefined,
        )
      : undefined;
  const report = progressByRow(progress, y.rows, rewinder?.goesBackOnce ? 2 : 1);

  const { end, converged } = filterUntilSteady(gain, filter, schedule, y.rows, longest, (k) => {
    lagVariance?.step(k, schedule.at(k));
    rewinder?.record(k);
    report();
  });
  lagVariance?.finish(end);

  // The frozen smoother takes over at the first row whose window reaches past those visited.
  const firstFrozen = converged ? end - longest : end;
  if (converged) {
    const stage = schedule.at(end);
    filter.finishWithFrozenGain(end, stage);
    const frozen = new FrozenSmoother(gain, stage, longest);
    if (longest > 0) frozen.smooth(firstFrozen, filtered, filter.innovations, windows, means);
    ws.write(gain.Z, converged);
    if (log) frozen.logVariances(firstFrozen, log);
  }
  rewinder?.smoothBack(end, firstFrozen, report);
  if (!allFinite(filtered.data)) throw diverged();
  const atRisk = !(gain.largestRatio < SAFE_RATIO);
  return { means, uncertainty: log?.result(), innovations: filter.innovations, atRisk };
}
