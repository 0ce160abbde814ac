// All that the lab does with a study, on a framework.
import { describe, expect, test } from 'vitest';
import { place, readLink, run, sweep } from '../../src';
import { rms } from '../../src/linalg/vector';
import { toFragment } from '../../src/scenario/link';
import { formatSlots, parseSlots } from '../../src/scenario/ranges';
import { layoutName } from '../../src/scenario/sensors';
import { gaussianSource } from '../../src/signals/random';
import { correlation } from '../../src/signals/statistics';
import { slotEffects } from '../../src/studies/placement/comparison';
import { EVERY_METHOD, inputOf } from '../studies/support';
import { expectWithin, LOPSIDED, PRATT } from './support';

const random = { kind: 'random', amplitude: 2e4, high: 12 };
const quake = { kind: 'earthquake', amplitude: 2.5 };
const truss = (layout, changes = {}) => ({
  structure: { ...PRATT.structure, modes: 6 },
  loads: [{ node: 'L3', direction: '-z', signal: random }],
  sensors: layout ? slots(layout) : [],
  time: { step: 0.01, duration: 5 },
  estimators: [{ method: 'latent' }],
  ...changes,
});
const slots = (layout) => parseSlots('layout', layout);
const column = (rows, j) => rows.map((row) => row[j]);

async function ungaugedForce({ name, estimator, hold }) {
  const third = name.endsWith('ndf') ? 'v@L3:z' : 'a@L3:z';
  const study = truss(`d@L3:z d@L6:z s@L2L3 ${third}`, {
    time: { step: 0.005, duration: 2, hold },
    noise: { percent: 1 },
    outputs: [{ kind: 'axial', member: 'U1L2', fatigue: {} }],
    estimators: [estimator],
  });
  const { results, truth } = await run(study, { histories: true });
  return { ...results[0], actual: column(truth.outputs, 0) };
}

test.each(EVERY_METHOD.filter(({ name }) => name !== 'dkf'))(
  '$name finds the force in a member with no gauge',
  async (method) => {
    const [{ error, equivalentRange, truth }] = (await ungaugedForce(method)).outputs;
    expect(error).toBeLessThan(0.02);
    expectWithin(0.05, equivalentRange, truth.equivalentRange);
  },
);

// It takes the load from the accelerometer alone, and is as rough on the shear frame.
test('dkf follows that force', async () => {
  const { histories, actual } = await ungaugedForce(
    EVERY_METHOD.find(({ name }) => name === 'dkf'),
  );
  expect(correlation(column(histories.outputs, 0), actual)).toBeGreaterThan(0.9);
});

test('a steady load leaves the members with the forces of statics, and the columns are named', async () => {
  const { truth, points } = await run(
    truss('s@L3L4', {
      loads: [{ node: 'L4', direction: 'z', signal: { kind: 'step', amplitude: 1e5, time: 0.1 } }],
      damping: { kind: 'modal', ratio: 0.5 },
      outputs: Object.keys(PRATT.axial).map((member) => ({ kind: 'axial', member })),
    }),
    { histories: true },
  );
  Object.values(PRATT.axial).forEach((force, i) =>
    expectWithin(1e-8, truth.outputs.at(-1)[i], force),
  );
  expect(points).toHaveLength(29);
  expectWithin(1e-8, truth.displacement.at(-1)[points.indexOf('L4 z')], PRATT.displacement.z);
});

test('an accelerometer on a stiff structure reads the ground along its own direction', async () => {
  const slow = (omega) => ({ kind: 'sine', amplitude: 1, omega });
  const { truth } = await run(
    truss('s@L3L4 s@L0L1', {
      loads: [
        { at: 'ground', direction: 'x', signal: slow(0.5) },
        { at: 'ground', direction: '-z', signal: slow(0.3) },
      ],
      damping: { kind: 'modal', ratio: 0.5 },
      outputs: [{ kind: 'acceleration', node: 'U2', direction: [3, 0, 4], frame: 'absolute' }],
    }),
    { histories: true },
  );
  const [x, down] = truth.input.at(-1);
  expect(truth.outputs.at(-1)[0]).toBeCloseTo(0.6 * x - 0.8 * down, 2);
});

test("a sensor's noise does not depend on how its direction is written", async () => {
  const errors = async (direction) =>
    (await run(truss('', { sensors: [{ kind: 'displacement', node: 'L3', direction }] })))
      .results[0].errors;
  expect(await errors([0, 0, -7])).toEqual(await errors('-z'));
});

test('a link and a sweep give the numbers of the run', async () => {
  const study = truss('a@L3:z s@L2L3', {
    estimators: [{ method: 'us', window: 10, processNoise: 0 }],
  });
  const { errors } = (await run(study)).results[0];
  const { scenario } = readLink(toFragment({ ...inputOf(study), view: {} }));
  expect((await run(scenario)).results[0].errors).toEqual(errors);
  expectWithin(1e-6, (await sweep(study, [0, 10])).results[0].total[1], errors.total);
});

test('the verdict names a sensor that mends the layout', async () => {
  const study = truss('a@L3:z');
  const { layout } = await run(study);
  expect(layout.verdict).not.toBe('sound');
  expect(layout.reasons.at(-1)).toMatch(/^Add a .* (at node \w+ in [xz]|on member \w+)\.$/);
  const mended = await run({ ...study, sensors: [...study.sensors, layout.cure] });
  expect(mended.layout.verdict).toBe('sound');
});

describe('locating', () => {
  const layout = 'a@L1:z a@L4:z a@L6:z s@U2L3';
  test('finds the node, and keeps the sign of the force', async () => {
    const loads = [{ node: 'L5', direction: '-z', locate: true, signal: random }];
    const { locations, results, points } = await run(truss(layout, { loads }), { histories: true });
    expect(locations[0]).toMatchObject({ site: { node: 'L5', direction: '-z' }, tie: [] });
    expect(points[locations[0].best - 1]).toBe('L5 z');
    expect(locations[0].summary).toContain('node L5 in -z');
    expect(results[0].errors.input).toBeLessThan(0.1);
  });

  test('gives each of two loads its own direction', async () => {
    const loads = [
      { node: 'U6', direction: 'x', locate: ['U2', 'U4', 'U6'], signal: random },
      { node: 'L2', direction: 'z', locate: ['L2', 'L4', 'L6'], signal: random },
    ];
    const { locations } = await run(truss(`${layout} a@U3:x s@U5U6`, { loads }));
    expect(locations.map(({ site }) => site)).toEqual(
      loads.map(({ node, direction }) => ({ node, direction })),
    );
  });

  test.each([
    [['L3', 'L9'], 'loads[1].locate[2]: the framework has no node called "L9"'],
    [['L3', 'L8'], 'node L8 is held in z'],
    [[3], 'go by name'],
  ])('refuses the candidates %j', (locate, message) => {
    const loads = [{ node: 'L3', direction: 'z', locate, signal: random }];
    return expect(run(truss(layout, { loads }))).rejects.toThrow(message);
  });
});

describe('a recording of the frame that twists', () => {
  const loads = ['x', 'y'].map((direction) => ({ at: 'ground', direction }));
  const sensors = slots('a@A1:x a@A1:y a@C1:y a@C2:x a@A3:x a@A3:y a@C3:y s@A0D1');
  const structure = { ...LOPSIDED.structure, modes: 10 };
  async function recorded(change = (rows) => rows) {
    const { truth, time } = await run(
      {
        structure,
        loads: loads.map((load) => ({ ...load, signal: quake })),
        sensors,
        outputs: sensors.map((one) =>
          one.kind === 'strain' ? one : { ...one, frame: 'absolute' },
        ),
        time: { step: 0.02, duration: 16 },
        estimators: [],
      },
      { histories: true },
    );
    const draw = gaussianSource(1);
    const sizes = sensors.map((_, j) => rms(column(truth.outputs, j)));
    const noisy = truth.outputs.map((row) =>
      row.map((value, j) => value + 0.02 * sizes[j] * draw()),
    );
    const rows = change(noisy).map((row, k) => [time[k], ...row, ...truth.input[k]].join());
    const headings = [
      ...sensors.map(({ kind }, j) => `c${j} (${kind === 'strain' ? 'm/m' : 'm/s2'})`),
      'gx (m/s2)',
      'gy (m/s2)',
    ];
    const study = {
      structure,
      measurements: { file: 'frame.csv' },
      loads: loads.map((load) => ({ ...load, column: `g${load.direction}` })),
      sensors: sensors.map((one, j) => ({
        ...one,
        column: `c${j}`,
        holdOut: one.kind === 'strain',
      })),
      estimators: [{ method: 'latent' }],
    };
    return run(study, {
      files: { 'frame.csv': [['time (s)', ...headings].join(), ...rows].join('\n') },
    });
  }

  test('gives both ground motions and a gauge that was held out', async () => {
    const { results, sensorCheck } = await recorded();
    const [x, y, brace] = results[0].agreement;
    expect([x.direction, y.direction, brace.member]).toEqual(['x', 'y', 'A0D1']);
    expect(Math.min(x.correlation, y.correlation)).toBeGreaterThan(0.9);
    expect(brace.correlation).toBeGreaterThan(0.97);
    expect(sensorCheck).toEqual([]);
  });

  test('has a reversed accelerometer named', async () => {
    const { sensorCheck } = await recorded((rows) => rows.map((row) => row.with(4, -row[4])));
    expect(sensorCheck).toMatchObject([{ sensor: 5, fault: 'reversed' }]);
    expect(sensorCheck[0].message).toContain('a@A3:x');
  });
});

describe('placement', () => {
  const design = truss('', { structure: { kind: 'truss-bridge', panels: 4, modes: 4 } });

  test('answers in names, beats the rules, and predicts what a run gives', async () => {
    const found = await place(design, { count: 3, search: 'quick' });
    expect(layoutName(found.sensors)).toMatch(/^([dva]@[LU]\d:[xz] ?|s@\w{4} ?){3}$/);
    for (const { predicted } of found.baselines)
      expect(found.predicted.total).toBeLessThanOrEqual(predicted.total);
    const { results } = await run({ ...design, sensors: found.sensors });
    expectWithin(0.5, results[0].errors.total, found.predicted.total);
  });

  test('keeps to whole nodes and members that are fixed or barred', async () => {
    const request = { count: 3, kinds: ['acceleration', 'strain'], search: 'quick', nodes: ['L2'] };
    const { sensors } = await place(design, {
      ...request,
      fixed: slots('@U1, s@L0L1'),
      forbidden: slots('@L3 @U3 a@L2:-z @L2U3'),
    });
    const name = layoutName(sensors);
    expect(name).toMatch(/a@U1:.*s@L0L1/);
    expect(name).not.toMatch(/a@[LU]3|a@L2:z|s@L2U3/);
    await expect(place(design, { fixed: slots('a@L4:z') })).rejects.toThrow('node L4 is held in z');
  });

  test('prices every free slot, and no other', async () => {
    const { slots: priced } = await slotEffects(inputOf({ ...design, sensors: slots('d@L3:z') }));
    expect(priced).toHaveLength(3 * 13 + 13);
    expect(priced.filter(({ placed }) => placed)).toHaveLength(1);
  });
});

test('slots are written so that they read back, whatever the names', () => {
  const written = [
    { kind: 'acceleration', node: 'L4', direction: '-z' },
    { kind: 'velocity', node: 'top, "north": 2', direction: [0.6, 0, 0.8] },
    { kind: 'displacement', member: '7', along: 0.5, direction: 'x' },
    { kind: 'strain', member: '12' },
    { node: 'L4' },
    { at: 3 },
  ];
  expect(slots(formatSlots(written))).toEqual(written);
  expect(() => slots('a@L4:w')).toThrow('Write a node with its direction');
});

test('histories that together would not fit in memory are refused before any method runs', async () => {
  const study = truss('d@L3:z', {
    structure: { kind: 'truss-bridge', panels: 100, modes: 2 },
    time: { duration: 200 },
    estimators: Array(6).fill({ method: 'uf' }),
  });
  await expect(run(study, { histories: true })).rejects.toThrow('run fewer methods at once');
});

test.each([
  [{ modes: 3 }, 0],
  [{ modes: 3, residualVectors: false }, 1],
  [{ modes: 29, residualVectors: false }, 0],
])('the model %j has %i warnings about the static part', async (model, count) => {
  const structure = { ...PRATT.structure, modes: 29 };
  const { notes } = await run(truss('d@L3:z', { structure, model, estimators: [] }));
  expect(notes.filter((note) => note.includes('static part'))).toHaveLength(count);
});
