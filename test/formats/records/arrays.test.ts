import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { pickMatrix, readMatrices } from '../../../src/formats/matrices';
import { identifyModelFile } from '../../../src/formats/models';
import { readRecord } from '../../../src/formats/records';
import { LIMITS } from '../../../src/limits';
import { range } from '../../../src/linalg/vector';
import { fixture } from '../matrices/samples';
import { workbook } from '../table/workbook-fixture';

const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

function npy(values, shape = [values.length]) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape},)}`.padEnd(118);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, 'latin1'), doubles(values)]);
}
const npz = (arrays) =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([key, a]) => [`${key}.npy`, a])), {
    level: 0,
  });
const rowInMatlab4 = (name, values) =>
  Buffer.concat([
    Buffer.from(Uint32Array.of(0, 1, values.length, 0, name.length + 1).buffer),
    Buffer.from(`${name}\0`),
    doubles(values),
  ]);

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
    expect(await identifyModelFile(file)).toBeNull();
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
    expect(() => pickMatrix(contents)).toThrow(/beyond the limit/);
  });

  it('leaves models and influence vectors to the reader of matrices', async () => {
    const both = npz({ K: npy([2, -1, -1, 1], [2, 2]), acc: npy(wave) });
    expect(await identifyModelFile(both)).toBe('matrices');
    expect(await identifyModelFile(npy(range(60).map((i) => Number(i % 3 === 0))))).toBe(
      'matrices',
    );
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
