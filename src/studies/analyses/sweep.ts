import { InputError, orRefusal } from '../../errors';
import { diverged } from '../../estimators/failures';
import { METHODS } from '../../estimators/methods';
import { shortestWindow, solve } from '../../estimators/solve';
import { LIMITS } from '../../limits';
import type { StudyInput } from '../../scenario/files';
import type { Estimator } from '../../scenario/schema';
import type { WorkOptions } from '../execution/pool';
import { withParameters } from '../fitting/parameters';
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

async function errorsAgainstWindow(
  study: PreparedStudy,
  estimator: Estimator,
  windows: number[],
  options: WorkOptions,
): Promise<(Errors | null)[]> {
  const [method, truth] = [METHODS[estimator.method], truthOf(study)];
  const { parameters } = await tuneEstimator(study, estimator, options);
  const problem = withParameters(problemOf(study, estimator.method), parameters);
  const isFilter = method.window === 'none';
  const shortest = shortestWindow(method, problem);
  const distinct = isFilter
    ? [0]
    : [...new Set(windows)].filter((window) => window >= shortest).sort((a, b) => a - b);

  const errors = new Map<number, Errors | null>();
  const perPass = Math.ceil(PASS_ENTRIES / (study.rows * problem.Q.rows));
  for (let first = 0; first < distinct.length; first += perPass) {
    const pass = distinct.slice(first, first + perPass);
    const progress = (fraction: number): void =>
      options.progress?.(
        `Sweeping ${estimator.method}`,
        (first + fraction * pass.length) / distinct.length,
      );
    const { means } = solve(method, problem, { windows: pass, uncertainty: 'none', progress });
    pass.forEach((window, i) => errors.set(window, errorsOf(study, truth, means[i])));
  }
  if (errors.size > 0 && [...errors.values()].every((value) => value === null)) throw diverged();
  return windows.map((window) => errors.get(isFilter ? 0 : window) ?? null);
}

/** A filter has no window, so its error is the same throughout. Tuned values are held fixed. */
export async function sweepEstimator(
  study: PreparedStudy,
  estimator: Estimator,
  windows: number[],
  options: WorkOptions = {},
): Promise<SweepResult | Refused> {
  const { method } = estimator;
  const errors = await orRefusal(() => errorsAgainstWindow(study, estimator, windows, options));
  if ('refused' in errors) return { method, ...errors };
  const series = (['total', ...SCORED] as const).map((key) => [
    key,
    errors.map((value) => value?.[key] ?? null),
  ]);
  return { method, ...Object.fromEntries(series) };
}

/** Error against the window N. One pass of the filter serves every window. */
export async function sweepWindows(
  input: StudyInput,
  windows: number[],
  options: WorkOptions = {},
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
  const results = [];
  for (const estimator of input.scenario.estimators)
    results.push(await sweepEstimator(study, estimator, windows, options));
  return { windows, results };
}
