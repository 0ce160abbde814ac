import { describe, expect, test } from 'vitest';
import { allFinite, mean, peak, sum } from '../../src/linalg/vector';
import { bandPass } from '../../src/signals/band-pass';
import { gaussianSource } from '../../src/signals/random';
import { resample } from '../../src/signals/resample';
import { powerSpectrum } from '../../src/signals/spectra/power';
import { correlation, withoutMean } from '../../src/signals/statistics';
import { peakIndices } from '../../src/signals/thin';

const tone = (hertz, step, count, start = 0) =>
  Float64Array.from({ length: count }, (_, k) =>
    Math.sin(2 * Math.PI * hertz * (start + k * step) + 1),
  );
const middle = (values) => values.subarray(values.length >> 2, -(values.length >> 2));
const gap = (a, b, factor = 1) => peak(middle(a.map((value, k) => value - factor * b[k])));

describe('resampling', () => {
  test.each([
    [0.005, 0.01, 35],
    [0.004, 0.01, 35],
    [0.02, 0.01, 17],
    [0.01, 0.01, 35],
  ])('from %d s to %d s keeps a tone of %d Hz, in phase', (step, newStep, hertz) => {
    const result = resample(tone(hertz, step, 2000), step, { start: 0.123, newStep, count: 500 });
    expect(gap(result, tone(hertz, newStep, 500, 0.123))).toBeLessThan(1e-3);
  });

  test.each([60, 75, 99])('takes out %d Hz, which would alias', (hertz) => {
    const result = resample(tone(hertz, 0.005, 2000), 0.005, {
      start: 0,
      newStep: 0.01,
      count: 900,
    });
    expect(peak(middle(result))).toBeLessThan(1e-3);
  });

  test('at the same step changes nothing, and is zero after the end', () => {
    const result = resample(Float64Array.of(1, 2, 3, 4), 0.1, {
      start: 0.1,
      newStep: 0.1,
      count: 5,
    });
    expect([...result]).toEqual([2, 3, 4, 0, 0]);
  });

  test('keeps a constant right up to the ends', () => {
    const result = resample(new Float64Array(101).fill(3), 0.003, {
      start: 0,
      newStep: 0.01,
      count: 31,
    });
    expect(peak(result.map((value) => value - 3))).toBeLessThan(1e-12);
  });
});

describe('the band-pass', () => {
  test.each([
    [0.1, 0],
    [0.5, 0.5],
    [2, 1],
    [8, 0.5],
    [30, 0],
  ])('gives %d Hz a gain of %d, with no delay', (hertz, gain) => {
    const values = tone(hertz, 0.01, 6000);
    expect(gap(bandPass(values, 0.01, 0.5, 8), values, gain)).toBeLessThan(1e-3);
  });

  test('from zero is a low-pass, and does not wrap one end onto the other', () => {
    const ramp = Float64Array.from({ length: 1000 }, (_, k) => k);
    expect(peak(bandPass(ramp, 0.01, 0, 5).map((value, k) => value - k))).toBeLessThan(3);
  });

  test.each([
    ['a passing load', (k) => Math.exp(-(((k - 700) / 60) ** 2))],
    ['a ramp', (k) => Math.max(0, Math.min(1, (850 - k) / 100)) + 0.1 * Math.sin(0.14 * k)],
  ])('keeps the mirror at an end near %s, which is no drift', (_, load) => {
    const [cropped, mirrored] = [1000, 1999].map((length) =>
      bandPass(
        Float64Array.from({ length }, (_, k) => load(Math.min(k, 1998 - k))),
        0.02,
        0.2,
        20,
      ),
    );
    const nearEnd = cropped.map((value, k) => value - mirrored[k]).subarray(500);
    expect(peak(nearEnd) / peak(mirrored)).toBeLessThan(0.01);
  });

  test('leaves missing samples missing, and their neighbours undisturbed', () => {
    const whole = tone(1, 0.01, 2000).map((value) => value + 100);
    const missing = [0, 1000, 1001, 1999];
    const result = bandPass(
      whole.map((value, k) => (missing.includes(k) ? NaN : value)),
      0.01,
      0,
      8,
    );
    expect([...result.keys()].filter((k) => Number.isNaN(result[k]))).toEqual(missing);
    expect(gap(result, whole)).toBeLessThan(0.005);
  });
});

describe('the spectrum', () => {
  test('of a tone peaks at its frequency, and sums to its mean square', () => {
    const { hertz, density } = powerSpectrum(tone(7, 0.01, 20000), 0.01);
    expect(hertz[density.indexOf(peak(density))]).toBeCloseTo(7, 1);
    expect(sum(density) * hertz[0]).toBeCloseTo(0.5, 4);
  });

  test('of white noise is flat at 2 σ² Δt, with or without missing samples', () => {
    const noise = Float64Array.from({ length: 1e5 }, gaussianSource(1));
    for (const values of [noise, noise.map((value, k) => (k % 3 ? value : NaN))]) {
      expect(mean(powerSpectrum(values, 0.01).density) / 0.02).toBeCloseTo(1, 1);
    }
  });

  test('of a record too short for one is finite', () => {
    expect(allFinite(powerSpectrum(Float64Array.of(1, 2), 0.01).density)).toBe(true);
  });
});

test('statistics pass over missing samples, and a constant correlates with nothing', () => {
  expect([...withoutMean(Float64Array.of(1, NaN, 3))]).toEqual([-1, NaN, 1]);
  expect(correlation(Float64Array.of(1, 2, 3), Float64Array.of(9, 7, 5))).toBeCloseTo(-1, 14);
  expect(correlation(Float64Array.of(1, 2, 3), Float64Array.of(4, 4, 4))).toBe(0);
});

test('thinning keeps every peak, in order', () => {
  const values = tone(1, 0.01, 10000);
  [values[1234], values[8765]] = [9, -9];
  const indices = peakIndices(values, 50);
  expect(indices.length).toBeLessThanOrEqual(100);
  expect(indices).toEqual(expect.arrayContaining([1234, 8765]));
  expect(indices).toEqual(indices.toSorted((a, b) => a - b));
});
