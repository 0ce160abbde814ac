import { expect, test } from 'vitest';
import { range } from '../../src/linalg/vector';
import { bandPass } from '../../src/signals/band-pass';
import { quietStretches } from '../../src/signals/quiet';
import { gaussianSource } from '../../src/signals/random';

function noisy(count, noise, shape, stream = 0) {
  const draw = gaussianSource(1, stream);
  return Float64Array.from({ length: count }, (_, k) => shape(k / count) + noise * draw());
}
const SIZES = [300, 1000, 20000].flatMap((count) => [0, 0.01, 0.03].map((noise) => [count, noise]));
const trapezoid = (t) => Math.max(0, Math.min(1, (t - 0.15) / 0.1, (0.85 - t) / 0.1));

test.each(SIZES)(
  'the rests of a trapezoid are found in %d samples, at noise %d',
  (count, noise) => {
    for (const stream of range(10)) {
      const found = quietStretches([noisy(count, noise, trapezoid, stream)]).flat();
      expect(found).toHaveLength(6);
      [0, 0.15, 0.25, 0.75, 0.85, 1].forEach((edge, i) =>
        expect(Math.abs(found[i] / count - edge)).toBeLessThan(0.05),
      );
    }
  },
);

test.each(SIZES)('no sine and no drift has a rest in %d samples, at noise %d', (count, noise) => {
  const sines = [0.5, 1, 2, 3.3, 5, 11, 40, count / 4].flatMap((cycles) =>
    range(4).map((phase) => (t) => Math.cos(2 * Math.PI * cycles * t + phase) / 2),
  );
  const found = [...sines, (t) => t, (t) => t * t].map((shape, stream) =>
    quietStretches([noisy(count, noise, shape, stream)]),
  );
  expect(found.flat()).toEqual([]);
});

test.each([0.02, 0.05, 0.2, 0.5])('random motion up to %d of the rate has no rest', (high) => {
  const found = range(20).map((stream) => {
    const white = noisy(2000, 1, () => 0, stream);
    return quietStretches([bandPass(white, 1, 0, high)]);
  });
  expect(found.flat()).toEqual([]);
});

test('a gauge that feels nothing hides no rest, and one that moves does', () => {
  const gauge = noisy(1000, 0.005, trapezoid);
  expect(quietStretches([gauge, noisy(1000, 1, () => 0, 1)])).toHaveLength(3);
  expect(quietStretches([gauge, noisy(1000, 0.01, (t) => Math.sin(200 * t), 1)])).toEqual([]);
});
