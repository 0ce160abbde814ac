import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors';
import type { Estimator } from '../scenario/schema';
import { POINTS } from '../structure/geometry';
import { inDirection, siteLabel } from '../structure/labels';
import type { Site } from '../structure/site';
import type { Wanted } from '../studies/histories';
import { scoresCsv } from '../studies/present/exports';
import {
  historiesCsvLines,
  readingColumns,
  runColumns,
  truthColumns,
} from '../studies/present/history-csv';
import { describeParameters, estimatorLabels, withUnit } from '../studies/present/labels';
import {
  type LabelledOutput,
  labelledOutputs,
  outputCsvFiles,
} from '../studies/present/output-csv';
import { allSites, type Report, type RunOptions, runScenario } from '../studies/present/report';
import type { Agreement } from '../studies/scoring/checks';
import { remarksOn } from '../studies/present/output-remarks';
import { errorCells } from '../studies/scoring/scores';
import { type PreparedStudy, prepareStudy } from '../studies/study';
import { readStudy } from './input';
import { jsonPieces } from './json';
import { batched, type Cell, print, printJson, table, working, writingTo } from './output';

function write(folder: string, name: string, pieces: Iterable<string>): void {
  writingTo(folder, () => {
    const file = openSync(join(folder, name), 'w');
    // Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
    if (name.endsWith('.csv')) writeFileSync(file, '\ufeff');
    for (const batch of batched(pieces)) writeFileSync(file, batch);
    closeSync(file);
  });
}

/** The file for the histories that go by this label. */
const csvName = (label: string): string =>
  `${label.replace(/[^\w-]+/g, '-').replace(/-$/, '')}.csv`;

function outputTable(outputs: LabelledOutput[]): string {
  const remarks = outputs.map((output) => remarksOn(output).join(' '));
  const distinct = [...new Set(remarks.filter(Boolean))];
  const mark = (remark: string): string => `[${distinct.indexOf(remark) + 1}]`;
  const rows = outputs.map((output, i): Cell[] => [
    ...[output.method, withUnit(output.label, output.unit), output.peak, output.deviation],
    ...[output.truth?.peak, output.exceedance, output.equivalentRange],
    remarks[i] && mark(remarks[i]),
  ]);
  const header = [
    'Method',
    'Output',
    'Peak',
    'σ',
    'True peak',
    'Chance over limit',
    'Equivalent range',
    distinct.length > 0 ? 'Remark' : '',
  ];
  const footnotes = distinct.map((remark) => `${mark(remark)} ${remark}`);
  return rows.length > 0 ? [table(header, rows), ...footnotes].join('\n') : '';
}

function recordingLabel({ name, kind, face, ...site }: Partial<Agreement>): string {
  const { at, x, node, member, spread } = site;
  const named = (node ?? member) !== undefined;
  const place = named
    ? siteLabel({ scale: POINTS }, site as Site)
    : `${at ?? `${x} m`}${inDirection(site)}`;
  return name ?? (spread ? `spread ${kind}` : `${kind} at ${place}${face ? `, ${face} face` : ''}`);
}

function describe(
  { layout, results, notes, calibration, modelCheck, sensorCheck = [], locations = [] }: Report,
  estimators: Estimator[],
  outputs: LabelledOutput[],
): string[] {
  const labels = estimatorLabels(estimators);
  const scores = results.flatMap((result, i) =>
    'refused' in result ? [] : [{ label: labels[i], ...result }],
  );
  const ranked = scores.toSorted((a, b) => (a.errors?.total ?? 0) - (b.errors?.total ?? 0));
  const rows = ranked.map(({ label, errors, seconds, parameters, tuned, inSample }): Cell[] => {
    const mark = Object.values(tuned).includes('truth') ? ' (tuned against the truth)' : '';
    return [
      inSample ? `${label} (in-sample)` : label,
      ...errorCells(errors),
      seconds,
      describeParameters(parameters) + mark,
    ];
  });
  const agreement = scores.flatMap(({ label, agreement = [] }) =>
    agreement.map(
      ({ correlation, amplitude, error, trac, relativeError, inSample, ...recording }): Cell[] => [
        label,
        recordingLabel(recording) + (inSample ? ' (in-sample)' : ''),
        correlation,
        amplitude,
        error,
        trac,
        relativeError,
      ],
    ),
  );
  const remarks = [
    ...locations.map(({ summary }) => summary),
    ...results.flatMap((result, i) =>
      'refused' in result ? `${labels[i]} did not run. ${result.refused}` : [],
    ),
    ...scores.flatMap(({ label, whiteness }) =>
      whiteness
        ? `The ${modelCheck?.inSample ? 'in-sample ' : ''}innovations of ${label} are ${whiteness.white ? 'white' : 'not white, so its model misses something'}.`
        : [],
    ),
    ...scores.flatMap(({ label, bandCheck }) =>
      bandCheck ? `${label}: ${bandCheck.message}` : [],
    ),
    ...scores.flatMap(({ label, learnt = [] }) =>
      learnt.map(({ load, summary, notes: remarks }) =>
        [
          `${label} takes ${learnt.length > 1 ? `load ${load}` : 'the load'} for ${summary}.`,
          ...remarks,
        ].join(' '),
      ),
    ),
    ...new Set(scores.flatMap(({ unseen = [] }) => unseen.map(({ message }) => message))),
    ...notes.filter((note) => !calibration?.reasons.includes(note)),
  ];
  return [
    scores.flatMap(({ label, warning }) => (warning ? `${label}: ${warning}` : [])).join('\n'),
    sensorCheck.map(({ message }) => `Sensor check: ${message}`).join('\n'),
    `Layout: ${layout.verdict}. ${[...layout.reasons, layout.amplification?.reason].join(' ').trim()}`,
    calibration ? `Calibration: ${calibration.reasons.join(' ')}` : '',
    modelCheck ? `Model check: ${modelCheck.message}` : '',
    rows.length > 0
      ? table(['Method', 'Σδ', 'Displacement', 'Velocity', 'Load', 'Seconds', 'Parameters'], rows)
      : '',
    agreement.length > 0
      ? table(
          ['Method', 'Recording', 'Correlation', 'Amplitude ratio', 'δ', 'TRAC', 'Relative error'],
          agreement,
        )
      : '',
    outputTable(outputs),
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
  const { estimators, sensors, loads, outputs } = input.scenario;
  const everything = (study: PreparedStudy): Wanted => ({ sites: allSites(study), outputs });
  if (out !== undefined) writingTo(out, () => mkdirSync(out, { recursive: true }));
  const onRun: RunOptions['onRun'] = (finished, index, study) => {
    if (out === undefined) return;
    const label = estimatorLabels(estimators)[index];
    const columns = runColumns(study, label, finished, everything(study));
    write(out, csvName(label), historiesCsvLines(study, columns));
  };
  const report = await working(json, (options) =>
    runScenario(input, { ...options, histories, onRun: out === undefined ? undefined : onRun }),
  );
  const study = await prepareStudy(input);
  const found = labelledOutputs(study.structure.geometry, input.scenario, report.results);
  if (out !== undefined) {
    const given = [...truthColumns(study, everything(study)), ...readingColumns(study)];
    write(out, study.truth ? 'truth.csv' : 'readings.csv', historiesCsvLines(study, given));
    for (const [name, text] of Object.entries(outputCsvFiles(found))) write(out, name, [text]);
    write(out, 'scores.csv', [scoresCsv(estimators, report.results)]);
    write(out, 'result.json', jsonPieces(report));
  }
  if (json) await printJson(report);
  else print(describe(report, estimators, found).join('\n\n'));

  // Bad input, though the report's diagnosis of it is still worth having.
  const used = sensors.filter(({ holdOut }) => !holdOut).length;
  if (used < loads.length && report.results.every((result) => 'refused' in result)) {
    throw new InputError(
      `sensors: there are fewer (${used}) than loads (${loads.length}), so no listed method can run. Add a sensor for each load, or use latent.`,
    );
  }
}
