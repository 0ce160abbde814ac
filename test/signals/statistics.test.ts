import { expect, test } from 'vitest';
import { correlation, median, quantile } from '../../src/signals/statistics';

test.each([1, 1e-180, 1e180])('a correlation does not depend on the scale %d', (scale) => {
  const [a, b] = [Float64Array.of(1, 2, 3), Float64Array.of(1, 3, 2)];
  const scaled = (values) => values.map((value) => value * scale);
  expect(correlation(scaled(a), scaled(b))).toBeCloseTo(0.5, 12);
  expect(correlation(scaled(a), new Float64Array(3))).toBe(0);
});

test('a median is the lower middle value by size, and leaves the values as they were', () => {
  const values = Float64Array.of(10, 9, 100, -2);
  expect([median(values), median([10, 9, 100]), median([])]).toEqual([9, 10, NaN]);
  expect(values).toEqual(Float64Array.of(10, 9, 100, -2));
});

test('a quantile never lies between two values', () => {
  expect([0, 0.5, 0.9, 1].map((share) => quantile([1, 2, 4, 8], share))).toEqual([1, 2, 4, 8]);
});
