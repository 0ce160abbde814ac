import type { Site } from '../structure/site';
import { parseScenario } from './parse';
import tunedValues from './preset-values.json';
import type { Estimator, Scenario, ScenarioDocument } from './schema';
import { sensorsFrom } from './sensors';
import { WIND_TURBINE_TOWER } from '../kinds/beam/kind';

export interface Preset {
  id: string;
  title: string;
  /** One line on what to look for. */
  notice?: string;
  /** Without its tuned values. */
  document: ScenarioDocument & { estimators: Estimator[] };
  /** The paper's figures, by the index of the estimator. */
  published: {
    estimator: number;
    measure: 'total' | 'displacement' | 'velocity' | 'motion';
    value: number;
  }[];
  /** How many points the paper's sums are over, where that lets their means be compared. */
  publishedPoints?: number;
  /** Why the measured figures differ from them. */
  difference?: string;
  /** Sums over different numbers of points can only be compared as ratios. */
  asRatios?: boolean;
}

type Figure = [estimator: number, measure: Preset['published'][number]['measure'], value: number];
const published = (figures: Figure[]): Preset['published'] =>
  figures.map(([estimator, measure, value]) => ({ estimator, measure, value }));

const CASE_1_DIFFERENCE =
  'The published values do not follow from the published set-up: the literal, recursive and batch forms of the smoother all agree on the measured ones.';
const CASE_2_DIFFERENCE =
  'The paper does not name its Chi-Chi station, and the errors depend on the record and on the noise that is drawn.';
const TOWER_DIFFERENCE =
  "This tower is a stand-in for Taipei 101, whose model is not public. It sums errors over 101 floors, and the paper's model has 5,420 nodes.";
const FULL_TOWER_DIFFERENCE =
  'This tower is a stand-in for Taipei 101, whose model is not public. It has about as many nodes, and nearly the same frequencies, but its sections, its forces and the columns that carry its sensors are ours.';

function caseOne(
  id: string,
  title: string,
  layout: string,
  percent: number,
  figures: Figure[],
): Preset {
  const smoother = { method: 'us', window: 25, processNoise: 0 } as const;
  const rivals: Estimator[] = [
    { ...smoother, tune: 'truth' },
    { method: 'latent', window: 25 },
  ];
  return {
    id,
    title,
    document: {
      loads: [{ at: 2, signal: { kind: 'sine', amplitude: 5000, omega: 8 } }],
      sensors: sensorsFrom(layout),
      time: { step: 0.01, duration: 25, hold: 'same-step' },
      noise: { percent },
      estimators: [{ method: 'uf', processNoise: 0 }, smoother, ...(percent > 1 ? rivals : [])],
    },
    published: published(figures),
    difference: CASE_1_DIFFERENCE,
  };
}

const earthquake = (layout: string, estimators: Estimator[]): Preset['document'] => ({
  loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5 } }],
  sensors: sensorsFrom(layout, 'relative'),
  time: { step: 0.01, duration: 45, hold: 'same-step' },
  noise: { percent: 5 },
  model: { modes: 3 },
  estimators,
});

function caseTwo(id: string, title: string, layout: string, figures: Figure[]): Preset {
  const feedthrough = layout.includes('a') ? 'df' : 'ndf';
  // Only with displacement sensors alone does truncation find anything worth cutting.
  const truncating = !/[va]/.test(layout);
  const estimators: Estimator[] = [
    { method: 'us', window: 20 },
    { method: 'akf', tune: 'truth' },
    { method: `mvuf-${feedthrough}`, tune: 'truth' },
    { method: 'latent', window: 20 },
    ...(truncating ? [{ method: 'us', window: 20, tune: 'truth' } as const] : []),
  ];
  return {
    id,
    title,
    document: earthquake(layout, estimators),
    published: published(figures),
    difference: CASE_2_DIFFERENCE,
  };
}

interface TowerCase {
  id: string;
  title: string;
  /** The loaded floors, and the sensors beside those of displacement. */
  floors: number[];
  others: string;
  rivals: Estimator['method'][];
  figures: Figure[];
}

// prettier-ignore
const TOWER_CASES: TowerCase[] = [
  { id: '3.1', title: 'without feedthrough', floors: [25], others: 'v30 v54 v78', rivals: ['mvus-ndf'], figures: [[0, 'total', 161.3], [1, 'total', 231.6], [2, 'total', 251.8]] },
  { id: '3.2', title: 'with feedthrough', floors: [25], others: 'v30 v78 a54', rivals: ['mvus-df'], figures: [[0, 'total', 145.1], [1, 'total', 245.9], [2, 'total', 1460.5]] },
  { id: '4', title: 'two loads and one accelerometer', floors: [20, 25], others: 'v30 v78 a54', rivals: ['mvus-df', 'mvuf-df'], figures: [[0, 'total', 134.3], [2, 'total', 1891.7]] },
];

const PAPER_TOWER_NODES = 5420;
const TOWER_FORCE = { kind: 'random', amplitude: 3.2e5, high: 5 } as const;

/** On a tower that has one point for each floor. */
function stickCase({ id, title, floors, others, rivals, figures }: TowerCase): Preset {
  const unbiased = (['us', 'uf', ...rivals] as const).map((method) => ({
    method,
    processNoise: 1e-8,
  }));
  return {
    id: `case-${id}`,
    title: `Case ${id}: the tower, ${title}`,
    asRatios: true,
    document: {
      structure: { kind: 'tower', modes: 50 },
      loads: floors.map((at) => ({ at, signal: TOWER_FORCE })),
      sensors: sensorsFrom(`d12 d24 d36 d48 d60 d72 d84 ${others}`),
      time: { step: 0.01, duration: 20, hold: 'same-step' },
      noise: { percent: 5 },
      model: { modes: 40 },
      estimators: [...unbiased, { method: 'latent' }],
    },
    published: published(figures),
    difference: TOWER_DIFFERENCE,
  };
}

/** The paper names the floors of its loads and sensors. The column on each is our choice. */
// prettier-ignore
const COLUMNS: Record<number, string> = { 12: 'A', 20: 'E', 24: 'J', 25: 'C', 30: 'D', 36: 'C', 48: 'N', 54: 'K', 60: 'F', 72: 'S', 78: 'V', 84: 'H' };

function onColumn<One extends { at?: unknown }>({ at, ...rest }: One): Omit<One, 'at'> & Site {
  return { ...rest, node: `${COLUMNS[Number(at)]}${at}`, direction: 'x' };
}

/** At the paper's size. Its truth is 50 modes and nothing more, so there are no residual vectors. */
function fullCase(given: TowerCase): Preset {
  const { id, document, ...stick } = stickCase(given);
  return {
    ...stick,
    id: `${id}-3d`,
    title: `Case ${given.id} at full size: a stand-in tower, ${given.title}`,
    asRatios: false,
    publishedPoints: PAPER_TOWER_NODES,
    document: {
      ...document,
      structure: { kind: 'tower-3d', modes: 50, residualVectors: false },
      loads: document.loads.map(onColumn),
      sensors: document.sensors?.map(onColumn),
      estimators: document.estimators.map(({ method }) => ({ method })),
    },
    difference: FULL_TOWER_DIFFERENCE,
  };
}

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
  caseOne('case-1.1', 'Case 1.1: a sine force, with a velocity sensor', 'd1 d3 d5 d7 v1', 1, [[0, 'displacement', 0.005], [1, 'displacement', 0.002]]),
  caseOne('case-1.2', 'Case 1.2: a sine force, with an accelerometer', 'd1 d3 d5 d7 a1', 1, [[0, 'total', 2.16], [1, 'total', 0.07]]),
  caseOne('case-1.1-noisy', 'Case 1.1 at 5 % noise', 'd1 d3 d5 d7 v1', 5, [[1, 'total', 0.69], [2, 'total', 0.07]]),
  caseOne('case-1.2-noisy', 'Case 1.2 at 5 % noise', 'd1 d3 d5 d7 a1', 5, [[1, 'total', 0.41], [2, 'total', 0.06]]),
  caseTwo('case-2.1', 'Case 2.1: an earthquake, with a velocity sensor', 'd3 d5 d7 v1', [[0, 'motion', 0.05], [1, 'motion', 0.15], [2, 'motion', 0.06]]),
  caseTwo('case-2.2', 'Case 2.2: an earthquake, displacement only', 'd1 d3 d5 d7', [[4, 'displacement', 0.02], [1, 'displacement', 0.07], [2, 'displacement', 0.03]]),
  caseTwo('case-2.3', 'Case 2.3: an earthquake, with an accelerometer', 'd3 d5 d7 a1', [[0, 'total', 0.04], [1, 'total', 0.35], [2, 'total', 0.12]]),
  caseTwo('case-2.4', 'Case 2.4: an earthquake, and drift', 'v4 a1', [[0, 'velocity', 0.03], [1, 'velocity', 0.15], [2, 'velocity', 0.04]]),
  ...TOWER_CASES.map(stickCase),
  ...TOWER_CASES.map(fullCase),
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
