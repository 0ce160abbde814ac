import { describe, expect, it } from 'vitest';
import { csmip, cwb, esm, G, knet, peer, read, rounded, smc } from './samples';
import { uff, uffSpectrum, uffUnits } from './samples';

async function expectChannel(text, { values, ...rest }, index = 0) {
  const channel = (await read(text)).channels[index];
  expect(channel).toMatchObject(rest);
  if (values) expect(rounded(channel.values)).toEqual(rounded(values));
}

describe('each format', () => {
  it.each([
    ['PEER', peer(), 0.02, 'm/s2', [1, -2, 3, 4, 5, 6].map((value) => value * G)],
    ['K-NET or KiK-net', knet, 0.5, 'm/s2', [0.02, -0.02, 0.06, -0.06]],
    ['ESM', esm, 0.005, 'm/s', [0.01, -0.02, 0.03]],
    ['Taiwan CWB', cwb, 0.5, 'm/s2', [0.01, 0.04]],
    ['CSMIP V2', csmip, 0.005, 'm/s2', [1, 3]],
    ['USGS SMC', smc(), 0.005, 'm/s2', [0, -0.02, 0.005, 0.04]],
    ['UFF 58', uff(), 0.01, 'm/s2', [G, -2 * G, 3 * G]],
  ])(
    '%s is read in any letter case, and refused when cut',
    async (format, text, step, unit, values) => {
      for (const form of [text, text.toLowerCase(), text.toUpperCase(), `\n${text}\n\n`]) {
        expect((await read(form)).format).toBe(format);
        await expectChannel(form, { step, unit, values });
      }
      const cut = text.replace(/.*\n$/, '');
      await expect(read(cut)).rejects.toThrow(/cut short|stops before/);
    },
  );

  it('gives every channel', async () => {
    await expectChannel(cwb, { name: 'XYZ N', values: [-100, 0.05] }, 1);
    await expectChannel(csmip, { unit: 'm/s', values: [0.01, -0.02] }, 1);
    await expectChannel(csmip, { name: 'Channel 2: Up, acceleration', values: [2, 3] }, 2);
  });
});

describe('PEER', () => {
  it.each(['6    0.0200    NPTS, DT', 'NPTS=6,DT=2.0E-02', 'npts= 6, dt= .02000 sec, 0 POLE'])(
    'reads the header "%s"',
    (size) => expectChannel(peer({ size }), { step: 0.02 }),
  );

  it.each([
    ['VELOCITY TIME SERIES IN UNITS OF CM/S', 'm/s', 'velocity'],
    ['VELOCITY TIME HISTORY IN UNITS OF CM/SEC. FILTER POINTS: HP=0.2 Hz', 'm/s', 'velocity'],
    ['DISPLACEMENT TIME SERIES IN UNITS OF CM', 'm', 'displacement'],
    ['ACCELERATION TIME HISTORY IN UNITS OF CM/SEC/SEC', 'm/s2', 'acceleration'],
    ['VELOCITY TIME SERIES IN UNITS OF G', null, 'velocity'],
    ['ACCELERATION TIME SERIES', null, 'acceleration'],
  ])('reads "%s"', (what, unit, quantity) => expectChannel(peer({ what }), { unit, quantity }));

  it.each([
    [peer({ size: 'NPTS= 5, DT= .02' }), /Line 4 states 5 samples, but there are 6/],
    [peer({ size: 'NPTS= 999999999999, DT= .02' }), /limit/],
    [peer({ size: 'NPTS= 6, DT= 0' }), /Line 4.*positive step/],
    [peer().replace('.400E+01', '********'), /Line 5.*not a number/],
    [peer().slice(0, -2), /inside its last number/],
  ])('refuses fault %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe('SMC and ESM', () => {
  it('reads a displacement, and samples with their own times', async () => {
    await expectChannel(smc({ title: '4 DISPLACEMENT' }), { unit: 'm' });
    await expectChannel(smc({ rate: '0.17E+39' }), { step: 0.5, values: [-0.02, 0.04] });
  });

  it('refuses spectra', async () => {
    await expect(read(smc({ title: '5 RESPONSE SPECTRA' }))).rejects.toThrow(/not a history/);
    await expect(read(esm.replace('VELOCITY', 'VELOCITY SPECTRUM'))).rejects.toThrow(/not a hist/);
  });
});

describe('UFF 58', () => {
  it('takes units from dataset 164', async () => {
    const units = uffUnits('1.0D+03', '2.0D+00');
    await expectChannel(units + uff({ unit: 'NONE' }), { values: [0.001, -0.002, 0.003] });
    await expectChannel(units + uff({ unit: '', quantity: 13 }), { values: [0.5, -1, 1.5] });
    await expectChannel(units + uff({ unit: 'mm/s^2' }), { unit: 'm/s2' });
  });

  it('leaves a missing or contradicted unit open', async () => {
    await expectChannel(uff({ unit: 'NONE', quantity: 11 }), { unit: null, quantity: 'velocity' });
    await expectChannel(uffUnits(1, 1) + uff(), { unit: null, values: [1, -2, 3] });
  });

  it('reads double precision, uneven spacing and a padded last line', async () => {
    const data = ['0.0E+00 1.0D+00 1.0E-01 2.0D+00', '3.0E-01 4.0D+00 0.0 0.0'];
    const text = uff({ form: [4, 3, 0, 0, 0, 0], unit: 'N', quantity: 13, data });
    await expectChannel(text, { step: 0.1, values: [1, 2, NaN, 4] });
  });

  it('keeps the histories among several datasets', async () => {
    const { channels, notes } = await read(uff() + uffSpectrum + uff());
    expect(channels.map(({ name }) => name)).toEqual([
      'Node 7, direction 3',
      'Node 7, direction 3 #2',
    ]);
    expect(notes).toEqual([expect.stringContaining('not of time')]);
    await expect(read(uffSpectrum)).rejects.toThrow(/no function of time/);
  });
});
