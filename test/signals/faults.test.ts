import { describe, expect, test } from 'vitest';
import { range } from '../../src/linalg/vector';
import { advanced } from '../../src/signals/advance';
import { clippedRows, stuckRuns } from '../../src/signals/faults/plateaus';
import { spikesIn } from '../../src/signals/faults/spikes';
import { gaussianSource } from '../../src/signals/random';

const series = (at) => Float64Array.from(range(2000), at);
const noisy = (values, seed = 1, size = 0.02) => {
  const draw = gaussianSource(seed);
  return values.map((value) => value + size * draw());
};
const swaying = series((k) => Math.sin(0.07 * k) + 0.5 * Math.sin(0.19 * k + 1));
const parked = series((k) => Math.max(0, Math.min(1, (k - 600) / 100)));
const rounded = (values, level) => values.map((value) => level * Math.round(value / level));
const stuckIn = (values, other) =>
  stuckRuns(values, [values, other], (j, run) => [values, other][j].subarray(...run));

describe('clipping', () => {
  test.each([1e-18, 1, 1e18])('is found at either end of the range, at a size of %d', (size) => {
    const whole = noisy(swaying);
    const clipped = whole.map((value) => size * Math.max(-1.3, Math.min(1, value)));
    expect(clippedRows(clipped)).toEqual(
      range(2000).filter((k) => whole[k] >= 1 || whole[k] <= -1.3),
    );
  });

  test.each([
    ['a coarse converter', rounded(noisy(swaying), 0.2)],
    [
      'a slow, rounded tone',
      rounded(
        series((k) => Math.sin(0.005 * k)),
        0.01,
      ),
    ],
    [
      'a tone that repeats exactly',
      rounded(
        series((k) => Math.sin((Math.PI * (k + 0.5)) / 10)),
        1e-6,
      ),
    ],
    ['a square wave', series((k) => (k % 50 < 25 ? 1 : -1))],
    ['a parked load with no noise', parked],
    ['zeros before and after', noisy(swaying).fill(0, 0, 300).fill(0, 1700)],
  ])('is not found in %s', (_, values) => {
    expect(clippedRows(values)).toEqual([]);
    expect(stuckIn(values, values.slice()).runs).toEqual([]);
  });

  test('is found under a parked load, where another gauge goes on', () => {
    const clipped = noisy(parked).map((value) => Math.min(value, 0.8));
    const { runs, atRail } = stuckIn(clipped, noisy(parked, 2));
    expect(atRail).toBe(true);
    expect(runs).toEqual([[clipped.findLastIndex((value) => value < 0.8) + 1, 2000]]);
  });
});

describe('spikes', () => {
  const found = (...channels) => spikesIn(channels, (_j, _i, k) => k, true);
  const plus = (values, sizes) => values.map((value, k) => value + (sizes[k] ?? 0));

  test.each([1e-18, 1, 1e18])(
    'of one to three samples are found, large and small, at a size of %d',
    (size) => {
      const spoilt = plus(noisy(swaying), {
        300: 500,
        800: -2,
        801: -3,
        1500: 4,
        1501: 4,
        1502: -4,
      });
      const [runs, others] = found(
        spoilt.map((value) => size * value),
        noisy(swaying, 2),
      );
      expect(runs.toSorted((a, b) => a[0] - b[0])).toEqual([
        [300, 301],
        [800, 802],
        [1500, 1503],
      ]);
      expect(others).toEqual([]);
    },
  );

  test('are not found in noise, at a step, beside a gap, or in every channel at once', () => {
    const step = noisy(series((k) => Number(k > 900)));
    for (const values of [noisy(series(() => 0)), step, noisy(swaying).fill(NaN, 400, 430)])
      expect(found(values)).toEqual([[]]);
    expect(
      found(...[1, 2, 3].map((seed) => plus(noisy(swaying, seed), { 700: 5 }))).flat(),
    ).toEqual([]);
  });

  test('are not found where two records were joined', () => {
    for (const shift of range(40, 1)) {
      const joined = noisy(
        swaying.map((value, k) => (k < 1000 ? value : swaying[k - 7 * shift])),
        shift,
        0.005,
      );
      expect(spikesIn([joined], (_j, _i, k) => k, false)).toEqual([[]]);
    }
  });

  test('are told from a blow by the ringing that follows it', () => {
    const ringing = series((k) =>
      k > 500 ? Math.exp((500 - k) / 300) * Math.sin(0.2 * (k - 500)) : 0,
    );
    const quiet = noisy(series(() => 0));
    expect(found(plus(quiet, { 500: 5 }), noisy(ringing, 2))).toEqual([[], []]);
    expect(found(plus(quiet, { 1200: 5 }), noisy(ringing, 2))).toEqual([[[1200, 1201]], []]);
  });
});

test.each([3, -3, 2.5, -2.5])(
  'a column that is moved by %d rows lacks what was never read',
  (rows) => {
    const moved = advanced(
      series((k) => Math.sin(0.1 * k)),
      rows,
      NaN,
    );
    expect(moved[1000]).toBeCloseTo(Math.sin(0.1 * (1000 + rows)), 4);
    expect(Math.abs(moved.filter(Number.isNaN).length - Math.abs(rows))).toBeLessThanOrEqual(0.5);
    expect(moved.at(rows > 0 ? -1 : 0)).toBeNaN();
  },
);
