// Several files as one set of measurements.
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readRecording } from '../../src/formats/recording';
import { LIMITS } from '../../src/limits';
import { peak, range } from '../../src/linalg/vector';
import { parseScenario } from '../../src/scenario/parse';
import { setupOf } from '../../src/scenario/setup';
import { readRecordings } from '../../src/studies/prepare/inputs/measurements';
import { hasSharedData, sharedData } from '../support/shared-data';
import { peer, smc } from './records/samples';

const bytesOf = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
const zip = (files) => zipSync(bytesOf(files));

const motion = (time) => Math.sin(7 * time) + 0.5 * Math.cos(19 * time);
/** `motion` from `start` on, with its times as `stamp` writes them. */
const csv = (start, step, count, stamp = (time) => time.toFixed(4)) =>
  `time,acc (m/s2)\n${range(count)
    .map((i) => `${stamp(start + i * step)},${motion(start + i * step)}`)
    .join('\n')}`;

function measured(files, settings = {}, columns = [1, 2]) {
  const scenario = parseScenario({
    measurements: { file: Object.keys(files), removeMean: false, ...settings },
    loads: [{ at: 1 }],
    sensors: columns.map((column, i) => ({ kind: 'acceleration', at: i + 1, column })),
  });
  return readRecordings(setupOf({ scenario, files: bytesOf(files) }), {});
}

/** Away from the ends, where the filter has samples on one side only. */
const worstError = ({ sensors, start, step }) =>
  peak(
    sensors.flatMap((values) =>
      Array.from(values, (value, k) => value - motion(start + k * step)).slice(20, -20),
    ),
  );

describe('channels with their own clocks', () => {
  it.each([
    ['starts later', csv(0.5, 0.01, 300), 0.5, 0.01],
    ['starts between samples', csv(0.504, 0.01, 300), 0.51, 0.01],
    ['is faster', csv(0, 0.004, 900), 0, 0.01],
    ['is slower, and later', csv(0.1, 0.025, 200), 0.1, 0.025],
  ])('are aligned where one %s', async (_, second, start, step) => {
    const recordings = await measured({ a: csv(0, 0.01, 300), b: second });
    expect([recordings.start, recordings.step]).toEqual([expect.closeTo(start, 12), step]);
    expect(worstError(recordings)).toBeLessThan(1e-3);
    expect(recordings.notes.join()).toMatch(/aligned by their clocks/);
  });

  it('share one note where the same is done to several', async () => {
    const bare = csv(0, 0.004, 900)
      .replace(' (m/s2)', '')
      .replace(/^(1\.0000),.*/m, '$1,NaN');
    const { notes } = await measured({ a: csv(0, 0.01, 300), b: bare, c: bare }, {}, [1, 2, 3]);
    for (const words of [/ha(s|ve) no unit/, /resampled/, /lacks? 1 of/]) {
      expect(notes.filter((note) => words.test(note))).toEqual([
        expect.stringMatching(/^"b: acc", "c: acc":? /),
      ]);
    }
  });

  it('are aligned by their dates, however these are written', async () => {
    const midnight = Date.UTC(2025, 2, 4);
    const iso = (time) => new Date(midnight + Math.round(1000 * time) - 1000).toISOString();
    const unix = (time) => midnight + Math.round(1000 * time) - 1000;
    const recordings = await measured({ a: csv(0, 0.01, 300, iso), b: csv(1.25, 0.01, 300, unix) });
    expect(recordings.start).toBeCloseTo(1.25, 6);
    expect(worstError(recordings)).toBeLessThan(1e-5);
  });

  it("are cropped from the first sample, and timed on the record's clock", async () => {
    const recordings = await measured(
      { a: csv(80, 0.01, 300), b: csv(80.2, 0.01, 300) },
      { start: 1, end: 2 },
    );
    expect([recordings.start, recordings.sensors[1].length]).toEqual([expect.closeTo(81, 9), 101]);
    expect(worstError(recordings)).toBeLessThan(1e-9);
  });

  it("are spoken of on the record's clock", async () => {
    const files = { a: csv(80, 0.01, 300), b: csv(80.2, 0.01, 300) };
    expect((await measured(files)).notes.join()).toContain('cover 80.2 s to 82.99 s');
    await expect(measured(files, { start: 5 })).rejects.toThrow(
      /start is 85 s .*5 s after.* ends at 82.99 s/,
    );
    await expect(measured(files, { end: 0.1 })).rejects.toThrow(/end is 80.1 s .* only at 80.2 s/);
  });

  it('keep a gap narrow when resampled', async () => {
    const gapped = csv(0.005, 0.01, 300).replace(/^1\.0050,.*/m, '1.0050,NaN');
    const { sensors } = await measured({ a: csv(0, 0.01, 300), b: gapped });
    expect(sensors[1].filter(Number.isNaN)).toHaveLength(2);
  });

  it('are refused where they never meet, unless the clocks are set aside', async () => {
    const files = { a: csv(0, 0.01, 100), b: csv(60, 0.01, 100) };
    await expect(measured(files)).rejects.toThrow(/begins 59.01 s after.*"first samples"/);
    const { sensors } = await measured(files, { align: 'first samples' });
    expect(sensors[1][0]).toBe(motion(60));
  });

  it('answer to the names of their files', async () => {
    const files = { 'data/roof.csv': csv(0, 0.01, 50), 'base.csv': csv(0, 0.01, 50) };
    const { sensors } = await measured(files, {}, ['roof', 'base.csv: acc']);
    expect(sensors).toHaveLength(2);
    await expect(measured(files, {}, ['acc'])).rejects.toThrow(/no channel "acc".*roof.csv: acc/);
  });

  it.skipIf(!hasSharedData)("make one recording of the tower's two files", async () => {
    const names = ['a', 'j'].map((letter) => `motions/891018_1.cra-1.0210${letter}.smc`);
    const { sensors, notes } = await measured(
      Object.fromEntries(names.map((name) => [name, readFileSync(sharedData(name))])),
    );
    expect(sensors[0]).toHaveLength(sensors[1].length);
    // The headers give the peaks as 228.4 and 116.0 cm/s².
    expect(sensors.map((values) => peak(values).toFixed(3))).toEqual(['2.284', '1.160']);
    expect(notes.join()).not.toMatch(/lacks/);
  });
});

it('lets a load be measured only in the recording that calibrates the model', async () => {
  const scenario = parseScenario({
    measurements: { file: 'a' },
    calibration: { knownLoads: true, on: { file: 'b' } },
    loads: [{ at: 'ground', column: 'ground' }],
    sensors: [{ kind: 'acceleration', at: 1, column: 'acc' }],
  });
  const read = (study) =>
    readRecordings(setupOf({ scenario: study, files: bytesOf({ a: csv(0, 0.01, 50) }) }), {});
  expect(await read(scenario)).toMatchObject({
    loads: [null],
    notes: [expect.stringMatching(/calibration alone/)],
  });
  await expect(read({ ...scenario, calibration: undefined })).rejects.toThrow(
    /no channel "ground"/,
  );
});

describe('a zip archive', () => {
  it('gives the channels of its records in order, and names what it leaves out', async () => {
    const { channels, notes } = await readRecording(
      zip({
        'ch10.smc': smc(),
        'ch2.AT2': peer(),
        'more.zip': zip({ 'ch1.smc': smc() }),
        'readme.txt': 'Recorded in spring.',
        'K.csv': '2,-1\n-1,2.5',
        '__MACOSX/._ch2.AT2': '\0\x05',
      }),
    );
    expect(channels.map(({ file }) => file)).toEqual(['ch2.AT2', 'ch10.smc', 'more.zip/ch1.smc']);
    expect(notes).toEqual([
      expect.stringMatching(/^K.csv was left out/),
      expect.stringMatching(/^readme.txt was left out/),
    ]);
  });

  it('has one note for all the files that it leaves out for one reason', async () => {
    const matrices = range(26, 1).map((i) => [`K${i}.csv`, `2,-1\n-1,${i}.5`]);
    const { notes } = await readRecording(zip({ 'a.smc': smc(), ...Object.fromEntries(matrices) }));
    expect(notes).toEqual([expect.stringMatching(/^K1.csv, K2.csv, .*K26.csv were left out/)]);
  });

  it('names each damaged file, where it holds nothing else', async () => {
    const damaged = zip({ 'a.smc': smc().slice(0, 400), 'K.csv': '2,-1\n-1,2' });
    await expect(readRecording(damaged)).rejects.toThrow(
      /^(?=.*a\.smc was left)(?=.*K\.csv was left)/,
    );
  });

  function withEntry(offset, write) {
    const bytes = Buffer.from(zip({ a: peer() }));
    write(bytes, bytes.lastIndexOf('PK\x01\x02') + offset);
    return bytes;
  }

  it.each([
    ['nothing', zip({}), /empty/],
    ['no record', zip({ 'a.V1': 'Uncorrected Accelerogram Data' }), /no record.*CSMIP V1/],
    [
      'too many files',
      zip(Object.fromEntries(range(LIMITS.files + 1).map((i) => [i, '1']))),
      /limit of 1000 files/,
    ],
    [
      'a claim of 2 GB',
      withEntry(24, (bytes, at) => bytes.writeUInt32LE(2 ** 31, at)),
      /unpacks to more/,
    ],
    [
      'more than it claims',
      withEntry(24, (bytes, at) => bytes.writeUInt32LE(9, at)),
      /larger than it is listed/,
    ],
    ['a wrong checksum', withEntry(16, (bytes, at) => (bytes[at] ^= 1)), /checksum/],
    ['a password', withEntry(8, (bytes, at) => (bytes[at] |= 1)), /password/],
    [
      'archives without end',
      range(9).reduce((inner) => zip({ z: inner }), zip({ a: peer() })),
      /no record/,
    ],
  ])('is refused with %s', (_, bytes, cause) =>
    expect(readRecording(bytes)).rejects.toThrow(cause),
  );
});
