// The paper's cases as presets, with its published figures.
import type { Site } from '../structure/site';
import type { Preset } from './preset';
import type { Estimator } from './schema';
import { sensorsFrom } from './sensors';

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

export const earthquake = (layout: string, estimators: Estimator[]): Preset['document'] => ({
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

// prettier-ignore
export const PAPER_CASES: Preset[] = [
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
