// An estimator's run, or its tuning, on another thread, while this one gets on with something else.
import { METHODS } from '../../estimators/methods';
import { prober } from '../../estimators/solve';
import type { Matrix } from '../../linalg/matrix';
import { windowOf } from '../../scenario/parse';
import type { Estimator } from '../../scenario/schema';
import { varied } from '../../structure/adjust';
import type { Variation } from '../../structure/fit-record';
import { isCostlyToCopy, type Job, type Pool } from '../execution/pool';
import { absorb, type Learnt, type Tuning } from '../learnt';
import { withModel } from '../prepare/loaded-structure';
import { type PreparedStudy, prepareStudy } from '../study';
import { pinnedIn } from '../tuning/parameters';
import { type Refused, type Run, runEstimator } from './estimator';
import { settledProblem } from './method-problem';
import { searchableParameters } from './surface-axes';
import { tuneEstimator } from './tuning';

/** Each thread prepares the study again, which pays only for many states and not too many rows. */
const FEWEST_STATES = 100;
const LONGEST_HISTORY = 2 ** 22;

/** Null where it fails. The caller then tunes it, and meets the cause for itself. */
export const tuneOnThread: Job<Estimator, Tuning | null> = {
  name: 'tuneOnThread',
  besideCaller: true,
  run: async (input, estimator) =>
    tuneEstimator(await prepareStudy(input), estimator).catch(() => null),
};

function needsSearch(estimator: Estimator): boolean {
  const pinned = pinnedIn(estimator);
  const open = searchableParameters(estimator, 'likelihood', false).some(
    (name) => pinned[name] === undefined,
  );
  return open && estimator.tune !== 'truth' && !estimator.tuned;
}

/**
 * Tuning a large model takes seconds for each method, so the pool takes on the later ones. Gives
 * each estimator's tuning if it has, which is the same as this thread's would be.
 */
export function tuneSideBySide(
  study: PreparedStudy,
  estimators: Estimator[],
  pool: Pool | undefined,
): (Promise<Tuning | null> | undefined)[] {
  const states = study.problem.Q.rows;
  const quickToPrepare =
    study.truth && states * study.rows <= LONGEST_HISTORY && !isCostlyToCopy(study.input);
  if (!pool || !quickToPrepare || states < FEWEST_STATES) return [];
  const later = estimators.filter(needsSearch).slice(1);
  const settle: ((tuning: Tuning | null) => void)[] = [];
  const tunings = later.map(() => new Promise<Tuning | null>((resolve) => settle.push(resolve)));
  pool
    .map(tuneOnThread, study.input, later, (tuning, i) => settle[i](tuning))
    .catch(() => settle.forEach((resolve) => resolve(null)));
  return estimators.map((estimator) => tunings[later.indexOf(estimator)]);
}

/** A run without its probe and its models, which hold functions and so cannot cross between threads. */
type Sent = Omit<Run, 'response'> & {
  joint: Matrix;
  variants?: { variation: Variation; joint: Matrix }[];
};

export const runOnThread: Job<Estimator, [Sent | Refused, Learnt]> = {
  name: 'runOnThread',
  async run(input, estimator) {
    const study = await prepareStudy(input);
    const run = await runEstimator(study, estimator);
    if ('refused' in run) return [run, study.input.learnt];
    const { response, ...rest } = run;
    const uncertainty = { ...run.uncertainty, probe: undefined, spread: undefined };
    const variants = run.uncertainty.spread?.variants.map(({ variation, joint }) => ({
      variation,
      joint,
    }));
    return [{ ...rest, uncertainty, joint: response.joint, variants }, study.input.learnt];
  },
};

/** As `runEstimator`. What the other thread learns, this one then knows. */
export async function runOnPool(
  study: PreparedStudy,
  estimator: Estimator,
  pool: Pool,
  signal?: AbortSignal,
): Promise<Run | Refused> {
  const { input, model } = study;
  const [[sent, learnt]] = await pool.map(runOnThread, input, [estimator], undefined, signal);
  absorb(input.learnt, learnt);
  if ('refused' in sent) return sent;
  const { joint, variants, ...run } = sent;
  const { parameters } = await tuneEstimator(study, estimator);
  const problem = settledProblem(study, { method: estimator.method, parameters });
  const probe = prober(METHODS[estimator.method], problem, windowOf(estimator));
  const response = { model, joint };
  const spread = variants && {
    estimate: response,
    variants: variants.map((one) => ({
      ...one,
      model: withModel(study, varied(study, one.variation)).model,
    })),
  };
  return { ...run, response, uncertainty: { ...run.uncertainty, probe, spread } };
}
