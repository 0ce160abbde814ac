// Measures real recordings before and after calibration, and writes the table of docs/calibration.md.
// `npm run calibration -- FOLDER` names the folder of measured data.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { run, type ScenarioDocument } from '../src/index';
import { markdownTable, writeBlock } from './markdown';
import { filesIn, hotel, knownOn, type RealStudy, shakeTable, tower, unison } from './real-studies';

const [root = '../shared/data/measured'] = process.argv.slice(2);
if (!existsSync(root)) {
  console.error(
    `${root} does not exist. Name the folder that holds hotel/, shake-table/, tower/ and unison/.`,
  );
  process.exit(2);
}

// prettier-ignore
const ROWS: [estimated: string, on: string, RealStudy, ScenarioDocument['calibration']][] = [
  ['Hotel: the ground in event 06', 'The same record', hotel('06'), knownOn('event06.csv')],
  ['Hotel: the ground in event 13', 'Event 06', hotel('13'), knownOn('event06.csv')],
  ['Hotel: the ground in event 17', 'Event 06', hotel('17'), knownOn('event06.csv')],
  ['Hotel: the ground in `high-pitched`', 'Event 06', hotel('high-pitched'), knownOn('event06.csv')],
  ['Shake table: the table in `gm162s1`', 'The same record', shakeTable('gm162s1'), knownOn('gm162s1.csv')],
  ['Shake table: the table in `gm152s1`', '`gm162s1`', shakeTable('gm152s1'), knownOn('gm162s1.csv')],
  ['Shake table, yielding: the table in `gm162s4`', '`gm162s1`', shakeTable('gm162s4'), knownOn('gm162s1.csv')],
  ['Tower: level 34, held out, by `kf`', 'The same record', tower, { knownLoads: true }],
  ['Five-storey frame: the shaker’s force', 'A later stretch', unison, knownOn('later.csv')],
  ['Five-storey frame: the shaker’s force', 'The same record, force unknown', unison, {}],
];

async function cells(
  { folder, document }: RealStudy,
  calibration?: ScenarioDocument['calibration'],
): Promise<string[]> {
  const report = await run({ ...document, calibration }, { files: filesIn(join(root, folder)) });
  const [result] = report.results;
  const agreement = 'refused' in result ? undefined : result.agreement?.at(-1);
  if ('refused' in result || !agreement) throw new Error(`${folder} gave no estimate.`);
  const figures = `${agreement.correlation.toFixed(3)}, ${agreement.amplitude.toFixed(2)}`;
  const applied = report.calibration?.applied === false ? ' (not applied)' : '';
  if (!calibration) return [figures];
  const { coverage, bandCheck } = result;
  return [
    figures + applied,
    report.modelCheck?.grade ?? '–',
    `${bandCheck?.widening}`,
    coverage === undefined ? '–' : `${Math.floor(100 * coverage)} %`,
  ];
}

const rows = [];
for (const [estimated, on, study, calibration] of ROWS) {
  console.error(estimated);
  rows.push([estimated, on, ...(await cells(study)), ...(await cells(study, calibration))]);
}
const header = [
  'Estimated',
  'Calibrated on',
  'Before',
  'After',
  'Model check',
  'Widening',
  'In its band',
];
await writeBlock('docs/calibration.md', 'real results', markdownTable(header, rows));
