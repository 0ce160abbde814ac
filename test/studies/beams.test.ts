import { describe, expect, test } from 'vitest';
import { place, run } from '../../src';
import { METHOD_IDS } from '../../src/estimators/methods';
import { mean, range, rms } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { setupOf } from '../../src/scenario/setup';
import { outputHistory } from '../../src/studies/histories';
import { structureOf } from '../../src/studies/prepare/belief';
import { prepareLoadedStructure } from '../../src/studies/prepare/loaded-structure';
import { hasSharedData } from '../support/shared-data';
import { inputOf, runEvery, sharedFiles } from './support';

const [L, EI, m, c, P] = [12, 3e7, 150, 0.2, 1000];
const supported = (kind, ...places) => places.map((x) => ({ x, kind }));
const beam = (supports, more = {}) => ({
  kind: 'beam',
  length: L,
  bendingStiffness: EI,
  massPerLength: m,
  fibre: c,
  supports,
  ...more,
});
const [CANTILEVER, SIMPLE, TWO_SPANS] = [
  supported('clamped', 0),
  supported('pinned', 0, L),
  supported('pinned', 0, L / 2, L),
];
const step = (amplitude) => ({ kind: 'step', amplitude, time: 0.1 });
const expectWithin = (share, actual, expected) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

const omegasOf = async (structure) =>
  (
    await structureOf(setupOf(inputOf({ structure, loads: [{ at: 'ground', signal: step(1) }] })))
  ).modes.eigenvalues.map(Math.sqrt);

describe('frequencies', () => {
  const fromRoots = (roots, span) => roots.map((root) => (root / span) ** 2 * Math.sqrt(EI / m));
  const cantilever = (count) => [
    1.875104,
    4.694091,
    7.854757,
    ...range(count - 3, 4).map((i) => (i - 0.5) * Math.PI),
  ];

  test.each([
    ['a cantilever', beam(CANTILEVER), fromRoots(cantilever(10), L)],
    [
      'a cantilever, with 100 modes',
      beam(CANTILEVER, { modes: 100 }),
      fromRoots(cantilever(100), L),
    ],
    [
      'a cantilever held at its far end',
      beam(supported('clamped', L)),
      fromRoots(cantilever(10), L),
    ],
    [
      'a simple span',
      beam(SIMPLE),
      fromRoots(
        range(10, 1).map((i) => i * Math.PI),
        L,
      ),
    ],
    [
      'two spans',
      beam(TWO_SPANS),
      fromRoots(
        range(10).map((i) => (1 + (i >> 1) + (i % 2) / 4) * Math.PI),
        L / 2,
      ),
    ],
  ])('of %s match the closed form to 1 part in 1,000', async (_, structure, expected) => {
    const omegas = await omegasOf(structure);
    expect(omegas).toHaveLength(expected.length);
    expected.forEach((omega, i) => expectWithin(1e-3, omegas[i], omega));
  });

  test.each([1e-6, 1e6])('scale with a beam %d times as long', async (factor) => {
    const [lowest] = await omegasOf(beam(CANTILEVER, { length: L * factor }));
    expectWithin(1e-3, lowest, fromRoots(cantilever(3), L * factor)[0]);
  });

  test('of a heavy mass on a light, stepped cantilever follow its flexibility', async () => {
    const stepped = {
      segments: [4, 8],
      bendingStiffness: [3 * EI, EI],
      massPerLength: 1e-3,
      masses: [{ x: L, mass: 500 }],
    };
    const flexibility = (L ** 3 - 8 ** 3) / (9 * EI) + 8 ** 3 / (3 * EI);
    expectWithin(1e-4, (await omegasOf(beam(CANTILEVER, stepped)))[0], (500 * flexibility) ** -0.5);
  });
});

describe('a steady load gives the static response', () => {
  const [a, b] = [4.37, L - 4.37];
  const q = -2 * m;
  // prettier-ignore
  test.each([
    ['a cantilever', CANTILEVER, { x: L }, [['displacement', L, P * L ** 3 / 3 / EI], ['tilt', L, P * L ** 2 / 2 / EI], ['moment', 0, P * L], ['strain', 3, P * 9 * c / EI], ['shear', 0, P], ['shear', L, P]]],
    ['a simple span, under the load', SIMPLE, { x: a }, [['displacement', a, P * a ** 2 * b ** 2 / 3 / EI / L], ['tilt', a, P * a * b * (b - a) / 3 / EI / L], ['moment', a, -P * a * b / L], ['strain', a, -P * a * b * c / L / EI], ['shear', a, P * b / L], ['shear', a + 0.01, -P * a / L]]],
    ['two spans', TWO_SPANS, { x: 3 }, [['moment', 3, -13 * P * 6 / 64], ['moment', 6, 3 * P * 6 / 32], ['displacement', 3, 23 * P * 6 ** 3 / 1536 / EI]]],
    ['a cantilever on accelerating ground', CANTILEVER, { at: 'ground' }, [['displacement', L, q * L ** 4 / 8 / EI], ['moment', 0, q * L ** 2 / 2], ['shear', 0, q * L]]],
  ])('of %s, to 1 part in 100', async (_, supports, where, expected) => {
    for (const modes of [undefined, 1]) {
      const { truth } = await prepareLoadedStructure(
        inputOf({
          structure: beam(supports, { modes }),
          damping: { kind: 'modal', ratio: 0.7 },
          loads: [{ ...where, signal: step(where.at ? 2 : P) }],
          time: { duration: 3 },
        }),
      );
      for (const [kind, x, value] of expected) expectWithin(0.01, outputHistory(truth, [{ kind, x }]).data.at(-1), value);
    }
  });
});

const TOWER = {
  structure: {
    kind: 'beam',
    length: 80,
    bendingStiffness: 4e11,
    massPerLength: 4000,
    fibre: 3,
    supports: CANTILEVER,
    masses: [{ x: 80, mass: 3.5e5, inertia: 0 }],
  },
  loads: [{ x: 80, signal: { kind: 'matern', amplitude: 3e5, timeScale: 1 } }],
  sensors: sensorsFrom('a@80 t@60'),
  outputs: [{ kind: 'moment', x: 0, fatigue: { slope: 4 } }],
  time: { duration: 120 },
  estimators: [{ method: 'latent', window: 'all' }],
};

test.each([1, 2, 3])(
  "an accelerometer and a tilt sensor give a tower's base moment and its fatigue, with seed %d",
  async (seed) => {
    const loads = [{ x: 80, signal: { ...TOWER.loads[0].signal, seed } }];
    const { results, truth } = await run({ ...TOWER, loads, noise: { seed } }, { histories: true });
    const [{ outputs, histories, deviations }] = results;
    const errors = histories.outputs.map(([value], k) => value - truth.outputs[k][0]);
    expect(rms(errors) / rms(truth.outputs.flat())).toBeLessThan(0.02);
    expectWithin(0.02, outputs[0].equivalentRange, outputs[0].truth.equivalentRange);
    expect(
      mean(errors.map((error, k) => Number(Math.abs(error) < 2 * deviations.outputs[k][0]))),
    ).toBeGreaterThan(0.88);
  },
);

test.skipIf(!hasSharedData).each([0.02, 0.001])(
  'two accelerometers of the real cantilever predict the other two to a tenth, with damping %d',
  async (ratio) => {
    const sensors = [0.34, 0.68, 1.02, 1.36].map((x, i) => ({
      kind: 'acceleration',
      x,
      column: i + 1,
      holdOut: i === 1 || i === 2,
    }));
    const { study, runs } = await runEvery(
      {
        structure: {
          kind: 'beam',
          length: 1.715,
          bendingStiffness: 2142,
          massPerLength: 1.3659,
          supports: CANTILEVER,
          masses: [{ x: 1.715, mass: 1.31, inertia: 0.00113 }],
        },
        damping: { kind: 'modal', ratio },
        loads: [{ x: 1.24 }],
        sensors,
        measurements: { file: 'decay-middle.csv', end: 5 },
        estimators: [{ method: 'latent' }],
      },
      sharedFiles('measured/cantilever/decay-middle.csv'),
    );
    for (const { sensor, values } of study.heldOut) {
      const predicted = outputHistory(runs[0].response, [sensor]).data;
      expect(rms(predicted.map((value, k) => value - values[k])) / rms(values)).toBeLessThan(0.1);
    }
  },
);

const SPAN = {
  structure: beam(SIMPLE, { modulus: 2e11, modes: 4 }),
  loads: [{ x: 4, signal: { kind: 'random', amplitude: P } }],
  sensors: sensorsFrom('s@3 s@7.5 t@0'),
  time: { duration: 3 },
};

test.each(METHOD_IDS)('%s runs on strain and tilt', async (method) => {
  const sensors = [...SPAN.sensors, ...(/-df|dkf/.test(method) ? sensorsFrom('a@4') : [])];
  const scenario = {
    ...SPAN,
    sensors,
    outputs: [{ kind: 'stress', x: 6 }],
    estimators: [{ method }],
    // Under any hold but its own, dkf does worse here than an estimate of zero, which scores 0.4.
    ...(method === 'dkf' && { time: { ...SPAN.time, hold: 'lagged' } }),
  };
  const [{ outputs }] = (await run(scenario)).results;
  expect(outputs[0].error).toBeLessThan(method === 'dkf' ? 0.15 : 0.1);
});

test('Σδ counts deflections at the points along the beam, and no tilts', async () => {
  const { results, truth, x } = await run(
    { ...SPAN, estimators: [{ method: 'us' }] },
    { histories: true },
  );
  const [{ errors, histories }] = results;
  expect(x).toEqual(range(21).map((i) => +(0.6 * i).toFixed(1)));
  const shares = range(19, 1).map((j) => {
    const actual = truth.displacement.map((row) => row[j]);
    return (
      rms(histories.displacement.map((row, k) => row[j] - actual[k])) /
      Math.max(...actual.map(Math.abs))
    );
  });
  expectWithin(1e-6, errors.displacement, 19 * mean(shares));
});

test('the search places priced gauges for the stress at one place', async () => {
  const study = {
    ...SPAN,
    outputs: [
      { kind: 'moment', x: 2 },
      { kind: 'stress', x: 9 },
    ],
    estimators: [{ method: 'latent' }],
  };
  const request = {
    budget: 4,
    kinds: ['strain', 'tilt'],
    prices: { strain: 2, tilt: 3 },
    forbidden: [{ x: 9 }],
  };
  const [forStress, forLoad] = [
    await place(study, { ...request, output: 2 }),
    await place(study, { ...request, aim: 'input' }),
  ];
  expect(forStress.cost).toBe(4);
  const errorWith = async ({ sensors }) =>
    (await run({ ...study, sensors })).results[0].outputs[1].error;
  expectWithin(0.3, await errorWith(forStress), forStress.aim);
  expect(await errorWith(forStress)).toBeLessThan(await errorWith(forLoad));
});

test.each([
  [{ sensors: sensorsFrom('s@12.5') }, /^sensors\[1\]\.x: 12.5 m is off the beam/],
  [{ outputs: [{ kind: 'moment', x: 13 }] }, /^outputs\[1\]\.x: 13 m is off the beam/],
  [{ loads: [{ x: 20, signal: step(1) }] }, /^loads\[1\]\.x: 20 m is off the beam/],
  [{ loads: [{ x: 0, signal: step(1) }] }, /^loads\[1\]\.x: a support takes all/],
  [{ sensors: sensorsFrom('d3') }, /^sensors\[1\]\.at: a beam has no numbered points/],
  [{ sensors: sensorsFrom('s@0') }, /^sensors\[1\]: the strain at 0 m is always zero/],
  [
    { sensors: sensorsFrom('s@3 t@6'), loads: [{ x: 6, signal: step(1) }] },
    /^sensors\[2\]: the tilt at 6 m is always zero/,
  ],
  [{ sensors: sensorsFrom('r@3') }, /^sensors\[1\]\.kind: a beam has no drift/],
  [{ structure: beam(supported('pinned', 3)) }, /^structure\.supports: they leave a mechanism/],
  [{ structure: beam([]) }, /^structure\.supports: they leave a mechanism/],
  [{ structure: beam(supported('pinned', 3, 3)) }, /^structure\.supports\[2\]\.x: another support/],
  [{ structure: beam(supported('pinned', 0, 14)) }, /^structure\.supports\[2\]\.x: 14 m is off/],
  [
    { structure: beam(SIMPLE, { segments: [4, 4] }) },
    /^structure\.segments: their lengths add up to 8 m/,
  ],
  [{ structure: beam(SIMPLE, { fibre: undefined }) }, /^sensors\[1\]\.kind: .* fibre/],
  [
    { structure: beam(SIMPLE), outputs: [{ kind: 'stress', x: 1 }] },
    /^outputs\[1\]\.kind: .* modulus/,
  ],
  [
    { model: { structure: beam(CANTILEVER, { length: 11 }) } },
    /^model\.structure: it has a beam of 11 m/,
  ],
])('bad input %# is refused with its cause', async (changes, message) => {
  await expect(run({ ...SPAN, ...changes })).rejects.toThrow(message);
});
