import { zipSync, zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../src/limits';
import { fixture, read, UNSYMMETRIC } from './samples';

const latin1 = (text) => Buffer.from(text, 'latin1');
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();

/** A big-endian MAT file of version 5, which scipy does not write. */
const matFile = (...elements) =>
  Buffer.concat([latin1(`${'MATLAB 5.0'.padEnd(124)}\x01\0MI`), ...elements]);
const element = (type, data) =>
  Buffer.concat([words(type, data.length), data, Buffer.alloc(-data.length & 7)]);
const array = (kind, shape, name, ...parts) =>
  element(
    14,
    Buffer.concat([
      element(6, words(kind, 0)),
      element(5, words(...shape)),
      element(1, latin1(name)),
      ...parts,
    ]),
  );
const compressed = (data) => Buffer.concat([words(15, zlibSync(data).length), zlibSync(data)]);
const bytesAsDoubles = array(6, [2, 2], 'K', words(0x40002, 0x01020304));

const npyFile = (descr, shape) =>
  latin1(
    `\x93NUMPY\x01\0\x60\0${`{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape})}`.padEnd(96)}`,
  );

describe('MATLAB and NumPy files', () => {
  it.each([
    'version-1.npy',
    'version-2.npy',
    'version-3.npy',
    'csr.npz',
    'csc.npz',
    'coo.npz',
    'dia.npz',
    'bsr.npz',
  ])('reads %s', async (name) => {
    expect(await read(fixture(name))).toEqual(UNSYMMETRIC);
  });

  it.each(['version-4.mat', 'version-6.mat', 'version-7.mat', 'stored.npz', 'deflated.npz'])(
    'picks variables from %s',
    async (name) => {
      const file = fixture(name);
      expect(await read(file, 'full')).toEqual(UNSYMMETRIC);
      expect(await read(file, 'whole')).toEqual(UNSYMMETRIC.map((row) => row.map((x) => 2 * x)));
      expect(await read(file, 'row')).toEqual([[1], [0], [3]]);
      await expect(read(file)).rejects.toThrow(/several.*full \(4 × 4\)/);
      await expect(read(file, 'Full')).rejects.toThrow(/no matrix "Full".*full \(4 × 4\)/);
      await expect(read(file, 'z')).rejects.toThrow(/"z" is complex/);
      await expect(read(file, 'text')).rejects.toThrow(/not numeric/);
      await expect(read(file.subarray(0, -9), 'full')).rejects.toThrow(/cut short/);
    },
  );

  it.each([
    ['version-4.mat', 'sparse'],
    ['version-6.mat', 'sparse'],
    ['version-7.mat', 's.K'],
    ['version-7.mat', 's.inner.M'],
  ])('reads %s:%s', async (name, variable) => {
    expect(await read(fixture(name), variable)).toEqual(UNSYMMETRIC);
  });

  it('reads big-endian files, with doubles stored as integers', async () => {
    const version4 = Buffer.concat([words(1020, 2, 2, 0, 2), latin1('K\0'), words(1, 2, 3, 4)]);
    for (const file of [version4, matFile(bytesAsDoubles), matFile(compressed(bytesAsDoubles))]) {
      expect(await read(file, 'K')).toEqual([
        [1, 3],
        [2, 4],
      ]);
    }
  });

  it('stops at the limit of nesting', async () => {
    const nested = (depth) =>
      depth === 0 ? bytesAsDoubles : array(1, [1, 1], 'c', nested(depth - 1));
    expect(await read(matFile(nested(2)), 'c{1}{1}')).toHaveLength(2);
    await expect(read(matFile(nested(LIMITS.nesting + 1)))).rejects.toThrow(/nested deeper/);
  });

  it('refuses an archive that claims too much', async () => {
    const archive = Buffer.from(zipSync({ 'K.npy': fixture('version-1.npy') }, { level: 0 }));
    archive.writeUInt32LE(2 ** 31, archive.indexOf('PK\x01\x02') + 24);
    await expect(read(archive)).rejects.toThrow(/unpacks to more/);
  });

  it.each([
    ['version 7.3', latin1('MATLAB 7.3 MAT-file'.padEnd(600, '\0')), /'-v7'/],
    ['a claim of 2 GB', matFile(compressed(words(14, 2 ** 31))), /unpacks to more/],
    [
      'a wrong checksum',
      matFile(compressed(bytesAsDoubles)).map((byte, i, all) =>
        i === all.length - 1 ? ~byte : byte,
      ),
      /checksum/,
    ],
    ['too few values', matFile(array(6, [9e4, 9e4], 'K', words(0x40002, 0))), /has 4 values/],
    ['NaN', matFile(array(7, [1, 1], 'K', words(0x40007, 0x7fc00000))), /\(1, 1\) of K is NaN/],
    ['a name used twice', matFile(bytesAsDoubles, bytesAsDoubles), /twice/],
    ['a header without data', npyFile('<f8', '90000, 90000'), /cut short/],
    ['a pickle', npyFile('|O', ''), /pickled/],
    ['three dimensions', npyFile('<f8', '2, 2, 2'), /3 dimensions/],
    ['a name where there is none', fixture('version-1.npy'), /has no name/],
  ])('refuses %s', async (_, file, cause) => {
    await expect(read(file, 'K')).rejects.toThrow(cause);
  });
});
