// Where the next sensor should go, from a recording.
import { describe, expect, test, vi } from 'vitest';
import { place, preset, run } from '../../src';
import { column } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { layoutKey, sensorsFrom } from '../../src/scenario/sensors';
import { gaussianSource } from '../../src/signals/random';
import { calibrate } from '../../src/studies/calibration';
import { caches } from '../../src/studies/execution/cache';
import { loadHistory } from '../../src/studies/histories';
import {
  compareLayouts,
  measureOwnLayout,
  placementMap,
  placeSensors,
  slotEffects,
} from '../../src/studies/placement';
import { prepareDesignCase } from '../../src/studies/placement/design-case';
import { prepareStudy } from '../../src/studies/study';
import { frameStudy, inputOf, textFile } from '../studies/support';

vi.mock('../../src/studies/calibration', { spy: true });

const estimators = [{ method: 'latent', window: 'all' }];
const onFrame = (layout, changes = {}) =>
  frameStudy(layout, { time: { duration: 6 }, estimators, ...changes });
const fromPreset = (id, time) => ({ ...preset(id), time, estimators });

/** The simulation's readings as measurements. `edit` may change its columns, of which the load's is last. */
async function recorded(simulation, changes = {}, edit = (columns) => columns) {
  const { problem, truth, step } = await prepareStudy(inputOf(simulation));
  const readings = simulation.sensors.map((_, j) => column(problem.y, j));
  const columns = edit([...readings, loadHistory(truth, 0)]);
  const lines = [
    ['time (s)', ...columns.map((_, j) => `c${j}`)],
    ...range(columns[0].length).map((k) => [k * step, ...columns.map((values) => values[k])]),
  ];
  const document = {
    ...simulation,
    loads: simulation.loads.map((load) => ({ ...load, signal: undefined })),
    sensors: simulation.sensors.map((sensor, j) => ({ ...sensor, column: `c${j}` })),
    measurements: { file: 'a.csv', removeMean: false },
    ...changes,
  };
  const files = { 'a.csv': textFile(lines.join('\n')) };
  return { document, files, placed: (request = {}) => place(document, request, { files }) };
}

const added = ({ sensors }) => sensors.filter((sensor) => sensor.column === undefined);
const present = ({ sensors }) => sensors.filter((sensor) => sensor.column !== undefined);

const SIMULATION = onFrame('d7 d8 a5');
const QUAKE = [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }];
const WRONG = { model: { stiffnessError: 12 }, calibration: {} };

test.each([
  ['a frame', SIMULATION, {}],
  ['a wrong frame that is calibrated', SIMULATION, WRONG],
  ['ground motion', onFrame('d8 a5', { loads: QUAKE }), {}],
  ['a beam', fromPreset('footbridge', { duration: 5 }), {}],
  ['a truss', fromPreset('truss-bridge', { step: 0.02, duration: 8 }), {}],
])('on %s, the next sensor is as good as that from the simulation', async (_, study, changes) => {
  const found = await (await recorded(study, changes)).placed();
  const { schedule } = await place(study, { keep: true });
  const errorWith = async (more) =>
    (await run({ ...study, sensors: [...study.sensors, ...more] })).results[0].errors.total;
  expect(added(found)).toHaveLength(1);
  const error = await errorWith(added(found));
  expect(error).toBeLessThan(1.1 * (await errorWith(schedule.find(({ kept }) => !kept).sensors)));
  expect(error).toBeLessThan(await errorWith([]));
  expect(Math.abs(Math.log(found.aimed / error))).toBeLessThan(Math.log(1.6));
});

describe("the recording's sensors", async () => {
  const { document, files, placed } = await recorded(SIMULATION);
  const own = SIMULATION.sensors;
  const catalogue = [{ name: 'Quiet', kind: 'acceleration', noise: 1e-5, price: 3 }];

  test.each([
    ['by default', {}, 3],
    ['with one more', { count: 4 }, 3],
    ['when they are fixed', { count: 4, fixed: own }, 3],
    ['beside a new place that is fixed', { count: 4, fixed: sensorsFrom('v1') }, 3],
    ['among candidates', { count: 4, candidates: [...own, ...sensorsFrom('a2')] }, 3],
    ['among fewer', { count: 2, fixed: own.slice(0, 1) }, 1],
    ['beside a catalogue', { catalogue, budget: 4 }, 3],
    ['when they are fixed beside a catalogue', { catalogue, count: 4, fixed: own }, 3],
    ['under other loads', { cases: [QUAKE] }, 3],
  ])('keep their noise %s', async (_, request, count) => {
    const { noiseLevels } = await prepareStudy(inputOf(document, files));
    const found = await placed(request);
    expect([present(found).length, added(found).length]).toEqual([count, 1]);
    for (const { column: name, noise } of present(found)) expect(noise).toBe(noiseLevels[name[1]]);
    expect(found.floor).toBeLessThanOrEqual(found.aimed);
  });

  test('give a new one their share of noise, which a note states', async () => {
    const percent = Number(/a new one has (\S+) %/.exec((await placed()).notes.join())[1]);
    expect(Math.abs(percent - 5)).toBeLessThan(0.5);
  });

  test('are judged alike by the search, the map and the comparison', async () => {
    const input = inputOf(document, files);
    const found = await placed();
    const { aimed } = await measureOwnLayout(input);
    const [before, after] = await compareLayouts(input, [own, [...own, ...added(found)]]);
    const { slots } = await placementMap(input);
    const best = slots.reduce((a, b) => (b.factor < a.factor ? b : a));
    for (const figure of [found.baselines.at(-1).aimed, (await slotEffects(input)).aim])
      expect(figure / aimed).toBeCloseTo(1, 9);
    expect(before.predicted.total / aimed).toBeCloseTo(1, 9);
    expect(after.simulated.total).toBeLessThan(before.simulated.total);
    expect(layoutKey(best.sensors)).toBe(layoutKey(added(found)));
  });
});

test('a dead or held-out channel is absent, and a new sensor in its place has no column', async () => {
  const study = onFrame('d7 d8 a2 v4');
  const dead = await recorded(study, {}, (columns) => columns.with(3, columns[3].fill(0)));
  const sensors = dead.document.sensors.with(2, { ...dead.document.sensors[2], holdOut: true });
  const request = { candidates: sensors, keep: true };
  const found = await place({ ...dead.document, sensors }, request, { files: dead.files });
  expect([layoutKey(present(found)), layoutKey(added(found))]).toEqual(['d7 d8', 'a2']);
  expect(found.notes.join()).toMatch(/count as absent: v4 a2/);
});

test('a load acts where it was located, and a tie is told of', async () => {
  const located = { loads: [{ locate: true }] };
  const sure = onFrame('a1 a5 d8');
  const { sensors, aimed } = await (await recorded(sure)).placed();
  const found = await (await recorded(sure, located)).placed();
  expect(found).toMatchObject({ sensors, aimed });
  const { notes } = await (await recorded(SIMULATION, located)).placed();
  expect(notes.join()).toMatch(/cannot tell floors 1 to 5 apart/);
});

test("a load's measured column changes nothing", async () => {
  const { document, files, placed } = await recorded(SIMULATION);
  const told = await place({ ...document, loads: [{ at: 2, column: 'c3' }] }, {}, { files });
  const { sensors, aimed } = await placed();
  expect(told).toMatchObject({ sensors, aimed });
});

test("the model's error on the recording counts in the prediction", async () => {
  const aimedWith = async (modelError) => {
    const pinned = [{ method: 'latent', modelError }];
    const found = await (await recorded(SIMULATION, { estimators: pinned })).placed();
    expect(found.parameters.modelError).toBe(modelError);
    return found.aimed;
  };
  expect(await aimedWith(0.2)).toBeGreaterThan(1.1 * (await aimedWith(0.001)));
});

test('no other thread calibrates again, and the wait is reported', async () => {
  const { document, files } = await recorded(SIMULATION, WRONG);
  const [input, tasks] = [inputOf(document, files), new Set()];
  const request = { doubt: 10, keep: true, candidates: sensorsFrom('a2') };
  let threads = 0;
  const pool = {
    async map(job, given, args) {
      if (args.length === 0) return [];
      const [copy, results] = [structuredClone(given), []];
      threads++;
      caches.clear();
      for (const argument of args) results.push(await job.run(copy, structuredClone(argument)));
      return results;
    },
  };
  caches.clear();
  vi.mocked(calibrate).mockClear();
  const found = await placeSensors(input, request, { pool, progress: (task) => tasks.add(task) });
  expect(threads).toBeGreaterThan(0);
  expect(calibrate).toHaveBeenCalledOnce();
  expect(tasks).toContain('Fitting the model to the readings');
  expect(found.spread.most).toBeGreaterThan(found.aim);
});

test('a long recording is cut to its liveliest stretch', async () => {
  const hits = { kind: 'hits', amplitude: 5000, times: [95], sizes: [1] };
  const study = onFrame('a2', { loads: [{ at: 2, signal: hits }], time: { duration: 100 } });
  const { document, files } = await recorded(study);
  const {
    rows,
    recorded: { stretch },
  } = await prepareDesignCase(inputOf(document, files));
  expect(rows).toBe(8192);
  expect(stretch[1]).toBeGreaterThan(9600);
});

describe('a recording that shows no load', () => {
  test('is refused if it only dies away, unless loads are given', async () => {
    const loads = [{ at: 8, signal: { kind: 'impulse', amplitude: 5e3, time: 0.5, width: 0.2 } }];
    const study = onFrame('a4 d8', { loads, damping: { kind: 'modal', ratio: 0.02 } });
    const { placed } = await recorded(study, {}, (all) => all.map((one) => one.subarray(100)));
    await expect(placed()).rejects.toThrow(/^measurements: .*only dies away.*placement\.cases/);
    expect(added(await placed({ cases: [QUAKE] }))).toHaveLength(1);
  });

  test('is refused if it is all noise', async () => {
    const draw = gaussianSource(1);
    const noise = (columns) => columns.map((values) => values.map(() => 1e-5 * draw()));
    const { placed } = await recorded(SIMULATION, {}, noise);
    await expect(placed()).rejects.toThrow(/^measurements: .*taken for noise/);
  });
});
