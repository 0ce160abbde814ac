import { describe, expect, test } from 'vitest';
import { run } from '../../src/index';
import { peak, range, rms } from '../../src/linalg/vector';
import { faultsIn, LOADS, recording, SPOIL } from './spoilt-recordings';
import { frameStudy } from './support';

const LATENT = { estimators: [{ method: 'latent' }] };
const errorOf = ({ results }) => results[0].agreement[0].relativeError;
const withSensor = ({ sensors }, j, fields) => ({
  sensors: sensors.with(j, { ...sensors[j], ...fields }),
});
const quake = (layout = 'a2 a4 a6 a8') => recording(LOADS.earthquake(1), layout, 1);

describe.each([
  ['earthquake', 'a2 a4 a6 a8'],
  ['random force', 'd3 d5 d7 a1'],
])('one channel of four, under a %s read by %s, on a model that is 3 % off', (load, layout) => {
  test.each(Object.keys(SPOIL).map((fault, i) => [fault, i % 4]))(
    'is named when it is %s',
    async (fault, j) => {
      const { study } = await recording(LOADS[load](1), layout, 1);
      expect(faultsIn(await study({ [j]: SPOIL[fault] }))).toEqual([`${j + 1} ${fault}`]);
    },
  );
});

describe('the cure', () => {
  test.each([
    ['reversed', { scale: -1 }],
    ['late', { delay: 0.05 }],
    ['gain', { scale: expect.closeTo(1 / 1.6, 1.5) }],
  ])('of a sensor that is %s gives the sound answer', async (fault, right) => {
    const { study, document } = await quake();
    const spoilt = { 1: SPOIL[fault] };
    const [{ cure, message }] = (await study(spoilt)).sensorCheck;
    expect(cure).toEqual(right);
    expect(message).toMatch(/^a4 .* set its (scale|delay) to /);
    const mended = await study(spoilt, { ...LATENT, ...withSensor(document, 1, cure) });
    expect(mended.sensorCheck).toEqual([]);
    expect(errorOf(mended)).toBeLessThan(1.1 * errorOf(await study({}, LATENT)));
  });

  test('builds on the scale and the delay that the sensor has', async () => {
    const { study, document } = await quake();
    const wrong = withSensor(document, 2, { scale: -1, delay: 0.08, name: 'Roof <b>' });
    const [{ fault, cure, message }] = (await study({}, wrong)).sensorCheck;
    expect([fault, cure]).toEqual(['reversed', { scale: 1, delay: 0 }]);
    expect(message).toMatch(/^Roof <b> is reversed/);
  });

  test('is refused where it is longer than the record allows', async () => {
    const { study, document } = await quake();
    await expect(study({}, withSensor(document, 0, { delay: 15 }))).rejects.toThrow(
      /^sensors\[1\]\.delay: 15 s is more than half of the record/,
    );
  });
});

describe('none is blamed', () => {
  test('with two sensors, which is said', async () => {
    const { study } = await quake('a3 a8');
    expect((await study()).notes.join()).not.toMatch(/blames none/);
    for (const fault of ['reversed', 'gain', 'late']) {
      const { sensorCheck, notes } = await study({ 0: SPOIL[fault] });
      expect(sensorCheck).toEqual([]);
      expect(notes[0]).toMatch(/With only 2 to compare, the lab cannot tell .* blames none/);
    }
  });

  test.each([-60, 200])('on a model that is %d % off, which is said', async (stiffnessError) => {
    const { study } = await quake();
    const { sensorCheck, notes, modelCheck } = await study({}, { model: { stiffnessError } });
    expect(sensorCheck).toEqual([]);
    expect(notes[0]).toMatch(/cannot tell a faulty sensor from a wrong model/);
    expect(modelCheck.grade).toBe('poor');
  });

  test('for a blow that an accelerometer feels at once, or for being noisy', async () => {
    const { study } = await recording(LOADS.blow(), 'a2 a4 a6 a8', 1);
    expect(faultsIn(await study())).toEqual([]);
    const noisy = (values) => SPOIL.dead(values).map((noise, k) => values[k] + 15 * noise);
    const other = await quake();
    expect(faultsIn(await other.study({ 2: noisy }))).toEqual([]);
  });

  test('in a simulation, which has no check', async () => {
    expect((await run(frameStudy('d2 d6 a2 a8', LATENT))).sensorCheck).toBeUndefined();
  });
});

test('two faults among seven sensors are both named, and one among twenty', async () => {
  const seven = await quake('a1 a2 a3 a4 a6 a7 a8');
  expect(faultsIn(await seven.study({ 2: SPOIL.reversed, 5: SPOIL.gain }))).toEqual([
    '3 reversed',
    '6 gain',
  ]);
  const layout = ['a', 'd', 'v'].flatMap((kind) => range(8, 1).map((floor) => kind + floor));
  const twenty = await quake(layout.slice(0, 20).join(' '));
  expect(faultsIn(await twenty.study({ 13: SPOIL.reversed }))).toEqual(['14 reversed']);
});

test('a held-out sensor is checked too, and the model is not blamed for one that is used', async () => {
  const { study, document } = await quake();
  const held = await study({ 3: SPOIL.reversed }, withSensor(document, 3, { holdOut: true }));
  expect(faultsIn(held)).toEqual(['4 reversed']);
  expect(held.modelCheck.message).not.toMatch(/mend/);
  expect((await study({ 3: SPOIL.reversed })).modelCheck.message).toMatch(/But mend a8 first/);
});

describe('a column that stands still', () => {
  test('throughout is left out, as if it had not been listed', async () => {
    const { study, document } = await quake();
    const dead = await study({ 1: (values) => values.map(() => 0.5) }, LATENT);
    const without = await study({}, { ...LATENT, sensors: document.sensors.toSpliced(1, 1) });
    expect(dead.sensorCheck).toMatchObject([{ sensor: 2, fault: 'dead', leftOut: true }]);
    expect(dead.results[0].agreement).toEqual(without.results[0].agreement);
  });

  test('for a time counts as missing then', async () => {
    const { study } = await quake();
    const { sensorCheck } = await study({
      1: (values) => values.slice().fill(values[500], 500, 1200),
    });
    expect(sensorCheck).toMatchObject([{ sensor: 2, fault: 'dead', samples: 700 }]);
    expect(sensorCheck[0].message).toMatch(/between 5 and 11.99 s/);
  });
});

describe('clipped and spiky samples', () => {
  const SHEAR = { ...LATENT, outputs: [{ kind: 'shear', at: 1 }] };
  const peakOf = ({ results }) => results[0].outputs[0].peak;

  test.each([[undefined], [[0.3, 15]]])(
    'count as missing, so the peak is kept, with a band of %s',
    async (band) => {
      const { study, document } = await quake('a3 a8');
      const changes = { ...SHEAR, measurements: { ...document.measurements, band } };
      const right = peakOf(await study({}, changes));
      const both = { 0: SPOIL.clipped, 1: SPOIL.clipped };
      const trusting = {
        sensors: document.sensors.map((sensor) => ({ ...sensor, asRecorded: true })),
      };
      const [checked, trusted] = [
        await study(both, changes),
        await study(both, { ...changes, ...trusting }),
      ];
      expect([faultsIn(checked), faultsIn(trusted)]).toEqual([['1 clipped', '2 clipped'], []]);
      expect(Math.abs(peakOf(checked) / right - 1)).toBeLessThan(0.1);
      expect(peakOf(trusted) / right).toBeLessThan(0.8);
    },
  );

  test('are counted within the part of the record that is used', async () => {
    const { study, document, channels } = await quake();
    const measurements = { ...document.measurements, start: 2, end: 15 };
    const { sensorCheck } = await study({ 0: SPOIL.spike, 1: SPOIL.clipped }, { measurements });
    const beyond = channels[1]
      .slice(200, 1501)
      .filter((value) => Math.abs(value) >= peak(channels[1]) / 2);
    expect(sensorCheck.map(({ samples }) => samples)).toEqual([2, beyond.length]);
    expect(sensorCheck[0].message).toMatch(/between 7 and 12.03 s/);
  });

  test('are bridged for a method that cannot skip them, which is said', async () => {
    const { study } = await quake('d4');
    const estimators = [{ method: 'us' }, { method: 'us', truncation: 1e-4 }, { method: 'latent' }];
    const { results } = await study({ 0: SPOIL.spike }, { estimators });
    expect(results.map(({ caveats }) => /straight lines/.test(caveats.join()))).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('leave a fit something to work on, though they come in every swing', async () => {
    const sine = { at: 2, signal: { kind: 'sine', amplitude: 5e3, omega: 20 } };
    const { study } = await recording(sine, 'd2 d5 d8', 1);
    const clipped = (values) =>
      values.map((value) => Math.max(-rms(values) / 2, Math.min(value, rms(values) / 2)));
    const report = await study({ 0: clipped }, { calibration: { knownLoads: true } });
    expect(faultsIn(report)).toContain('1 clipped');
    expect(report.calibration.reasons).not.toEqual([]);
  });

  test('are judged without any sensor that is held out', async () => {
    const { study, document } = await recording(LOADS['smooth force'](1), 'a3 a8', 1);
    const changes = { ...LATENT, ...withSensor(document, 1, { holdOut: true }) };
    const [alone, both] = [
      await study({ 0: SPOIL.spike }, changes),
      await study({ 0: SPOIL.spike, 1: SPOIL.spike }, changes),
    ];
    expect(both.sensorCheck[0]).toMatchObject({ sensor: 1, fault: 'spike', samples: 4 });
    expect(errorOf(both)).toBe(errorOf(alone));
  });

  test('stay in a study that pins Qx, which is said', async () => {
    const { study, document } = await quake();
    const pinned = { estimators: [{ method: 'us', processNoise: 1e-8 }] };
    const kept = await study({ 0: SPOIL.spike }, pinned);
    const trusted = await study(
      { 0: SPOIL.spike },
      { ...pinned, ...withSensor(document, 0, { asRecorded: true }) },
    );
    expect(kept.sensorCheck[0].message).toMatch(/are kept, because every method pins Qx/);
    expect(kept.results[0].agreement).toEqual(trusted.results[0].agreement);
  });
});

test.each([1e-15, 1e15])(
  'readings that are %d times as large give the same check and the same errors',
  async (size) => {
    const [usual, scaled] = await Promise.all(
      [1, size].map((factor) =>
        recording({ at: 6, signal: { kind: 'random', amplitude: 5e3 * factor } }, 'd3 d5 d7 a1', 1),
      ),
    );
    const changes = {
      ...LATENT,
      measurements: { ...usual.document.measurements, band: [0.3, 10] },
    };
    const spoilt = { 0: SPOIL.spike, 2: SPOIL.reversed };
    const [a, b] = [await usual.study(spoilt, changes), await scaled.study(spoilt, changes)];
    expect(b.sensorCheck).toEqual(a.sensorCheck);
    expect(errorOf(b) / errorOf(a)).toBeCloseTo(1, 2);
  },
);
