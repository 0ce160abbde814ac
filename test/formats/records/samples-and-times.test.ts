// Codes for missing samples, times in pieces, and files that break off.
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/linalg/vector';
import { lvm, lvmSegment } from './lab-samples';
import { read, rounded } from './samples';
import { COUNT, deck, inspected, rows, samplesOf, tie, time, withCommas } from './table-samples';

const tableOf = (signal, head = '') => `${head}time,a\n${rows((i) => `${time(i)},${signal(i)}`)}`;
const replaced =
  (signal, value, at = [0, 50, 51, 90]) =>
  (i) =>
    at.includes(i) ? value : signal(i);

describe('a code for a missing sample', () => {
  it.each([
    '-9999',
    '6999',
    '-999.0',
    '-99999',
    '9999.9',
    '-999.25',
    '-32768',
    '9.9e37',
    '-3.4028235E+38',
    'NAN',
    '-1.#IND',
  ])('may be %s', async (code) => {
    const { channels } = await inspected(tableOf(replaced(tie, code)));
    expect(channels[0].values).toEqual(samplesOf(replaced(tie, NaN)));
  });

  it('may lie within the range of a smooth signal', async () => {
    const large = (i) => Math.round(9000 * Math.sin(i / 30 - 2));
    const { channels, notes } = await inspected(tableOf(replaced(large, -7999, [80])));
    expect(channels[0].values).toEqual(samplesOf(replaced(large, NaN, [80])));
    expect(notes).toMatch(/-7999 in 1 of its 120 samples/);
  });

  it.each(['Missing value: -1\n', '# NODATA_value -1\n', 'Invalid samples are marked as -1.0\n'])(
    'may be stated by %j',
    async (head) => {
      const { channels } = await inspected(tableOf(replaced(tie, -1), head));
      expect(channels[0].values).toEqual(samplesOf(replaced(tie, NaN)));
    },
  );

  it.each([
    ['is passed on the way', (i) => -9999 + 250 * (i - 60)],
    ['is the peak', (i) => Math.round(9999 * Math.cos((i - 60) / 4))],
    ['is the top of a blow', (i) => [5000, 9999, 5000][i - 40] ?? i % 3],
    ['is where a sensor clips', (i) => Math.min(32_767, Math.round(4e4 * Math.sin(i / 5)))],
  ])('is a real value where it %s', async (_, signal) => {
    const { channels, notes } = await inspected(tableOf(signal));
    expect([channels[0].values, notes]).toEqual([samplesOf(signal), '']);
  });

  it('is told from loud noise where it recurs', async () => {
    const noise = (i) => Math.round(450 * Math.sin(i * i));
    const { channels } = await inspected(tableOf(replaced(noise, -999, [9, 10])));
    expect(channels[0].values).toEqual(samplesOf(replaced(noise, NaN, [9, 10])));
  });

  it('is kept with a note where it may be an ideal pulse', async () => {
    const { channels, notes } = await inspected(tableOf((i) => (i === 9 ? 9999 : 0)));
    expect(channels[0].values[9]).toBe(9999);
    expect(notes).toMatch(/9999, which was kept/);
  });
});

describe('a time in pieces', () => {
  // At 50 Hz, over the turn of a year.
  const START = Date.UTC(2023, 11, 31, 23, 59, 59) / 1000;
  const partsOf = (i) => {
    const date = new Date(1000 * START + 20 * i);
    const [Y, M, D, h, m, s, ms] = date.toISOString().match(/\d+/g).map(Number);
    return { Y, M, D, h, m, s, ms, unix: Math.floor(date / 1000), iso: date.toISOString() };
  };
  it.each([
    ['tv_sec,tv_usec', ({ unix, ms }) => [unix, 1000 * ms]],
    ['header.stamp.nsecs,header.stamp.secs', ({ unix, ms }) => [1e6 * ms, unix]],
    ['timestamp,ms', ({ unix, ms }) => [unix, ms]],
    ['Time,Millisecond', ({ iso, ms }) => [iso.slice(0, 19), ms]],
    ['Date,Time,ms', ({ iso, ms }) => [iso.slice(0, 10), iso.slice(11, 19), ms]],
    [
      'year,month,day,hour,minute,second',
      ({ Y, M, D, h, m, s, ms }) => [Y, M, D, h, m, s + ms / 1000],
    ],
    ['DD,MM,YYYY,hh,mm,ss,ms', ({ Y, M, D, h, m, s, ms }) => [D, M, Y, h, m, s, ms]],
    [
      'Year,Day,Hour_Minute,Seconds',
      ({ Y, h, m, s, ms }) => [Y, Y > 2023 ? 1 : 365, 100 * h + m, s + ms / 1000],
    ],
    ['', ({ Y, M, D, h, m, s, ms }) => [Y, M, D, h, m, s + ms / 1000]],
    ['Time', ({ Y, M, D, h, m, s, ms }) => [`${Y}-${M}-${D} ${h}:${m}:${s}:${ms}`]],
    ['Time', ({ iso, ms }) => [`${iso.slice(0, 19)}.${ms}`]],
    ['Time', ({ iso, ms }) => [`${iso.slice(0, 19)}.${1000 * ms}`]],
    ['Time', ({ iso }) => [iso.replace(/\.?0*Z/, '').replace(/:0?$/, ':00')]],
  ])('is joined under %j', async (names, write) => {
    const text = rows((i) => [...write(partsOf(i)), deck(i)].join());
    const { channels } = await inspected(`${names && `${names},a\n`}${text}`);
    expect(channels).toMatchObject([{ step: 0.02, epoch: START, values: samplesOf(deck) }]);
  });

  it.each([
    ['h,min,s', ({ h, m, s, ms }) => [h, m, s + ms / 1000]],
    ['s,ms', (_, i) => [Math.floor(i / 50), (20 * i) % 1000]],
    ['Time', ({ h, m, s, ms }) => [`${h}:${m}:${s}:${ms / 10}`]],
    ['Seconds,Fraction', (_, i) => [Math.floor(i / 50), (i % 50) / 50]],
    ['Time,millis', ({ iso }, i) => [iso.slice(11, 19), 20 * i]],
    ['time', (_, i) => [`0 days 00:00:0${(i / 50).toFixed(6)}`]],
    ['time', (_, i) => [i / 50 / 86_400]],
  ])('is read without a date under %j', async (names, write) => {
    const { channels } = await inspected(
      `${names},a\n${rows((i) => [...write(partsOf(i), i), deck(i)].join())}`,
    );
    expect(channels).toMatchObject([{ step: 0.02, values: samplesOf(deck) }]);
  });

  it.each([1e5, 48_000, 96_000, 160_000, 1e6, 2.5e6, 1e7])(
    'is in seconds at %d Hz',
    async (rate) => {
      const { channels } = await inspected(`time,a\n${rows((i) => `${i / rate},${deck(i)}`)}`);
      expect(channels[0].step * rate).toBeCloseTo(1, 9);
    },
  );
});

describe('a file that breaks off', () => {
  const small = (i) => deck(i) / 1e4;
  const fixed = (i) => [time(i), tie(i).toFixed(2), deck(i).toFixed(4)].join();
  it.each([
    [
      'exponents',
      deck,
      rows((i) => `${i / 100} ${tie(i)} ${deck(i).toExponential(5).replace(/\d$/, '0$&')}`),
    ],
    ['fixed decimals', deck, `time,a,b\n${rows(fixed)}`],
    ['decimal commas', deck, `time;a;b\n${withCommas(rows(fixed))}`],
    ['no clock', deck, `a1,a2\n${rows((i) => `${tie(i)},${deck(i).toFixed(4)}`)}`],
    [
      'quoted stamps',
      deck,
      `time,a,b\n${rows((i) => `"2024-03-04 10:00:0${fixed(i).replace(',', '",')}`)}`,
    ],
    [
      'bare stamps',
      small,
      `time,a,b\n${rows((i) => `2024-03-04T10:00:0${time(i)},1,${small(i).toExponential(4)}`)}`,
    ],
    ['LabVIEW', deck, lvm(lvmSegment({ rows: range(COUNT).map((i) => fixed(i).split(',')) }))],
  ])('gives no wrong sample, wherever its last line is cut: %s', async (_, signal, text) => {
    for (let end = text.lastIndexOf('\n', text.length - 2) + 1; end <= text.length; end++) {
      const { channels } = await read(text.slice(0, end));
      const values = rounded(channels.at(-1).values).filter(Number.isFinite);
      expect(values, text.slice(end - 30, end)).toEqual(
        samplesOf(signal, 1, end < text.length - 1 ? COUNT - 1 : COUNT),
      );
    }
  });

  it('names the line', async () => {
    for (const cut of [3, 10]) {
      expect((await inspected(`time,a,b\n${rows(fixed)}`.slice(0, -cut))).notes).toMatch(
        /Line 121 breaks off/,
      );
    }
  });

  it('sees a lost exponent among numbers that have none', async () => {
    const text = tableOf((i) => (i % 2 ? small(i).toExponential(2) : 0.0001));
    expect((await inspected(text.replace(/e-\d+\n$/, ''))).channels[0].values).toHaveLength(
      COUNT - 1,
    );
  });

  it('keeps a short last number where others are short too', async () => {
    const { channels } = await inspected(tableOf(replaced(deck, 0.2, [COUNT - 1])).trimEnd());
    expect(channels[0].values.at(-1)).toBe(0.2);
  });
});
