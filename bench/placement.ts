import { markdownTable } from '../scripts/markdown';
import { mean, range } from '../src/linalg/vector';
import { parseScenario } from '../src/scenario/parse';
import type { PlacementRequest } from '../src/scenario/placement';
import type { ScenarioDocument, Sensor } from '../src/scenario/schema';
import { layoutName } from '../src/scenario/sensors';
import { gaussianSource } from '../src/signals/random';
import { median } from '../src/signals/statistics';
import { caches } from '../src/studies/execution/cache';
import { type Placement, placeSensors } from '../src/studies/placement';
import { runEstimator } from '../src/studies/run/estimator';
import { prepareStudy } from '../src/studies/study';
import { duration, times } from './figures';

const time = { step: 0.01, hold: 'same-step' } as const;
const earthquake = (seed: number): ScenarioDocument['loads'] => [
  { at: 'ground', signal: { kind: 'earthquake', amplitude: 2, seed } },
];

const frame: ScenarioDocument = { loads: earthquake(1), time: { ...time, duration: 45 } };

const tower: ScenarioDocument = {
  structure: { kind: 'tower', modes: 50 },
  loads: [{ at: 25, signal: { kind: 'random', amplitude: 3e5 } }],
  time: { ...time, duration: 20 },
  model: { modes: 40 },
};

/** Of the search from spectra, which is too short to time once. */
const REPEATS = 5;

/** With nothing remembered: the modes, the simulation and the choice of parameters are all timed. */
async function timed(
  document: ScenarioDocument,
  request: PlacementRequest,
  screens: boolean,
): Promise<Placement & { seconds: number }> {
  caches.clear();
  const input = { scenario: parseScenario(document), files: {} };
  const start = performance.now();
  const placement = await placeSensors(input, request, { screens });
  return { ...placement, seconds: (performance.now() - start) / 1000 };
}

const every = { count: 4, search: 'exhaustive' } as const;
const SEARCHES: [string, ScenarioDocument, PlacementRequest][] = [
  ['Frame, every layout of four sensors, `latent`', frame, { ...every, method: 'latent' }],
  ['The same, `us`', frame, { ...every, method: 'us' }],
  ['Tower, 40 modes, ten sensors, `latent`', tower, { count: 10, method: 'latent' }],
];

/** On one core, with a window of 20. */
export async function benchPlacement(): Promise<string> {
  const rows = [];
  for (const [name, document, request] of SEARCHES) {
    const exact = await timed(document, request, false);
    const runs = [];
    for (let i = 0; i < REPEATS; i++) runs.push(await timed(document, request, true));
    const seconds = median(runs.map((run) => run.seconds));
    const error = (runs[0].aimed / exact.aimed).toFixed(3);
    rows.push([
      name,
      duration(exact.seconds),
      duration(seconds),
      times(exact.seconds / seconds),
      error,
    ]);
  }
  return markdownTable(['Search', 'Exact', 'From spectra', 'Faster by', 'Ratio of errors'], rows);
}

const FRESH_FRAMES = 24;

/** Σδ of ordinary runs, each with its own earthquake and noise, and storeys that are wrong by 10 %. */
async function onFreshFrames(document: ScenarioDocument, sensors: Sensor[]): Promise<number> {
  const totals = [];
  for (const seed of range(FRESH_FRAMES, 1000)) {
    const draw = gaussianSource(seed);
    const scenario = parseScenario({
      ...document,
      structure: {
        kind: 'shear-frame',
        stiffness: range(8).map(() => 1e9 * Math.exp(0.1 * draw())),
      },
      model: { structure: { kind: 'shear-frame' } },
      loads: earthquake(seed),
      noise: { ...document.noise, seed },
      sensors,
    });
    const run = await runEstimator(
      await prepareStudy({ scenario, files: {} }),
      scenario.estimators[0],
      { scoreOnly: true },
    );
    totals.push('refused' in run ? Infinity : Number(run.score.errors?.total));
  }
  return mean(totals);
}

/** Four sensors on the frame, chosen with and without doubt, beside even spacing. */
export async function benchDoubt(): Promise<string> {
  const rows = [];
  for (const [method, percent] of [
    ['latent', 1],
    ['latent', 5],
    ['us', 1],
  ] as const) {
    const document = {
      loads: earthquake(1),
      time: { step: 0.02, duration: 16 },
      noise: { percent },
      estimators: [{ method }],
    };
    const [sure, doubtful] = [
      await timed(document, { frame: 'absolute' }, true),
      await timed(document, { frame: 'absolute', doubt: 10 }, true),
    ];
    const errors = [];
    for (const { sensors } of [sure, doubtful.baselines[0], doubtful])
      errors.push([layoutName(sensors), await onFreshFrames(document, sensors)] as const);
    rows.push([
      `\`${method}\`, ${percent} % noise`,
      ...errors.map(([name, error]) => `\`${name}\`: ${error.toFixed(3)}`),
      `${Math.round(100 * (1 - errors[2][1] / errors[1][1]))} %`,
      doubtful.aimed.toFixed(3),
    ]);
  }
  return markdownTable(
    [
      'Method',
      'Chosen with no doubt',
      'Even spacing',
      'Chosen in doubt',
      'Better than even by',
      'Its `aimed`',
    ],
    rows,
  );
}
