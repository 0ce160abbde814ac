import { markdownTable } from '../scripts/markdown';
import type { StudyInput } from '../src/scenario/files';
import { parseScenario } from '../src/scenario/parse';
import type { Estimator, ScenarioDocument } from '../src/scenario/schema';
import { sensorsFrom } from '../src/scenario/sensors';
import { caches } from '../src/studies/execution/cache';
import { tuneEstimator } from '../src/studies/run/tuning';
import { prepareStudy } from '../src/studies/study';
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

/** With nothing remembered of any earlier fit. */
function afresh(document: ScenarioDocument): StudyInput {
  caches.clear();
  return { scenario: parseScenario(document), files: {} };
}

const row = (label: string, [seconds, unit]: number[], name: string): string[] => [
  label,
  duration(seconds),
  `${name}: ${duration(unit)}`,
  times(seconds / unit),
];

async function calibrationRow(knownLoads: boolean): Promise<string[]> {
  const study = await prepareStudy(afresh(WEAKENED));
  const pinned = { ...LATENT, ...(await tuneEstimator(study, LATENT)).parameters };
  const seconds = await fastest([
    () => prepareStudy(afresh({ ...WEAKENED, calibration: { knownLoads } })),
    () => singleRun(study, pinned),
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
  const tuned = (estimator: Estimator) => async () =>
    singleRun(await prepareStudy(afresh(document)), estimator);
  const seconds = await fastest([tuned({ method: 'adaptive', window: 'all' }), tuned(LATENT)]);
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
