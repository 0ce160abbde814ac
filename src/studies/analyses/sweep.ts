import { InputError, orRefusal, Refusal } from '../../errors';
import { diverged } from '../../estimators/failures';
import type { Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { shortestWindow, solve, truncates } from '../../estimators/solve';
import { LIMITS } from '../../limits';
import { range } from '../../linalg/vector';
import type { StudyInput } from '../../scenario/files';
import type { Estimator } from '../../scenario/schema';
import { type Job, serialPool, type WorkOptions } from '../execution/pool';
import { pinnedIn, withParameters } from '../fitting/parameters';
import type { Truth } from '../prepare/truth';
import type { Refused } from '../run/estimator';
import { problemOf } from '../run/method-problem';
import { tuneEstimator } from '../run/tuning';
import { type Errors, errorsOf, SCORED } from '../scoring/scores';
import { type PreparedStudy, prepareStudy, requireWindow } from '../study';

/** One value per window: null where the window is too short for the method, or it diverged. */
export type SweepResult = { method: Estimator['method'] } & Record<keyof Errors, (number | null)[]>;

export interface WindowSweep {
  windows: number[];
  results: (SweepResult | Refused)[];
}

/** Numbers in the estimates that one pass may hold at once. */
const PASS_ENTRIES = 2 ** 24;

export function truthOf({ truth }: PreparedStudy): Truth {
  if (truth) return truth;
  throw new InputError(
    'measurements: measured data has no truth to take errors from. This study needs a simulated load.',
  );
}

export interface SweepOptions extends WorkOptions {
  /** Hears the sweep so far, in which a window that is still to come is null. */
  onPoint?: (sweep: WindowSweep) => void;
}

/** An estimator with every value pinned, at one window. */
export const errorsAtWindow: Job<
  { estimator: Estimator; window: number },
  Errors | null | { refused: string }
> = {
  name: 'errorsAtWindow',
  async run(input, { estimator, window }) {
    const study = await prepareStudy(input);
    const problem = withParameters(problemOf(study, estimator.method), pinnedIn(estimator));
    return orRefusal(() => {
      const { means } = solve(METHODS[estimator.method], problem, {
        windows: [window],
        uncertainty: 'none',
      });
      return errorsOf(study, truthOf(study), means[0]);
    });
  },
};

/** The two ends and a few between, and then the middle of each gap, again and again. */
function coarseToFine<Item>(items: Item[]): Item[] {
  // The largest power of two that divides the index.
  const stride = (i: number): number => (i === 0 || i === items.length - 1 ? items.length : i & -i);
  return range(items.length)
    .sort((a, b) => stride(b) - stride(a) || a - b)
    .map((i) => items[i]);
}

/** PINV cuts other eigenvalues at each window, so the windows are spread over the pool. */
async function sweepSideBySide(
  study: PreparedStudy,
  estimator: Estimator,
  windows: number[],
  { pool = serialPool, progress }: WorkOptions,
  record: (window: number, errors: Errors | null) => void,
): Promise<void> {
  const jobs = coarseToFine(windows).map((window) => ({ estimator, window }));
  const refusals = new Map<number, string>();
  let done = 0;
  await pool.map(errorsAtWindow, study.input, jobs, (outcome, i) => {
    if (outcome && 'refused' in outcome) refusals.set(jobs[i].window, outcome.refused);
    else record(jobs[i].window, outcome);
    progress?.(`Sweeping ${estimator.method}`, ++done / jobs.length);
  });
  if (refusals.size > 0) throw new Refusal(refusals.get(Math.min(...refusals.keys())));
}

/** Without PINV, one pass of the filter serves as many windows as memory allows. */
function sweepInPasses(
  study: PreparedStudy,
  estimator: Estimator,
  problem: Problem,
  windows: number[],
  options: WorkOptions,
): (Errors | null)[] {
  const perPass = Math.ceil(PASS_ENTRIES / (study.rows * problem.Q.rows));
  return range(Math.ceil(windows.length / perPass)).flatMap((i) => {
    const pass = windows.slice(i * perPass, (i + 1) * perPass);
    const progress = (fraction: number): void =>
      options.progress?.(
        `Sweeping ${estimator.method}`,
        (i * perPass + fraction * pass.length) / windows.length,
      );
    const { means } = solve(METHODS[estimator.method], problem, {
      windows: pass,
      uncertainty: 'none',
      progress,
    });
    return means.map((mean) => errorsOf(study, truthOf(study), mean));
  });
}

function resultOf({ method }: Estimator, errors: (Errors | null)[]): SweepResult {
  const series = (['total', ...SCORED] as const).map((key) => [
    key,
    errors.map((value) => value?.[key] ?? null),
  ]);
  return { method, ...Object.fromEntries(series) };
}

/** A filter has no window, so its error is the same throughout. Tuned values are held fixed. */
export async function sweepEstimator(
  study: PreparedStudy,
  estimator: Estimator,
  windows: number[],
  options: WorkOptions = {},
  onPartial?: (result: SweepResult) => void,
): Promise<SweepResult | Refused> {
  const method = METHODS[estimator.method];
  const isFilter = method.window === 'none';
  const errors = new Map<number, Errors | null>();
  const soFar = (): SweepResult =>
    resultOf(
      estimator,
      windows.map((window) => errors.get(isFilter ? 0 : window) ?? null),
    );

  const outcome = await orRefusal(async () => {
    const { parameters } = await tuneEstimator(study, estimator, options);
    const problem = withParameters(problemOf(study, estimator.method), parameters);
    const shortest = shortestWindow(method, problem);
    const distinct = isFilter
      ? [0]
      : [...new Set(windows)].filter((window) => window >= shortest).sort((a, b) => a - b);
    if (truncates(method, problem) && distinct.length > 1) {
      await sweepSideBySide(
        study,
        { ...estimator, ...parameters },
        distinct,
        options,
        (window, found) => {
          errors.set(window, found);
          onPartial?.(soFar());
        },
      );
    } else {
      sweepInPasses(study, estimator, problem, distinct, options).forEach((found, i) =>
        errors.set(distinct[i], found),
      );
    }
    if (errors.size > 0 && [...errors.values()].every((value) => value === null)) throw diverged();
    return soFar();
  });
  return { method: estimator.method, ...outcome };
}

/** Error against the window N. */
export async function sweepWindows(
  input: StudyInput,
  windows: number[],
  { onPoint, ...options }: SweepOptions = {},
): Promise<WindowSweep> {
  if (
    windows.length === 0 ||
    !windows.every((window) => Number.isInteger(window) && window >= 0 && window <= LIMITS.window)
  ) {
    throw new InputError(`windows: give one or more whole numbers from 0 to ${LIMITS.window}.`);
  }
  const study = await prepareStudy(input);
  truthOf(study);
  requireWindow('windows', Math.max(...windows), study.rows);
  const { estimators } = input.scenario;
  const results: WindowSweep['results'] = estimators.map((one) =>
    resultOf(
      one,
      windows.map(() => null),
    ),
  );
  // The quick ones go first.
  const usesPinv = (i: number): number =>
    Number((estimators[i].tolerance ?? estimators[i].truncation) !== undefined);
  for (const i of range(estimators.length).sort((a, b) => usesPinv(a) - usesPinv(b))) {
    const show = (result: SweepResult | Refused): void => {
      results[i] = result;
      onPoint?.({ windows, results: [...results] });
    };
    show(await sweepEstimator(study, estimators[i], windows, options, show));
  }
  return { windows, results };
}
