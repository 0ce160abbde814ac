// What the lines above a plain table say of its samples.
import { describe, expect, it } from 'vitest';
import { G } from './samples';
import { deck, inspected, rows, samplesOf, tie, time, withCommas } from './table-samples';

describe('a stated step', () => {
  it.each([
    ['Sample rate: 2 000 Hz', 2000],
    ['Sampling frequency = 51\u202f200 Hz', 51_200],
    ["fs = 12'800", 12_800],
    ['Sample rate: 1,000 Hz', 1000],
    ['Sample rate: 2,000', 2000],
    ['Sample rate: 1,024.0 Hz', 1024],
    ['Sample rate: 1.000 Hz', 1],
    ['Sample rate: 2 kS/s', 2000],
    ['Sampling rate: 200 samples/s', 200],
    ['Sampling rate: 5 ms', 200],
    ['Scan rate (Hz): 50', 50],
    ['# Rate: 250 Hz', 250],
    ['Interval: 20 ms', 50],
    ['Abtastrate: 62,5 Hz', 62.5],
    ['Station A, sampled at 128 Hz', 128],
    ['Station A, 120 samples, 62.5 sps', 62.5],
    ['dt = 1/256 s', 256],
    ['Deck, 120 samples at 100 Hz', 100],
    ['Time unit: ms\ndt = 0.5', 2000],
  ])('is read from %j, over one column or two', async (line, rate) => {
    for (const table of [
      `a\n${rows(deck)}`,
      ...[',', ' ', '\t'].map((gap) => `a1${gap}a2\n${rows((i) => deck(i) + gap + tie(i))}`),
    ]) {
      const [{ step, values }] = (await inspected(`${line}\n${table}`)).channels;
      expect(step * rate).toBeCloseTo(1, 12);
      expect(values).toEqual(samplesOf(deck));
    }
  });

  it.each(['Excitation frequency: 5 Hz', 'Heart rate: 60', 'Sample rate: 600 samples/min'])(
    'is not read from %j',
    async (line) =>
      expect((await inspected(`${line}\na\n${rows(deck)}`)).channels[0].step).toBeNull(),
  );

  it.each(['1.000', '1,000'])('is left open at %s Hz beside decimal commas', async (rate) => {
    const { channels, notes } = await inspected(
      `Sample rate: ${rate} Hz\na\n${withCommas(rows(deck))}`,
    );
    expect(channels[0].step).toBeNull();
    expect(notes).toMatch(/Line 1.*thousands separator/);
  });

  it('gives way to a clock, where it may be the rate of the sensor', async () => {
    const text = `Data rate: 400 Hz\ntime,a\n${rows((i) => `${time(i)},${deck(i)}`)}`;
    expect((await inspected(text)).channels[0].step).toBe(0.01);
  });
});

it('takes no sample from a title that begins with a number', async () => {
  const { channels } = await inspected(`3 storey frame\n${rows(deck)}`);
  expect(channels[0].values).toEqual(samplesOf(deck));
});

describe('a step for each channel', () => {
  const packed = (i) => (i < 30 ? tie(i) : '');
  const spread = (i) => (i % 4 ? '' : tie(i / 4));
  const slow = { name: 'Sag', step: 0.04, values: samplesOf(tie, 1, 30) };
  const fast = { name: 'Deck', step: 0.01, values: samplesOf(deck) };
  it.each([
    ['Sag,Deck\ndt=40 ms,dt=10 ms', (i) => `${packed(i)},${deck(i)}`],
    ['Sag;Deck\nfs = 25 Hz;fs = 100 Hz', (i) => `${spread(i)};${deck(i)}`],
    ['Sample rate (Hz),25,100\nSag,Deck', (i) => `${packed(i)},${deck(i)}`],
    [
      'Sag sample rate: 25 Hz\nDeck sample rate: 100 Hz\nSag,Deck',
      (i) => `${packed(i)},${deck(i)}`,
    ],
    ['Time,Sag,Deck\nSample rate,25,100', (i) => `${time(i)},${packed(i)},${deck(i)}`],
  ])('is read from %j', async (head, write) => {
    expect((await inspected(`${head}\n${rows(write)}`)).channels).toMatchObject([slow, fast]);
  });
});

describe('the unit of the time', () => {
  it.each([
    'Time unit: ms\nTime,Acc (g)',
    '# Time is in milliseconds\nt,Acc (g)',
    'X units,msec\nTime,Acc (g)',
    'Time unit: ms, acceleration unit: g\nTime,Acc',
    'Time unit,ms\nUnit,g\nTime,Acc',
    'Units: ms, g\nTime,Acc',
    'Time unit: s\nTime (ms),Acc (g)',
    'Time unit: ms\nUnits: g',
    'millis(),Acc (g)',
    'ms,acc_g',
    'Bridge,north\nmilliseconds,Acc [g]',
  ])('is read from %j', async (head) => {
    const { channels } = await inspected(`${head}\n${rows((i) => `${i / 5},${deck(i)}`)}`);
    expect(channels).toMatchObject([{ step: 0.0002, unit: 'm/s2', values: samplesOf(deck, G) }]);
  });
});

it.each(['Pre-trigger time (ms): 20', 'Time (min): 5', 'Rise time in ms'])(
  'takes no unit of time from %j',
  async (line) => {
    const { channels } = await inspected(
      `${line}\nTime,a\n${rows((i) => `${time(i)},${deck(i)}`)}`,
    );
    expect(channels[0].step).toBe(0.01);
  },
);

describe('a stated scale', () => {
  const counts = (i) => Math.round(1e4 * deck(i));
  it.each([
    'Scale factor = 1e-4\nacc (g)',
    '# scale: 0,0001\nacc (g)',
    'Scale Factor 2(g)/20000\nacc',
    'Multiply by 0.0001 to get g\nacc',
    'Multiplier: 1/10000\nacc (g)',
    'Calibration factor: 0.1 mg/count\nacc',
    'Sensitivity: 10000 LSB/g\nacc',
    'Counts per g = 10000\nacc (counts)',
    'Scale (g/LSB): 0.0001\nacc',
    '1 count = 0.0001 g\nacc',
    'Units: 0.0001 g\nacc',
    'Units: 10^-4 g\nacc',
    'Divide the values by 10000\nacc (g)',
  ])('is applied from %j', async (head) => {
    const { channels } = await inspected(`${head}\n${rows(counts)}`);
    expect(channels).toMatchObject([{ unit: 'm/s2', values: samplesOf(deck, G) }]);
  });

  it.each([
    'time,acc (g),tie (kN)\nScale factor,0.0001,0.01',
    'Scale factor: 0.0001, 0.01\ntime,acc (g),tie (kN)',
    'Tie scale: 0.01\nAcceleration scale: 0.0001\ntime,acc (g),tie (kN)',
  ])('is given to each channel by %j', async (head) => {
    const text = rows((i) => `${time(i)},${counts(i)},${Math.round(100 * tie(i))}`);
    expect((await inspected(`${head}\n${text}`)).channels).toMatchObject([
      { step: 0.01, values: samplesOf(deck, G) },
      { values: samplesOf(tie, 1000) },
    ]);
  });

  it.each([
    'Full scale: 2',
    'Scale: 16 g',
    'Vertical Scale: 5',
    'Resolution: 0.061 mg/LSB',
    'Gauge factor: 2.1',
    'Model scale: 1/4',
    'Multiply by 0.1 to get gal',
    'Test of a large scale 3 storey frame',
  ])('is not seen in %j', async (line) => {
    const { channels } = await inspected(`${line}\nacc (mm/s2)\n${rows(counts)}`);
    expect(channels[0].values).toEqual(samplesOf(deck, 10));
  });

  it('says what it leaves undone', async () => {
    const applied = await inspected(`Scale factor: 1.5\nacc\n${rows(deck)}`);
    expect(applied.channels[0].values).toEqual(samplesOf(deck));
    expect(applied.notes).toMatch(/factor of 1.5 was taken as applied/);
    const offset = await inspected(`Scale: 0.5\nOffset: 512\nacc\n${rows(counts)}`);
    expect(offset.notes).toMatch(/"Offset: 512", was not applied/);
    const unclear = await inspected(`Units: g x 1000\nacc\n${rows(counts)}`);
    expect(unclear.channels[0].unit).toBeNull();
  });
});
