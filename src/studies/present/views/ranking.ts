// The scores as the page reads them out.
import { METHOD_TRAITS } from '../../../estimators/methods/traits';
import { mean, peak, sum } from '../../../linalg/vector';
import { median } from '../../../signals/statistics';
import type { Run, Score } from '../../run/estimator';

/** Each is an RMS error as a share of the true peak. Those of points are in displacement. */
export interface ErrorShares {
  load: number;
  /** The median over the points that move. */
  typical: number;
  worst: number;
}

export function errorShares({ byPoint }: Run): ErrorShares | undefined {
  if (!byPoint) return undefined;
  const errors = byPoint.displacement.filter((error) => error > 0);
  return {
    load: mean(byPoint.input),
    typical: median(errors, 'mean') || 0,
    worst: peak(errors),
  };
}

/** Σδ or, without a truth, the error in what was held out. */
export function overallError({ errors, agreement }: Score): number | undefined {
  return errors?.total ?? (agreement && sum(agreement.map(({ error }) => error)));
}

/** The indices of those that can be compared, best first. One that is told the load does not compete. */
export function ranked(scores: (Score | undefined)[]): number[] {
  return scores
    .flatMap((score, index) => {
      const error =
        score && METHOD_TRAITS[score.method].assumes !== 'known' ? overallError(score) : undefined;
      return error === undefined ? [] : { index, error };
    })
    .sort((a, b) => a.error - b.error)
    .map(({ index }) => index);
}

/** A method fails with this error in the load, or with so many times the best one's. */
export const FAILING_SHARE = 0.2;
const FAILING_FACTOR = 3;

/** Which of the ranked methods a reader would ask about: the best if all fail, or else the worst, if it does. */
export function failing(order: number[], shares: (ErrorShares | undefined)[]): number | undefined {
  const load = (i: number): number => shares[i]?.load ?? NaN;
  if (order.every((i) => load(i) > FAILING_SHARE)) return order.at(0);
  const worst = order.reduce((a, b) => (load(b) > load(a) ? b : a));
  return load(worst) > Math.min(FAILING_SHARE, FAILING_FACTOR * load(order[0])) ? worst : undefined;
}
