import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readRecord } from '../../../src/formats/records';
import { hasSharedData, sharedData } from '../../support/shared-data';

const read = (file) => readRecord(readFileSync(sharedData(file)));
const records = hasSharedData ? JSON.parse(readFileSync(sharedData('expected.json'))).records : [];

describe.skipIf(!hasSharedData)('real files', () => {
  it.each(records)('$file', async ({ file, samples, step, unit, peak }) => {
    const [channel] = (await read(file)).channels;
    expect([channel.values.length, channel.step, channel.unit]).toEqual([samples, step, unit]);
    const largest = channel.values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    expect(Math.abs(largest / peak - 1)).toBeLessThan(1e-4);
  });

  it.each([
    ['Ground_floor.csv', 2709, 0.008333, Array(9).fill(null)],
    ['time-history-not-all-columns-filled.uff', 13, 5e-5, ['m/s2']],
    ['unison/white-noise.csv', 6000, 0.01, ['N', ...Array(5).fill('m/s2')]],
  ])('measured/%s', async (file, samples, step, units) => {
    const { channels } = await read(`measured/${file}`);
    expect(channels.map((channel) => [channel.values.length, channel.step, channel.unit])).toEqual(
      units.map((unit) => [samples, step, unit]),
    );
  });
});
