import { fail, InputError, orRefusal, Refusal } from '../../errors';
import { diverged } from '../../estimators/failures';
import { METHODS } from '../../estimators/methods';
import { shortestWindow, truncates } from '../../estimators/solve';
import { LIMITS } from '../../limits';
import { batchesOf, range } from '../../linalg/vector';
import { type Message, methodRef, say } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import type { Estimator } from '../../scenario/schema';
import { type Job, serialPool, type WorkOptions } from '../execution/pool';
import type { Tuning } from '../learnt';
import type { Truth } from '../prepare/truth';
import { growsExponentially, type Refused } from '../run/estimator';
import { type Settled, settledProblem, solveStudy } from '../run/method-problem';
import { tuneEstimator } from '../run/tuning';
import { type Errors, errorsOf, SCORED } from '../scoring/scores';
import { type PreparedStudy, prepareStudy, requireWindow } from '../study';

/** One value per window: null where a run is refused, as when the window is too short. */
export interface SweepResult extends Record<keyof Errors, (number | null)[]> {
  method: Estimator['method'];
  /** What a smoother had tuned against the truth, at one window. It is held at every other. */
  tuned?: Estimator['tuned'];
}

export interface WindowSweep {
  windows: number[];
  results: (SweepResult | Refused)[];
}

/** Numbers in the estimates that one pass may hold at once. */
const PASS_ENTRIES = 2 ** 24;

export function truthOf({ truth }: PreparedStudy): Truth {
  if (truth) return truth;
  fail(
    ['measurements'],
    'measured data has no truth to take errors from. This study needs a simulated load.',
  );
}

export interface SweepOptions extends WorkOptions {
  /** Hears the sweep so far, in which a window that is still to come is null. */
  onPoint?: (sweep: WindowSweep) => void;
}

/** The errors at ascending windows, from one pass. It is refused where a run at the last one is. */
function errorsAt(
  study: PreparedStudy,
  settled: Settled,
  windows: number[],
  progress?: (fraction: number) => void,
): (Errors | null)[] {
  const isUnbiased = METHODS[settled.method].assumes === 'nothing';
  const { means, uncertainty } = solveStudy(study, settled, {
    windows,
    uncertainty: isUnbiased ? 'loads' : 'none',
    innovations: false,
    progress,
  });
  const errors = means.map((mean) => errorsOf(study, truthOf(study), mean));
  const longest = windows[windows.length - 1];
  const grows = isUnbiased && uncertainty && growsExponentially(uncertainty.inputVariance, longest);
  if (grows || errors.at(-1) === null) throw diverged();
  return errors;
}

export const errorsAtWindow: Job<
  Settled & { window: number },
  Errors | null | { refused: Message }
> = {
  name: 'errorsAtWindow',
  async run(input, { window, ...settled }) {
    const study = await prepareStudy(input);
    return orRefusal(() => errorsAt(study, settled, [window])[0]);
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

/** A run for each window, spread over the pool. It is refused only if every one is. */
async function sweepSideBySide(
  study: PreparedStudy,
  settled: Settled,
  windows: number[],
  { pool = serialPool, progress }: WorkOptions,
  record: (window: number, errors: Errors | null) => void,
): Promise<void> {
  const jobs = coarseToFine(windows).map((window) => ({ ...settled, window }));
  const refusals = new Map<number, Message>();
  let done = 0;
  await pool.map(errorsAtWindow, study.input, jobs, (outcome, i) => {
    if (outcome && 'refused' in outcome) refusals.set(jobs[i].window, outcome.refused);
    else record(jobs[i].window, outcome);
    progress?.(say`Sweeping ${methodRef(settled.method)}`, ++done / jobs.length);
  });
  if (refusals.size === jobs.length) throw new Refusal(refusals.get(windows[0]));
}

/**
 * Without PINV, one pass of the filter serves as many windows as memory allows. A pass cannot tell
 * which of them a run would refuse, so it gives undefined where the shortest and longest differ in that.
 */
async function sweepInPasses(
  study: PreparedStudy,
  settled: Settled,
  windows: number[],
  options: WorkOptions,
): Promise<(Errors | null)[] | undefined> {
  const perPass = Math.ceil(PASS_ENTRIES / (study.rows * study.problem.Q.rows));
  const attempt = (some: number[]): Promise<(Errors | null)[] | { refused: Message }> =>
    orRefusal(() => errorsAt(study, settled, some));
  if (windows.length === 1) return errorsAt(study, settled, windows);
  const shortest = await attempt(windows.slice(0, 1));
  if ('refused' in shortest) {
    if ('refused' in (await attempt(windows.slice(-1)))) throw new Refusal(shortest.refused);
    return undefined;
  }
  const errors = await orRefusal(() =>
    batchesOf(windows, perPass).flatMap((pass, i) =>
      errorsAt(study, settled, pass, (fraction) =>
        options.progress?.(
          say`Sweeping ${methodRef(settled.method)}`,
          (i * perPass + fraction * pass.length) / windows.length,
        ),
      ),
    ),
  );
  return 'refused' in errors ? undefined : errors;
}

function resultOf({ method }: Estimator, errors: (Errors | null)[]): SweepResult {
  const series = (['total', ...SCORED] as const).map((key) => [
    key,
    errors.map((value) => value?.[key] ?? null),
  ]);
  return { method, ...Object.fromEntries(series) };
}

const tunesForWindow = ({ method, tune }: Estimator): boolean =>
  tune === 'truth' && METHODS[method].window !== 'none';

/** The truth can tune a smoother only at a window that it runs with, which its own may not be. */
async function tuningFor(
  study: PreparedStudy,
  estimator: Estimator,
  longest: number,
  options: WorkOptions,
): Promise<Tuning> {
  const own = await orRefusal(() => tuneEstimator(study, estimator, options));
  if (!('refused' in own)) return own;
  if (!tunesForWindow(estimator)) throw new Refusal(own.refused);
  return tuneEstimator(study, { ...estimator, window: longest }, options);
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
  const outcome = await orRefusal(async () => {
    const { parameters, tuned } = await tuningFor(study, estimator, Math.max(...windows), options);
    const held = Object.entries(parameters).filter(([name]) => name in tuned);
    const errors = new Map<number, Errors | null>();
    const soFar = (): SweepResult => ({
      ...resultOf(
        estimator,
        windows.map((window) => errors.get(isFilter ? 0 : window) ?? null),
      ),
      ...(tunesForWindow(estimator) && held.length > 0 && { tuned: Object.fromEntries(held) }),
    });

    const settled = { method: estimator.method, parameters };
    const problem = settledProblem(study, settled);
    const shortest = shortestWindow(method, problem);
    const distinct = isFilter
      ? [0]
      : [...new Set(windows)].filter((window) => window >= shortest).sort((a, b) => a - b);
    if (distinct.length === 0) return soFar();
    // PINV cuts other eigenvalues at each window.
    const apart = truncates(method, problem) && distinct.length > 1;
    const passed = apart ? undefined : await sweepInPasses(study, settled, distinct, options);
    if (passed) passed.forEach((found, i) => errors.set(distinct[i], found));
    else {
      await sweepSideBySide(study, settled, distinct, options, (window, found) => {
        errors.set(window, found);
        onPartial?.(soFar());
      });
    }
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
  requireWindow(['windows'], Math.max(...windows), study.rows);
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
