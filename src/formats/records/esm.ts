import { InputError } from '../../errors';
import type { Channel } from '../record';
import { excerpt } from '../text/excerpt';
import { checkCount, findField, numberField, readBlock } from './block';
import { toChannel, unixTime } from './channel';
import { quantityNamed } from './labels';
import type { RecordReader } from './reader';
import { parseUnit } from './units';

const FIELD_WIDTH = 14;
const STAMP = /^(\d{4})(\d\d)(\d\d)_(\d\d)(\d\d)([\d.]+)/;

/** The Engineering Strong Motion database and ITACA: KEY: value lines, then a sample a line. */
export const esm: RecordReader = {
  name: 'ESM',
  recognises: (head) =>
    /^EVENT_\w+:/im.test(head) && /^(?:SAMPLING_INTERVAL_S|NDATA):/im.test(head),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const start = lines.findLastIndex((line) => /^[a-z][^\s:]*:/i.test(line)) + 1;
  const header = lines.slice(0, start);
  const text = (key: string): string => findField(header, `${key}:`)?.text ?? '';
  if (/SPECTR/i.test(text('DATA_TYPE'))) {
    throw new InputError(
      `The file holds ${excerpt(text('DATA_TYPE'))}, not a history. Use the record's ACC file.`,
    );
  }
  const count = numberField(header, 'NDATA');
  const { values } = readBlock(lines, start, lines.length, FIELD_WIDTH);
  checkCount(values.length, count.value, count.line);

  const written = {
    name: `${text('STATION_CODE')} ${text('STREAM')}`.trim() || 'Record',
    values,
    step: numberField(header, 'SAMPLING_INTERVAL_S').value,
    epoch: unixTime(STAMP.exec(text('DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS'))?.slice(1) ?? []),
    conversion: parseUnit(text('UNITS')),
    quantity: quantityNamed(text('DATA_TYPE')),
  };
  return [toChannel(written, notes)];
}
