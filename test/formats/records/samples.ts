import { readRecord } from '../../../src/formats/records';

export const G = 9.80665;

export const read = (text) => readRecord(Buffer.from(text));

/** Twelve digits, so that a product such as 3 × 0.01 compares equal to 0.03. */
export const rounded = (values) => Array.from(values, (value) => +value.toPrecision(12) + 0);

const lines = (...parts) => `${parts.flat().join('\n')}\n`;
const fields = (values, width) => values.map((value) => `${value}`.padStart(width)).join('');
const table = (values, perLine, width) =>
  Array.from({ length: Math.ceil(values.length / perLine) }, (_, i) =>
    fields(values.slice(i * perLine, (i + 1) * perLine), width),
  );

export const peer = ({
  what = 'ACCELERATION TIME SERIES IN UNITS OF G',
  size = 'NPTS=      6, DT=   .0200 SEC,',
} = {}) =>
  lines(
    'PEER NGA STRONG MOTION DATABASE RECORD',
    'Nowhere, 1/2/2003, Station, 90',
    what,
    size,
    '  .100E+01-.200D+01  .300E+01  .400E+01  .500E+01',
    '  .600E+01',
  );

export const knet = lines(
  'Origin Time       2003/01/02 03:04:00',
  'Station Code      XYZ001',
  'Sampling Freq(Hz) 2Hz',
  'Duration Time(s)  2',
  'Dir.              4',
  'Scale Factor      2000(gal)/1000',
  'Memo.',
  '      101       99      103       97',
);

export const esm = lines(
  'EVENT_NAME: NOWHERE',
  'STATION_CODE: XYZ',
  'SAMPLING_INTERVAL_S: 0.005000',
  'NDATA: 3',
  'STREAM: HNE',
  'UNITS: cm/s',
  'DATA_TYPE: VELOCITY',
  'USER5: ',
  ['1.0', '-2.0', '3.0'],
);

export const cwb = lines(
  '#StationCode: XYZ',
  '#RecordLength(sec): 1',
  '#SampleRate(Hz): 2',
  '#AmplitudeUnit:  gal. DCoffset(corr)',
  '#DataSequence: Time U(+); N(+); E(+)',
  '#Data: 4F10.3',
  '     0.000     1.000-10000.000     3.000',
  '     0.500     4.000     5.000     6.000',
);

export const csmip = lines(
  [1, 2].flatMap((channel) => [
    `Corrected accelerogram   00000-X   Chan  ${channel}:  Up`,
    `Chan  ${channel}:  Up     Location: Roof`,
    '    2 points of accel data equally spaced at  .005 sec, in cm/sec2. (8f10.6)',
    `${channel}00.000000300.000000`,
    '    2 points of veloc data equally spaced at  .005 sec, in cm/sec.  (8f10.7)',
    ' 1.0000000-2.0000000',
    `/&  ----------  End of data for channel  ${channel}  ----------`,
  ]),
);

export function smc({ title = '2 CORRECTED ACCELEROGRAM', rate = '0.2E+03' } = {}) {
  const integers = Array(48).fill(-32768).with(15, 1).with(16, 4);
  return lines(
    [title, '*', '*', '*', '*', 'station = Nowhere   component=  360', '*', '*', '*', '*', '*'],
    table(integers, 8, 10),
    table(Array(50).fill('0.17E+39').with(1, rate), 5, 15),
    '| 1 comment',
    ' 0.0000E+0-2.0000E+0 5.0000E-1 4.0000E+0',
  );
}

const dataset = (type, ...records) => lines('    -1', fields([type], 6), ...records, '    -1');
const axis = (type, label, unit) =>
  `${fields([type], 10)}    0    0    0 ${label.padEnd(21)}${unit}`;

export const uffUnits = (length, force) =>
  dataset(164, '         9 Own units', fields([length, force, '1.0D+00'], 25), '0.0D+00');

export const uff = ({
  type = 1,
  form = [2, 3, 1, 0, '1.0E-02', 0],
  abscissa = axis(17, 'Time', 's'),
  quantity = 12,
  unit = 'g',
  data = ['  1.00000E+00 -2.00000E+00  3.00000E+00'],
} = {}) =>
  dataset(
    58,
    Array(5).fill('NONE'),
    `${fields([type], 5)}         0    0         0 NONE               7   3 NONE               0   0`,
    fields(form, 13),
    [abscissa, axis(quantity, 'NONE', unit), axis(0, 'NONE', 'NONE'), axis(0, 'NONE', 'NONE')],
    data,
  );

export const uffSpectrum = uff({ type: 4, abscissa: axis(18, 'Frequency', 'Hz') });
