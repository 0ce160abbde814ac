// Small LabVIEW, COSMOS and binary universal files.
import { uff } from './samples';

const tabbed = (rows) => rows.map((cells) => `${cells.join('\t')}\n`).join('');

export const lvm = (...segments) =>
  tabbed([
    ['LabVIEW Measurement', ''],
    ['Writer_Version', 2],
    ['Separator', 'Tab'],
    ['Date', '2025/03/04'],
    ['***End_of_Header***', ''],
  ]) + segments.join('');

/** A hammer that reads 1, 2, 3 kN, and a tip that reads 4, 5, 6 m/s², 0.01 s apart. */
export function lvmSegment({
  xColumns = 'One',
  x0 = 0,
  time = '10:00:00',
  steps = [0.01, 0.01],
  rows,
} = {}) {
  const isMulti = xColumns === 'Multi';
  const tag = (name, first, second = first) => [name, first, ...(isMulti ? [''] : []), second];
  const x = (i, j) => (xColumns === 'No' ? '' : (x0 + i * steps[j]).toFixed(6));
  return tabbed([
    [''],
    ['Channels', 2],
    tag('Samples', 3),
    tag('Date', '2025/03/04'),
    tag('Time', time),
    tag('Y_Unit_Label', 'kN', 'm/s^2'),
    tag('X_Dimension', 'Time'),
    tag('X0', x0.toExponential(16)),
    tag('Delta_X', ...steps),
    ['***End_of_Header***'],
    ['X_Value', 'Hammer', ...(isMulti ? ['X_Value'] : []), 'Tip', 'Comment'],
    ...(rows ??
      [0, 1, 2].map((i) => [x(i, 0), `${i + 1}.0`, ...(isMulti ? [x(i, 1)] : []), `${i + 4}.0`])),
  ]);
}

function header(kind, given, width, perLine) {
  const fields = Array.from({ length: 100 }, (_, i) => `${given[i + 1] ?? -999}`.padStart(width));
  const lines = Array.from({ length: 100 / perLine }, (_, i) =>
    fields.slice(i * perLine, (i + 1) * perLine).join(''),
  );
  const format = `(${perLine}${kind === 'Real' ? `F${width}.6` : `I${width}`})`;
  return [
    ` 100 ${kind}-header values follow on ${lines.length} lines, Format= ${format}`,
    ...lines,
  ];
}

export const cosmos = ({
  title = 'Corrected acceleration',
  number = 1,
  kind = 'acceleration',
  unit = 'cm/sec2(04)',
  reals = { 30: 4.5, 34: 0.005, 62: 10 },
  format = '(8F10.5)',
  data = ' 100.00000-200.000001300.00000',
} = {}) =>
  [
    `${title}    (Format v01.20 with 13 text lines)`,
    ...Array(12)
      .fill('')
      .with(7, `Sta Chan  ${number}: 90 deg (Rcrdr Chan  ${number}) Location: Roof`),
    ...header('Integer', { 40: 2001, 42: 2, 43: 3, 44: 4, 45: 5 }, 8, 10),
    ...header('Real', reals, 15, 5),
    '   1 Comment line(s) follow, each starting with a "|":',
    '| 1 comment',
    `       3 ${kind} pts, approx    1 secs, units=${unit},Format=${format}`,
    data,
    `End-of-data for Chan ${number} ${kind}\n`,
  ].join('\n');

/** The bytes of the second value spell a line break and "  -1". */
export const BINARY_VALUES = [1.5, Buffer.from('\n-1\n').readFloatLE(), -3];

export function uffBinary({
  double = false,
  little = true,
  times,
  timeBytes = 4,
  miscount = 0,
  gap = '',
} = {}) {
  const packed = (value, size) => {
    const bytes = Buffer.alloc(size);
    bytes[`write${size === 4 ? 'Float' : 'Double'}${little ? 'LE' : 'BE'}`](value);
    return bytes;
  };
  const payload = Buffer.concat(
    BINARY_VALUES.flatMap((value, i) => [
      ...(times ? [packed(times[i], timeBytes)] : []),
      packed(value, double ? 8 : 4),
    ]),
  );
  const text = uff({ form: [double ? 4 : 2, 3, times ? 0 : 1, 0, 0.01, 0], unit: 'm/s²', data: [] })
    .replace(
      '    58',
      `    58b     ${little ? 1 : 2}     2          11 ${payload.length + miscount}     0     0`,
    )
    .replace(/ {4}-1\n$/, '');
  return Buffer.concat([
    Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
    payload,
    Buffer.from(`${gap}    -1\r\n`),
  ]);
}
