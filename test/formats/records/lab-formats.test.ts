import { describe, expect, it } from 'vitest';
import { BINARY_VALUES, cosmos, lvm, lvmSegment, uffBinary } from './lab-samples';
import { G, read, rounded, smc, uff, uffUnits } from './samples';

async function channelsOf(content) {
  const { channels } = await read(content);
  return channels.map((channel) => ({ ...channel, values: rounded(channel.values) }));
}
const notesOf = async (content) => (await read(content)).notes.join(' ');

describe('LabVIEW', () => {
  const HAMMER = { name: 'Hammer', unit: 'N', step: 0.01, values: [1000, 2000, 3000] };
  const TIP = { name: 'Tip', unit: 'm/s2', step: 0.01, values: [4, 5, 6] };

  it.each(['No', 'One', 'Multi'])('reads X_Columns %s in each dialect', async (xColumns) => {
    const text = lvm(lvmSegment({ xColumns }));
    const special = text.replace(
      'X_Value',
      '***Start_Special***\nPacket_Notes\n1\t2\n***End_Special***\nX_Value',
    );
    for (const form of [text, text.replaceAll('.', ','), text.replaceAll('\t', ','), special]) {
      expect(await channelsOf(form)).toMatchObject([HAMMER, TIP]);
    }
  });

  it.each([
    ['X runs on', { x0: 0.03 }],
    ['X and the stamp run on', { x0: 0.03, time: '10:00:00.03' }],
    ['the stamp runs on', { time: '10:00:00.0312' }],
  ])('joins segments where %s', async (_, second) => {
    for (const xColumns of ['No', 'One', 'Multi']) {
      const [, tip, more] = await channelsOf(
        lvm(lvmSegment({ xColumns }), lvmSegment({ xColumns, ...second })),
      );
      expect([tip, more]).toMatchObject([{ step: 0.01, values: [4, 5, 6, 4, 5, 6] }, undefined]);
    }
  });

  it('marks a short pause between segments, and parts runs at a long one', async () => {
    const after = (second) => lvm(lvmSegment(), lvmSegment(second));
    expect((await channelsOf(after({ x0: 0.04 })))[1].values).toEqual([4, 5, 6, NaN, 4, 5, 6]);
    const runs = await channelsOf(after({ time: '10:00:07' }));
    expect(runs).toMatchObject([
      HAMMER,
      TIP,
      { name: 'Hammer, run 2', start: 7 },
      { name: 'Tip, run 2' },
    ]);
  });

  it.each(['No', 'One', 'Multi'])(
    'gives a slower channel its own step, with X_Columns %s',
    async (xColumns) => {
      const [hammer, tip] = await channelsOf(lvm(lvmSegment({ xColumns, steps: [0.01, 0.05] })));
      expect([hammer.step, tip.step]).toEqual([0.01, 0.05]);
    },
  );

  it('reads many writes under one header, with comments and gaps', async () => {
    const rows = [0, 1, 2, 3, 4, 5].map((i) => [
      (i % 3) / 100,
      i,
      i === 2 ? 'NaN' : i,
      i ? '' : 'first hit',
    ]);
    const text = lvm(lvmSegment({ rows }));
    expect((await channelsOf(text))[1]).toMatchObject({ step: 0.01, values: [0, 1, NaN, 3, 4, 5] });
    expect(await notesOf(text)).toMatch(/comments.*start again every 3 rows/);
  });

  it('takes the times of single values from X, not from the step of 1', async () => {
    const text = lvm(lvmSegment({ steps: [1, 1], rows: [0, 1, 2].map((i) => [i / 4, i, i]) }));
    const single = text.replace('Samples\t3\t3', 'Samples\t1\t1');
    expect((await channelsOf(single))[0].step).toBe(0.25);
    expect((await channelsOf(single.replace(/^[\d.]+\t/gm, '\t')))[0].step).toBeNull();
  });

  it('says when rows are missing, or the step is rounded', async () => {
    expect(await notesOf(lvm(lvmSegment()).replace(/.*\n$/, ''))).toMatch(/3 samples.*has 2/);
    expect(await notesOf(lvm(lvmSegment({ xColumns: 'No', steps: [0.000977, 0.000977] })))).toMatch(
      /0.05 %/,
    );
  });

  it.each([
    [lvm(lvmSegment()).replaceAll('\tTime', '\tFrequency'), /against Frequency/],
    [lvm(lvmSegment()).replace('5.0', '5.o'), /Line 18, column 3: "5.o"/],
    [lvm(), /no samples/],
  ])('refuses fault %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));
});

describe('binary UFF', () => {
  const values = rounded(BINARY_VALUES);

  it.each([
    {},
    { little: false },
    { double: true },
    { double: true, little: false },
    { gap: '\r\n' },
    { double: true, miscount: -12 },
    { times: [0, 0.01, 0.02] },
    { times: [0, 0.01, 0.02], double: true, little: false },
    { times: [0, 0.01, 0.02], double: true, timeBytes: 8 },
  ])('reads %j', async (form) => {
    expect(await channelsOf(uffBinary(form))).toMatchObject([{ step: 0.01, unit: 'm/s2', values }]);
  });

  it('reads binary datasets among text ones', async () => {
    const inMillimetres = Buffer.from(
      uffBinary().toString('latin1').replace('m/s²', 'NONE'),
      'latin1',
    );
    const parts = [uff(), uffBinary({ little: false }), uffUnits(1000, 1), inMillimetres];
    const channels = await channelsOf(Buffer.concat(parts.map((part) => Buffer.from(part))));
    expect(channels.map((channel) => channel.values[0])).toEqual([G, 1.5, 0.0015]);
  });

  it('refuses a cut file, and numbers that are not IEEE', async () => {
    await expect(read(uffBinary().subarray(0, -10))).rejects.toThrow(/cut short/);
    const vax = Buffer.from(uffBinary().toString('latin1').replace('1     2', '1     1'), 'latin1');
    await expect(read(vax)).rejects.toThrow(/IEEE/);
  });
});

describe('UFF 58', () => {
  it('takes no ratio for an acceleration', async () => {
    const text = uff().replace(/ {9}0(?= {4}0 {4}0 {4}0 NONE)/, '        13');
    expect(await channelsOf(text)).toMatchObject([{ unit: null, values: [1, -2, 3] }]);
    expect(await notesOf(text)).toMatch(/ratio/);
  });

  it('keeps the first time of each function', async () => {
    expect(await channelsOf(uff({ form: [2, 3, 1, 2.5, 0.01, 0] }))).toMatchObject([
      { start: 2.5 },
    ]);
  });
});

describe('COSMOS', () => {
  it('reads each channel, with its name and date', async () => {
    const velocity = cosmos({
      title: 'Velocity data',
      number: 2,
      kind: 'velocity',
      unit: 'cm/sec (05)',
    });
    expect(await channelsOf(cosmos() + velocity)).toMatchObject([
      {
        name: 'Channel 1: 90 deg, Roof, acceleration',
        unit: 'm/s2',
        step: 0.01,
        values: [1, -2, 13],
      },
      {
        name: 'Channel 2: 90 deg, Roof, velocity',
        unit: 'm/s',
        epoch: Date.UTC(2001, 1, 3, 4, 5, 4, 500) / 1000,
      },
    ]);
  });

  it('converts raw counts by the header, or leaves their unit open', async () => {
    const raw = (reals) =>
      cosmos({
        title: 'Raw acceleration counts',
        kind: 'raw accel.',
        unit: 'counts (50)',
        format: '(10I8)',
        data: '       810000000      -4',
        reals,
      });
    expect(await channelsOf(raw({ 22: 0.5, 34: 0.005, 42: 1.25, 47: 2 }))).toMatchObject([
      { step: 0.005, unit: 'm/s2', values: rounded([8, 1e7, -4].map((count) => count * 2e-7 * G)) },
    ]);
    expect(await channelsOf(raw({ 34: 0.005 }))).toMatchObject([
      { unit: null, values: [8, 1e7, -4] },
    ]);
  });

  it('reads volume 1 in g, with or without times', async () => {
    const title = 'Uncorrected acceleration';
    expect((await channelsOf(cosmos({ title, unit: 'g (02)' })))[0].values[0]).toBe(980.665);
    const paired = cosmos({ title, unit: 'sec & g(03)', data: '0.0 1.0 0.5 2.0 1.0 1.0' });
    expect(await channelsOf(paired)).toMatchObject([{ step: 0.5, values: [G, 2 * G, G] }]);
  });

  it.each([
    [cosmos({ data: '1.0 2.0' }), /states 3 samples, but there are 2/],
    [cosmos().split('\n').slice(0, 24).join('\n'), /cut short before the header's reals/],
    [cosmos({ title: 'Response spectra' }), /spectra/],
  ])('refuses fault %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));
});

describe('SMC', () => {
  it('passes over one left-over line, and no more', async () => {
    const stale = ' 7.0000E+0 1.0000E+0\n';
    expect((await channelsOf(smc() + stale))[0].values).toHaveLength(4);
    expect(await notesOf(smc() + stale)).toMatch(/Line 30 lies beyond/);
    await expect(read(smc() + stale + stale)).rejects.toThrow(/states 4 samples/);
  });
});
