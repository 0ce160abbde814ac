import { WIND_TURBINE_TOWER } from '../kinds/beam/kind';
import { earthquake, PAPER_CASES } from './paper-cases';
import { parseScenario } from './parse';
import type { Preset } from './preset';
import tunedValues from './preset-values.json';
import type { Estimator, Scenario } from './schema';
import { sensorsFrom } from './sensors';

export type { Preset };

export const DEFAULT_PRESET = 'example';
/** What the page opens on. */
export const OPENING_PRESET = 'waiting';

const NOTICES: Record<string, string> = {
  'damaged-storey':
    'One storey is weaker than the model says, which spoils every estimate. Fit the model to the readings to find it.',
  'where-hit': 'Three accelerometers tell which floor was struck, when, and how hard.',
  'wind-turbine':
    'Neither sensor is near the base, and yet they tell its stress and the fatigue that was used up.',
  footbridge:
    'Two strain gauges and an accelerometer weigh the crowd, and tell the stress over the middle pier, where there is no gauge.',
  'truss-bridge':
    'Two strain gauges on the chords and one accelerometer tell the load on the deck, and the force in a diagonal that has no gauge.',
  'twisting-building':
    'One side is braced, so the frame twists as it sways. Six accelerometers tell both ground motions, and the force in a brace.',
  [OPENING_PRESET]:
    'The shaking takes a moment to reach the sensors, so a method that waits for later readings sees it far more clearly.',
  hindsight:
    'The universal smoother gains by waiting for later readings. The adaptive smoother also learns what kind of load it is, and gains again.',
  example:
    'The velocity sensor on floor 1 feels the ground at once, so waiting adds little. Remove it to see how much it gives.',
  'case-1.1':
    'Both methods follow the motion well, but the force is much harder to recover than the motion.',
  'case-1.2':
    'The accelerometer is a floor away from the force, so the smoother gains by waiting. See "Which method?".',
  'case-1.1-noisy':
    'With five times the noise, assuming nothing about the force is costly. Truncation gives some of it back.',
  'case-1.2-noisy':
    'Even with five times the noise, the accelerometer keeps the force clear. Truncation finds nothing worth cutting.',
  'case-2.1': 'The model keeps three of the eight modes, and the methods still follow every floor.',
  'case-2.2':
    'From displacements alone, an acceleration is mostly noise unless a method assumes that it is smooth.',
  'case-2.3':
    'The accelerometer reads motion relative to the ground, as in the paper, which gives it the load almost directly.',
  'case-2.4':
    'No sensor reads a displacement, so a steady load would go unseen, and an estimate can drift.',
  'case-3.1':
    'Ten sensors on 101 floors. With no accelerometer, the force shows only through the motion that it causes.',
  'case-3.2': 'One accelerometer, 29 floors above the force, takes the place of a velocity sensor.',
  'case-4':
    'Two forces and one accelerometer: a method that needs an accelerometer for each force cannot run.',
  'case-3.1-3d':
    'A stand-in for Taipei 101, with 5,414 nodes. Ten of them have a sensor, and the motion of all the rest is inferred.',
  'case-3.2-3d':
    'A stand-in for Taipei 101, with 5,414 nodes. One of its ten sensors is an accelerometer, 29 floors above the force.',
  'case-4-3d':
    'A stand-in for Taipei 101, with 5,414 nodes. Two forces, five floors apart, must be told from each other by ten sensors.',
};

const lateSensors = (...rivals: Estimator[]): Preset['document'] => ({
  loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5 } }],
  sensors: sensorsFrom('d5 a2 a3 a7'),
  time: { step: 0.02, duration: 16 },
  noise: { percent: 1 },
  estimators: [{ method: 'us', window: 20 }, { method: 'uf' }, ...rivals],
});

// prettier-ignore
const STUDIES: Preset[] = [
  { id: OPENING_PRESET, title: 'An earthquake, with and without hindsight', document: lateSensors(), published: [] },
  { id: 'hindsight', title: 'An earthquake, seen in hindsight', document: lateSensors({ method: 'adaptive' }), published: [] },
  {
    id: DEFAULT_PRESET,
    title: 'An earthquake, from four sensors',
    document: {
      ...earthquake('d3 d5 d7 v1', [{ method: 'us', window: 20 }, { method: 'latent', window: 20 }, { method: 'akf' }]),
      time: { step: 0.01, duration: 20 },
      model: {},
    },
    published: [],
  },
  {
    id: 'wind-turbine',
    title: 'A wind-turbine tower: stress at the base',
    document: {
      structure: WIND_TURBINE_TOWER,
      loads: [{ x: 80, name: 'rotor thrust', signal: { kind: 'wind', amplitude: 3e5 } }],
      sensors: sensorsFrom('a@80 t@60'),
      outputs: [{ kind: 'stress', x: 0, limit: 9e7, fatigue: { slope: 4 } }, { kind: 'moment', x: 0 }],
      time: { step: 0.02, duration: 60 },
      estimators: [{ method: 'latent', window: 'all' }, { method: 'akf' }],
    },
    published: [],
  },
  {
    id: 'footbridge',
    title: 'A two-span footbridge: stress over the pier',
    document: {
      structure: { kind: 'beam', length: 40, bendingStiffness: 1.2e9, massPerLength: 1200, fibre: 0.4, modulus: 2.1e11, supports: [0, 20, 40].map((x) => ({ x, kind: 'pinned' })) },
      damping: { kind: 'modal', ratio: 0.01 },
      loads: [{ x: 10, name: 'crowd', signal: { kind: 'random', amplitude: 4000, low: 1, high: 6 } }],
      sensors: sensorsFrom('a@10 s@6 s@30'),
      outputs: [{ kind: 'stress', x: 20, fatigue: { slope: 3 } }, { kind: 'displacement', x: 30 }],
      time: { step: 0.01, duration: 20 },
      estimators: [{ method: 'latent', window: 'all' }, { method: 'us', window: 20 }, { method: 'akf' }],
    },
    published: [],
  },
  {
    id: 'truss-bridge',
    title: 'A truss bridge: the force in a member',
    document: {
      structure: { kind: 'truss-bridge' },
      loads: [{ node: 'L3', direction: '-z', name: 'deck load', signal: { kind: 'random', amplitude: 4e4, high: 6 } }],
      sensors: sensorsFrom('s@L1L2 s@U4U5 a@L4:z'),
      outputs: [{ kind: 'axial', member: 'U2L3' }, { kind: 'stress', member: 'L3L4', fatigue: { slope: 3 } }],
      time: { step: 0.02, duration: 10 },
      model: { modes: 6 },
      estimators: [{ method: 'latent', window: 'all' }, { method: 'us', window: 20 }],
    },
    published: [],
  },
  {
    id: 'twisting-building',
    title: 'A building that twists in an earthquake',
    document: {
      structure: { kind: 'building-frame' },
      loads: [
        { at: 'ground', direction: 'x', signal: { kind: 'earthquake', amplitude: 2.5 } },
        { at: 'ground', direction: 'y', signal: { kind: 'earthquake', amplitude: 2, seed: 2 } },
      ],
      sensors: sensorsFrom('a@A1:x a@A1:y a@C1:y a@A3:y a@C3:x a@C3:y'),
      outputs: [{ kind: 'axial', member: 'A0D1' }, { kind: 'moment', member: 'C0C1', along: 0 }],
      time: { step: 0.01, duration: 16 },
      estimators: [{ method: 'latent', window: 'all' }, { method: 'akf' }],
    },
    published: [],
  },
  {
    id: 'damaged-storey',
    title: 'Find the damaged storey',
    document: {
      structure: { kind: 'shear-frame', stiffness: [1e9, 1e9, 7.5e8, 1e9, 1e9, 1e9, 1e9, 1e9] },
      model: { structure: { kind: 'shear-frame' } },
      loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5 } }],
      sensors: sensorsFrom('d1 a1 a3 a5 a8'),
      time: { step: 0.02, duration: 16 },
      estimators: [{ method: 'latent', window: 'all' }, { method: 'us', window: 20 }],
    },
    published: [],
  },
  {
    id: 'where-hit',
    title: 'Where was it hit?',
    document: {
      loads: [{ at: 6, locate: true, signal: { kind: 'hits', amplitude: 2e4, times: [1, 4, 6.5], sizes: [1, 0.6, 0.8] } }],
      sensors: sensorsFrom('a1 a4 a8'),
      time: { step: 0.01, duration: 10 },
      estimators: [{ method: 'latent', window: 'all' }, { method: 'adaptive' }],
    },
    published: [],
  },
  ...PAPER_CASES,
];

export const PRESETS: readonly Preset[] = STUDIES.map((preset) => ({
  notice: NOTICES[preset.id],
  ...preset,
}));

/** The mean of the errors δ in a total Σδ, which has two for each point and one for each load. */
export const meanError = (total: number, points: number, { document }: Preset): number =>
  total / (2 * points + document.loads.length);

export function findPreset(id: string | undefined): Preset | undefined {
  return PRESETS.find((preset) => preset.id === id);
}

/** The preset's scenario, with the values that `npm run presets` tuned for it. */
export function presetScenario({ id, title, document }: Preset): Scenario {
  const values = (tunedValues as Record<string, (Estimator['tuned'] | null)[]>)[id] ?? [];
  const estimators = document.estimators.map((estimator, i) =>
    values[i] ? { ...estimator, tuned: values[i] } : estimator,
  );
  return parseScenario({ ...document, name: title, estimators });
}
