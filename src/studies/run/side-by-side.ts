// Tuning a large model takes seconds for each method, so the later methods are tuned on the pool
// while this thread gets on with the first.
import type { Estimator } from '../../scenario/schema';
import type { Job, Pool } from '../execution/pool';
import { type PreparedStudy, prepareStudy } from '../study';
import { pinnedIn } from '../tuning/parameters';
import { searchableParameters } from './surface-axes';
import { tuneEstimator, type Tuning } from './tuning';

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
  const open = searchableParameters(estimator, 'likelihood').some(
    (name) => pinned[name] === undefined,
  );
  return open && estimator.tune !== 'truth' && !estimator.tuned;
}

/** For each estimator, its tuning if the pool has taken that on. It is the same as this thread's. */
export function tuneSideBySide(
  study: PreparedStudy,
  estimators: Estimator[],
  pool: Pool | undefined,
): (Promise<Tuning | null> | undefined)[] {
  const states = study.problem.Q.rows;
  const quickToPrepare =
    study.truth && !study.calibration && states * study.rows <= LONGEST_HISTORY;
  if (!pool || !quickToPrepare || states < FEWEST_STATES) return [];
  const later = estimators.filter(needsSearch).slice(1);
  const settle: ((tuning: Tuning | null) => void)[] = [];
  const tunings = later.map(() => new Promise<Tuning | null>((resolve) => settle.push(resolve)));
  pool
    .map(tuneOnThread, study.input, later, (tuning, i) => settle[i](tuning))
    .catch(() => settle.forEach((resolve) => resolve(null)));
  return estimators.map((estimator) => tunings[later.indexOf(estimator)]);
}
