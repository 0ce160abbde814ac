import { markdownTable } from '../scripts/markdown';
import { parseScenario } from '../src/scenario/parse';
import type { Estimator, ScenarioDocument } from '../src/scenario/schema';
import { sensorsFrom } from '../src/scenario/sensors';
import { caches } from '../src/studies/execution/cache';
import { peaksOf } from '../src/studies/prepare/truth';
import { tuneEstimator } from '../src/studies/run/tuning';
import { type PreparedStudy, prepareStudy } from '../src/studies/study';
import { duration, times } from './figures';
import { singleRun } from './scenarios';
import { fastest } from './timing';

const LATENT: Estimator = { method: 'latent', window: 'all' };
const LAYOUT = 'd3 d5 d7 a1';

const WEAKENED: ScenarioDocument = {
  structure: {
    kind: 'shear-frame',
    stiffness: [1, 1, 0.75, 1, 1, 1, 1, 1].map((share) => 1e9 * share),
  },
  model: { structure: { kind: 'shear-frame' } },
  loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }],
  sensors: sensorsFrom(LAYOUT),
  time: { duration: 45 },
};

const prepared = (document: ScenarioDocument): Promise<PreparedStudy> =>
  prepareStudy({ scenario: parseScenario(document), files: {} });

/** Each turn finds the truth simulated and its peaks known, but nothing fitted or tuned. */
async function fastestFits(
  document: ScenarioDocument,
  works: ((study: PreparedStudy) => unknown)[],
): Promise<number[]> {
  let study: PreparedStudy;
  const reset = async (): Promise<void> => {
    caches.clear();
    study = await prepared(document);
    if (study.truth) peaksOf(study.truth);
  };
  return fastest(
    works.map((work) => () => work(study)),
    { reset },
  );
}

const row = (label: string, [seconds, unit]: number[], name: string): string[] => [
  label,
  duration(seconds),
  `${name}: ${duration(unit)}`,
  times(seconds / unit),
];

async function calibrationRow(knownLoads: boolean): Promise<string[]> {
  const { parameters } = await tuneEstimator(await prepared(WEAKENED), LATENT);
  const seconds = await fastestFits(WEAKENED, [
    () => prepared({ ...WEAKENED, calibration: { knownLoads } }),
    (study) => singleRun(study, { ...LATENT, ...parameters }),
  ]);
  const label = `Calibrate the frame from \`${LAYOUT}\`, with the earthquake ${knownLoads ? 'known' : 'unknown'}`;
  return row(label, seconds, 'A single run');
}

async function adaptiveRow(
  label: string,
  signal: ScenarioDocument['loads'][number]['signal'],
): Promise<string[]> {
  const document = {
    loads: [{ at: 6, signal }],
    sensors: sensorsFrom('a1 a4 a8'),
    time: { duration: 25 },
  };
  const seconds = await fastestFits(document, [
    (study) => singleRun(study, { method: 'adaptive', window: 'all' }),
    (study) => singleRun(study, LATENT),
  ]);
  return row(`\`adaptive\` on ${label}, from \`a1 a4 a8\``, seconds, 'Tuned `latent`');
}

/** What it costs to learn the model, and the load's prior, from the readings. */
export async function benchFitting(): Promise<string> {
  const rows = [
    await calibrationRow(false),
    await calibrationRow(true),
    await adaptiveRow('a sine', { kind: 'sine', amplitude: 5000, omega: 8 }),
    await adaptiveRow('a hit', { kind: 'impulse', amplitude: 5e4 }),
  ];
  return markdownTable(['Work', 'Time', 'Beside', 'Ratio'], rows);
}
