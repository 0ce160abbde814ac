import { describe, expect, it } from 'vitest';
import { readMatrices } from '../../../src/formats/matrices';
import { alignMatrices } from '../../../src/formats/matrices/align';
import { pickVariable } from '../../../src/formats/matrices/pick';
import { workbook } from '../table/workbook-fixture';
import { bytesOf, market, read, rowsOf, SYMMETRIC, TEXT_SAMPLES } from './samples';

const sample = (shows) => TEXT_SAMPLES.find(([name]) => name === shows)[2];

describe('matrices as text', () => {
  it.each(TEXT_SAMPLES)('reads %s in %s', async (_, format, text) => {
    expect((await readMatrices(bytesOf(text))).format).toBe(format);
    expect(await read(text)).toEqual(SYMMETRIC);
    expect(await read(Buffer.from(`\ufeff${text.replace(/\r?\n/g, '\r\n')}`, 'utf16le'))).toEqual(
      SYMMETRIC,
    );
  });

  it('does not double a Harwell-Boeing matrix that is marked symmetric but whole', async () => {
    expect(await read(sample('a blank title').replace('RUA', 'RSA'))).toEqual(SYMMETRIC);
  });

  it('reads a block that starts inside a sheet', async () => {
    const sheet = [['K'], ...SYMMETRIC.map((row) => [null, ...row])];
    expect(await read(workbook({ sheet }))).toEqual(SYMMETRIC);
  });

  it.each([
    [
      market('array integer general', '2 3\n1\n2\n3\n4\n5\n6'),
      [
        [1, 3, 5],
        [2, 4, 6],
      ],
    ],
    [
      market('array real skew-symmetric', '3 3\n1\n2\n3'),
      [
        [0, -1, -2],
        [1, 0, -3],
        [2, 3, 0],
      ],
    ],
    [
      market('coordinate real skew-symmetric', '2 2 1\n2 1 7'),
      [
        [0, -7],
        [7, 0],
      ],
    ],
    [
      market('coordinate real symmetric', '2 2 1\n1 2 7'),
      [
        [0, 7],
        [7, 0],
      ],
    ],
    [
      '1 1 2\n2 2 3\n3 3 4',
      [
        [2, 0, 0],
        [0, 3, 0],
        [0, 0, 4],
      ],
    ],
    [
      '2 1 1\n1 2 1\n1 1 2',
      [
        [2, 1, 1],
        [1, 2, 1],
        [1, 1, 2],
      ],
    ],
    [
      '1 1 4\n1 2 1\n2 1 3\n2 2 4',
      [
        [4, 1],
        [3, 4],
      ],
    ],
    ['1 0 1', [[1], [0], [1]]],
    ['dof,mass\n1,2.5\n2,3.5\n3,4.5', [[2.5], [3.5], [4.5]]],
  ])('reads %j', async (text, rows) => {
    expect(await read(text)).toEqual(rows);
  });

  it('sums repeated Matrix Market entries, and says so', async () => {
    const file = await readMatrices(
      bytesOf(market('coordinate real general', '1 1 2\n1 1 2\n1 1 3')),
    );
    expect(rowsOf(file.matrices[0].matrix)).toEqual([[5]]);
    expect(file.notes).toEqual([expect.stringContaining('(1, 1), were added')]);
  });

  it.each([
    [market('coordinate pattern general', '1 1 1\n1 1'), /pattern/],
    [market('coordinate complex general', '1 1 1\n1 1 1 1'), /complex/],
    [market('coordinate real general', '2 2 1\n1 1 1\n2 2 1'), /states 1 entries.*holds 2/],
    [market('array real general', '2 2\n1\n2\n3'), /states 4 entries.*holds 3/],
    [market('coordinate real general', '2 2 1\n0 1 1'), /Line 4.*count from 1/],
    [market('coordinate real general', '2 2 1\n1 1 1,5'), /Line 4/],
    [market('coordinate real symmetric', '2 2 2\n1 2 1\n2 1 1'), /lists both/],
    [market('coordinate real symmetric', '2 3 0'), /2 × 3/],
    [market('array real general', '2000000000 2000000000'), /limit/],
    [sample('fields that touch').replace('rsa', 'PSA'), /pattern/],
    [sample('fields that touch').replace('rsa', 'RSE'), /element/],
    [sample('fields that touch').replace('3 3 5', '3 3 4'), /states 4 entries/],
    [sample("ANSYS's dialect").replace(/ +0.5D\+01\n/, ''), /2 lines follow/],
    [`3 3 5\n${sample('one triangle')}`, /size and a count/],
    [`${sample('one triangle')}\n${sample('one triangle')}`, /\(1, 1\) is listed twice/],
    [`${sample('one triangle')}\n3 1`, /Line 6/],
    [`*MATRIX INPUT, SCALE FACTOR=2\n${sample('nodes out of order')}`, /Line 1/],
    ['*USER ELEMENT, NODES=2, LINEAR\n', /element/],
    ['1 1 2\n1 2 2\n2 2 5', /may be a full 3 × 3/],
    ['4.5\n-1 5\n0 -2 6', /Line 1, column 2: a number is missing/],
    ['4,-1,0\n-1,x,-2\n0,-2,6', /Line 2, column 2: "x"/],
    ['# name: K\n# type: matrix\n1 0\n0 1', /Octave/],
    ['', /No matrix/],
  ])('refuses %j', async (text, cause) => {
    await expect(read(text)).rejects.toThrow(cause);
  });
});

describe('aligning files', () => {
  const align = async (...texts) =>
    alignMatrices(
      await Promise.all(texts.map(async (text) => pickVariable(await readMatrices(bytesOf(text))))),
    );

  it('gives a massless degree of freedom its place', async () => {
    const { matrices, labels, notes } = await align(
      '10,1, 10,1, 8\n-1,2, -1,2, 7',
      sample('nodes out of order'),
    );
    expect(labels).toEqual(['node -1, dof 2', 'node 9, dof 3', 'node 10, dof 1']);
    expect(matrices.map(rowsOf)).toEqual([
      [
        [7, 0, 0],
        [0, 0, 0],
        [0, 0, 8],
      ],
      SYMMETRIC,
    ]);
    expect(notes).toEqual([expect.stringContaining('2 of the model')]);
  });

  it('extends an inferred size, but never a stated one', async () => {
    const { matrices } = await align('1 1 7\n2 2 8', '7 0\n0 8', sample('one triangle'));
    expect(matrices.map(({ rows }) => rows)).toEqual([3, 2, 3]);
  });

  it('refuses files of different models', async () => {
    await expect(align('5,1, 5,1, 8.5', sample('nodes out of order'))).rejects.toThrow(/in common/);
  });
});
