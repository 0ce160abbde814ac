// Histories as CSV: a time column, then the columns that the caller picks.
import { toCsv } from '../../formats/csv';
import { at, fromColumns, type Matrix } from '../../linalg/matrix';
import { outputLabel } from '../../structure/labels';
import { atEach, MOTIONS, type Output, QUANTITIES } from '../../structure/quantities';
import { deviationsAt, type Histories, historiesAt, type Wanted } from '../histories';
import { timeOf } from '../prepare/clock';
import type { Run } from '../run/estimator';
import type { PreparedStudy } from '../study';
import { loadLabel, loadUnitLabel, withUnit } from './labels';

export interface Column {
  title: string;
  history: Matrix;
  index: number;
}

const columnsIn = (history: Matrix, titles: string[]): Column[] =>
  titles.map((title, index) => ({ title, history, index }));

function titlesOf(
  { structure }: PreparedStudy,
  source: string,
  outputs: readonly Output[],
): string[] {
  return outputs.map((output) =>
    withUnit(`${source} ${outputLabel(structure.geometry, output)}`, QUANTITIES[output.kind].unit),
  );
}

/** The loads, each motion of each point, and then the outputs. */
function historyColumns(
  study: PreparedStudy,
  source: string,
  histories: Histories,
  { sites, outputs = [] }: Wanted,
): Column[] {
  const { structure, setup } = study;
  const loads = setup.loads.map((load) =>
    withUnit(`${source} ${loadLabel(structure.geometry, load)}`, loadUnitLabel(load)),
  );
  const motions = MOTIONS.flatMap((kind) =>
    columnsIn(histories[kind], titlesOf(study, source, atEach(sites, { kind }))),
  );
  return [
    ...columnsIn(histories.input, loads),
    ...motions,
    ...(histories.outputs ? columnsIn(histories.outputs, titlesOf(study, source, outputs)) : []),
  ];
}

export function truthColumns(study: PreparedStudy, wanted: Wanted): Column[] {
  return study.truth ? historyColumns(study, 'true', historiesAt(study.truth, wanted), wanted) : [];
}

export function runColumns(
  study: PreparedStudy,
  label: string,
  { response, uncertainty }: Run,
  wanted: Wanted,
): Column[] {
  return [
    ...historyColumns(study, label, historiesAt(response, wanted), wanted),
    ...historyColumns(
      study,
      `${label} σ of`,
      deviationsAt(response.model, uncertainty, wanted),
      wanted,
    ),
  ];
}

/** What the sensors read, as the estimators were given it, and then the held-out ones. */
export function readingColumns(study: PreparedStudy): Column[] {
  const { problem, sensors, heldOut } = study;
  return [
    ...columnsIn(problem.y, titlesOf(study, 'reading of', sensors)),
    ...heldOut.flatMap(({ sensor, values }) =>
      columnsIn(fromColumns([values]), titlesOf(study, 'held-out reading of', [sensor])),
    ),
  ];
}

/** A large model's histories would not fit one string. */
export function* historiesCsvLines(study: PreparedStudy, columns: Column[]): Generator<string> {
  yield toCsv([['time (s)', ...columns.map(({ title }) => title)]]);
  for (let k = 0; k < study.rows; k++) {
    const values = columns.map(({ history, index }) =>
      Number(at(history, k, index).toPrecision(9)),
    );
    yield toCsv([[timeOf(study, k), ...values]]);
  }
}

export function historiesCsv(study: PreparedStudy, columns: Column[]): string {
  return [...historiesCsvLines(study, columns)].join('');
}
