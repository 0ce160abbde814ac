import { parameterNamesOf } from '../../estimators/priors';
import { type CsvCell, toCsv } from '../../formats/csv';
import { row, rowRange, toRows } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { worded } from '../../messages';
import type { ProblemDocument } from '../../scenario/problem';
import type { Estimator } from '../../scenario/schema';
import type { Refused, Score } from '../run/estimator';
import { settledProblem } from '../run/method-problem';
import { errorCells } from '../scoring/scores';
import type { PreparedStudy } from '../study';
import { inLoadOrder } from '../tuning/parameters';
import { describeParameters, estimatorLabels } from './labels';

export function scoresCsv(estimators: Estimator[], results: (Score | Refused)[]): string {
  const labels = estimatorLabels(estimators);
  const marked = results.some((result) => 'inSample' in result);
  const mark = (cell: CsvCell): CsvCell[] => (marked ? [cell] : []);
  const rows = results.map((result, i): CsvCell[] => {
    if ('refused' in result)
      return [labels[i], ...range(7).map(() => null), worded(result.refused), ...mark(null)];
    const { errors, parameters, tuned, seconds } = result;
    const how = [...new Set(Object.values(tuned))].join(' and ');
    return [
      labels[i],
      ...errorCells(errors),
      seconds,
      describeParameters(parameters),
      how,
      null,
      ...mark('yes'),
    ];
  });
  return toCsv([
    [
      'method',
      'total',
      'displacement',
      'velocity',
      'input',
      'seconds',
      'parameters',
      'tuned by',
      'refused',
      ...mark('in-sample'),
    ],
    ...rows,
  ]);
}

/** The matrices and measurements of one run, as `hindsight estimate` reads them. */
export function problemDocument(
  study: PreparedStudy,
  { method, parameters, learnt }: Score,
): ProblemDocument {
  const problem = settledProblem(study, { method, parameters });
  const { A, G, C, H } = problem.dynamics;
  const { Q, R, y, P0, Qp, laggedG, knownInput, step } = problem;
  const { window, tolerance, truncation, prior } = parameters;
  const priorValues = Object.fromEntries(
    parameterNamesOf(prior).map((name) => [name, inLoadOrder(problem, parameters)[name]]),
  );
  return {
    method,
    ...{ window, tolerance, truncation, prior, ...priorValues, step },
    learnt: learnt?.map(({ parts, envelope }) => ({ parts, envelope })),
    ...{ A: toRows(A), G: toRows(G), C: toRows(C), H: toRows(H), Q: toRows(Q), R: toRows(R) },
    P0: P0 && toRows(P0),
    Qp: Qp && toRows(Qp),
    laggedG: laggedG && toRows(laggedG),
    p: knownInput && toRows(rowRange(knownInput, 1, y.rows)),
    p0: knownInput && Array.from(row(knownInput, 0)),
    y: toRows(y).map((sample) => sample.map((value) => (Number.isNaN(value) ? null : value))),
  };
}
