import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors';
import type { Estimator } from '../scenario/schema';
import { historiesCsv, runColumns, scoresCsv, truthColumns } from '../studies/exports';
import { describeParameters, estimatorLabels } from '../studies/labels';
import { allPoints, type Report, type RunOptions, runScenario } from '../studies/report';
import { prepareStudy } from '../studies/study';
import { readStudy, systemFault } from './input';
import { type Cell, print, printJson, table, working } from './output';

function writer(folder: string): (name: string, text: string) => void {
  return (name, text) => {
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, name), text);
    } catch (error) {
      throw new InputError(`--out: cannot write to ${folder}: ${systemFault(error)}.`);
    }
  };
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
  flags: { json?: boolean; histories?: boolean; out?: string },
): Promise<void> {
  const input = await readStudy(source);
  const { estimators, sensors, loads } = input.scenario;
  const write = flags.out === undefined ? undefined : writer(flags.out);
  const onRun: RunOptions['onRun'] = (finished, index, study) => {
    const label = estimatorLabels(estimators)[index];
    write?.(
      `${label.replace(/[^\w-]+/g, '-').replace(/-$/, '')}.csv`,
      historiesCsv(study, allPoints(study), runColumns(label, finished, allPoints(study))),
    );
  };
  const report = await working(flags.json, (options) =>
    runScenario(input, { ...options, histories: flags.histories, onRun }),
  );
  if (write) {
    const study = await prepareStudy(input);
    if (study.truth)
      write(
        'truth.csv',
        historiesCsv(study, allPoints(study), truthColumns(study, allPoints(study))),
      );
    write('scores.csv', scoresCsv(estimators, report.results));
    write('result.json', JSON.stringify(report));
  }
  if (flags.json) printJson(report);
  else print(describe(report, estimators).join('\n\n'));

  const used = sensors.filter(({ holdOut }) => !holdOut).length;
  if (used < loads.length && report.results.every((result) => 'refused' in result)) {
    throw new InputError(
      `sensors: there are fewer (${used}) than loads (${loads.length}), so no listed method can run. Add a sensor for each load, or use latent.`,
    );
  }
}
