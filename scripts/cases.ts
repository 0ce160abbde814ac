// Measures the paper's cases, and writes the tables of docs/cases.md.
// `npm run cases -- FILE` names the Chi-Chi record.
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { geometryOf } from '../src/kinds';
import { mean, range } from '../src/linalg/vector';
import type { Files } from '../src/scenario/files';
import { parseScenario } from '../src/scenario/parse';
import { meanError, type Preset, PRESETS, presetScenario } from '../src/scenario/presets';
import type { Estimator, ScenarioDocument } from '../src/scenario/schema';
import { layoutName } from '../src/scenario/sensors';
import { estimatorLabels, formatNumber } from '../src/studies/present/labels';
import { runScenario } from '../src/studies/present/report';
import type { Errors } from '../src/studies/scoring/scores';
import { nodePool } from '../workers/node-pool';
import { markdownTable, writeBlock } from './markdown';

const PAGE = 'docs/cases.md';
const USUAL_RECORD = '../shared/data/motions/RSN1546_CHICHI_TCU122-N.AT2';
/** Seconds: the strong part of that record. */
const STRONG_MOTION = { start: 20, end: 65 };
const SEEDS = range(5, 1);

type Measure = Preset['published'][number]['measure'];
/** One entry per estimator: null where it is refused. */
type Outcome = (Errors | null)[];

const pool = nodePool(new URL('../dist/node/job-worker.js', import.meta.url));

async function errorsOf(document: ScenarioDocument, files: Files = {}): Promise<Outcome> {
  const { results } = await runScenario({ scenario: parseScenario(document), files }, { pool });
  return results.map((result) => ('refused' in result ? null : (result.errors ?? null)));
}

function cell(outcomes: Outcome[], estimator: number, measure: Measure): string {
  const values = outcomes.map(({ [estimator]: errors }) => {
    if (!errors) return NaN;
    return measure === 'motion' ? errors.displacement + errors.velocity : errors[measure];
  });
  return values.includes(NaN) ? 'refused' : formatNumber(mean(values));
}

/** A row for each estimator, with the mean of its outcomes. */
function rowsOf(preset: Preset, estimators: Estimator[], outcomes: Outcome[]): string[][] {
  const heading = `\`${preset.id}\`: ${layoutName(presetScenario(preset).sensors)}`;
  return estimatorLabels(estimators).map((label, i) => {
    const figure = preset.published.find(({ estimator }) => estimator === i);
    const part = figure && figure.measure !== 'total' ? ` (${figure.measure})` : '';
    return [
      i === 0 ? heading : '',
      label + (estimators[i].tune === 'truth' ? ' †' : ''),
      cell(outcomes, i, 'total'),
      figure ? cell(outcomes, i, figure.measure) + part : '',
      figure ? figure.value + part : '',
    ];
  });
}

async function overSeeds(preset: Preset): Promise<string[][]> {
  const { document } = preset;
  const outcomes = [];
  for (const seed of SEEDS)
    outcomes.push(await errorsOf({ ...document, noise: { ...document.noise, seed } }));
  return rowsOf(preset, document.estimators, outcomes);
}

async function asShipped(preset: Preset): Promise<string[][]> {
  return rowsOf(preset, preset.document.estimators, [await errorsOf(presetScenario(preset))]);
}

/** Each Σδ beside the published one, and the mean error of a point in each. */
async function atFullSize(preset: Preset): Promise<string[][]> {
  const scenario = presetScenario(preset);
  const points = geometryOf(scenario.structure)?.nodes.length;
  const asMean = (total?: number, count: number = NaN): string =>
    total ? `${(100 * meanError(total, count, preset)).toFixed(2)} %` : '';
  const outcome = await errorsOf(scenario);
  return rowsOf(preset, scenario.estimators, [outcome]).map(([, method, total, , paper], i) => [
    i === 0 ? `\`${preset.id}\`: ${layoutName(scenario.sensors.slice(-3))}` : '',
    ...[method, total, paper],
    asMean(outcome[i]?.total, points),
    asMean(Number(paper), preset.publishedPoints),
  ]);
}

function withRecord({ document }: Preset, path: string): [ScenarioDocument, Files] {
  const file = basename(path);
  const loads: ScenarioDocument['loads'] = [
    { at: 'ground', signal: { kind: 'record', file, ...STRONG_MOTION } },
  ];
  return [
    { ...document, loads, time: { ...document.time, duration: undefined } },
    { [file]: readFileSync(path) },
  ];
}

async function onRecord(preset: Preset, path: string): Promise<string[][]> {
  const [document, files] = withRecord(preset, path);
  const feedthrough = document.sensors?.some(({ kind }) => kind === 'acceleration') ? 'df' : 'ndf';
  const estimators: Estimator[] = [
    ...preset.document.estimators,
    { method: `mvus-${feedthrough}`, tune: 'truth' },
  ];
  return rowsOf(preset, estimators, [await errorsOf({ ...document, estimators }, files)]);
}

/** `us` beside `latent` on the same model, with the absolute accelerometers that one can buy. */
async function withRealSensors(preset: Preset, path: string): Promise<string[]> {
  const [document, files] = withRecord(preset, path);
  const sensors = presetScenario(preset).sensors.map((sensor) => ({ ...sensor, frame: undefined }));
  const estimators: Estimator[] = [{ method: 'us' }, { method: 'latent' }];
  const cells = [layoutName(sensors)];
  for (const residualVectors of [false, true]) {
    const model = { ...document.model, residualVectors };
    const outcome = await errorsOf({ ...document, sensors, model, estimators }, files);
    cells.push(...estimators.map((_, i) => cell([outcome], i, 'total')));
  }
  return cells;
}

async function writeTable(
  name: string,
  ids: RegExp,
  measure: (preset: Preset) => Promise<string[][]>,
  { caption = '', figures = ['Σδ', 'Measured', 'Published'] } = {},
): Promise<void> {
  const rows = [];
  for (const preset of PRESETS.filter(({ id }) => ids.test(id))) {
    console.error(`Measuring ${preset.id} for the table "${name}"`);
    rows.push(...(await measure(preset)));
  }
  const table = markdownTable(['Preset and layout', 'Method', ...figures], rows, [
    '-',
    '-',
    ...figures.map(() => '-:' as const),
  ]);
  await writeBlock(PAGE, name, `${caption}\n\n${table}`);
}

const [given] = process.argv.slice(2);
const record = given ?? USUAL_RECORD;
if (given && !existsSync(given)) {
  console.error(`${given} does not exist.`);
  process.exit(2);
}
await writeTable('case 1', /^case-1/, overSeeds);
await writeTable('synthetic', /^case-2/, asShipped);
await writeTable('tower', /^case-[34][.\d]*$/, asShipped);
await writeTable('full size', /^case-.*-3d$/, atFullSize, {
  figures: ['Σδ', 'Published', 'Mean error', 'Published mean'],
});
if (existsSync(record)) {
  const caption = `\`${basename(record)}\`, from ${STRONG_MOTION.start} to ${STRONG_MOTION.end} s:`;
  await writeTable('record', /^case-2/, (preset) => onRecord(preset, record), { caption });
  const rows = [];
  for (const preset of PRESETS.filter(({ id }) => id.startsWith('case-2')))
    rows.push(await withRealSensors(preset, record));
  const header = [
    'Layout',
    'us',
    'latent',
    'us, with a residual vector',
    'latent, with a residual vector',
  ];
  await writeBlock(
    PAGE,
    'real sensors',
    `\n\n${markdownTable(header, rows, ['-', '-:', '-:', '-:', '-:'])}`,
  );
} else {
  console.error(`${record} is absent, so its table is as it was. Use "npm run cases -- FILE".`);
}
pool.close();
