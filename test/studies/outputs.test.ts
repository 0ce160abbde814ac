// Quantities other than motion, on frames and uploaded models, and models that are only believed.
import { describe, expect, test } from 'vitest';
import { place, preset, run } from '../../src';
import { METHOD_IDS } from '../../src/estimators/methods';
import { asFloors } from '../../src/kinds/building/adapter';
import { column } from '../../src/linalg/matrix';
import { peak, range, rms, sum } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { pointGeometry } from '../../src/structure/geometry';
import { inputHistory } from '../../src/studies/histories';
import { readingColumns } from '../../src/studies/present/history-csv';
import { labelledOutputs, outputCsvFiles } from '../../src/studies/present/output-csv';
import { frameStudy, matrixFile, runEvery } from './support';

const us = { method: 'us', processNoise: 0 };
const columnOf = (rows, j) => rows.map((row) => row[j]);
const expectSame = (actual, expected) =>
  expect(peak(actual.map((value, k) => value - expected[k]))).toBeLessThan(1e-9 * peak(expected));
const combination = (...terms) => ({
  kind: 'combination',
  weights: terms.map(([at, weight]) => ({ at, weight })),
});

test("a frame's outputs are what its displacements imply", async () => {
  const outputs = [
    { kind: 'drift', at: 3 },
    { kind: 'drift-ratio', at: 1 },
    { kind: 'shear', at: 1 },
    { kind: 'shear', at: 5 },
    combination([2, 3], [8, -1]),
    { kind: 'velocity', at: 4 },
  ];
  const structure = {
    kind: 'shear-frame',
    stiffness: range(8).map((i) => 1e9 - 5e7 * i),
    height: 4,
  };
  const { truth, results } = await run(
    frameStudy('d2 d6 a2', { structure, outputs, estimators: [us] }),
    { histories: true },
  );
  for (const { displacement, velocity, outputs: found } of [truth, results[0].histories]) {
    const expected = displacement.map((u, k) => [
      u[2] - u[1],
      u[0] / 4,
      1e9 * u[0],
      8e8 * (u[4] - u[3]),
      3 * u[1] - u[7],
      velocity[k][3],
    ]);
    outputs.forEach((_, j) => expectSame(columnOf(found, j), columnOf(expected, j)));
  }
  const [{ outputs: summaries, histories, deviations }] = results;
  expect(summaries.map(({ kind }) => kind)).toEqual(outputs.map(({ kind }) => kind));
  const drifts = columnOf(histories.outputs, 0).map(Math.abs);
  expect(summaries[0]).toMatchObject({
    peak: peak(drifts),
    deviation: deviations.outputs[drifts.indexOf(peak(drifts))][0],
  });
  expect(summaries[0].envelope.peaks[2]).toBe(summaries[0].peak);
});

test('the chance that a limit was passed follows the limit, and goes into the CSV', async () => {
  const study = frameStudy('d2 d6 a2', { outputs: [{ kind: 'drift', at: 3 }], estimators: [us] });
  const [{ peak: top, deviation }] = (await run(study)).results[0].outputs;
  const outputs = [-5, 0, 5].map((z) => ({
    kind: 'drift',
    at: 3,
    name: '=x',
    limit: top + z * deviation,
    fatigue: {},
  }));
  const { results } = await run({ ...study, outputs });
  const chances = results[0].outputs.map(({ exceedance }) => exceedance);
  [1, 0.5, 0].forEach((chance, i) => expect(chances[i]).toBeCloseTo(chance, 1));
  const files = outputCsvFiles(
    labelledOutputs(asFloors(pointGeometry(8)), { ...study, outputs }, results),
  );
  expect(files['peaks.csv']).toContain(`us,"'=x",m,${top},${deviation}`);
  expect(Object.values(files).map((text) => text.trim().split('\n').length - 1)).toEqual([
    3, 8, 60,
  ]);
});

test.each(METHOD_IDS)(
  '%s takes a drift sensor as it takes the same combination',
  async (method) => {
    const others = sensorsFrom(/-df|dkf/.test(method) ? 'd7 a2' : 'd7 v2');
    const totalWith = async (sensor) => {
      const study = frameStudy('d1', {
        sensors: [sensor, ...others],
        noise: { percent: 0 },
        model: { stiffnessError: 3 },
        estimators: [{ method, processNoise: 1e-14 }],
      });
      return (await runEvery(study)).runs[0].score.errors.total;
    };
    expect(
      (await totalWith({ kind: 'drift', at: 2 })) / (await totalWith(combination([2, 1], [1, -1]))),
    ).toBeCloseTo(1, 2);
  },
);

test('each new slot has noise of its own, which no other sensor changes', async () => {
  const noiseOf = async (sensors, j) => {
    const readings = async (percent) =>
      readingColumns(
        (await runEvery(frameStudy('d1', { sensors, noise: { percent }, estimators: [] }))).study,
      )[j];
    const [noisy, clean] = [await readings(5), await readings(0)];
    return range(noisy.history.rows).map(
      (k) =>
        noisy.history.data[k * sensors.length + j] - clean.history.data[k * sensors.length + j],
    );
  };
  const alone = await noiseOf(sensorsFrom('r1'), 0);
  expectSame(await noiseOf(sensorsFrom('d1 r2 r1'), 2), alone);
  const twin = await noiseOf(sensorsFrom('d1'), 0);
  expect(
    Math.abs(sum(twin.map((value, k) => value * alone[k]))) /
      (rms(twin) * rms(alone) * twin.length),
  ).toBeLessThan(0.2);
});

test("the search prices drift sensors and the study's own combinations", async () => {
  const study = frameStudy('d8', {
    outputs: [combination([2, 1], [3, -2], [4, 1])],
    estimators: [{ method: 'latent' }],
  });
  const prices = { displacement: 9, velocity: 9, acceleration: 9, drift: 2, combination: 1 };
  const { sensors, cost } = await place(study, { budget: 3, prices, aim: 'outputs' });
  expect([sensors.map(({ kind }) => kind), cost]).toEqual([['drift', 'combination'], 3]);
});

describe('a believed model', () => {
  const weakened = { kind: 'shear-frame', stiffness: range(8).map((i) => (i === 2 ? 5e8 : 1e9)) };

  test('is scored against the true motion, though its mode shapes differ', async () => {
    const study = frameStudy('d2 d6 a2', {
      structure: weakened,
      model: { structure: { kind: 'shear-frame' }, modes: 5 },
      estimators: [us],
    });
    const { truth, results } = await run(study, { histories: true });
    const shares = range(8).map((j) => {
      const actual = columnOf(truth.displacement, j);
      return (
        rms(columnOf(results[0].histories.displacement, j).map((value, k) => value - actual[k])) /
        peak(actual)
      );
    });
    expect(results[0].errors.displacement / sum(shares)).toBeCloseTo(1, 6);
    expect(results[0].caveats.join()).toMatch(/model is wrong/);
  });

  test('changes the estimates and leaves the truth', async () => {
    const [right, wrong] = await Promise.all(
      [{}, { damping: { kind: 'modal', ratio: 0.3 } }].map((model) =>
        run(frameStudy('d2 d6 a2', { model, estimators: [us] }), { histories: true }),
      ),
    );
    expect(wrong.truth).toEqual(right.truth);
    expect(wrong.results[0].errors.total).toBeGreaterThan(2 * right.results[0].errors.total);
  });
});

describe('a sound layout that amplifies noise', () => {
  test('is reported with its factor, and a cure that works', async () => {
    const example = { ...preset('example'), estimators: [us] };
    const study = {
      ...example,
      loads: [...example.loads, { at: 8, signal: { kind: 'random', amplitude: 1e5 } }],
    };
    const { layout, results } = await run(study);
    expect(layout.verdict).toBe('sound');
    // The last few samples hold most of the error, so one draw of the noise says little.
    const shares = [];
    for (const seed of range(20, 1)) {
      const {
        study: { truth },
        runs,
      } = await runEvery({ ...study, noise: { seed } });
      const [actual, found] = [truth, runs[0].response].map((one) => column(inputHistory(one), 1));
      shares.push(rms(found.map((value, k) => value - actual[k])) / rms(actual));
    }
    expect(Math.abs(Math.log(layout.amplification.error / rms(shares)))).toBeLessThan(Math.log(2));
    expect(layout.amplification.factor / layout.amplification.error).toBeCloseTo(20, 6);
    const cured = await run({ ...study, sensors: [...study.sensors, layout.amplification.cure] });
    expect(cured.results[0].errors.input).toBeLessThan(results[0].errors.input / 2);
  });

  test('is told from one that does not', async () => {
    expect((await run(preset('case-1.2'))).layout.amplification).toBeUndefined();
  });
});

const MATRICES = { structure: { kind: 'matrices', mass: { file: 'M' }, stiffness: { file: 'K' } } };
const FILES = {
  M: matrixFile([
    [1, 0],
    [0, 1],
  ]),
  K: matrixFile([
    [200, -100],
    [-100, 100],
  ]),
};

test.each([
  [{ sensors: sensorsFrom('s3') }, /^sensors\[1\]\.kind: a building has no strain/],
  [
    { ...MATRICES, sensors: sensorsFrom('r1') },
    /^sensors\[1\]\.kind: a model of points has no drift.*combination/,
  ],
  [{ sensors: sensorsFrom('d@3') }, /^sensors\[1\]\.x: only a beam/],
  [{ sensors: [{ kind: 'velocity' }] }, /^sensors\[1\]\.at: it is missing/],
  [
    { sensors: [combination([1, 1], [9, 1])] },
    /^sensors\[1\]\.weights\[2\]\.at: there is no floor 9/,
  ],
  [{ sensors: [combination([1, 0])] }, /^sensors\[1\]\.weights: there are none, or all are zero/],
  [
    { sensors: [...sensorsFrom('d2'), combination([1, 1], [1, -1])] },
    /^sensors\[2\]: the combination .* is always zero/,
  ],
  [{ outputs: [{ kind: 'drift-ratio', at: 2 }] }, /^outputs\[1\]\.kind: .* height/],
  [
    { outputs: [{ kind: 'drift', at: 2, modulus: 1 }] },
    /^outputs\[1\]\.modulus: drift does not use it/,
  ],
  [
    { model: { structure: { kind: 'shear-frame', storeys: 6 } } },
    /^model\.structure: it has 6 floors, and the structure has 8 floors/,
  ],
  [
    { model: { structure: { kind: 'shear-frame', storeys: 8, mass: [1, 2] } } },
    /^model\.structure\.mass: it lists 2 values/,
  ],
])('bad input %# is refused with its cause', async (changes, message) => {
  await expect(run(frameStudy('d2', changes), { files: FILES })).rejects.toThrow(message);
});
