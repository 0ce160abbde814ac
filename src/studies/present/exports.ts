import { type CsvCell, toCsv } from '../../formats/csv';
import { at, type Matrix, row, rowRange, toRows } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import type { ProblemDocument } from '../../scenario/problem';
import type { Estimator } from '../../scenario/schema';
import { MOTIONS } from '../../structure/outputs';
import { withParameters } from '../fitting/parameters';
import { deviationsAt, type Histories, historiesAt } from '../histories';
import type { Refused, Run, Score } from '../run/estimator';
import { problemOf } from '../run/method-problem';
import type { PreparedStudy } from '../study';
import { timeOf } from './clock';
import {
  describeParameters,
  estimatorLabels,
  loadLabel,
  loadUnitLabel,
  MOTION_UNITS,
  pointLabel,
} from './labels';

export function scoresCsv(estimators: Estimator[], results: (Score | Refused)[]): string {
  const labels = estimatorLabels(estimators);
  const rows = results.map((result, i): CsvCell[] => {
    if ('refused' in result) return [labels[i], ...range(7).map(() => null), result.refused];
    const { errors, parameters, tuned, seconds } = result;
    const how = [...new Set(Object.values(tuned))].join(' and ');
    return [
      labels[i],
      errors?.total,
      errors?.displacement,
      errors?.velocity,
      errors?.input,
      seconds,
      describeParameters(parameters),
      how,
      null,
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
    ],
    ...rows,
  ]);
}

export interface NamedHistories {
  name: string;
  histories: Histories;
}

export function truthColumns({ truth }: PreparedStudy, points: number[]): NamedHistories[] {
  return truth ? [{ name: 'true', histories: historiesAt(truth, points) }] : [];
}

export function runColumns(
  label: string,
  { response, uncertainty }: Run,
  points: number[],
): NamedHistories[] {
  return [
    { name: label, histories: historiesAt(response, points) },
    { name: `${label} σ of`, histories: deviationsAt(response.model, uncertainty, points) },
  ];
}

export function historiesCsv(
  study: PreparedStudy,
  points: number[],
  sources: NamedHistories[],
): string {
  return [...historiesCsvLines(study, points, sources)].join('');
}

/** A time column, then each source's loads and motions. A large model's would not fit one string. */
export function* historiesCsvLines(
  study: PreparedStudy,
  points: number[],
  sources: NamedHistories[],
): Generator<string> {
  const { structure, input } = study;
  const columns = sources.flatMap(({ name, histories }) => {
    const each = (
      history: Matrix,
      titles: string[],
    ): { title: string; history: Matrix; j: number }[] =>
      titles.map((title, j) => ({ title: `${name} ${title}`, history, j }));
    return [
      ...each(
        histories.input,
        input.scenario.loads.map(
          (load) => `${loadLabel(structure, load)} (${loadUnitLabel(load)})`,
        ),
      ),
      ...MOTIONS.flatMap((kind) =>
        each(
          histories[kind],
          points.map(
            (point) => `${kind} of ${pointLabel(structure, point)} (${MOTION_UNITS[kind]})`,
          ),
        ),
      ),
    ];
  });
  yield toCsv([['time (s)', ...columns.map(({ title }) => title)]]);
  for (let k = 0; k < study.rows; k++) {
    const values = columns.map(({ history, j }) => Number(at(history, k, j).toPrecision(9)));
    yield toCsv([[timeOf(study, k), ...values]]);
  }
}

/** The matrices and measurements of one run, as `hindsight estimate` reads them. */
export function problemDocument(
  study: PreparedStudy,
  { method, parameters }: Score,
): ProblemDocument {
  const problem = withParameters(problemOf(study, method), parameters);
  const { A, G, C, H } = problem.dynamics[0];
  const { Q, R, y, P0, Qp, laggedG, knownInput, step } = problem;
  const { window, tolerance, truncation, amplitude, timeScale } = parameters;
  return {
    method,
    ...{ window, tolerance, truncation, amplitude, timeScale, step },
    ...{ A: toRows(A), G: toRows(G), C: toRows(C), H: toRows(H), Q: toRows(Q), R: toRows(R) },
    P0: P0 && toRows(P0),
    Qp: Qp && toRows(Qp),
    laggedG: laggedG && toRows(laggedG),
    p: knownInput && toRows(rowRange(knownInput, 1, y.rows)),
    p0: knownInput && Array.from(row(knownInput, 0)),
    y: toRows(y).map((sample) => sample.map((value) => (Number.isNaN(value) ? null : value))),
  };
}
