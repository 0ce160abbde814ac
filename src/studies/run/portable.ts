// A run on its way between two threads that have prepared the same study. Its probe is a function,
// which cannot cross, so the thread that receives the run makes that again.
import { METHODS } from '../../estimators/methods';
import { prober } from '../../estimators/solve';
import { windowOf } from '../../scenario/parse';
import type { Estimator } from '../../scenario/schema';
import type { PreparedStudy } from '../study';
import { type MethodParameters, withParameters } from '../tuning/parameters';
import { type Refused, type Run, runEstimator } from './estimator';
import { problemOf } from './method-problem';
import { tuneEstimator } from './tuning';

export type PortableRun = { run: Run; parameters: MethodParameters } | Refused;

export async function runToSend(study: PreparedStudy, estimator: Estimator): Promise<PortableRun> {
  const run = await runEstimator(study, estimator);
  if ('refused' in run) return run;
  const { parameters } = await tuneEstimator(study, estimator, {});
  return { run: { ...run, uncertainty: { ...run.uncertainty, probe: undefined } }, parameters };
}

export function receivedRun(
  study: PreparedStudy,
  estimator: Estimator,
  sent: PortableRun,
): Run | Refused {
  if ('refused' in sent) return sent;
  const { run, parameters } = sent;
  const problem = withParameters(problemOf(study, estimator.method), parameters);
  const probe = prober(METHODS[estimator.method], problem, windowOf(estimator));
  return { ...run, uncertainty: { ...run.uncertainty, probe } };
}
