import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isInputError } from '../../../src/errors';
import { readRecord } from '../../../src/formats/records';
import { workbook } from '../table/workbook-fixture';
import { csmip, cwb, esm, knet, peer, smc, uff, uffUnits } from './samples';

const texts = [
  ...[peer(), knet, esm, cwb, csmip, smc(), smc({ rate: '0.17E+39' })],
  uffUnits(1, 1) + uff(),
  uff({ form: [2, 2, 0, 0, 0, 0], data: ['0.0 1.0 0.5 2.0'] }),
  'sep=;\nTitle\n"t";a;b\nms;g;mm\n0;1,5;2\n10;NaN;3\n30;2,5;1\n41;1;1\n',
  'when,a (g)\n2024-01-02 10:00:00.0,1\n2024-01-02 10:00:00.5,2\n2024-01-02 10:00:01.0,1\n',
  '7 0.01\n1.0 2.0 3.0\n2.0 1.0 0.5\n0.1\n',
  '0.0 5 0.1 -3\n0.2 1 0.3 2\n0.4 7\n',
];
const sheet = workbook({
  A: [
    ['t', 'a'],
    [0, 1],
    [0.1, 2],
  ],
});
const samples = [...texts.map((text) => Buffer.from(text)), Buffer.from(sheet)];

const pieces = [
  '',
  '\n',
  ' ',
  ',',
  ';',
  '"',
  '-',
  '.',
  '0',
  '9',
  'e308',
  'e-320',
  'NaN',
  ':',
  '\0',
];
const edit = fc.tuple(
  fc.nat(),
  fc.constantFrom(0, 0, 1, 1, 3, 20, 9999),
  fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 3 })),
);

function mutate(bytes, [position, removed, inserted]) {
  const at = position % (bytes.length + 1);
  return Buffer.concat([
    bytes.subarray(0, at),
    Buffer.from(inserted),
    bytes.subarray(at + removed),
  ]);
}

it('gives a sound result or a plain message for any mutation', async () => {
  const edits = fc.noBias(fc.array(edit, { minLength: 1, maxLength: 4 }));
  const property = fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
    const outcome = await readRecord(changes.reduce(mutate, sample)).catch((error) => {
      if (!isInputError(error)) throw error;
      expect(error.message).not.toMatch(/undefined|\n/);
    });
    for (const { values, step } of outcome?.channels ?? []) {
      expect(values.length).toBeGreaterThan(0);
      expect(values.some((value) => Math.abs(value) === Infinity)).toBe(false);
      expect(step === null || (step > 0 && step < Infinity)).toBe(true);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
}, 60_000);
