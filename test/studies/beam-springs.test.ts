// Beams on springs, against closed forms.
import { describe, expect, test } from 'vitest';
import { run } from '../../src';
import { scaled } from '../../src/structure/adjust';
import { frequenciesOf } from '../../src/structure/dynamics';
import { modelFileText } from '../../src/studies/present/model-file';
import { expectWithin, faultOf, solved } from '../frameworks/support';
import { textFile } from './support';

const [L, EI, m] = [10, 2e8, 500];
const beam = (...supports) => ({
  kind: 'beam',
  length: L,
  bendingStiffness: EI,
  massPerLength: m,
  supports,
});
const onSprings = (stiffness) => beam(...[0, L].map((x) => ({ x, kind: 'spring', stiffness })));
const hertzAt = (phase) => ((phase / L) ** 2 * Math.sqrt(EI / m)) / (2 * Math.PI);

function rootOf(f, low, high) {
  for (let i = 0; i < 100; i++) {
    const middle = (low + high) / 2;
    if (f(middle) * f(low) > 0) low = middle;
    else high = middle;
  }
  return low;
}

describe('a span on two springs', () => {
  const k = 1e7;

  test('settles on them under a force, and bends as on pins', async () => {
    const { read } = await solved(onSprings(k), { x: L / 2 });
    expectWithin(1e-6, read({ kind: 'displacement', x: 0 }), 1 / (2 * k));
    expectWithin(1e-6, read({ kind: 'displacement', x: L / 2 }), L ** 3 / (48 * EI) + 1 / (2 * k));
    expectWithin(1e-6, read({ kind: 'moment', x: L / 2 }), -L / 4);
    expectWithin(1e-6, read({ kind: 'shear', x: 0 }), 0.5);
    expect(read({ kind: 'moment', x: 0 })).toBe(0);
  });

  test('bears its own inertia on them when the ground moves', async () => {
    const { read } = await solved(onSprings(k), { at: 'ground' });
    expectWithin(1e-6, read({ kind: 'displacement', x: L }), (-m * L) / (2 * k));
    expectWithin(1e-6, read({ kind: 'shear', x: 0 }), (-m * L) / 2);
  });

  // A symmetric mode has β³ (tan u + tanh u) = 2 k / EI, with u = β L / 2.
  test.each([1e-2, 1, 1e2, 1e6, 1e12, 1e30])(
    'has its first frequency at k L³ / EI = %d',
    async (ratio) => {
      const residual = (u) =>
        (2 * u) ** 3 * (Math.sin(u) + Math.cos(u) * Math.tanh(u)) - 2 * ratio * Math.cos(u);
      const { hertz, model } = await solved(onSprings((ratio * EI) / L ** 3), { x: 3 });
      expect(model.structure.modes.rigidBodyModes).toBe(0);
      expectWithin(1e-4, hertz[0], hertzAt(2 * rootOf(residual, 0, 1.6)));
    },
  );

  test('takes a force on a spring, and finds it there', async () => {
    const { locations } = await run({
      structure: onSprings(k),
      loads: [{ x: L, locate: true, signal: { kind: 'random', amplitude: 1e3 } }],
      sensors: [2, 5, 9].map((x) => ({ kind: 'displacement', x })),
      time: { step: 0.005, duration: 1 },
      model: { modes: 3 },
      estimators: [{ method: 'uf' }],
    });
    expect(locations[0].best).toBeCloseTo(L, 1);
  });
});

describe('a tower on a foundation', () => {
  const [k, c] = [3e7, 1e8];
  const tower = beam({ x: 0, kind: 'spring', stiffness: k, rotationalStiffness: c });

  test('slides and rocks, and has a moment at its foot', async () => {
    const { read } = await solved(tower, { x: L });
    expectWithin(
      1e-6,
      read({ kind: 'displacement', x: L }),
      L ** 3 / (3 * EI) + L ** 2 / c + 1 / k,
    );
    expectWithin(1e-6, read({ kind: 'tilt', x: 0 }), L / c);
    expectWithin(1e-6, read({ kind: 'moment', x: 0 }), L);
  });

  test('on a pin that rocks has the frequency of the closed form', async () => {
    const { hertz } = await solved(beam({ x: 0, kind: 'pinned', rotationalStiffness: c }), {
      x: L,
    });
    const { cos, cosh, sin, sinh } = Math;
    const residual = (u) =>
      1 + cos(u) * cosh(u) + ((u * EI) / (c * L)) * (cos(u) * sinh(u) - sin(u) * cosh(u));
    expectWithin(1e-6, hertz[0], hertzAt(rootOf(residual, 0.1, 1.88)));
  });

  test('is saved with its springs, scaled as the rest of it was', async () => {
    const structure = scaled((await solved(tower, { x: L })).model.structure, 1.44);
    const text = modelFileText({ structure, damping: { kind: 'modal', ratios: [0.02] } }, '');
    expect(JSON.parse(text).version).toBe(4);
    const saved = await solved({ kind: 'file', file: 'm' }, { x: L }, {}, { m: textFile(text) });
    frequenciesOf(structure).forEach((hertz, i) => expectWithin(1e-6, saved.hertz[i], hertz));
  });
});

test.each([
  [beam({ x: 0, kind: 'spring', stiffness: 1 }), /mechanism.*one spring.*rotational stiffness/],
  [beam({ x: 0, kind: 'spring' }), /supports\[1\]\.stiffness: it is missing/],
  [
    beam({ x: 0, kind: 'clamped', rotationalStiffness: 1 }),
    /rotationalStiffness: a clamped support/,
  ],
  [onSprings(1e-3), /^structure: its springs are so soft/],
])('bad springs are refused: %#', async (structure, message) => {
  expect((await faultOf(() => solved(structure, { x: 3 }))).message).toMatch(message);
});
