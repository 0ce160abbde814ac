import { describe, expect, test } from 'vitest';
import { allFinite, mean, peak, rms, sum } from '../../src/linalg/vector';
import { generateSignal } from '../../src/signals/loads';
import { maternStep } from '../../src/signals/matern';
import { gaussianSource } from '../../src/signals/random';
import { powerSpectrum } from '../../src/signals/spectra/power';
import { autocorrelation, correlation } from '../../src/signals/statistics';

const step = 0.01;
const generate = (signal, count = 1001, stream = 1) =>
  generateSignal(signal, { step, count }, stream);
const draws = (seed, stream) => Float64Array.from({ length: 1e5 }, gaussianSource(seed, stream));

function shareBetween(values, low, high) {
  const { hertz, density } = powerSpectrum(values, step);
  return sum(density.filter((_, i) => hertz[i] >= low && hertz[i] <= high)) / sum(density);
}

describe('seeded noise', () => {
  test('is standard normal and white', () => {
    const values = draws(1, 0);
    expect(Math.abs(mean(values))).toBeLessThan(0.013);
    expect(rms(values)).toBeCloseTo(1, 1);
    expect(values.filter((value) => Math.abs(value) < 2).length / 1e5).toBeCloseTo(0.9545, 2);
    expect(peak(autocorrelation(values, 5))).toBeLessThan(0.013);
  });

  test('repeats for a seed, and is independent between seeds and streams', () => {
    expect(gaussianSource(7, 3)()).toBe(gaussianSource(7, 3)());
    for (const other of [draws(2, 0), draws(1, 1), draws(1, -1)]) {
      expect(Math.abs(correlation(draws(1, 0), other))).toBeLessThan(0.013);
    }
  });
});

describe('generated loads', () => {
  test('a sine starts from zero at t = 0', () => {
    const values = generate({ kind: 'sine', amplitude: 3, omega: 8 });
    expect(values[0]).toBe(0);
    expect(values[50]).toBeCloseTo(3 * Math.sin(4), 12);
  });

  test('a sweep makes as many cycles as its mean frequency gives', () => {
    const values = generate({ kind: 'sweep', amplitude: 1, from: 1, to: 5.05 });
    expect(values.filter((value, k) => values[k - 1] < 0 && value >= 0)).toHaveLength(30);
  });

  test('an impulse is half a sine', () => {
    const values = generate({ kind: 'impulse', amplitude: 2, time: 1, width: 0.4 });
    expect(values[120]).toBeCloseTo(2, 12);
    expect(sum(values) * step).toBeCloseTo((2 * 0.4 * 2) / Math.PI, 3);
    expect(peak(values.subarray(0, 101)) + peak(values.subarray(141))).toBe(0);
  });

  test('a step comes on at its time', () => {
    const values = generate({ kind: 'step', amplitude: -2, time: 0.07 });
    expect(values.findIndex((value) => value === -2)).toBe(7);
    expect(sum(values)).toBe(-2 * 994);
  });

  test('a random load has its RMS and its band', () => {
    const values = generate({ kind: 'random', amplitude: 5, low: 2, high: 6, seed: 1 }, 20000);
    expect(rms(values)).toBeCloseTo(5, 10);
    expect(shareBetween(values, 2, 6)).toBeGreaterThan(0.75);
    expect(shareBetween(values, 1, 12)).toBeGreaterThan(0.995);
  });

  test('wind rises from rest to the drag of a gusty speed', () => {
    const values = generate(
      { kind: 'wind', amplitude: 10, speed: 30, turbulence: 0.1, seed: 1 },
      60000,
    );
    expect(values[0]).toBe(0);
    expect(mean(values.subarray(6000)) / 10).toBeCloseTo(1 + 0.1 ** 2, 1);
    expect(values.every((value) => value >= 0)).toBe(true);
  });

  test('an earthquake has its peak, dies away, and has little slow content', () => {
    const values = generate({ kind: 'earthquake', amplitude: 2.5, seed: 1 }, 4501);
    expect(peak(values)).toBeCloseTo(2.5, 12);
    expect(rms(values.subarray(4000))).toBeLessThan(0.2 * rms(values.subarray(700, 1800)));
    expect(shareBetween(values, 0.2, 15)).toBeGreaterThan(0.97);
  });

  test('loads that share a seed differ by their stream', () => {
    const signal = { kind: 'random', amplitude: 1, low: 0, high: 20, seed: 1 };
    expect(
      Math.abs(correlation(generate(signal, 9000, 1), generate(signal, 9000, 2))),
    ).toBeLessThan(0.07);
  });
});

describe('the Matérn process', () => {
  test('has the covariance (1 + τ) exp(−τ)', () => {
    const values = generate({ kind: 'matern', amplitude: 2, timeScale: 0.05, seed: 1 }, 2e5);
    expect(rms(values) / 2).toBeCloseTo(1, 1);
    autocorrelation(values, 10).forEach((value, i) => {
      const tau = (Math.sqrt(3) * (i + 1) * step) / 0.05;
      expect(Math.abs(value - (1 + tau) * Math.exp(-tau))).toBeLessThan(0.02);
    });
  });

  test.each([1e-3, 0.28, 0.3, 5])('keeps its stationary covariance at a step of %d', (relative) => {
    const { transition: F, noise } = maternStep(relative);
    for (const [i, j] of [
      [0, 0],
      [0, 1],
      [1, 1],
    ]) {
      expect(F[i][0] * F[j][0] + F[i][1] * F[j][1] + noise[i][j]).toBeCloseTo(Number(i === j), 14);
    }
  });

  test('keeps the digits of its noise at a very short step', () => {
    expect(maternStep(1e-8).noise[0][0] / ((4 / 3) * (Math.sqrt(3) * 1e-8) ** 3)).toBeCloseTo(1, 6);
  });

  test.each([1e-308, 1e308])('is finite at a time scale of %d', (timeScale) => {
    expect(allFinite(generate({ kind: 'matern', amplitude: 1, timeScale, seed: 1 }))).toBe(true);
  });
});
