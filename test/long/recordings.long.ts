// Real recordings and the check of the sensors, whose figures docs/measured.md and docs/calibration.md give.
import { describe, expect, test } from 'vitest';
import {
  hotel,
  HOTEL_EVENTS,
  knownOn,
  shakeTable,
  tower,
  unison,
} from '../../scripts/real-studies';
import { range } from '../../src/linalg/vector';
import { gaussianSource } from '../../src/signals/random';
import { runReal } from '../studies/calibration-support';
import { faultsIn, LOADS, recording, SPOIL } from '../studies/spoilt-recordings';
import { hasSharedData } from '../support/shared-data';

describe.skipIf(!hasSharedData)('with default settings', () => {
  test.each(HOTEL_EVENTS)("the hotel's ground motion comes back in event %s", async (event) => {
    const { correlation, amplitude, results, sensorCheck } = await runReal(
      hotel(event),
      knownOn('event06.csv'),
    );
    expect(correlation).toBeGreaterThanOrEqual(0.96);
    expect(Math.abs(amplitude - 1)).toBeLessThan(0.15);
    expect(results[0].coverage).toBeGreaterThanOrEqual(0.85);
    expect(sensorCheck).toEqual([]);
  });

  // Each relative error is what a likelihood over the whole spectrum gives, with one Qx for every state.
  test.each([
    ['the table in gm152s1', shakeTable('gm152s1'), knownOn('gm162s1.csv'), 0.354],
    ['the table in gm162s1', shakeTable('gm162s1'), knownOn('gm162s1.csv'), 0.298],
    ['the table in gm162s4', shakeTable('gm162s4'), knownOn('gm162s1.csv'), 0.693],
    ['the tower', tower, { knownLoads: true }, 0.509],
    ['the five-storey frame', unison, knownOn('later.csv'), 0.408],
    ['the five-storey frame, unfitted', unison, undefined, 0.606],
  ])(
    '%s is no worse, and no sensor is blamed for the model',
    async (_, study, calibration, before) => {
      const { relativeError, results, modelCheck, sensorCheck } = await runReal(study, calibration);
      expect(relativeError).toBeLessThanOrEqual(before);
      if (modelCheck.grade !== 'poor' && study !== tower)
        expect(results[0].coverage).toBeGreaterThanOrEqual(0.85);
      expect(sensorCheck.filter(({ fault }) => fault !== 'spike')).toEqual([]);
    },
  );

  test('a reversed sensor of the hotel gives a warning, and no blame', async () => {
    const { folder, document } = hotel('13');
    const sensors = document.sensors.with(0, { ...document.sensors[0], scale: -1 });
    const { sensorCheck, notes } = await runReal({ folder, document: { ...document, sensors } });
    expect(sensorCheck).toEqual([]);
    expect(notes[0]).toMatch(/With only 2 to compare/);
  });
});

const LAYOUTS = ['a2 a4 a6 a8', 'd3 d5 d7 a1', 'd8 v5 a2 a6'];
const KINDS = Object.values(LOADS);

/** Each storey is 3 % off at random, and the whole model by 3 % more. */
function drawn(seed) {
  const draw = gaussianSource(seed, 5);
  const storeys = range(8).map(() => 1e9 * (1 + 0.03 * draw()));
  const noise = [1, 2, 3, 5, 10][seed % 5];
  return recording(KINDS[seed % KINDS.length](seed), LAYOUTS[seed % LAYOUTS.length], seed, {
    noise,
    storeys,
  });
}

test('of 100 sound recordings, at most one in 25 blames a sensor', async () => {
  const blamed = [];
  for (const seed of range(100, 1))
    blamed.push(...faultsIn(await (await drawn(seed)).study()).map((fault) => `${seed}: ${fault}`));
  expect(blamed.length, blamed.join()).toBeLessThanOrEqual(100 / 25);
});

test.each(range(12, 1))(
  'in recording %i, one channel of four is named for each fault, and no other',
  async (seed) => {
    const { study } = await drawn(seed);
    for (const [i, [fault, spoil]] of Object.entries(SPOIL).entries()) {
      const j = (seed + i) % 4;
      expect(faultsIn(await study({ [j]: spoil }))).toEqual([`${j + 1} ${fault}`]);
    }
  },
);
