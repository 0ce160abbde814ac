import { describe, expect, it } from 'vitest';
import { identifyFile } from '../../../src/formats/identify';
import { readMatrices } from '../../../src/formats/matrices';
import { pickVariable } from '../../../src/formats/matrices/pick';
import { readRecord } from '../../../src/formats/records';
import { LIMITS } from '../../../src/limits';
import { range } from '../../../src/linalg/vector';
import { fixture } from '../matrices/samples';
import { workbook } from '../table/workbook-fixture';
import { doubles, matStructs, npy, npz, rowInMatlab4 } from './array-samples';

const times = range(40).map((i) => 0.02 * i);
const wave = times.map((time) => Math.sin(9 * time));
const interleaved = times.flatMap((time, i) => [time, wave[i]]);

describe('histories in MATLAB and NumPy files', () => {
  it.each([
    ['a bare vector', npy(wave), { step: null, unit: null }],
    ['columns of time and value', npy(interleaved, [40, 2]), { step: 0.02, unit: null }],
    ['rows of time and value', npy([...times, ...wave], [2, 40]), { step: 0.02, unit: null }],
    ['a named table', npz({ data: npy(interleaved, [40, 2]) }), { step: 0.02 }],
    ['named vectors', npz({ force_N: npy(wave), t: npy(times) }), { step: 0.02, unit: 'N' }],
    ['a rate', npz({ acc: npy(wave), fs: npy([50]) }), { step: 0.02, quantity: 'acceleration' }],
    [
      'a step',
      Buffer.concat([rowInMatlab4('dt', [0.02]), rowInMatlab4('ag', wave)]),
      { name: 'ag', step: 0.02, unit: null },
    ],
  ])('reads %s', async (_, file, expected) => {
    expect(await identifyFile(file)).toBe('record');
    const { channels } = await readRecord(file);
    expect(channels).toMatchObject([{ ...expected, values: Float64Array.from(wave) }]);
  });

  it('keeps a missing sample missing', async () => {
    const { channels } = await readRecord(npy(wave.with(3, NaN)));
    expect(channels[0].values[3]).toBeNaN();
  });

  it('reads a record that is too long to be a matrix', async () => {
    const file = npy(range(LIMITS.degreesOfFreedom + 1).map(Math.sin));
    expect((await readRecord(file)).channels[0].values.at(-1)).toBe(Math.sin(1e5));
    const contents = await readMatrices(file);
    expect(() => pickVariable(contents)).toThrow(/beyond the limit/);
  });

  it('leaves models and influence vectors to the reader of matrices', async () => {
    const both = npz({ K: npy([2, -1, -1, 1], [2, 2]), acc: npy(wave) });
    expect(await identifyFile(both)).toBe('matrices');
    expect(await identifyFile(npy(range(60).map((i) => Number(i % 3 === 0))))).toBe('matrices');
    expect((await readRecord(both)).channels.map(({ name }) => name)).toEqual(['acc']);
  });

  it.each([
    [fixture('version-1.npy'), /no history/],
    [npz({ a: npy(wave), dt: npy([0.02]), fs: npy([100]) }), /two time steps/],
    [Buffer.from('MATLAB 7.3 MAT-file'.padEnd(600, '\0')), /-v7/],
  ])('refuses file %#', async (file, cause) => {
    await expect(readRecord(file)).rejects.toThrow(cause);
  });
});

describe('several runs in one file', () => {
  const fast = times.map((time) => time / 4);
  const table = (clock) =>
    npy(
      clock.flatMap((time, i) => [time, wave[i]]),
      [40, 2],
    );
  const [a, slowTime, fastTime] = [wave, times, fast].map((values) => npy(values));

  it.each([
    [
      'structs with their times',
      matStructs({ slow: { acc: wave, t: times }, fast: { acc: wave, t: fast } }),
    ],
    [
      'structs with their rates',
      matStructs({ slow: { acc: wave, fs: [50] }, fast: { fs: [200], acc: wave } }),
    ],
    [
      'a time and a step',
      matStructs({ slow: { time: times, x: wave }, fast: { x: wave, dt: [0.005] } }),
    ],
    ['numbered names', npz({ acc1: a, acc2: a, t1: slowTime, t2: fastTime })],
    ['named runs', npz({ t_fast: fastTime, t_slow: slowTime, slow_x: a, fast_x: a })],
    ['numbered steps', npz({ dt1: npy([0.02]), fs2: npy([200]), a1: a, a2: a })],
    ['each time last', npz({ x: a, time_a: slowTime, y: a, time_b: fastTime })],
    ['a table each', npz({ runA: table(times), runB: table(fast) })],
  ])('keeps a clock for each of %s', async (_, file) => {
    const { channels } = await readRecord(file);
    expect(channels.map(({ step }) => step)).toEqual([0.02, 0.005]);
  });

  it('lends no run the clock of another', async () => {
    const { channels } = await readRecord(matStructs({ a: { t: times, x: wave }, b: { x: wave } }));
    expect(channels.map(({ step }) => step)).toEqual([0.02, null]);
  });

  it.each([
    matStructs({ settings: { fs: [50] }, data: { x: wave } }),
    matStructs({ time: { values: times }, data: { x: wave } }),
  ])('shares a clock that stands apart, in file %#', async (file) => {
    expect((await readRecord(file)).channels).toMatchObject([{ name: 'data.x', step: 0.02 }]);
  });

  it('takes the clock from an array of dates', async () => {
    const ticks = BigInt64Array.from(times, (_, i) => 1_700_000_000_000_000n + BigInt(20_000 * i));
    const when = npy(Buffer.from(ticks.buffer), [40], '<M8[us]');
    const { channels, notes } = await readRecord(npz({ x: a, when }));
    expect(channels).toMatchObject([{ name: 'x', step: 0.02, epoch: 1.7e9 }]);
    expect(notes.join()).toMatch(/"when" holds dates/);
  });

  it('names every array that it leaves out', async () => {
    const file = npz({
      x: a,
      cube: npy(wave, [10, 2, 2]),
      z: npy(wave, [20], '<c16'),
      K: npy([1, 0, 0, 1], [2, 2]),
    });
    expect((await readRecord(file)).notes.join()).toMatch(
      /cube has 3 dimensions, z is complex, K is square/,
    );
  });
});

describe('zip checksums', () => {
  it('catch one changed bit in an npz', async () => {
    const file = Buffer.from(npz({ a: npy(wave) }));
    file[file.indexOf(doubles([wave[5]]))] ^= 1;
    await expect(readRecord(file)).rejects.toThrow(/checksum/);
  });

  it('are held against a workbook', async () => {
    const file = Buffer.from(workbook({ data: [['force (N)'], [1], [3], [2]] }));
    expect((await readRecord(file)).channels).toHaveLength(1);
    file[file.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    await expect(readRecord(file)).rejects.toThrow(/checksum/);
  });
});
