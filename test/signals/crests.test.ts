import { expect, test } from 'vitest';
import { peak, range } from '../../src/linalg/vector';
import { highestCrest, withCrests } from '../../src/signals/crests';
import { equivalentRange, rainflow } from '../../src/signals/rainflow';
import { gaussianSource } from '../../src/signals/random';

const series = (count, at) => Float64Array.from({ length: count }, (_, k) => at(k));
const rangeOf = (history) => equivalentRange(rainflow(history), 3, history.length);

test.each([3, 3.3, 4, 5, 6, 7.5, 10])('a tone of %d samples a cycle has its crests', (samples) => {
  for (const phase of range(24).map((i) => (i * Math.PI) / 12)) {
    const tone = series(600, (k) => 1e-9 * Math.sin((2 * Math.PI * k) / samples + phase));
    expect(Math.abs(highestCrest(tone).size / 1e-9 - 1)).toBeLessThan(0.01);
    expect(Math.abs((rangeOf(withCrests(tone)) * Math.cbrt(samples)) / 2e-9 - 1)).toBeLessThan(
      0.01,
    );
  }
});

test.each([3, 4, 8])('a burst of %d samples a cycle has its peak and its time', (samples) => {
  for (const centre of range(5).map((i) => 50.3 + i / 10)) {
    const burst = (k) =>
      -Math.exp(-(((k - centre) / 8) ** 2)) * Math.cos((2 * Math.PI * (k - centre)) / samples);
    const { size, row, offset } = highestCrest(series(100, burst));
    expect(size).toBeCloseTo(1, 2);
    expect(row + offset).toBeCloseTo(centre, 2);
  }
});

test.each([
  ['a step', (k) => Number(k > 100)],
  ['a step with one sample on its way', (k) => Math.max(0, Math.min(1, (k - 100) / 1.5))],
  ['a square wave', (k) => Math.floor(k / 7) % 2],
  ['pulses of three samples', (k) => Number(k % 20 < 3)],
  ['a sawtooth', (k) => (k % 80) / 79],
])('%s does not ring', (_, shape) => {
  const noise = gaussianSource(1, 0);
  const history = series(400, (k) => shape(k) + 0.002 * noise());
  expect(highestCrest(history).size / peak(history)).toBeLessThan(1.015);
  expect(rangeOf(withCrests(history)) / rangeOf(history)).toBeLessThan(1.015);
});

test('noise gains no range', () => {
  const noise = series(5000, gaussianSource(1, 0));
  expect(rangeOf(withCrests(noise)) / rangeOf(noise)).toBeLessThan(1.005);
});

test('a finely sampled history is left as it is', () => {
  const tone = series(1000, (k) => Math.sin(k / 7));
  expect(withCrests(tone)).toEqual(tone);
});
