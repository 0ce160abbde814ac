import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../../src/index';
import { toRows } from '../../src/linalg/matrix';
import { range, sum } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { serialPool } from '../../src/studies/execution/pool';
import { prepareStudy } from '../../src/studies/study';
import { inputOf, textFile } from './support';

const RANDOM = { kind: 'random', amplitude: 5000 };
const LATENT = {
  method: 'latent',
  window: 'all',
  processNoise: 0,
  amplitude: 5000,
  timeScale: 0.1,
};
const study = (layout, loads, changes = {}) => ({
  loads: loads.map((load) => ({ signal: RANDOM, locate: true, ...load })),
  sensors: sensorsFrom(layout),
  time: { duration: 10 },
  estimators: [],
  ...changes,
});
const locate = async (...args) => (await run(study(...args))).locations;
const probabilities = ({ candidates }) => candidates.map(({ probability }) => probability);

test('the floor is found, and the estimate is as if it had been known', async () => {
  const [sought, known] = [
    await run(study('a1 a4 a8', [{ at: 6 }], { estimators: [LATENT] })),
    await run(study('a1 a4 a8', [{ at: 6, locate: false }], { estimators: [LATENT] })),
  ];
  expect(sought.locations).toMatchObject([{ load: 1, best: 6, tie: [], temperature: 1 }]);
  expect(sought.locations[0].candidates.map(({ at }) => at)).toEqual(range(8, 1));
  expect(probabilities(sought.locations[0])[5]).toBeGreaterThan(0.99);
  expect(sum(probabilities(sought.locations[0]))).toBeCloseTo(1, 12);
  expect(sought.results[0].errors).toEqual(known.results[0].errors);
  expect(known.locations).toBeUndefined();
});

test.each([
  [1, [1, 2, 3], 3],
  [8, [6, 7, 8], 6],
])('with d3 d6, a force on floor %d ties %j', async (at, tie, best) => {
  const [location] = await locate('d3 d6', [{ at }]);
  expect(location).toMatchObject({ tie, best });
  for (const floor of tie) expect(probabilities(location)[floor - 1]).toBeCloseTo(1 / 3, 2);
  expect(location.summary).toContain(`cannot tell floors ${tie[0]} to ${tie[2]} apart`);
});

test('with no sensor to spare, every place ties', async () => {
  const [location] = await locate('a4', [{ at: 6 }]);
  expect(probabilities(location)).toEqual(Array(8).fill(1 / 8));
  expect(location.summary).toMatch(/more sensors than loads/);
});

test('a model that fits nowhere lowers the confidence', async () => {
  const [location] = await locate('a1 a4 a8', [{ at: 5, locate: [3, 7] }]);
  expect(location.temperature).toBeGreaterThan(10);
  expect(Math.max(...probabilities(location))).toBeLessThan(0.95);
  expect(location.summary).toMatch(/fits the readings poorly/);
});

test('two loads are found, beside one that is known', async () => {
  const loads = [{ at: 2 }, { at: 4, locate: false }, { at: 7 }];
  const locations = await locate('a1 a3 a5 a6 a8', loads, { time: { duration: 5 } });
  expect(locations.map(({ load, best }) => [load, best])).toEqual([
    [1, 2],
    [3, 7],
  ]);
});

test('it works with a calibration, from a model that is far off', async () => {
  const stiffness = [1, 1, 0.75, 1, 1.2, 1, 1, 1].map((factor) => 5e8 * factor);
  const report = await run(
    study('d8 a1 a4 a6', [{ at: 5 }], {
      structure: { kind: 'shear-frame', stiffness },
      model: { structure: { kind: 'shear-frame' } },
      calibration: {},
    }),
  );
  expect(report.locations[0]).toMatchObject({ best: 5, tie: [] });
  expect(report.calibration.applied).toBe(true);
});

test('on a beam, places are in metres, and a support is no candidate', async () => {
  const supports = [0, 20].map((x) => ({ x, kind: 'pinned' }));
  const structure = {
    kind: 'beam',
    length: 20,
    bendingStiffness: 1.2e9,
    massPerLength: 1200,
    supports,
  };
  const signal = { ...RANDOM, high: 30 };
  const [location] = await locate('a@3 a@9 a@17', [{ x: 13, signal }], {
    structure,
    time: { step: 0.005, duration: 4 },
  });
  expect(location.best).toBeCloseTo(13, 6);
  expect(location.candidates.every(({ x }) => x > 0 && x < 20)).toBe(true);
});

test.each([5.2, 27.4, 39])(
  'on a beam, a force between two points, at %d m, is found',
  async (x) => {
    const structure = {
      kind: 'beam',
      length: 40,
      bendingStiffness: 2e9,
      massPerLength: 900,
      supports: [0, 18, 40].map((x) => ({ x, kind: 'pinned' })),
    };
    const [{ best, tie }] = await locate('a@8 a@24 a@29 a@33', [{ x, signal: RANDOM }], {
      structure,
      time: { step: 0.005, duration: 6 },
    });
    expect([best, ...tie]).toContain(x);
    expect(Math.abs(best - x)).toBeLessThan(1);
  },
);

test.each([2, 5])('on uploaded matrices, a force on point %d is found', async (at) => {
  const table = (entry) =>
    textFile(
      range(6)
        .map((i) => range(6).map((j) => entry(i, j)))
        .join('\n'),
    );
  const files = {
    'M.csv': table((i, j) => (i === j ? 6e5 : 0)),
    'K.csv': table((i, j) => 1e9 * ([i === 5 ? 1 : 2, -1][Math.abs(i - j)] ?? 0)),
  };
  const structure = { kind: 'matrices', mass: { file: 'M.csv' }, stiffness: { file: 'K.csv' } };
  for (const model of [{}, { stiffnessError: 10 }]) {
    const { locations } = await run(study('a1 a3 a6', [{ at }], { structure, model }), { files });
    expect(locations).toMatchObject([{ best: at, tie: [] }]);
  }
});

test('a tall frame is searched from coarse to fine, on the pool, with progress', async () => {
  const [shares, trials] = [[], []];
  // Each trial seems to take a second, so all but the first go to the pool.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const pool = {
    map: (job, input, args, onResult) => (
      trials.push(...args),
      serialPool.map(job, input, args, onResult)
    ),
  };
  const document = study('a5 a30 a55 a80', [{ at: 47 }], {
    structure: { kind: 'shear-frame', storeys: 80 },
    time: { duration: 6 },
  });
  const { locations } = await prepareStudy(inputOf(document), undefined, {
    pool,
    progress: (_, share) => shares.push(share),
  });
  expect(locations[0].best).toBe(47);
  expect(locations[0].candidates).toHaveLength(80);
  expect(shares.length).toBeLessThan(45);
  expect(trials).toHaveLength(shares.length - 1);
});

test('nothing depends on the place that the scenario gives', async () => {
  const { problem } = await prepareStudy(
    inputOf(study('a1 a4 a8', [{ at: 6, locate: false }], { time: { duration: 4 } })),
  );
  const lines = toRows(problem.y).map((sample, k) => [0.01 * k, ...sample].join());
  const files = {
    'a.csv': textFile(['time (s),a1 (m/s2),a4 (m/s2),a8 (m/s2)', ...lines].join('\n')),
  };
  const reportWith = async (at) => {
    const sensors = sensorsFrom('a1 a4 a8').map((sensor) => ({
      ...sensor,
      column: `a${sensor.at}`,
    }));
    const estimators = [{ method: 'us', processNoise: 0 }, { method: 'adaptive' }];
    const report = await run(
      { loads: [{ at, locate: true }], sensors, measurements: { file: 'a.csv' }, estimators },
      { files, histories: true },
    );
    return JSON.stringify(report, (key, value) => (/seconds/i.test(key) ? undefined : value));
  };
  const unplaced = await reportWith(undefined);
  expect(JSON.parse(unplaced).locations[0]).toMatchObject({ best: 6, tie: [] });
  expect(await reportWith(2)).toBe(unplaced);
});

test("a recording without aliases does not rule out the outermost accelerometer's floor", async () => {
  const time = { step: 0.001, duration: 10 };
  const { problem } = await prepareStudy(
    inputOf(study('a1 a4', [{ at: 4, locate: false }], { time })),
  );
  const lines = toRows(problem.y).flatMap((sample, k) =>
    k % 10 ? [] : [0.001 * k, ...sample].join(),
  );
  const sensors = sensorsFrom('a1 a4').map((sensor) => ({ ...sensor, column: `a${sensor.at}` }));
  const { locations } = await run(
    { loads: [{ locate: true }], sensors, measurements: { file: 'a.csv' }, estimators: [] },
    { files: { 'a.csv': textFile(['time (s),a1 (m/s2),a4 (m/s2)', ...lines].join('\n')) } },
  );
  expect(locations[0].tie).toEqual([4, 5, 6, 7, 8]);
});

test("in a simulation, the estimators' model and the verdict are those of the place that was found", async () => {
  const [misled, there] = [
    await run(study('a1 a4 a8', [{ at: 4, locate: [6] }])),
    await run(study('a1 a4 a8', [{ at: 6, locate: false }])),
  ];
  expect(misled.layout).toEqual(there.layout);
  expect(misled.notes).toEqual(there.notes);
});

describe('is refused', () => {
  test.each([
    [[{ at: 'ground' }], /^loads\[1\].locate: ground motion/],
    [[{}], /^loads\[1\].at: a simulation needs the place/],
    [[{ at: 2, locate: [2, 9] }], /^loads\[1\].locate\[2\]: there is no floor 9/],
    [[{ at: 2, locate: [1.5] }], /^loads\[1\].locate\[1\]: 1.5 is not the number/],
    [
      [
        { at: 2, locate: [3] },
        { at: 3, locate: false },
      ],
      /another load acts at every one/,
    ],
    [
      [
        { at: 2, locate: [3] },
        { at: 4, locate: [3] },
      ],
      /too few candidates/,
    ],
  ])('for %j', (loads, message) => expect(locate('a1 a4 a8', loads)).rejects.toThrow(message));
});
