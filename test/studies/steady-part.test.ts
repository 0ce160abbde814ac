// A gauge's zero, and what is said where a steady part is removed.
import { describe, expect, test } from 'vitest';
import { outputCsvFiles } from '../../src/studies/present/output-csv';
import { DISPLACEMENTS, FULL, measured, missOf, rise } from './gauged-beam';

const output = { limit: 0.85 * FULL };
const parked = (t) => rise(t, 3, 5) - rise(t, 17, 19);
const leaving = (t) => 1 - rise(t, 14, 16);
const swing = (t) => Math.sin(2 * Math.PI * 0.8 * t);
const restless = (t) => 0.7 + 0.3 * swing(t);
const offsets = (_, name) => ({ s1: 3, s2: -1.7, d1: 2, d2: 0.6, f: -0.4, a: 0 })[name];

describe('with removeMean left out', () => {
  test.each([
    ['quiet only at the start', (t) => rise(t, 2, 4) * restless(t)],
    ['quiet only at the end', (t) => (1 - rise(t, 16, 18)) * restless(t)],
    ['quiet only in the middle', (t) => (1 - rise(t, 7, 9) + rise(t, 11, 13)) * restless(t)],
    ['parked, and then gone', leaving],
    ['parked, gone, and back', (t) => 1 - rise(t, 7, 9) + rise(t, 11, 13)],
    ['that comes at once and stays', (t) => Number(t > 4)],
  ])('a load %s has its whole peak', async (_, load) => {
    const { peak, time, exceedance, steadyPart, notes } = await measured(load, { output });
    expect(missOf(peak, FULL)).toBeLessThan(0.03);
    expect(load(time)).toBeGreaterThan(0.97);
    expect([exceedance, steadyPart]).toEqual([1, undefined]);
    expect(notes).toMatch(/zero of .* quiet stretch/);
  });

  test.each([
    ['strain gauges', {}],
    ['displacement transducers', { sensors: DISPLACEMENTS }],
    ['a low-pass', { measurements: { band: [0, 8] } }],
  ])('offsets are taken out, and said to be, with %s', async (_, changes) => {
    const found = await measured(parked, { output, fault: offsets, ...changes });
    expect(missOf(found.peak, FULL)).toBeLessThan(0.03);
    expect(parked(found.time)).toBeGreaterThan(0.97);
    expect(found.exceedance).toBe(1);
    expect(found.steadyPart).toMatch(/quiet stretch from 0 to 3(\.\d+)? s: any steady load/);
  });

  test('two levels at rest, neither of them zero, are both named', async () => {
    const { peak, notes } = await measured(leaving, { fault: offsets });
    expect(missOf(peak, FULL)).toBeLessThan(0.03);
    expect(notes).toMatch(/also rest at another level/);
  });

  test('a measured load and a held-out gauge share the zero of the sensors', async () => {
    const { result } = await measured(parked, {
      fault: offsets,
      loads: [{ x: 6, column: 'f' }],
      sensors: [...DISPLACEMENTS, { kind: 'strain', x: 3, column: 's1', holdOut: true }],
    });
    expect(result.agreement).toHaveLength(2);
    for (const { relativeError } of result.agreement) expect(relativeError).toBeLessThan(0.02);
  });

  test('a gauge that misses the first quiet stretch takes its zero from the next', async () => {
    const { peak, time } = await measured(parked, {
      seconds: 22,
      fault: (t, name) => (name === 's2' && t < 6 ? NaN : 0),
    });
    expect(missOf(peak, FULL)).toBeLessThan(0.03);
    expect(parked(time)).toBeGreaterThan(0.97);
  });

  test.each([
    ['no quiet stretch', restless],
    ['only slow crests', (t) => 0.5 - 0.5 * Math.cos((2 * Math.PI * t) / 10)],
    ['no steady part', (t) => rise(t, 5, 5.01) * swing(t)],
  ])('a record with %s loses its mean', async (_, load) => {
    const left = await measured(load);
    expect(left.peak).toBe((await measured(load, { measurements: { removeMean: true } })).peak);
  });
});

describe('a steady part that is removed', () => {
  test.each([
    [restless, {}, /mean was removed/],
    [parked, { removeMean: true }, /mean was removed/],
    [restless, { removeMean: true, band: [0, 8] }, /mean was removed/],
    [restless, { band: [0.2, 8] }, /band removed .* 0.2 Hz/],
    [restless, { removeMean: false, band: [0.2, 8] }, /band removed .* 0.2 Hz/],
  ])('is said beside the peak, which has no chance: %#', async (load, measurements, words) => {
    const found = await measured(load, { output, measurements });
    expect(found.peak).toBeLessThan(0.8 * FULL);
    expect(found).toMatchObject({ limit: output.limit, steadyPart: expect.stringMatching(words) });
    expect(found).not.toHaveProperty('exceedance');
    expect(found.notes).toMatch(words);
    expect(outputCsvFiles([{ ...found, method: 'latent', label: 'M' }])['peaks.csv']).toContain(
      found.steadyPart,
    );
  });

  test.each([
    ['it is kept', restless, { measurements: { removeMean: false } }],
    ['a low-pass keeps it', restless, { measurements: { removeMean: false, band: [0, 8] } }],
    ['there is none', swing, {}],
    ['the band finds none', swing, { measurements: { band: [0.1, 8] } }],
    ['the output is a velocity', restless, { output: { kind: 'velocity', limit: 1 } }],
    [
      'it is only the offset of accelerometers',
      restless,
      { sensors: [{ kind: 'acceleration', x: 6, column: 'a' }] },
    ],
  ])('is not spoken of where %s', async (_, load, changes) => {
    const found = await measured(load, { output, ...changes });
    expect(found).not.toHaveProperty('steadyPart');
    expect(found.exceedance).toBeGreaterThanOrEqual(0);
  });
});
