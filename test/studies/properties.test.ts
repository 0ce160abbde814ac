import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { peak, range, rms } from '../../src/linalg/vector';
import { historiesAt } from '../../src/studies/histories';
import { EVERY_METHOD, expectCovariances, frameStudy, runEvery } from './support';

/** One study, with its lengths, masses and times each multiplied by a factor, and its load by another. */
function studyIn(units, { layout, hold, estimator }, changes = {}) {
  const { length = 1, mass = 1, time = 1, load = 1 } = units;
  const force = (load * mass * length) / time ** 2;
  return frameStudy(layout, {
    structure: { kind: 'shear-frame', mass: 625e3 * mass, stiffness: (1e9 * mass) / time ** 2 },
    damping: { kind: 'rayleigh', alpha: 0.01 / time, beta: 0.01 * time },
    loads: [{ at: 2, signal: { kind: 'random', amplitude: 5000 * force, high: 5 / time } }],
    time: { step: 0.01 * time, duration: 2 * time, hold },
    estimators: [estimator],
    ...changes,
  });
}

const runOf = async (document) => (await runEvery(document)).runs[0];

function expectSameScore({ score: actual }, { score: expected }) {
  for (const key of ['displacement', 'velocity', 'input']) {
    expect(Math.abs(actual.errors[key] - expected.errors[key]), key).toBeLessThan(
      1e-6 * expected.errors.total,
    );
  }
  expect(actual.coverage).toBe(expected.coverage);
}

const TONNES_AND_MILLIMETRES = { length: 1e3, mass: 1e-3 };
const INCHES_AND_POUNDS = { length: 39.37, mass: 1 / 175.1 };
const pinned = (entry, values) => ({ ...entry, estimator: { ...entry.estimator, ...values } });

describe.each(EVERY_METHOD)('$name', (entry) => {
  // A reduced model gives the tuned Qx something to do.
  const reduced = { model: { modes: 4 } };

  test('tunes itself to the same score in other units, and at any size of load', async () => {
    const expected = await runOf(studyIn({}, entry, reduced));
    for (const units of [TONNES_AND_MILLIMETRES, INCHES_AND_POUNDS, { load: 1e6 }, { load: 1e-6 }])
      expectSameScore(await runOf(studyIn(units, entry, reduced)), expected);
  });

  // Q = Qx·I adds a displacement to a velocity, so only Qx = 0 means the same in every unit of time.
  test('gives the same score in other units of time', async () => {
    const exact = pinned(entry, { processNoise: 0 });
    const expected = await runOf(studyIn({}, exact, reduced));
    for (const time of [1e3, 1 / 60])
      expectSameScore(await runOf(studyIn({ time }, exact, reduced)), expected);
  });

  test('gives the same score with the sensors in any order', async () => {
    const document = studyIn({}, entry, reduced);
    const expected = await runOf(document);
    for (const order of [
      [3, 2, 1, 0],
      [2, 0, 3, 1],
    ]) {
      const sensors = order.map((i) => document.sensors[i]);
      expectSameScore(await runOf({ ...document, sensors }), expected);
    }
  });

  test('gives covariances that are symmetric and non-negative', async () => {
    expectCovariances((await runOf(studyIn({}, entry, reduced))).uncertainty);
  });
});

test.each([
  ['us', (size) => ({ processNoise: 1e-9 * size ** 2 })],
  ['akf', (size) => ({ processNoise: 1e-9 * size ** 2, inputNoise: 1e6 * size ** 2 })],
  ['latent', (size) => ({ processNoise: 1e-9 * size ** 2, amplitude: 4e3 * size, timeScale: 0.1 })],
])(
  "%s gives the same score where its pinned values follow the load's size",
  async (method, valuesAt) => {
    const at = (load) =>
      runOf(
        studyIn(
          { load },
          { layout: 'v1 v3 v7 a2', hold: 'same-step', estimator: { method, ...valuesAt(load) } },
        ),
      );
    const expected = await at(1);
    for (const load of [1e6, 1e-6]) expectSameScore(await at(load), expected);
  },
);

// One tolerance cuts R̃, which grows with the load, and the information, which shrinks. So it can
// follow the load only while it cuts one of the two.
test.each([
  ['the information', 1e3, (size) => 1e-5 / size ** 2],
  ['R̃', 1e-9, (size) => 1e-10 * size ** 2],
])(
  "a tolerance that cuts %s gives the same score where it follows the load's size",
  async (_, size, toleranceAt) => {
    const at = (load) =>
      runOf(
        studyIn(
          { load },
          pinned(EVERY_METHOD[0], { processNoise: 0, window: 5, tolerance: toleranceAt(load) }),
        ),
      );
    const expected = await at(size);
    expect(expected.score.caveats.join(' ')).toMatch(/truncation biases/);
    expectSameScore(await at(1e6 * size), expected);
  },
);

const untruncated = EVERY_METHOD.filter(({ estimator }) => !estimator.truncation);

describe('a longer window never raises the predicted variance', () => {
  const smoothers = untruncated.filter(({ name }) => METHODS[name].window !== 'none');
  const drifting = { ...smoothers[0], name: 'us, where it drifts', layout: 'v4 a2' };

  test.each([...smoothers, drifting])('of $name', async (entry) => {
    const { method } = entry.estimator;
    const windows = [0, 1, 2, 5, 20, 60, ...(METHODS[method].window === 'lag' ? [] : ['all'])];
    const { runs } = await runEvery(
      studyIn({}, entry, {
        estimators: windows.map((window) => ({ method, window, processNoise: 1e-9 })),
      }),
    );
    const variances = runs.map(({ uncertainty: { inputVariance, samples } }) => [
      ...inputVariance.data,
      ...samples.flatMap(({ covariance: { rows, data } }) =>
        range(rows).map((i) => data[i * (rows + 1)]),
      ),
    ]);
    variances.slice(1).forEach((longer, i) => {
      expect(longer).toHaveLength(variances[i].length);
      expect(longer.filter((value, k) => !(value <= variances[i][k] * (1 + 1e-8)))).toEqual([]);
    });
    expect(variances.at(-1).some((value, k) => value < 0.9 * variances[0][k])).toBe(true);
  });
});

describe('noise-free data from a right model returns the load', () => {
  const onWindowEngine = {
    ...untruncated[0],
    name: 'us on the window engine',
    estimator: { method: 'us', truncation: 1e-12 },
  };

  test.each([...untruncated, onWindowEngine])('to $name', async (entry) => {
    const { study, runs } = await runEvery(
      studyIn({}, pinned(entry, { processNoise: 0 }), { noise: { percent: 0 } }),
    );
    const { joint } = runs[0].response;
    // Without feedthrough, no sensor feels the last load.
    const errors = range(study.rows - 1).map((k) =>
      Math.abs(joint.data[(k + 1) * joint.cols - 1] - study.truth.loads.data[k + 1]),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-6 * 5000);
    // The dual filter steps its state on with the new load, so its motion is one sample early.
    const lead = entry.name === 'dkf' ? 1 : 0;
    const [actual, estimated] = [study.truth, runs[0].response].map(
      (response) =>
        historiesAt(response, { sites: range(8, 1).map((at) => ({ at })) }).displacement.data,
    );
    const misses = actual.subarray(8 * lead).map((value, i) => value - estimated[i]);
    expect(rms(misses)).toBeLessThan(1e-7 * peak(actual));
  });
});
