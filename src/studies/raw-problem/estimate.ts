import { METHODS } from '../../estimators/methods';
import { solve } from '../../estimators/solve';
import { isConstant, sizesOf } from '../../estimators/system';
import { columnRange, toRows } from '../../linalg/matrix';
import { parseProblem, type ProblemDocument } from '../../scenario/problem';
import { withLoadsLearnt } from '../load-learning';

/** One row per row of y. */
export interface Answer {
  state: number[][];
  input: number[][];
  inputVariance: number[][];
  /** Spent in the estimator alone. */
  seconds: number;
}

/** One estimator on raw matrices. */
export function estimate(document: ProblemDocument): Answer {
  const { method, window, problem } = parseProblem(document);
  const { n, m } = sizesOf(problem);
  const start = performance.now();
  const learnt = isConstant(problem) ? withLoadsLearnt(METHODS[method], problem) : problem;
  const { means, uncertainty } = solve(METHODS[method], learnt, {
    windows: [window],
    uncertainty: 'loads',
  });
  const seconds = (performance.now() - start) / 1000;
  return {
    state: toRows(columnRange(means[0], 0, n)),
    input: toRows(columnRange(means[0], n, m)),
    inputVariance: uncertainty ? toRows(uncertainty.inputVariance) : [],
    seconds,
  };
}
