// Which of an estimator's values a search varies, and which it holds.
import { parametersOf } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import type { ParameterName } from '../../estimators/parameters';
import type { Estimator } from '../../scenario/schema';
import { sizesErrorByMode } from '../tuning/parameters';

/** What is minimised: Σδ against the truth, or the negative log-likelihood. */
export type Objective = 'truth' | 'likelihood';

/** What a search can vary. Truncation has no likelihood, and only one of its two forms applies. */
export function searchableParameters(
  estimator: Estimator,
  objective: Objective,
  measured: boolean,
): ParameterName[] {
  const unused = [
    estimator.truncation === undefined ? 'truncation' : 'tolerance',
    ...(objective === 'likelihood' ? ['truncation', 'tolerance'] : []),
  ];
  return parametersOf(METHODS[estimator.method], estimator)
    .filter((name) => !unused.includes(name))
    .map((name) =>
      name === 'processNoise' && sizesErrorByMode(estimator, measured) ? 'modelError' : name,
    );
}

/** A whole surface varies even what is pinned, except that a Qx or an ε of zero stays zero. */
export function surfaceAxes(
  estimator: Estimator,
  objective: Objective,
  measured: boolean,
): ParameterName[] {
  const searchable = searchableParameters(estimator, objective, measured);
  const free = searchable.filter((name) => estimator[name] !== 0);
  return free.length > 0 ? free : searchable;
}

/** All of the estimator that its whole surface depends on. */
export function surfaceInputs(
  estimator: Estimator,
  objective: Objective,
  measured: boolean,
): unknown {
  const axes = surfaceAxes(estimator, objective, measured);
  // A method learns its loads under the Qx that it pins.
  const varied = METHODS[estimator.method].learns ? [] : axes;
  const unused: string[] = [...varied, 'tune', 'tuned', 'tunedFor'];
  const held = Object.entries(estimator).filter(([name]) => !unused.includes(name));
  return { axes, held: Object.fromEntries(held) };
}
