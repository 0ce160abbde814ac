// Tables that do not have a row for each time and a column for each channel.
import { describe, expect, it } from 'vitest';
import { channelNamed } from '../../../src/formats/channel-names';
import { range } from '../../../src/linalg/vector';
import { workbook } from '../table/workbook-fixture';
import { G } from './samples';
import { COUNT, deck, inspected, rows, samplesOf, tie, time, withCommas } from './table-samples';

const BARE = [deck, tie].map((signal) => ({ step: 0.01, values: samplesOf(signal) }));
const IN_SI = [
  { step: 0.01, unit: 'm/s2', values: samplesOf(deck, G) },
  { step: 0.01, unit: 'N', values: samplesOf(tie, 1000) },
];
const inTurn = (write) =>
  rows((i) => [deck, tie].map((signal, k) => write(time(i), k, signal(i), i)));
const inBlocks = (write) =>
  [deck, tie].map((signal, k) => rows((i) => write(time(i), k, signal(i), i))).join('');
const NAMES = ['deck', 'tie'];

describe('a long table', () => {
  const stamp = (t) => `2024-03-04 10:00:0${t}`;
  it.each([
    ['with the id first', 'node,time (s),u\n', (t, k, v) => `${k + 11},${t},${v}`],
    ['with the id last', 't,u,joint\n', (t, k, v) => `${t},${v},${k}`],
    ['with names', 'time,sensor,value\n', (t, k, v) => `${t},${NAMES[k]},${v}`],
    ['with floors', 'floor,time,disp\n', (t, k, v) => `${k + 1},${t},${v}`],
    ['under any heading', 'Zeit;Ort;Wert\n', (t, k, v) => withCommas(`${t},${k + 1},${v}`)],
    ['with places', 'time\tx (m)\tw\n', (t, k, v) => `${t}\t${2.5 * k}\t${v}`],
    ['with stamps', 'timestamp,tag,value\n', (t, k, v) => `${stamp(t)},${NAMES[k]},${v}`],
    ['without headings', '', (t, k, v) => `${t} ${k + 1} ${v}`],
    ['with coordinates', 'time,node,x,u\n', (t, k, v) => `${t},${k + 1},${3 * k},${v}`],
    ['with a stated step', 'dt = 0.01\nnode,u\n', (_, k, v) => `${k + 1},${v}`],
    ['with counted steps', 'dt = 0.01\nstep,node,u\n', (_, k, v, i) => `${i},${k + 1},${v}`],
  ])('is read %s, in turn or in blocks', async (_, head, write) => {
    for (const order of [inTurn, inBlocks]) {
      expect((await inspected(head + order(write))).channels).toMatchObject(BARE);
    }
  });

  it('gives each channel its own name, unit and clock', async () => {
    const write = (t, k, v) => `${+t + k / 250},${NAMES[k]},${v},${['g', 'kN'][k]}`;
    const { channels } = await inspected(`time,channel,value,unit\n${inTurn(write)}`);
    expect(channels).toMatchObject(IN_SI);
    expect(channels).toMatchObject([{ name: 'deck' }, { name: 'tie', start: 0.004 }]);
  });

  it('may have two keys, several values, a row number and two rates', async () => {
    let row = 0;
    const text = rows((i) =>
      ['1,x', '1,y', ...(i % 4 ? [] : ['2,x'])].map(
        (key) => `${row++},${time(i)},${key},${deck(i)},${tie(i)}`,
      ),
    );
    const { channels } = await inspected(`index,time,node,direction,a,b\n${text}`);
    expect(channels.map(({ name, step }) => `${name} ${step}`)).toEqual(
      ['x, node 1', 'y, node 1', 'x, node 2'].flatMap((key, k) =>
        ['a', 'b'].map((name) => `${key}, ${name} ${k < 2 ? 0.01 : 0.04}`),
      ),
    );
  });

  it('may leave the cells of the other channels empty', async () => {
    const text = inTurn((t, k, v) => (k ? `${t},,${v}` : `${t},${v},`));
    expect((await inspected(`time,a,b\n${text}`)).channels).toMatchObject(BARE);
  });

  it.each([
    ['nothing names its sensors', inTurn((t, _, v) => `${t},${v}`), /Line 3.*2 sensors in turn/],
    ['its rows are tripled', rows((i) => Array(3).fill(`${time(i)},${deck(i)}`)), /Line 3.*so do/],
  ])('is refused where %s', (_, text, cause) =>
    expect(inspected(`time,a\n${text}`)).rejects.toThrow(cause),
  );

  it.each([
    ['sample', (i) => i % 2],
    ['sensor', (i) => 510 + Math.round(3 * Math.sin(i * i))],
    ['channel', () => 1],
  ])('is not seen in coarse stamps beside a column "%s"', async (name, value) => {
    const text = rows((i) => `${time(i >> 1)},${value(i)},${deck(i)}`);
    const { channels } = await inspected(`time,${name},a\n${text}`);
    expect(channels).toMatchObject([{ name }, { step: 0.005, values: samplesOf(deck) }]);
  });
});

describe('a column of units', () => {
  const ranged = (i) => (tie(i) > 40 ? `${tie(i)},kN` : `${Math.round(1000 * tie(i))},N`);
  it.each([
    ['time,a,unit,f,unit\n', (i) => `${time(i)},${deck(i)},g,${ranged(i)}`],
    ['time,Einheit,a,Einheit,f\n', (i) => `${time(i)},g,${deck(i)},kN,${tie(i)}`],
    ['time,a,f,f_unit,a_unit\n', (i) => `${time(i)},${deck(i)},${ranged(i)},[g]`],
    ['time,unit,a (g),f,unit\n', (i) => `${10 * i},ms,${deck(i)},${ranged(i)}`],
    ['', (i) => `${time(i)} ${deck(i)} g ${tie(i)} kN`],
  ])('is read under %j', async (head, write) => {
    expect((await inspected(head + rows(write))).channels).toMatchObject(IN_SI);
  });

  it('is not a column of directions', async () => {
    const text = `time,a,direction\n${rows((i) => `${time(i)},${deck(i)},${Math.sin(i * i) > 0 ? 'N' : 'M'}`)}`;
    expect((await inspected(text)).channels).toMatchObject([{ unit: null }]);
  });

  it('is refused where the quantity changes', () => {
    const text = `time,a,unit\n${rows((i) => `${time(i)},${deck(i)},${i === 7 ? 'mm' : 'N'}`)}`;
    return expect(inspected(text)).rejects.toThrow(/Line 9: the unit "mm" cannot be converted/);
  });
});

describe('channels in rows', () => {
  const line = (label, signal, separator = ',') =>
    `${[...label, ...range(COUNT).map(signal)].join(separator)}\n`;
  const named = line(['acc (g)'], deck) + line(['F (kN)'], tie);
  it.each([
    ['under a title', `Test 4\n${line(['time'], time)}${named}`],
    ['with the time last', named + line(['t (ms)'], (i) => 10 * i)],
    ['with an empty corner', line([''], time) + named],
    ['with a stated rate', `Sampling rate: 100 Hz\n${named}`],
    ['with decimal commas', withCommas(line(['time'], time) + named)],
    ['between blanks', (line(['time (s)'], time) + named).replaceAll(',', ' ')],
    ['with units apart', line(['t', 's'], time) + line(['a', 'g'], deck) + line(['F', 'kN'], tie)],
    ['with stamps', line(['time'], (i) => `10:00:0${time(i)}`) + named],
  ])('are read %s', async (_, text) => {
    const { channels, layout } = await inspected(text);
    expect(channels).toMatchObject(IN_SI);
    expect(layout.channelsInRows).toBe(true);
  });

  it('lose the last number of a row that breaks off', async () => {
    const { channels, notes } = await inspected((line(['time'], time) + named).slice(0, -10));
    expect(channels[1].values).toEqual([...samplesOf(tie, 1000, COUNT - 2), NaN, NaN]);
    expect(notes).toMatch(/Line 3 stops short/);
  });

  it('are read without names', async () => {
    const text = [time, deck, tie].map((signal) => line([], signal, ' ')).join('');
    expect((await inspected(text)).channels).toMatchObject(BARE);
  });

  it('are not seen in a short table of many channels, or in a wrapped history', async () => {
    const wide = rows((i) => [time(i), ...range(60).map((j) => deck(i + j * j))].join(), 5);
    expect((await inspected(wide)).channels).toHaveLength(60);
    const wrapped = rows(
      (i) =>
        range(60)
          .map((j) => deck(60 * i + j))
          .join(' '),
      4,
    );
    expect((await inspected(`NPTS = 240\n${wrapped}`)).channels).toMatchObject([
      { values: samplesOf(deck, 1, 240) },
    ]);
  });
});

describe('a header beside the samples', () => {
  const settings = [
    'Source,CH1',
    'Horizontal Units,ms',
    ',',
    'Vertical Units,g',
    'Vertical Scale,5',
  ];
  it.each([
    ['left', '', (i) => `${settings[i] ?? ','},,${10 * i},${deck(i)},`],
    ['right', 'time,a,,Setting,Value\n', (i) => `${10 * i},${deck(i)},,${settings[i] ?? ','}`],
    [
      'right of ragged rows',
      'time,a\n',
      (i) => `${10 * i},${deck(i)}${i < 5 ? `,${settings[i]}` : ''}`,
    ],
  ])('is read on the %s', async (_, head, write) => {
    expect((await inspected(head + rows(write))).channels).toMatchObject([IN_SI[0]]);
  });

  it('may stand beside a missing sample', async () => {
    const text = rows(
      (i) => `${settings[i] ?? ','},,${10 * i},${i % (COUNT - 1) ? deck(i) : 'NaN'}`,
    );
    const values = samplesOf(deck, G).with(0, NaN).with(-1, NaN);
    expect((await inspected(text)).channels).toMatchObject([{ step: 0.01, values }]);
  });

  it('may begin beside the headings', async () => {
    const text = `acc (g),,Sample rate,100\n${rows((i) => `${deck(i)},,${i ? ',' : 'Operator,Ann'}`)}`;
    expect((await inspected(text)).channels).toMatchObject([IN_SI[0]]);
  });
});

describe('merged headings', () => {
  const samples = rows((i) => [time(i), deck(i), deck(i), tie(i), tie(i)].join());
  const expected = [0, 0, 1, 1].map((k) => IN_SI[k]);
  it.each([
    'Time (s),Acc (g),,Force (kN),\n,roof,base,east,west',
    ',Acc (g),,Force (kN),\nTime,roof,base,east,west',
    'Time,Acc (g),Acc (g),Force (kN),Force (kN)\n,roof,base,east,west',
    'Time,Deck,,Tie,\n,x (g),y (g),x (kN),y (kN)',
    ',Deck,,Tie,\nTime,x,y,x,y\ns,g,g,kN,kN',
    'Time,Acc (g),,Force (kN),',
  ])('are read from %j', async (head) => {
    const { channels } = await inspected(`${head}\n${samples}`);
    expect(channels).toMatchObject(expected);
    expect(channels.map(({ name }) => name).join()).not.toMatch(/Column/);
  });

  it('reach only as far as a workbook merges them, and keep their former names', async () => {
    const sheet = [
      ['Time', 'Acc (g)', null, null],
      [null, 'roof', 'base', 'gauge'],
      ...range(COUNT).map((i) => [+time(i), deck(i), deck(i), tie(i)]),
    ];
    const merge = '</sheetData><mergeCells><mergeCell ref="B1:C1"/></mergeCells>';
    const { channels } = await inspected(
      workbook({ A: sheet }, (xml) => xml.replace('</sheetData>', merge)),
    );
    expect(channels).toMatchObject([
      { name: 'roof, Acc (g)', unit: 'm/s2' },
      { name: 'base, Acc (g)', unit: 'm/s2' },
      { name: 'gauge', unit: null },
    ]);
    expect(['acc', 'Column 3'].map((name) => channelNamed(channels, name))).toEqual(
      channels.slice(0, 2),
    );
  });

  it.each(['Operator,Ann,,,', 'Bridge test,,,,', 'Date,Monday,,,'])(
    'are not seen in %j',
    async (title) => {
      const { channels } = await inspected(`${title}\ntime,a,b,c,d\n${samples}`);
      expect(channels.map(({ name }) => name)).toEqual([...'abcd']);
    },
  );
});
