// Calibration on recordings, and the model that it saves.
import { describe, expect, test } from 'vitest';
import { hotel, knownOn, shakeTable } from '../../scripts/real-studies';
import { calibrate, run } from '../../src/index';
import { gaussianSource } from '../../src/signals/random';
import { hasSharedData } from '../support/shared-data';
import {
  bandMismatch,
  measured,
  mistaken,
  onSavedModel,
  recorded,
  runReal,
} from './calibration-support';
import { matrixFile, textFile } from './support';

const TRUE = [2.2, 1.6, 2];
const simulation = mistaken(TRUE, 'd3 a1 a3', { time: { step: 0.01, duration: 8 } });
const expectTrue = ({ stiffness }) =>
  stiffness.forEach(({ factor }, i) => expect(factor / TRUE[i]).toBeCloseTo(1, 1));

test('the known load is the calibration’s alone, and its score is marked in-sample', async () => {
  const files = {
    'a.csv': await recorded(simulation),
    'b.csv': await recorded({ ...simulation, noise: { seed: 2 } }),
  };
  const own = await run(measured(simulation, { knownLoads: true }), { files });
  const other = await run(measured(simulation, knownOn('b.csv')), { files });
  for (const {
    calibration,
    results: [
      {
        agreement: [load],
      },
    ],
  } of [own, other]) {
    expectTrue(calibration);
    expect(load.trac).toBeGreaterThan(0.9);
    expect(load.trac).toBeLessThan(0.9999);
    // For histories of zero mean, these follow from the correlation and the amplitude.
    expect(load.trac).toBeCloseTo(load.correlation ** 2, 3);
    expect(load.relativeError ** 2).toBeCloseTo(
      1 + load.amplitude ** 2 - 2 * load.amplitude * load.correlation,
      3,
    );
  }
  expect([own, other].map(({ results }) => results[0].agreement[0].inSample)).toEqual([
    true,
    undefined,
  ]);
});

test('a lag between the load and the sensors is found, and taken out', async () => {
  const files = { 'a.csv': await recorded(simulation, { lag: 2 }) };
  const { calibration, results } = await run(measured(simulation, { knownLoads: true }), { files });
  expect(calibration.parameters.find(({ name }) => name === 'lag').value).toBeCloseTo(0.02, 3);
  expect(results[0].agreement[0].correlation).toBeGreaterThan(0.97);
});

test('gaps are bridged or left out, with the loads unknown', async () => {
  const spoil = (cells, k) => (k % 97 === 50 || k > 700 ? cells.with(3, '') : cells);
  const files = { 'a.csv': await recorded(simulation, { spoil }) };
  const summary = await calibrate(measured(simulation, {}), { files });
  expect(summary.applied).toBe(true);
  expectTrue(summary);
});

test('a recording of noise alone is said to say nothing', async () => {
  const draw = gaussianSource(5, 0);
  const files = {
    'a.csv': await recorded(simulation, { spoil: ([time, ...rest]) => [time, ...rest.map(draw)] }),
  };
  const { results } = await run(measured(simulation), { files });
  expect(results[0].warning).toMatch(/^The readings say almost nothing/);
});

describe('a saved model gives the calibrated run again', () => {
  const force = [{ at: 3, signal: { kind: 'random', amplitude: 5e3, high: 10 } }];
  const chain = [
    [2e9, -1e9, 0],
    [-1e9, 2e9, -1e9],
    [0, -1e9, 1e9],
  ];
  const given = {
    'M.txt': matrixFile([
      [5e5, 0, 0],
      [0, 5e5, 0],
      [0, 0, 5e5],
    ]),
    'K.txt': matrixFile(chain),
    'C.txt': matrixFile([
      [3e6, 0, 0],
      [0, 1e6, 0],
      [0, 0, 1e6],
    ]),
    'modes.json': textFile(
      JSON.stringify({
        format: 'hindsight-model',
        version: 1,
        points: ['a', 'b', 'c'].map((name) => ({ name })),
        modes: {
          frequencies: [3.5, 11, 15],
          shapes: [
            [0.33, 0.74, 0.59],
            [0.59, 0.33, -0.74],
            [0.74, -0.59, 0.33],
          ],
          modalMasses: [6e5, 6e5, 6e5],
        },
      }),
    ),
  };
  const onPoints = (model) =>
    mistaken(TRUE, 'a1 a2 a3', { loads: force, time: simulation.time, model });
  const beam = (bendingStiffness) => ({
    kind: 'beam',
    length: 10,
    bendingStiffness,
    massPerLength: 100,
    fibre: 0.2,
    modes: 4,
    supports: [{ x: 0, kind: 'clamped' }],
    masses: [{ x: 10, mass: 50 }],
  });
  const tall = { kind: 'shear-frame', storeys: 10, height: 3 };

  test.each([
    ['a frame, with its lag', simulation, 2, [{ kind: 'shear', at: 1 }]],
    [
      'a tall frame',
      mistaken(Array(10).fill(1), 'a3 a10', {
        structure: { ...tall, mass: [...Array(9).fill(625e3), 2e6] },
        model: { structure: tall },
        time: { step: 0.04, duration: 12 },
      }),
      0,
      [{ kind: 'drift-ratio', at: 2 }],
    ],
    [
      'matrices',
      onPoints({ structure: { kind: 'shear-frame', storeys: 3 } }),
      0,
      undefined,
      {
        structure: { kind: 'matrices', mass: { file: 'M.txt' }, stiffness: { file: 'K.txt' } },
        damping: { kind: 'matrix', file: 'C.txt' },
      },
    ],
    [
      'modal data',
      onPoints({ structure: { kind: 'shear-frame', storeys: 3 } }),
      0,
      undefined,
      { structure: { kind: 'file', file: 'modes.json' } },
    ],
    [
      'a beam',
      mistaken([], 's@1 a@10', {
        structure: beam(7e6),
        model: { structure: beam(9e6) },
        loads: [{ x: 10, signal: force[0].signal }],
        time: simulation.time,
      }),
      0,
      [{ kind: 'moment', x: 0 }],
    ],
  ])('for %s', async (_, source, lag, outputs, believed = {}) => {
    const files = { ...given, 'a.csv': await recorded(source, { lag }) };
    const document = { ...measured(source, { knownLoads: true }), ...believed, outputs };
    const { model, applied } = await calibrate(document, { files });
    expect(applied).toBe(true);
    const options = { files: { ...files, 'm.json': textFile(model) }, histories: true };
    const [first] = (await run(document, options)).results;
    const [again] = (await run(onSavedModel(document), options)).results;
    expect(bandMismatch(first, again)).toBeLessThan(1e-3);
    expect(again.agreement[0].inSample).toBe(true);
    expect(again.agreement[0].error / first.agreement[0].error).toBeCloseTo(1, 3);
    if (outputs) expect(again.outputs[0].peak / first.outputs[0].peak).toBeCloseTo(1, 3);
  });
});

describe('bad input', () => {
  const study = (calibration, changes) => ({ ...measured(simulation, calibration), ...changes });
  const lacking = textFile('time (s),given,d3,a1\n0,1,2,3\n0.01,2,1,4\n0.02,0,3,1');
  const brief = textFile('time (s),given,d3,a1,a3\n0,1,2,3,1\n0.01,2,1,4,2\n0.02,0,3,1,5');
  test.each([
    [
      { ...simulation, model: { structure: { kind: 'shear-frame' } } },
      /model\.structure.*same points/,
    ],
    [study({ knownLoads: true }, { loads: [{ at: 'ground' }] }), /loads\[1\]\.column.*knownLoads/],
    [study({ on: { file: 'lacking.csv' } }), /calibration\.on \(lacking\.csv\).*"a3"/],
    [study({ on: { file: 'absent.csv' } }), /calibration\.on \(absent\.csv\).*not here/],
    [study({ on: { file: 'brief.csv' } }), /at least 32 samples/],
    [mistaken(TRUE, 'a3'), /more sensors than loads, and has 1 for 1/],
    [{ ...simulation, calibration: { on: { file: 'a.csv' } } }, /calibration\.on.*simulated/],
    [{ ...simulation, calibration: { free: ['mass'] } }, /free\[1\].*known force/],
  ])('is refused with its cause: %#', async (document, cause) => {
    const files = {
      'a.csv': await recorded(simulation),
      'lacking.csv': lacking,
      'brief.csv': brief,
    };
    await expect(run(document, { files })).rejects.toThrow(cause);
  });
});

describe.skipIf(!hasSharedData)('real recordings', () => {
  test('the hotel, calibrated on one earthquake, gives the ground motion of another', async () => {
    const { correlation, amplitude } = await runReal(hotel('17'), knownOn('event06.csv'));
    expect(correlation).toBeGreaterThanOrEqual(0.95);
    expect(Math.abs(amplitude - 1)).toBeLessThan(0.2);
  });

  test('on the guessed hotel, tuning keeps the load, and says first that the readings say little', async () => {
    const { amplitude, results, modelCheck } = await runReal(hotel('17'), undefined, {
      damping: { kind: 'modal', ratio: 0.02 },
    });
    expect(amplitude).toBeGreaterThan(0.3);
    expect(results[0].warning).toMatch(/say little of the load/);
    expect(modelCheck.grade).toBe('poor');
  });

  test('the shake table is a fair fit until it yields', async () => {
    const linear = await runReal(shakeTable('gm152s1'), knownOn('gm162s1.csv'));
    const yielding = await runReal(shakeTable('gm162s4'), knownOn('gm162s1.csv'));
    expect(linear.correlation).toBeGreaterThanOrEqual(0.92);
    expect([linear.modelCheck.grade, yielding.modelCheck.grade]).toEqual(['fair', 'poor']);
    expect(yielding.modelCheck.message).toMatch(/linear model does not fit/);
  });
});
