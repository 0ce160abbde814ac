import { InputError } from '../../errors';
import type { Channel } from '../record';
import { excerpt } from '../text/excerpt';
import { checkCount, readBlock } from './block';
import { toChannel, unixTime } from './channel';
import type { RecordReader } from './reader';
import { parseUnit } from './units';

/** The source, the count, the rate, the start, the layout, the type of number and the unit. */
const HEADER =
  /^TIMESERIES +([^,]*), *(\d+) samples, *([\d.e+-]+) sps, *([^,]*), *(SLIST|TSPAIR)(?:,[^,\n]*(?:,(.*))?)?/i;

/** The text forms of miniSEED: for each trace a line of facts, then its samples, with times or without. */
export const slist: RecordReader = {
  name: 'SLIST or TSPAIR',
  recognises: (head) => HEADER.test(head.trimStart()),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const starts = [...lines.keys()].filter((i) => /^\s*TIMESERIES/i.test(lines[i]));
  const samples = lines.map((line) => line.replace(/^\s*\d{4}-\d\d-\d\dT\S+/, ''));
  return starts.map((at, k) => {
    const header = HEADER.exec(lines[at].trim());
    if (!header) {
      throw new InputError(
        `Line ${at + 1}: ${excerpt(lines[at])} does not describe a trace. Fetch the file again.`,
      );
    }
    const [, name, count, rate, start, layout, unit = ''] = header.map((part) => part?.trim());
    const { values } = readBlock(samples, at + 1, starts[k + 1] ?? lines.length, Infinity);
    checkCount(values.length, Number(count), at + 1);
    const written = {
      name: name || 'Record',
      formerly: starts.length > 1 ? undefined : { name: `Column ${/pair/i.test(layout) ? 2 : 1}` },
      values,
      step: 1 / Number(rate),
      epoch: unixTime(start.match(/[\d.]+/g) ?? []),
      conversion: parseUnit(unit),
      writtenUnit: unit,
    };
    return toChannel(written, notes);
  });
}
