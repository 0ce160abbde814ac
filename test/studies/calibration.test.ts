// Calibration in simulations, where the answer is known.
import { describe, expect, test } from 'vitest';
import { calibrate, run } from '../../src/index';
import { frameBlueprint } from '../../src/kinds/building/adapter';
import { range } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { gaussianSource } from '../../src/signals/random';
import { exactTransform } from '../../src/signals/spectra/transform';
import { calibrate as calibrateProblem } from '../../src/studies/calibration';
import { calibrationProblem } from '../../src/studies/prepare/calibrated';
import { prepareLoadedStructure } from '../../src/studies/prepare/loaded-structure';
import { coverageOf, DAMAGED, mistaken, withinTwoDeviations } from './calibration-support';
import { inputOf, matrixFile } from './support';

const RIGHT = Array(8).fill(1);
const force = (at, amplitude = 5e3) => ({ at, signal: { kind: 'random', amplitude, high: 10 } });
const totalOf = async (document, files) => (await run(document, { files })).results[0].errors.total;

test.each([1, 2, 37, 100])('the transform of %i samples is the plain sum', (count) => {
  const values = Float64Array.from({ length: count }, gaussianSource(3, 0));
  const sums = range(count).flatMap((line) =>
    [Math.cos, (angle) => -Math.sin(angle)].map((part) =>
      values.reduce((total, value, k) => total + value * part((2 * Math.PI * line * k) / count), 0),
    ),
  );
  exactTransform(values).forEach((value, i) => expect(value).toBeCloseTo(sums[i], 10));
});

describe('with the loads unknown', () => {
  test('a damaged storey is found, and every method then uses the fitted model', async () => {
    const document = mistaken(DAMAGED, 'd3 d5 d7 a1', {
      estimators: [{ method: 'latent', window: 'all' }, { method: 'us' }, { method: 'kf' }],
      noise: { percent: 2 },
    });
    const [before, after] = [
      await run({ ...document, calibration: undefined }),
      await run(document),
    ];
    expect([before.modelCheck.grade, after.modelCheck.grade]).toEqual(['poor', 'good']);
    expect(after.calibration).toMatchObject({ applied: true, weakened: [3] });
    expect(withinTwoDeviations(after.calibration.stiffness[2], 0.75)).toBe(true);
    after.results.forEach(({ errors }, i) =>
      expect(errors.total).toBeLessThan(before.results[i].errors.total),
    );
    expect(after.results[0].errors.total).toBeLessThan(0.4 * before.results[0].errors.total);
  });

  test.each(['linear', 'same-step', 'lagged'])(
    'exact readings give the exact storeys, with the %s hold',
    async (hold) => {
      const time = { step: 0.02, duration: 8, hold };
      const { stiffness } = await calibrate(
        mistaken(DAMAGED, 'd2 d5 v7 a1 a8', { time, noise: { percent: 0 } }),
      );
      stiffness.forEach(({ factor }, i) => expect(factor).toBeCloseTo(DAMAGED[i], 3));
    },
  );

  test.each([0.1, 10])(
    'a frame %d times as stiff as was believed is found, under two forces',
    async (factor) => {
      const loads = [force(2), force(4)];
      const { stiffness } = await calibrate(
        mistaken(Array(4).fill(factor), 'd4 a1 a2 a3 a4', { loads }),
      );
      for (const storey of stiffness) expect(storey.factor / factor).toBeCloseTo(1, 1);
    },
  );

  test('the fit does not depend on the units', async () => {
    const scaled = (by) => {
      const frame = (factors) => ({
        kind: 'shear-frame',
        mass: 6e5 * by,
        stiffness: factors.map((factor) => factor * 1e9 * by),
      });
      return mistaken(DAMAGED, 'd8 a1 a4 a6', {
        structure: frame(DAMAGED),
        model: { structure: frame(RIGHT) },
        loads: [force(6, 1 / by)],
      });
    };
    const [usual, tiny] = [await calibrate(scaled(1)), await calibrate(scaled(1e-12))];
    tiny.stiffness.forEach(({ factor }, i) =>
      expect(factor).toBeCloseTo(usual.stiffness[i].factor, 3),
    );
    expect(usual.reasons.join(' ')).toMatch(/cannot fix the scale of mass and stiffness/);
  });

  test('a storey below every accelerometer is named, with a sensor that does determine it', async () => {
    const document = mistaken([0.8, 1.2, 0.8, 1.1], 'a1 a2 a4', {
      outputs: [{ kind: 'drift', at: 1 }],
    });
    const report = await run(document, { histories: true });
    const { undetermined, reasons } = report.calibration;
    expect(undetermined).toMatchObject({ storeys: [1], cured: [1] });
    expect(reasons.join(' ')).toMatch(/cannot determine the stiffness of storey 1\. Adding a/);
    for (const quantity of ['input', 'displacement', 'outputs'])
      expect(coverageOf(report, quantity), quantity).toBeGreaterThan(0.85);

    const cured = await calibrate({
      ...document,
      sensors: [...document.sensors, undetermined.sensor],
    });
    expect(cured.undetermined).toBeUndefined();
    expect(cured.stiffness[0].factor).toBeCloseTo(0.8, 1);
  });

  test('a beam is fitted from strain, tilt and acceleration', async () => {
    const beam = (bendingStiffness) => ({
      kind: 'beam',
      length: 10,
      bendingStiffness,
      massPerLength: 100,
      fibre: 0.2,
      supports: [{ x: 0, kind: 'clamped' }],
    });
    const document = mistaken([], 's@1 t@6 a@10', {
      structure: beam(7e6),
      model: { structure: beam(2e7) },
      loads: [{ x: 10, signal: force().signal }],
      time: { step: 0.01, duration: 10 },
    });
    const { calibration, results } = await run(document);
    expect(calibration.frequencies.after[0] / calibration.frequencies.before[0]).toBeCloseTo(
      Math.sqrt(0.35),
      2,
    );
    expect(results[0].errors.total).toBeLessThan(
      0.3 * (await totalOf({ ...document, calibration: undefined })),
    );
  });
});

test('a known force weighs the structure too', async () => {
  const structure = { kind: 'shear-frame', storeys: 3, mass: 2 * 625e3, stiffness: 3e9 };
  const { parameters, stiffness } = await calibrate(
    mistaken([1, 1, 1], 'a1 a3', {
      structure,
      loads: [force(3)],
      calibration: { knownLoads: true },
    }),
  );
  expect(parameters.find(({ name }) => name === 'mass').value).toBeCloseTo(2, 1);
  for (const { factor } of stiffness) expect(factor / 3).toBeCloseTo(1, 1);
});

test('`free` holds everything else', async () => {
  const { parameters, stiffness } = await calibrate(
    mistaken(DAMAGED, 'd3 d5 d7 a1', { calibration: { free: ['stiffness'] } }),
  );
  expect(parameters.map(({ name }) => name)).toEqual(['stiffness']);
  expect(new Set(stiffness.map(({ factor }) => factor)).size).toBe(1);
});

describe('no harm', () => {
  test.each([{}, { knownLoads: true }])(
    'a right model is left as it is, with %j',
    async (calibration) => {
      const document = mistaken(RIGHT, 'd3 d5 d7 a1', { calibration });
      const report = await run(document);
      expect(report.calibration.applied).toBe(false);
      expect(report.calibration.reasons[0]).toMatch(/not significant/);
      expect(report.calibration.stiffness).toHaveLength(8);
      expect(report.results[0].errors.total).toBe(
        await totalOf({ ...document, calibration: undefined }),
      );
    },
  );

  test('so is one whose damper couples its modes', async () => {
    const damper = range(4).map((i) => range(4).map((j) => (i === j ? (i === 0 ? 3e7 : 1e5) : 0)));
    const damping = { kind: 'matrix', file: 'C.txt' };
    const document = mistaken([1, 1, 1, 1], 'd1 d4 a2', { damping, model: {} });
    const report = await run(document, { files: { 'C.txt': matrixFile(damper) } });
    expect([report.calibration.applied, report.modelCheck.grade]).toEqual([false, 'good']);
  });

  test('a model of the wrong form is shown, and not applied', async () => {
    const structure = { kind: 'shear-frame', mass: [4e6, 1e5, 1e5, 4e6, 1e5, 2e6], stiffness: 1e9 };
    const free = ['stiffness', 'damping'];
    const { applied, reasons } = await calibrate(
      mistaken(Array(6).fill(1), 'a1 a2 a4 a5 a6', {
        structure,
        loads: [force(2)],
        calibration: { free },
      }),
    );
    expect(applied).toBe(false);
    expect(reasons[0]).toMatch(/wrong form/);
  });

  test('readings that are all noise change nothing', async () => {
    const document = mistaken(DAMAGED, 'd3 d5 a1', {
      noise: { levels: { displacement: 100, acceleration: 1e4 } },
    });
    const { calibration, results } = await run(document);
    expect(calibration.applied).toBe(false);
    expect(results[0].warning).toMatch(/say almost nothing of the load/);
  });
});

describe('a calibration cannot reach', () => {
  const reachable = (value, found = new Set()) => {
    if (typeof value !== 'object' || !value || found.has(value)) return found;
    found.add(value);
    if (ArrayBuffer.isView(value)) found.add(value.buffer);
    else for (const part of Object.values(value)) reachable(part, found);
    return found;
  };
  const problemOf = async (document) => {
    const input = inputOf(document);
    const loaded = await prepareLoadedStructure(input);
    return { loaded, problem: await calibrationProblem(loaded, input.scenario.calibration) };
  };

  test('the truth: it is given plain data, with nothing of the true model, motion or load', async () => {
    const { loaded, problem } = await problemOf(mistaken(DAMAGED, 'd3 d5 a1'));
    const given = reachable(problem);
    const { model, joint, loads } = loaded.truth;
    const secrets = [
      model,
      model.structure,
      model.structure.adapter,
      model.structure.adapter.storeys.stiffness,
      model.eigenvalues.buffer,
      joint.data.buffer,
      loads.data.buffer,
    ];
    expect(secrets.filter((secret) => given.has(secret))).toEqual([]);
    expect(problem.readings.loads).toBeUndefined();
    // A clone has no functions, and so no way back to the study. Its adapter is made again from data.
    const { adapter, ...structure } = problem.believed.structure;
    const clone = structuredClone({ ...problem, believed: { ...problem.believed, structure } });
    clone.believed.structure.adapter = frameBlueprint(
      structuredClone(adapter.saved().frame),
    ).adapter;
    expect(calibrateProblem(clone).summary.stiffness).toEqual(
      (await calibrate(mistaken(DAMAGED, 'd3 d5 a1'))).stiffness,
    );

    const told = await problemOf(
      mistaken(DAMAGED, 'd3 d5 a1', { calibration: { knownLoads: true } }),
    );
    expect(reachable(told.problem).has(told.loaded.truth.loads.data.buffer)).toBe(true);
  });

  test('a held-out sensor', async () => {
    const document = mistaken(DAMAGED, 'd3 d5 a1');
    const sensors = [{ ...sensorsFrom('d2')[0], holdOut: true }, ...document.sensors];
    expect((await problemOf({ ...document, sensors })).problem).toEqual(
      (await problemOf(document)).problem,
    );
  });
});
