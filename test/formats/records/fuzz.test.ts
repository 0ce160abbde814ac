import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { isInputError } from '../../../src/errors';
import { identifyFile } from '../../../src/formats/identify';
import { readRecording } from '../../../src/formats/recording';
import { STYLED_ROWS, styledWorkbook, workbook } from '../table/workbook-fixture';
import { matStructs } from './array-samples';
import { cosmos, lvm, lvmSegment, uffBinary } from './lab-samples';
import { csmip, cwb, esm, knet, peer, smc, uff, uffUnits } from './samples';

const texts = [
  ...[peer(), knet, esm, cwb, csmip, smc(), smc({ rate: '0.17E+39' })],
  uffUnits(1, 1) + uff(),
  cosmos() + cosmos({ unit: 'counts(50)' }),
  lvm(lvmSegment(), lvmSegment({ x0: 0.03, time: '10:00:00.03' })),
  lvm(lvmSegment({ xColumns: 'No' }), lvmSegment({ xColumns: 'Multi', time: '10:00:09' })),
  uff({ form: [2, 2, 0, 0, 0, 0], data: ['0.0 1.0 0.5 2.0'] }),
  'sep=;\nTitle\n"t";a;b\nms;g;mm\n0;1,5;2\n10;NaN;3\n30;2,5;1\n41;1;1\n',
  'when,a (g)\n2024-01-02 10:00:00.0,1\n2024-01-02 10:00:00.5,2\n2024-01-02 10:00:01.0,1\n',
  '7 0.01\n1.0 2.0 3.0\n2.0 1.0 0.5\n0.1\n',
  '0.0 5 0.1 -3\n0.2 1 0.3 2\n0.4 7\n',
  'TIMESERIES A, 3 samples, 50 sps, 2023-05-09T10:15:20.0, SLIST, FLOAT, M/S\n1.0 2.0 3.0\n',
  't,id,v,unit\n0,1,5,N\n0,2,6,g\n.1,1,7,kN\n.1,2,-999,g\n.2,1,2,N\n.2,2,4,g\n',
  'Scale: 0.5\nTime unit: ms\nt,0,1,2,3,4,5\na (g),4,2,7,1,9999,3\n',
  'min,sec,ms,a\n1,59,500,3\n2,0,0,1\n2,0,500,2\n2,1,0,5\n',
  'Units,g,,0,1\nRate,10,,0.1,3\n,,,0.2,2\n,,,0.3,5\n',
  'Time,Acc (g),\n,a,b\nRate (Hz),10,5\n0,1,2\n0.1,3,1\n0.2,2,\n0.3,1,\n',
];
const sheet = workbook({
  A: [
    ['t', 'a'],
    [0, 1],
    [0.1, 2],
  ],
});
const archive = (files) => zipSync(files, { mtime: '2000-01-01T00:00:00' });
const binaries = [
  sheet,
  Buffer.concat([uffBinary(), uffBinary({ double: true, little: false, times: [0, 0.1, 0.3] })]),
  matStructs({ a: { t: [0, 0.1, 0.2], x: [1, 3, 2] }, b: { fs: [5], x: [1, 3, 2] } }),
  archive({ 'a.AT2': Buffer.from(peer()), 'b.zip': archive({ 'c.smc': Buffer.from(smc()) }) }),
];
const samples = [...texts, ...binaries].map((content) => Buffer.from(content));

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

const edits = fc.noBias(fc.array(edit, { minLength: 1, maxLength: 4 }));

function plainMessage(error) {
  if (!isInputError(error)) throw error;
  expect(error.message).not.toMatch(/undefined|\n/);
}

async function expectSound(bytes) {
  await identifyFile(bytes).catch(plainMessage);
  const outcome = await readRecording(bytes).catch(plainMessage);
  for (const { values, step, start = 0, epoch = 0 } of outcome?.channels ?? []) {
    expect(values.length).toBeGreaterThan(0);
    expect(values.some((value) => Math.abs(value) === Infinity)).toBe(false);
    expect(step === null || (step > 0 && step < Infinity)).toBe(true);
    expect(Number.isFinite(start + epoch)).toBe(true);
  }
}

it('gives a sound result or a plain message for any mutation', async () => {
  const property = fc.asyncProperty(fc.constantFrom(...samples), edits, (sample, changes) =>
    expectSound(changes.reduce(mutate, sample)),
  );
  await fc.assert(property, { seed: 1, numRuns: 4000 });
}, 60_000);

it("does so for mutations of a workbook's XML, which its checksum would hide", async () => {
  const parts = unzipSync(styledWorkbook(STYLED_ROWS));
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(parts)),
    edits,
    (name, changes) =>
      expectSound(
        zipSync(
          { ...parts, [name]: changes.reduce(mutate, Buffer.from(parts[name])) },
          { level: 0 },
        ),
      ),
  );
  await fc.assert(property, { seed: 1, numRuns: 600 });
}, 60_000);
