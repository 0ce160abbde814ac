// What the formats' specifications say of their rarer fields, and the names that channels once had.
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { channelNamed } from '../../../src/formats/channel-names';
import { readMatrices } from '../../../src/formats/matrices';
import { combineRecords } from '../../../src/formats/recording';
import { toDense } from '../../../src/linalg/sparse';
import { hasSharedData, sharedData } from '../../support/shared-data';
import { workbook } from '../table/workbook-fixture';
import { cosmos, lvm, lvmSegment } from './lab-samples';
import { csmip, smc, uff, uffUnits } from './samples';
import { inspected } from './table-samples';

describe('LabVIEW', () => {
  const tagged = (tag, options) => lvm(lvmSegment(options).replace('X0', `${tag}\nX0`));

  it.each(['No', 'One', 'Multi'])(
    'takes its X values in their unit, with X_Columns %s',
    async (xColumns) => {
      const tag = `X_Unit_Label\tms\t${xColumns === 'Multi' ? '\t' : ''}ms`;
      const { channels } = await inspected(tagged(tag, { xColumns, x0: 500, steps: [10, 10] }));
      expect(channels).toMatchObject(Array(2).fill({ step: 0.01, start: 0.5 }));
    },
  );

  it('refuses X values in hertz', () =>
    expect(inspected(tagged('X_Unit_Label\tHz\tHz'))).rejects.toThrow(/against Hz/));

  it('takes the SI unit of a dimension that has no label', async () => {
    const text = tagged('Y_Dimension\tForce\tElectric_Potential').replace(/Y_Unit_Label.*\n/, '');
    expect((await inspected(text)).channels).toMatchObject([{ unit: 'N' }, { unit: null }]);
  });

  it('starts a channel at its own X0 where there is no X column', async () => {
    const text = lvm(lvmSegment({ xColumns: 'No' })).replace(/X0.*/, 'X0\t0\t0.5');
    expect((await inspected(text)).channels[1].start).toBe(0.5);
  });

  it.each(['UUT_S/N', 'Test_Name'])('lets a later segment begin with %s', async (tag) => {
    const later = lvmSegment({ x0: 0.03 }).replace('Channels', `${tag}\t7\nChannels`);
    expect((await inspected(lvm(lvmSegment(), later))).channels[1].values).toHaveLength(6);
  });
});

describe('a universal file', () => {
  const inMillimetres = (type, [length, force], direction, label = 'NONE') =>
    uffUnits(1000, 100) +
    uff({ quantity: 99, unit: 'NONE' })
      .replace(
        '  99    0    0    0 NONE        ',
        `${`${type}`.padStart(4)}${`${length}`.padStart(5)}${`${force}`.padStart(5)}    0 ${label.padEnd(12)}`,
      )
      .replace('7   3', `7${`${direction}`.padStart(4)}`);

  it.each([
    ['a scalar force', [13, [0, 1], 0], 'N', 0.01],
    ['a force, whose exponents do not count', [13, [1, 1], 3], 'N', 0.01],
    ['a scalar acceleration without exponents', [12, [0, 0], 0], 'm/s2', 0.001],
    ['a scalar moment', [9, [1, 1], 0], null, 1e-5],
    ['a stress', [1, [-2, 1], 1], null, 1e4],
    ['a length that its label names', [1, [1, 0], 1, 'Velocity'], 'm/s', 0.001],
  ])('converts %s', async (_, axis, unit, first) => {
    const [channel] = (await inspected(inMillimetres(...axis))).channels;
    expect([channel.unit, channel.values[0]]).toEqual([unit, first]);
  });

  it.each([
    [-1, /along -X/],
    [-5, /about -Y/],
    [2, /^$/],
  ])('tells of direction %d', async (direction, note) => {
    expect((await inspected(inMillimetres(12, [0, 0], direction))).notes).toMatch(note);
  });
});

it("takes COSMOS's own unknown value for a missing sample, but not in counts", async () => {
  const data = '   1.00000-999.00000-888.00000';
  const own = cosmos({ data }).replace('\n\n', '\nunknown/unspecified: -999, -888.0\n');
  expect((await inspected(own)).channels[0].values).toEqual([0.01, NaN, NaN]);
  const { channels, notes } = await inspected(cosmos({ data, unit: 'counts(50)' }));
  expect(channels[0].values).toEqual([1, -999, -888]);
  expect(notes).toMatch(/-999, which was kept/);
});

it('sees no problem in an SMC header that flags none', async () => {
  expect((await inspected(smc())).notes).toBe('');
});

it('reads each trace of a TSPAIR file, and refuses one that is cut', async () => {
  const trace = (name) =>
    `TIMESERIES ${name}, 2 samples, 40 sps, 1970-01-02T00:00:00.000000, TSPAIR, FLOAT, NM/S\n` +
    '1970-01-02T00:00:00.000000  +5.0e+00\n1970-01-02T00:00:00.025000  -2.0e+00\n';
  expect((await inspected(trace('A') + trace('B'))).channels).toMatchObject(
    [...'AB'].map((name) => ({
      name,
      step: 0.025,
      epoch: 86_400,
      unit: 'm/s',
      values: [5e-9, -2e-9],
    })),
  );
  await expect(inspected(trace('A').replace('2 s', '3 s'))).rejects.toThrow(/states 3 samples/);
});

it.each(['KAA     3E23.16', 'MATRIX123D23.16', 'KAA     (3E23.16)', 'KAA     1P3E23.16'])(
  'reads the OP4 header "%s"',
  async (end) => {
    const text = `       1       1       6       2${end}\n       1       1       1\n 5.0000000000000000E+00\n       2       1       1\n 1.0E+00\n`;
    const [{ name, matrix }] = (await readMatrices(Buffer.from(text))).matrices;
    expect([name, ...toDense(matrix).data]).toEqual([end.slice(0, 8).trim(), 5]);
  },
);

it('says that a deck has DMIG cards after its end', async () => {
  const cards = (name) => `DMIG,${name},0,6,2,0\nDMIG,${name},1,1,,1,1,2.0\n`;
  const { matrices, notes } = await readMatrices(
    Buffer.from(`${cards('K')}enddata 5a2f\n${cards('M')}`),
  );
  expect([matrices.map(({ name }) => name), notes.join()]).toEqual([
    ['K'],
    expect.stringMatching(/after ENDDATA/),
  ]);
});

describe('names', () => {
  const table = Buffer.from('time,a\n0,1\n0.1,3\n0.2,2\n');
  /** An archive whose first name is these bytes, with no word on their encoding. */
  function archive(bytes, extra) {
    const stand = 'Q'.repeat(bytes.length);
    const packed = zipSync({ [stand]: [table, { extra }], 'z.csv': table });
    return Buffer.from(
      Buffer.from(packed).toString('latin1').replaceAll(stand, bytes.toString('latin1')),
      'latin1',
    );
  }

  it.each([
    ['decomposed UTF-8', Buffer.from('Süße.csv'.normalize('NFD'))],
    ['code page 437', Buffer.from('S\x81\xe1e.csv', 'latin1')],
    ['Latin-1', Buffer.from('Süße.csv', 'latin1')],
  ])('in an archive may be in %s', async (_, bytes) => {
    const { channels } = await inspected(archive(bytes));
    expect(channels[0].name).toBe('Süße.csv: a');
    for (const file of ['Süße.csv', bytes.toString('latin1')]) {
      expect([file, `${file}: a`].map((name) => channelNamed(channels, name))).toEqual([
        channels[0],
        channels[0],
      ]);
    }
  });

  it('in an archive may be given again in UTF-8', async () => {
    const name = Buffer.from('__.csv');
    const field = Buffer.concat([Buffer.alloc(5, 1), Buffer.from('橋.csv')]);
    field.writeUInt32LE(crc32(name), 1);
    expect((await inspected(archive(name, { 0x7075: field }))).channels[0].file).toBe('橋.csv');
  });

  it('in a workbook lose their escapes, and answer to them still', async () => {
    const names = ['Deck_x000D_\n(g)', 'a_x005F_x0041_'];
    const { channels } = await inspected(
      workbook({
        A: [
          ['time', ...names],
          [0, 1, 2],
          [0.1, 3, 1],
        ],
      }),
    );
    expect(channels.map(({ name }) => name)).toEqual(['Deck\n(g)', 'a_x0041_']);
    expect(names.map((name) => channelNamed(channels, name))).toEqual(channels);
  });

  it("at a station are the station's, and the recorder's still answer", async () => {
    const recorder = (first) =>
      inspected(
        csmip.replace(
          /(\d): {2}Up {5}/g,
          (words, number) => `${words}(Sta Chn: ${first + +number}) `,
        ),
      );
    const records = await Promise.all(
      [0, 2].map(async (first) => ({
        file: `${first}.V2`,
        record: { ...(await recorder(first)), notes: [] },
      })),
    );
    const { channels } = combineRecords(records);
    expect(channels[4].name).toBe('Channel 3: Up, Roof, acceleration');
    expect(channelNamed(channels, '2.V2: Channel 1: Up, acceleration')).toBe(channels[4]);
    expect(channelNamed(channels, 'Channel 1: Up, acceleration')).toBeUndefined();
  });

  it.skipIf(!hasSharedData)('at the Meloland overpass run from 1 to 26', async () => {
    const { channels } = await inspected(readFileSync(sharedData('measured/meloland.zip')));
    expect(channels.map(({ name }) => parseInt(name.slice('Channel '.length)))).toEqual(
      Array.from({ length: 78 }, (_, i) => Math.floor(i / 3) + 1),
    );
    expect(channels[75].name).toMatch(/NORTH EMBANKMENT/);
    expect(channelNamed(channels, 'CHAN26.V2: Channel 13: 270 DEG, acceleration')).toBe(
      channels[75],
    );
    expect(channelNamed(channels, 'Channel 2: 360 DEG, acceleration')).toBe(channels[42]);
  });
});
