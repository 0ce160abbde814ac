import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sum } from '../../src/linalg/vector';
import { chanceOfExceeding, normalTail } from '../../src/signals/exceedance';
import { equivalentRange, rainflow, rangeHistogram, reversals } from '../../src/signals/rainflow';

function countsOf(history) {
  const counts = {};
  for (const { range: size, count } of rainflow(history))
    counts[size] = (counts[size] ?? 0) + count;
  return counts;
}

test('the worked example of ASTM E1049', () => {
  const history = [-2, 1, -3, 5, -1, 3, -4, 4, -2];
  expect(countsOf(history)).toEqual({ 3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5 });
  expect(rangeHistogram(rainflow(history), 3)).toEqual({ width: 3, counts: [0.5, 2, 1.5] });
});

test('cycles account for all the travel and every reversal, whatever lies between reversals', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 200 }),
      (history) => {
        const cycles = rainflow(history);
        const travel = sum(history.slice(1).map((value, k) => Math.abs(value - history[k])));
        expect(sum(cycles.map(({ range: size, count }) => 2 * count * size))).toBe(travel);
        expect(2 * sum(cycles.map(({ count }) => count))).toBe(reversals(history).length - 1);
        expect(Math.max(0, ...cycles.map(({ range: size }) => size))).toBe(
          Math.max(...history) - Math.min(...history),
        );
        const padded = history.flatMap((value, k) => [
          value,
          value,
          (value + (history[k + 1] ?? value)) / 2,
        ]);
        for (const same of [padded, history.map((value) => 7 - value), history.toReversed()])
          expect(countsOf(same)).toEqual(countsOf(history));
      },
    ),
  );
});

test.each([1e-90, 1, 1e90])(
  'a 2 Hz cosine of size %d has the equivalent range of its formula',
  (size) => {
    const history = range(1001).map((k) => size * Math.cos((4 * Math.PI * k) / 100));
    expect(equivalentRange(rainflow(history), 4, 10) / (2 * size)).toBeCloseTo(2 ** 0.25, 10);
    expect(equivalentRange(rainflow([size, size]), 4, 10)).toBe(0);
  },
);

test('the chance of passing a limit counts each swing once', () => {
  expect(normalTail(1.959964)).toBeCloseTo(0.025, 6);
  const chance = (values, deviation, limit) =>
    chanceOfExceeding(Float64Array.from(values), Float64Array.from(values).fill(deviation), limit);
  expect(chance([1, 9, 10, 9, 1], 0.1, 10)).toBeCloseTo(0.5, 6);
  expect(chance([10, 1, -10, -1], 0.1, 10)).toBeCloseTo(0.75, 6);
  expect([chance([1, 2], 0, 3), chance([1, 4], 0, 3)]).toEqual([0, 1]);
});
