import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors';
import type { Estimator } from '../scenario/schema';
import {
  historiesCsvLines,
  type NamedHistories,
  runColumns,
  scoresCsv,
  truthColumns,
} from '../studies/present/exports';
import { describeParameters, estimatorLabels } from '../studies/present/labels';
import { allPoints, type Report, type RunOptions, runScenario } from '../studies/present/report';
import { type PreparedStudy, prepareStudy } from '../studies/study';
import { readStudy, systemFault } from './input';
import { jsonPieces } from './json';
import { batched, type Cell, print, printJson, table, working } from './output';

function intoFolder(folder: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`--out: cannot write to ${folder}: ${systemFault(error)}.`);
  }
}

function write(folder: string, name: string, pieces: Iterable<string>): void {
  intoFolder(folder, () => {
    const file = openSync(join(folder, name), 'w');
    // Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
    if (name.endsWith('.csv')) writeFileSync(file, '\ufeff');
    for (const batch of batched(pieces)) writeFileSync(file, batch);
    closeSync(file);
  });
}

function writeHistories(
  folder: string,
  label: string,
  study: PreparedStudy,
  sources: NamedHistories[],
): void {
  const name = `${label.replace(/[^\w-]+/g, '-').replace(/-$/, '')}.csv`;
  write(folder, name, historiesCsvLines(study, allPoints(study), sources));
}

function describe({ layout, results, notes }: Report, estimators: Estimator[]): string[] {
  const labels = estimatorLabels(estimators);
  const scores = results.flatMap((result, i) =>
    'refused' in result ? [] : [{ label: labels[i], ...result }],
  );
  const ranked = scores.toSorted((a, b) => (a.errors?.total ?? 0) - (b.errors?.total ?? 0));
  const rows = ranked.map(({ label, errors, seconds, parameters, tuned }): Cell[] => {
    const mark = Object.values(tuned).includes('truth') ? ' (tuned against the truth)' : '';
    return [
      label,
      errors?.total,
      errors?.displacement,
      errors?.velocity,
      errors?.input,
      seconds,
      describeParameters(parameters) + mark,
    ];
  });
  const agreement = scores.flatMap(({ label, agreement = [] }) =>
    agreement.map(({ kind, at, correlation, amplitude, error }): Cell[] => [
      label,
      `${kind} at ${at}`,
      correlation,
      amplitude,
      error,
    ]),
  );
  const remarks = [
    ...results.flatMap((result, i) =>
      'refused' in result ? `${labels[i]} did not run. ${result.refused}` : [],
    ),
    ...scores.flatMap(({ label, whiteness }) =>
      whiteness
        ? `The innovations of ${label} are ${whiteness.white ? 'white' : 'not white, so its model misses something'}.`
        : [],
    ),
    ...notes,
  ];
  return [
    `Layout: ${layout.verdict}. ${layout.reasons.join(' ')}`,
    rows.length > 0
      ? table(['Method', 'Σδ', 'Displacement', 'Velocity', 'Load', 'Seconds', 'Parameters'], rows)
      : '',
    agreement.length > 0
      ? table(['Method', 'Unseen recording', 'Correlation', 'Amplitude ratio', 'δ'], agreement)
      : '',
    remarks.join('\n'),
  ].filter(Boolean);
}

export async function run(
  source: string,
  { json, histories, out }: { json?: boolean; histories?: boolean; out?: string },
): Promise<void> {
  if (histories && !json && out === undefined)
    throw new InputError('--histories: a table cannot hold them. Add --json, or use --out.');
  const input = await readStudy(source);
  const { estimators, sensors, loads } = input.scenario;
  if (out !== undefined) intoFolder(out, () => mkdirSync(out, { recursive: true }));
  const onRun: RunOptions['onRun'] = (finished, index, study) => {
    if (out === undefined) return;
    const label = estimatorLabels(estimators)[index];
    writeHistories(out, label, study, runColumns(label, finished, allPoints(study)));
  };
  const report = await working(json, (options) =>
    runScenario(input, { ...options, histories, onRun }),
  );
  if (out !== undefined) {
    const study = await prepareStudy(input);
    if (study.truth) writeHistories(out, 'truth', study, truthColumns(study, allPoints(study)));
    write(out, 'scores.csv', [scoresCsv(estimators, report.results)]);
    write(out, 'result.json', jsonPieces(report));
  }
  if (json) await printJson(report);
  else print(describe(report, estimators).join('\n\n'));

  // Bad input, though the report's diagnosis of it is still worth having.
  const used = sensors.filter(({ holdOut }) => !holdOut).length;
  if (used < loads.length && report.results.every((result) => 'refused' in result)) {
    throw new InputError(
      `sensors: there are fewer (${used}) than loads (${loads.length}), so no listed method can run. Add a sensor for each load, or use latent.`,
    );
  }
}
