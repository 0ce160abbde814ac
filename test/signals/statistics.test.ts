import { expect, test } from 'vitest';
import { correlation } from '../../src/signals/statistics';

test.each([1, 1e-180, 1e180])('a correlation does not depend on the scale %d', (scale) => {
  const [a, b] = [Float64Array.of(1, 2, 3), Float64Array.of(1, 3, 2)];
  const scaled = (values) => values.map((value) => value * scale);
  expect(correlation(scaled(a), scaled(b))).toBeCloseTo(0.5, 12);
  expect(correlation(scaled(a), new Float64Array(3))).toBe(0);
});
