// Peaks and fatigue that do not depend on a gap, a band's ends, the step or the points along a beam.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { run } from '../../src';
import { range } from '../../src/linalg/vector';
import { CLI, ROOT } from '../support/command';
import { FULL, measured, missOf } from './gauged-beam';
import { frameStudy } from './support';

const tone = (hertz, phase) => (t) => Math.sin(2 * Math.PI * hertz * t + phase);

describe('a study that once went wrong', () => {
  function printed(name, ...flags) {
    const file = join(ROOT, 'test/fixtures/faults/studies', `${name}.json`);
    return String(spawnSync(process.execPath, [CLI, 'run', file, ...flags]).stdout);
  }
  const reportOf = (name) => JSON.parse(printed(name, '--json'));

  test.each([
    ['envelope-pier', { envelope: 9788 }, 0.03],
    ['section-step', { envelope: 1.2e6 }, 0.03],
    ['parked-load', { peak: 3e5, exceedance: 1 }, 0.03],
    ['fatigue-gap', { equivalentRange: 291776 }, 0.03],
    ['coarse-fatigue', { equivalentRange: 897209 }, 0.03],
    ['band-edge', { peak: 3e4 }, 0.15],
  ])('gives its right value: %s', (name, expected, within) => {
    const [output] = reportOf(name).results[0].outputs;
    const found = { ...output, envelope: Math.max(...output.envelope.peaks) };
    for (const [key, right] of Object.entries(expected))
      expect(missOf(found[key], right)).toBeLessThan(within);
  });

  test('names the sensors that are clipped', () => {
    const found = reportOf('clipped').sensorCheck.map(({ sensor, fault, samples }) => [
      sensor,
      fault,
      samples,
    ]);
    expect(found).toEqual([
      [1, 'clipped', 27],
      [2, 'clipped', 114],
    ]);
    expect(printed('clipped')).toMatch(/^Sensor check: a1 is clipped/);
  });

  test('says that its mean was removed', () => {
    const { notes, results } = reportOf('mean');
    expect(notes.join()).toMatch(/mean was removed from "d4 \(m\)",/);
    expect(results[0].outputs[0]).not.toHaveProperty('exceedance');
    expect(printed('mean')).toMatch(/base shear .* \[1\]\n\[1\] Varying part only/);
  });
});

describe('fatigue', () => {
  const within = (t, gaps) => gaps.some(([from, to]) => t >= from && t < to);
  const counted = (fault) =>
    measured(tone(1.3, 0), { step: 0.02, seconds: 40, fault, output: { fatigue: {} } });
  const right = 2 * FULL * Math.cbrt(1.3);

  test.each([
    ['a long gap', [[5, 35]]],
    ['several gaps', range(4).map((i) => [3 + 9.1 * i, 7 + 9.1 * i])],
    ['gaps of one cycle', range(6).map((i) => [3 + 6.1 * i, 3.8 + 6.1 * i])],
    ['many gaps of a few samples', range(70).map((i) => [0.3 + 0.56 * i, 0.38 + 0.56 * i])],
  ])('and the peak are those of the whole record, despite %s', async (_, gaps) => {
    const { equivalentRange, peak, envelope } = await counted((t) => (within(t, gaps) ? NaN : 0));
    for (const found of [peak, Math.max(...envelope.peaks)])
      expect(missOf(found, FULL)).toBeLessThan(0.03);
    expect(missOf(equivalentRange, right)).toBeLessThan(0.03);
  });

  test('says how long it was counted for', async () => {
    expect((await counted((t) => (within(t, [[5, 15]]) ? NaN : 0))).countedSeconds).toBeCloseTo(30);
  });

  test('counts a gap that another gauge covers', async () => {
    const found = await counted((t, name) => (name === 's2' && within(t, [[5, 25]]) ? NaN : 0));
    expect(missOf(found.equivalentRange, right)).toBeLessThan(0.03);
    expect(found).not.toHaveProperty('countedSeconds');
  });
});

describe('a coarse step', () => {
  test.each([
    [3, Math.PI / 6],
    [4, 0.5],
    [4.3, 0],
    [6, 0],
    [10, 0],
  ])('of %d samples a cycle changes no figure', async (samples, phase) => {
    const hertz = 25 / samples;
    const found = await measured(tone(hertz, phase), {
      output: { limit: 0.98 * FULL, fatigue: { slope: 4 } },
    });
    expect(missOf(found.peak, FULL)).toBeLessThan(0.03);
    expect(Math.abs(tone(hertz, phase)(found.time))).toBeGreaterThan(0.99);
    expect(Math.max(...found.envelope.peaks)).toBeCloseTo(found.peak, -1);
    expect(found.exceedance).toBeGreaterThan(0.99);
    expect(missOf(found.equivalentRange, 2 * FULL * hertz ** 0.25)).toBeLessThan(0.03);
  });

  test('does not ring at the edges of gaps', async () => {
    const { peak, exceedance } = await measured(tone(25 / 4, 0.8), {
      fault: (t) => (Math.round(t / 0.04) % 37 === 5 ? NaN : 0),
      output: { limit: 1.06 * FULL },
    });
    expect(missOf(peak, FULL)).toBeLessThan(0.03);
    // The gaps leave a chance, but no crest makes it certain.
    expect(exceedance).toBeLessThan(0.99);
  });
});

test.each([
  ['a line', (t) => 0.3 * t],
  ['a parabola', (t) => 0.04 * (t - 8) ** 2],
  ['a warm-up', (t) => -5 * Math.exp(-t / 5)],
  ['a slow wave', (t) => 2 * Math.sin(0.25 * t + 1)],
  ['a line, broken by a gap', (t) => (t > 8 && t < 12 ? NaN : 0.3 * t)],
  ['a line, in gauges that start late', (t, name) => (name === 's1' && t < 3 ? NaN : 0.3 * t)],
])('a band leaves no false peak at its ends, where the drift is %s', async (_, fault) => {
  const { peak, steadyPart } = await measured((t) => 0.2 * tone(1.1, 1)(t), {
    ...{ step: 0.02, fault },
    measurements: { band: [0.2, 10] },
  });
  expect(missOf(peak, 0.2 * FULL)).toBeLessThan(0.1);
  expect(steadyPart).toMatch(/band removed/);
});

describe('an envelope', () => {
  const FORCE = 1e4;
  const pins = (...places) => places.map((x) => ({ x, kind: 'pinned' }));
  async function envelopeOn(beam, load, gauges, kind) {
    const { results } = await run({
      structure: { kind: 'beam', bendingStiffness: 2e9, massPerLength: 1, fibre: 0.2, ...beam },
      loads: [{ ...load, signal: { kind: 'sine', omega: Math.PI / 4, amplitude: FORCE } }],
      sensors: gauges.map((x) => ({ kind: 'strain', x })),
      outputs: [{ kind, x: 0 }],
      time: { step: 0.02, duration: 4 },
      noise: { percent: 0.1 },
      estimators: [{ method: 'latent' }],
    });
    return results[0].outputs[0].envelope;
  }
  const span = { length: 10, supports: pins(0, 10) };
  const clamps = range(31).map((i) => ({ x: 4 * i, kind: 'clamped' }));
  const notched = {
    ...{ length: 10, supports: [{ x: 0, kind: 'clamped' }], modulus: 2e11 },
    ...{ segments: [3.1, 0.2, 6.7], bendingStiffness: [8e9, 2e9, 8e9] },
  };

  test.each([
    ['the moment under a load', span, 0.74, [3, 6], 'moment', (0.74 * 9.26) / 10],
    ['the shear between a load and the end', span, 9.8, [3, 6], 'shear', 0.98],
    ['the stress in a short, weak segment', notched, 10, [1, 8], 'stress', 6.9 * 20],
    [
      'the shear past a clamp',
      { length: 120, supports: clamps },
      53,
      [52.5, 55],
      'shear',
      (3 ** 2 * (3 * 1 + 3)) / 4 ** 3,
    ],
    [
      'the deflection in one span of thirty',
      { length: 120, supports: clamps },
      53,
      [52.5, 55],
      'displacement',
      (2 * 3 ** 3) / (3 * 2e9 * (3 * 3 + 1) ** 2),
    ],
  ])('finds %s', async (_, beam, x, gauges, kind, perNewton) => {
    const { positions, peaks, truth } = await envelopeOn(beam, { x }, gauges, kind);
    for (const found of [peaks, truth])
      expect(missOf(Math.max(...found), FORCE * perNewton)).toBeLessThan(0.015);
    expect(positions.every((place, i) => i === 0 || place > positions[i - 1])).toBe(true);
  });

  test('is read where a load is found', async () => {
    const load = { x: 2.26, locate: true };
    const { peaks } = await envelopeOn(span, load, [1, 4, 6, 8], 'moment');
    expect(missOf(Math.max(...peaks), FORCE * 2.26 * 0.774)).toBeLessThan(0.015);
  });

  test('misses no storey of a tall building', async () => {
    const { results } = await run(
      frameStudy('d2 a2', {
        structure: { kind: 'shear-frame', storeys: 70 },
        model: { modes: 5 },
        outputs: [{ kind: 'drift', at: 1 }],
        estimators: [{ method: 'us', processNoise: 0 }],
      }),
    );
    expect(results[0].outputs[0].envelope.positions).toEqual(range(70, 1));
  });
});
