// Beams whose parts are small beside the mesh, against closed forms.
import { describe, expect, test } from 'vitest';
import { run } from '../../src';
import { range, sum } from '../../src/linalg/vector';
import { outputMatrix } from '../../src/structure/outputs';
import { prepareLoadedStructure } from '../../src/studies/prepare/loaded-structure';
import { inputOf, textFile } from './support';

const [L, EI, m] = [10, 2e8, 500];
const signal = { kind: 'step', amplitude: 1, time: 0.01 };
const supported = (kind, ...places) => places.map((x) => ({ x, kind }));
const beam = (more) => ({
  kind: 'beam',
  length: L,
  bendingStiffness: EI,
  massPerLength: m,
  fibre: 1,
  ...more,
});
const expectWithin = (share, actual, expected) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

/** The model's frequencies, and its undamped response to a unit load of frequency ω. */
async function solved(structure, where) {
  const document = { structure, loads: [{ ...where, signal }], time: { duration: 0.2 } };
  const { model } = await prepareLoadedStructure(inputOf(document));
  const { eigenvalues, loadShapes } = model;
  const read = (kind, x, omega = 0) => {
    const { data } = outputMatrix(model, [{ kind, x }]);
    const modal = eigenvalues.map(
      (square, i) => (data[i] * loadShapes.data[i]) / (square - omega ** 2),
    );
    return sum(modal) + data.at(-1);
  };
  return { read, omegas: eigenvalues.map(Math.sqrt) };
}

/** A beam whose `field` is `value` over `length` from `start`. */
function withSegment(start, length, field, value, more) {
  const usual = beam({})[field];
  const parts = [
    [start, usual],
    [length, value],
    [L - start - length, usual],
  ].filter(([extent]) => extent > 1e-12);
  const [segments, values] = [0, 1].map((j) => parts.map((part) => part[j]));
  return beam({ segments, [field]: values, ...more });
}

describe('a short segment', () => {
  const cases = [1e-6, 1e-4, 0.004, 0.006, 0.03].flatMap((length) =>
    [0, 0.002, 3.7, L - length].flatMap((start) =>
      [length / 4, 1e4].map((factor) => [length, start, factor]),
    ),
  );

  test.each(cases)('of %d m at %d m, %d times as stiff, bends', async (length, start, factor) => {
    const supports = supported('clamped', 0);
    const structure = withSegment(start, length, 'bendingStiffness', factor * EI, { supports });
    const { read } = await solved(structure, { x: L });
    const [arm, middle] = [L - start, start + length / 2];
    const extra = (arm ** 3 - (arm - length) ** 3) * (1 / factor - 1);
    expectWithin(1e-3, read('displacement', L), (L ** 3 + extra) / 3 / EI);
    expectWithin(1e-3, read('moment', 1), L - 1);
    expectWithin(1e-3, read('shear', middle), 1);
    if (arm > 1) expectWithin(1e-3, read('strain', middle), (L - middle) / (factor * EI));
  });

  test('shares the moment between two clamps, with the load beside it', async () => {
    // A spring at mid-span, with the flexibility of the rest: it halves the moment that it would bear.
    const supports = supported('clamped', 0, L);
    const structure = withSegment(5 - 5e-5, 1e-4, 'bendingStiffness', 1e-5 * EI, { supports });
    const { read } = await solved(structure, { x: 5.03 });
    const atSpring = -((L - 5.03) ** 2) / (2 * L) / 2;
    expectWithin(1e-3, read('moment', 5), atSpring);
    expectWithin(1e-3, read('moment', 5.03), atSpring - 0.03 * read('shear', 5));
  });

  test('lowers the frequency of a simple span as a spring does', async () => {
    const supports = supported('pinned', 0, L);
    const structure = withSegment(4.9995, 0.001, 'bendingStiffness', 2e-4 * EI, { supports });
    const { omegas } = await solved(structure, { x: 3 });
    const beta = (omegas[0] ** 2 * (m / EI)) ** 0.25;
    expectWithin(1e-3, (0.001 / 2e-4) * beta * (Math.tan(5 * beta) - Math.tanh(5 * beta)), 4);
  });

  test('weighs what a point mass does', async () => {
    const supports = supported('clamped', 0);
    const [heavy, point] = [
      await solved(withSegment(6.999, 0.002, 'massPerLength', 2e6, { supports }), { at: 'ground' }),
      await solved(beam({ supports, masses: [{ x: 7, mass: 3999 }] }), { at: 'ground' }),
    ];
    for (const mode of range(5)) expectWithin(1e-3, heavy.omegas[mode], point.omegas[mode]);
    expectWithin(1e-3, heavy.read('shear', 0), -(m * L + 3999));
    expectWithin(1e-3, heavy.read('shear', 7.01), -m * 2.99);
  });

  test('behind a clamp bears nothing', async () => {
    const supports = supported('clamped', 0.004);
    const structure = withSegment(0, 0.004, 'bendingStiffness', EI / 1000, { supports });
    const { read } = await solved(structure, { x: L });
    expectWithin(2e-3, read('displacement', L), 9.996 ** 3 / 3 / EI);
  });
});

describe('under its own inertia', () => {
  const spans = (count, kind) =>
    beam({
      length: count * L,
      supports: supported(kind, ...range(count + 1).map((i) => i * L)),
    });

  test.each([1, 3, 10, 40])('each of %d clamped spans has its shear and moment', async (count) => {
    const { read } = await solved(spans(count, 'clamped'), { at: 'ground' });
    for (const x of [0, 0.1, 3.21, L]) expectWithin(1e-4, read('shear', x), -m * (L / 2 - x));
    expectWithin(1e-4, read('shear', count * L), (m * L) / 2);
    expectWithin(0.01, read('moment', 0), (-m * L ** 2) / 12);
    expectWithin(0.01, read('moment', L / 2), (m * L ** 2) / 24);
  });

  test('the end of a long run of pinned spans bears (3 + √3) / 12 of one', async () => {
    const { read } = await solved(spans(20, 'pinned'), { at: 'ground' });
    expectWithin(1e-4, read('shear', 0), (-m * L * (3 + Math.sqrt(3))) / 12);
  });

  test('a short overhang and a mass beside a support are borne', async () => {
    const more = { supports: supported('pinned', 0, 9.9), masses: [{ x: 9.902, mass: 80 }] };
    const { read } = await solved(beam(more), { at: 'ground' });
    expectWithin(1e-3, read('shear', 9.901), -(m * 0.099 + 80));
    expectWithin(1e-3, read('shear', 9.95), -m * 0.05);
  });

  test.each([0.5, 0.9, 1.3])('the shear is right at %d of the first frequency', async (share) => {
    const { read, omegas } = await solved({ ...spans(6, 'clamped'), modes: 40 }, { at: 'ground' });
    const omega = share * omegas[0];
    const beta = (omega ** 2 * (m / EI)) ** 0.25;
    const half = (beta * L) / 2;
    const expected = (-2 * m) / beta / (1 / Math.tan(half) + 1 / Math.tanh(half));
    expectWithin(2e-3, read('shear', 0, omega), expected);
  });
});

test.each([
  [{ modes: 101 }, {}],
  [{ modes: 300 }, { modes: 20 }],
])('the estimators may keep no more modes than a beam may: %j', async (model, more) => {
  const structure = beam({ supports: supported('clamped', 0), ...more });
  const document = {
    structure,
    model,
    loads: [{ x: L, signal }],
    sensors: [{ kind: 'tilt', x: L }],
  };
  await expect(run({ ...document, time: { duration: 0.2 } })).rejects.toThrow(
    /^model\.modes: .*at most 100/,
  );
});

test('a beam in a model file has the same limit, and one that was saved past it opens', async () => {
  const saved = { ...beam({ supports: supported('clamped', 0) }), kind: undefined };
  const file = { format: 'hindsight-model', version: 2, beam: saved, modeCount: 150 };
  const prepared = (modes) =>
    prepareLoadedStructure(
      inputOf(
        {
          structure: { kind: 'file', file: 'beam.json', modes },
          loads: [{ x: L, signal }],
          time: { duration: 0.2 },
        },
        { 'beam.json': textFile(JSON.stringify(file)) },
      ),
    );
  await expect(prepared(101)).rejects.toThrow(/at most 100 modes, not 101/);
  const { model, notes } = await prepared(undefined);
  expect(model.modeCount).toBe(100);
  expect(notes.join()).toMatch(/asks for 150 modes/);
});
