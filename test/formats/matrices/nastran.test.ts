import { expect, it } from 'vitest';
import { readMatrices } from '../../../src/formats/matrices';
import { alignMatrices } from '../../../src/formats/matrices/align';
import { bytesOf, op4, read, rowsOf, TEXT_SAMPLES } from './samples';

const sample = (shows) => TEXT_SAMPLES.find(([one]) => one === shows)[2];

it('puts a DMIG mass that lacks a component on the degrees of freedom of the stiffness', async () => {
  const text = `DMIG,M,0,6,1\nDMIG,M,12,0,,12,0,9.\nDMIG,Z,0,6,3\nDMIG,Z,1,1,,1,1,1.,2.\n${sample('large fields')}`;
  const { matrices, skipped } = await readMatrices(bytesOf(text));
  const aligned = alignMatrices(matrices);
  expect(aligned.labels).toEqual(['node 7, dof 1', 'node 7, dof 3', 'node 12, dof 0']);
  expect(rowsOf(aligned.matrices[0]).flat()).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 9]);
  expect(skipped).toEqual([{ name: 'Z', reason: 'is complex' }]);
});

it('does not transpose a matrix that is not symmetric', async () => {
  const upper = [
    [0, 7],
    [0, 0],
  ];
  expect(await read('DMIG,A,0,1,1\nDMIG,A,2,1,,1,1,7.')).toEqual(upper);
  expect(
    await read(
      op4('       2       2       1       1A       1P,5E16.9', [2, 1, 1], '7.0', [3, 1, 1], '1.0'),
    ),
  ).toEqual(upper);
});

it('reads past a complex OP4 matrix, and spreads a diagonal one', async () => {
  const text = op4(
    ...[
      '       1       1       1       4Z       1P,3E23.16',
      [1, 1, 2],
      '1.0 2.0',
      [2, 1, 1],
      '1.0',
    ],
    ...[
      '       1       2       3       2M       1P,3E23.16',
      [1, 1, 2],
      '3.0 4.0',
      [2, 1, 1],
      '1.0',
    ],
  );
  expect(await read(text, 'M')).toEqual([
    [3, 0],
    [0, 4],
  ]);
});

it.each([
  ['DMIG,K,1,1,,1,1,4.', /no header card/],
  ['DMIG,K,0,6,1\nDMIG,K,1,1,,1,2,4.\nDMIG,K,1,2,,1,1,4.', /listed twice/],
  ['DMIG,K,0,6,1\nDMIG,K,1,1,,1,1', /Line 2.*a value/],
  [sample('large fields').slice(0, -6), /ends inside a number/],
  [sample('dense columns').replace(/.*\n.*\n$/, ''), /ends inside the matrix KAA/],
  [sample('dense columns').replace('-2.000000000E+00\n', '\n'), /not as many as stated/],
  [
    op4('  900000  900000       6       2K       1P,5E16.9', [900001, 1, 1], '1.0'),
    /beyond the limit/,
  ],
])('refuses fault %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));
