import { describe, expect, it } from 'vitest';
import { readRecord } from '../../../src/formats/records';
import { workbook } from '../table/workbook-fixture';
import { G, read, rounded } from './samples';

const wave = (i) => +Math.sin(i / 5).toFixed(4);
const rows = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join('\n');

async function only(text) {
  const { channels, notes } = await read(text);
  expect(channels).toHaveLength(1);
  return { ...channels[0], values: rounded(channels[0].values), notes: notes.join(' ') };
}

describe('layouts', () => {
  it.each([
    'time,acc (cm/s2)\n0,150\n0.01,-250\n0.02,50',
    'My record\n\nTIME (MS);ACC [CM/S²]\n0;150,0\n\n10;-250,0\n20;50,0\n;\n',
    't\tacc\nµs\tgal\n0\t150\n10000\t-250\n20000\t50',
    '# t [s]  Ground motion [m s^-2]\n0 1.5\n# pause\n.01 -2.5\n.02 .5\nEnd of data',
    ',time_s,a1_m_s2,remark\n0,5,1.5,ok\n1,5.01,-2.5,\n2,5.02,.5,ok',
    'time,a (m/s2),remark\n0,1.5,ok\n0.01,-2.5,ok\n0.02,0.5,ok',
    'PACKETCOUNTER,T_MS,ACC_M_S2\n7,0,1.5\n8,10,-2.5\n9,20,0.5',
    'time\ta (m/s2)\n\t0\t\t1.5\n\t0.01\t\t-2.5\n\t0.02\t\t0.5',
    'Points at a spacing of 0.01 sec\nThe units are (m/s2)\n1.5-2.5\n0.5',
    'Time in s,Acceleration in m/s2\n0,1.5\n0.01,-2.5\n0.02,0.5',
    'Tick,Acc\nms,m/(s^2)\n0,1.5\n10,-2.5\n20,0.5',
    'ms,gal\n0,150\n10,-250\n20,50',
    'acc (m/s2),time\n1.5,0\n-2.5,0.01\n0.5,0.02',
    'Sample,Acc\n,(m/s/s)\n1,1.5\n2,-2.5\n3,0.5'.replace(/^/, 'Sampling rate (Hz):,100\n'),
    'dt = 10 ms\nUnits: mm/s^2\n1500\n-2500\n500',
    'Ground acceleration in m/s2\nNPTS=3, DT=0.01\n1.5 -2.5\n0.5',
    'Acceleration time history (m/s2)\n3 0.01\n1.5\n-2.5\n0.5',
    'Units: m/s2\n3 0.01\n0.01 1.5\n0.02 -2.5\n0.03 0.5',
    'clock,a [m/s2]\n23:59:59.99,1.5\n00:00:00.00,-2.5\n00:00:00.01,0.5',
    'when a[m/s2]\n2024-12-31 23:59:59.99 1.5\n2025-01-01 00:00:00 -2.5\n2025-01-01 00:00:00.01 .5',
    'Date;Time;a (m/s2)\n01.02.2024;9:00:00,00;1,5\n01.02.2024;9:00:00,01;-2,5\n01.02.2024;9:00:00,02;0,5',
    't,a (m/s2)\n1/2/2024 11:59:59.99 PM,1.5\n1/3/2024 12:00:00.00 AM,-2.5\n1/3/2024 12:00:00.01 AM,.5',
    'Date and time,a (m/s2)\n45365.5,1.5\n45365.5000001157,-2.5\n45365.5000002315,0.5',
    '```csv\ntime,a (m/s2)\n0,1.5\n0.01,-2.5\n0.02,0.5\n```\n',
    'timestamp,a (m/s2)\n1700000000000,1.5\n1700000000010,-2.5\n1700000000020,0.5',
    'timestamp,a (m/s2)\n1700000000.00,1.5\n1700000000.01,-2.5\n1700000000.02,0.5',
  ])('reads %j', async (text) => {
    expect(await only(text)).toMatchObject({ step: 0.01, unit: 'm/s2', values: [1.5, -2.5, 0.5] });
  });

  it('reads a workbook', async () => {
    const sheet = [['Test 4'], [], ['Time', 'Force'], ['ms', 'kN'], [0, 1], [5, null], [10, 3]];
    const { format, channels } = await readRecord(workbook({ Data: sheet }));
    expect(format).toBe('Excel workbook');
    const values = Float64Array.of(1000, NaN, 3000);
    expect(channels).toEqual([
      { name: 'Force', step: 0.005, unit: 'N', quantity: 'force', values },
    ]);
  });

  it('tells a wrapped history from channels', async () => {
    const wrapped = rows(30, (i) => [0, 1, 2, 3, 4].map((j) => wave(5 * i + j)).join(' '));
    const history = Array.from({ length: 150 }, (_, i) => wave(i));
    expect((await only(wrapped)).values).toEqual(history);
    expect((await only(`A title of five words\n${wrapped}\n7`)).values).toEqual([...history, 7]);
    const three = rows(60, (i) => [wave(i), wave(i + 9), -wave(i)].join(' '));
    expect((await read(three)).channels).toHaveLength(3);
    await expect(read(`${three}\n1`)).rejects.toThrow(/Line 61 has 1 cells/);
  });

  it('does not take a title for the names of columns', async () => {
    const channel = await only(`Velocity record\n${rows(30, (i) => `${i / 100} ${wave(i)}`)}`);
    expect(channel).toMatchObject({ name: 'Velocity record', step: 0.01, quantity: 'velocity' });
  });

  it('keeps a channel that is a ramp', async () => {
    expect((await only(`time,u\n${rows(30, (i) => `${i / 100},${i}`)}`)).values[29]).toBe(29);
  });

  it('reads fields that are full', async () => {
    const { values } = await only('NPTS=4\n 12.500-10.250100.125\n  1.000');
    expect(values).toEqual([12.5, -10.25, 100.125, 1]);
  });

  it('does not take whole numbers for a universal file', async () => {
    expect((await only('    -1\n    58\n    12\n    -1')).values).toEqual([-1, 58, 12, -1]);
  });

  it('reads wrapped pairs of time and value', async () => {
    const text = '0.0 5 0.1 -3 0.2 4\n0.3 1 0.4 2 0.5 -6\n0.6 7';
    expect(await only(text)).toMatchObject({ step: 0.1, values: [5, -3, 4, 1, 2, -6, 7] });
  });

  it('gives each channel the clock on its left', async () => {
    const { channels } = await read('time,a,time,b\n0,3,0,1\n0.1,1,0.5,-1\n0.2,2,,');
    expect(channels.map(({ step, values }) => [step, values.length])).toEqual([
      [0.1, 3],
      [0.5, 2],
    ]);
  });

  it('reads more rows than a call stack holds', async () => {
    const { channels } = await read(rows(150_000, (i) => `${i / 1000},${wave(i)}`));
    expect([channels[0].step, channels[0].values.length]).toEqual([0.001, 150_000]);
  }, 60_000);
});

describe('rows of headings', () => {
  const samples = '\n0,1,2\n0.01,-1,5\n0.02,3,1';
  const filler = '\nFilter: none,Filter: Bessel,Filter: Bessel\nAmplifier,MX840,MX840'.repeat(9);

  it.each([
    `time,Deck,Tie\ns,g,kN${filler}`,
    `t,Deck,Tie\ns,g,kN\nSerial,A12,B13`,
    `Name,Deck,Tie\nUnit,g,kN\nSensor,PCB,HBM`,
    `TABLE: Joints\nStepNum,Deck,Tie\nSec,g,kN`,
    `Time,Deck,Tie\ns,g,kN\n,mV/V,mV/V\nTime,10:00:00,10:00:00`,
    `Logger,CR6,Pier\nTime,Deck,Tie\nTS,g,kN\n,Smp,Max`,
  ])('finds the names and units in %j', async (head) => {
    const { channels } = await read(head + samples);
    expect(channels).toMatchObject([
      { name: 'Deck', unit: 'm/s2', step: 0.01 },
      { name: 'Tie', unit: 'N', step: 0.01 },
    ]);
  });

  it('knows a row of units that it cannot convert', async () => {
    const { channels } = await read(`Zeit,Strain,Bridge\n,µε,mV/V${samples}`);
    expect(channels).toMatchObject([{ name: 'Strain', unit: null }, { name: 'Bridge' }]);
  });

  it.each(['left,middle,right', 'ch1 ch2 ch3'])('never merges the channels %s', async (names) => {
    const separator = /[, ]/.exec(names)[0];
    const lagged = rows(60, (i) => [0, 1, 2].map((j) => wave(3 * i + j)).join(separator));
    expect((await read(`${names}\n${lagged}`)).channels).toHaveLength(3);
  });

  it('never merges named channels whose clocks take turns', async () => {
    const text = rows(30, (i) => [i / 10, wave(i), i / 10 + 0.05, -wave(i)].join());
    const { channels } = await read(`time (s),left,time (s),right\n${text}`);
    expect(channels).toMatchObject([{ name: 'left' }, { name: 'right', start: 0.05, step: 0.1 }]);
  });

  it.each(['Timestamp', 'Time (s),Acc X (g),Acc Y (g)'])('finds no samples under %s', (names) =>
    expect(read(`${names}\n${rows(30, (i) => i / 50)}`)).rejects.toThrow(/only their times/),
  );
});

describe("the user's word on a table", () => {
  const text = 'Pier 4\nx,y,z\nms,kN,g\n101,102,103\n5,7,1\n15,9,2\n25,8,4\n';
  const readAs = (layout) => readRecord(Buffer.from(text), layout);

  it('places the names, the units, the samples and the time', async () => {
    const stated = { headingRow: 2, unitRow: 3, firstRow: 5 };
    const { channels, layout } = await readAs({ ...stated, timeColumn: 'x' });
    expect(channels).toMatchObject([
      { name: 'y', step: 0.01, start: 0.005, values: Float64Array.of(7000, 9000, 8000) },
      { name: 'z', unit: 'm/s2' },
    ]);
    expect(layout).toEqual({ ...stated, timeColumns: [1] });
  });

  it('can say that there are none', async () => {
    const { channels } = await readAs({ headingRow: 'none', unitRow: 'none', timeColumn: 'none' });
    expect(channels).toMatchObject(
      [1, 2, 3].map((j) => ({ name: `Column ${j}`, step: null, unit: null })),
    );
  });

  it.each([
    [{ timeColumn: 9 }, /no time column "9".*1 "x"/],
    [{ headingRow: 6, firstRow: 5 }, /Row 6 is empty, or is not above/],
    [{ firstRow: 99 }, /no rows of numbers/],
  ])('refuses %j', (layout, cause) => expect(readAs(layout)).rejects.toThrow(cause));
});

describe('units', () => {
  it.each([
    ['acc (g)', 'm/s2', G],
    ['ACC_G', 'm/s2', G],
    ['ax [mg]', 'm/s2', G / 1000],
    ['accel in/s^2', 'm/s2', 0.0254],
    ['a (m·s⁻²)', 'm/s2', 1],
    ['v_cm_s', 'm/s', 0.01],
    ['Velocity (cm/sec)', 'm/s', 0.01],
    ['Roof (N) [mm]', 'm', 0.001],
    ['u3_m', 'm', 1],
    ['Force/kN', 'N', 1000],
    ['F (MN)', 'N', 1e6],
    ['Acceleration in g', 'm/s2', G],
    ['gFx', 'm/s2', G],
    ['G-Force Z', 'm/s2', G],
    ['X (G)', 'm/s2', G],
    ['Acc Mag (g)', 'm/s2', G],
    ['Mag (g)', 'm/s2', G],
    ['Magnetic field z (G)', null, 1],
    ['magX [mG]', null, 1],
    ['Bx (G)', null, 1],
    ['Mass (g)', null, 1],
    ['u_g', null, 1],
    ['acc_N', null, 1],
    ['velocity (g)', null, 1],
    ['acc (V)', null, 1],
    ['acc x10^-3 g', null, 1],
    ['Moment (Nm)', null, 1],
  ])('in the heading "%s"', async (name, unit, scale) => {
    const channel = await only(`time,${name}\n0,1\n0.1,-1`);
    expect(channel).toMatchObject({ name, unit, values: rounded([scale, -scale]) });
  });

  it.each([
    'index,a\n1,0.5\n2,-0.5\n3,0.1',
    '1 0.5\n2 -0.5\n3 0.1',
    'time,a\n0,0.5\n10,-0.5\n20,0.1',
    'Peak acceleration: 0.2 g\n0.5\n-0.5\n0.1',
  ])('guesses no step or unit for %j', async (text) => {
    expect(await only(text)).toMatchObject({ step: null, unit: null, values: [0.5, -0.5, 0.1] });
  });
});

describe('clocks and missing samples', () => {
  it('never reads a missing sample as zero', async () => {
    const { values, notes } = await only('t,a\n0,NaN\n.1,1\n.2,\n.3,NA\n.4,2\n.7,3\n.8,#N/A');
    expect(values).toEqual([NaN, 1, NaN, NaN, 2, NaN, NaN, 3, NaN]);
    expect(notes).toMatch(/skips 2 of 9 samples, first before line 7/);
    expect((await only('a\nnan\n1\n""\n2\nNaN')).values).toEqual([NaN, 1, NaN, 2, NaN]);
  });

  it.each(['#N/A', '#DIV/0!', '#NAME?', '#VALUE!'])(
    "takes a spreadsheet's %s for a missing sample, and not for a comment",
    async (error) => {
      expect((await only(`a\n1\n${error}\n2\n#check!\n3`)).values).toEqual([1, NaN, 2, 3]);
    },
  );

  it.each([
    [128, 3],
    [256, 4],
    [60, 2],
    [80, 2],
    [200, 2],
    [100, 0],
  ])('takes %d Hz rounded to %d decimals as even', async (rate, decimals) => {
    const text = rows(1000, (i) => `${(i / rate).toFixed(decimals)},${wave(i)}`);
    const { step, values, notes } = await only(`time (s),a\n${text}`);
    expect(step).toBeCloseTo(1 / rate, 12);
    expect([values.length, values[999], notes]).toEqual([1000, wave(999), '']);
  });
});

describe('refusals', () => {
  const tail = '\n0.3,1\n0.4,-1\n0.5,2\n0.6,1';
  it.each([
    ['', /no rows of numbers/],
    ['time,acc', /no rows of numbers/],
    [`t,a\nabout 0,7${tail}`, /Line 2, column 1/],
    [`t,a\nabout 0,0${tail}`, /Line 2, column 1/],
    ['t,a,b\n0,(0.5),1\n0.1,(0.2),2\n0.2,(0.3),1', /Line 2, column 2/],
    [`t,a\n0.1,1\n0.2,oops${tail}`, /Line 3, column 2: "oops"/],
    [`t,a\n0.2,oops${tail}`, /Line 2, column 2/],
    [`t,a${tail}\n0.7,1e`, /Line 6, column 2/],
    [`t,a${tail}\nTotal,3.5`, /Line 6, column 1/],
    [`t,a${tail}\n0.7`, /Line 6 has 1 cells/],
    [`t,a\n0.2${tail}`, /Line 2 has 1 cells/],
    [`t,a\n0.2,1,5${tail}`, /Line 2 has 3 cells/],
    [`t,a${tail}\n,5`, /Line 6 has no time/],
    [`time,a${tail}\n0.1,1`, /Line 6: the time runs back/],
    [`time,a${tail}\n0.6,1`, /Line 6: the time repeats/],
    [`time,a${tail}\n1e9,1`, /limit/],
    [`dt=0.5\nt,a${tail}`, /step of 0.5 s/],
    [`900 0.1${tail.replaceAll(',', ' ')}`, /Line 1 states 900 samples, but there are 4/],
    [`Period (s),Sa (g)${tail}`, /spectrum/],
    ['0 1\n0.1 5\n0.4 2\n0.45 1\n0.9 3', /may be the time or a channel/],
    ['0.5\n0.2\nERR\n0.1\n0.3\n0.2', /Line 3/],
  ])('refuses %j', (text, message) => expect(read(text)).rejects.toThrow(message));
});
