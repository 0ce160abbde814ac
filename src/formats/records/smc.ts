import { InputError } from '../../errors';
import { evenPairs } from '../clock';
import type { Channel, Quantity } from '../record';
import { type Block, checkCount, readBlock } from './block';
import { toChannel, unixTime } from './channel';
import type { RecordReader } from './reader';
import { parseUnit } from './units';

const TITLE =
  /^\s*(\d) +(?:unknown|(?:un)?corrected accelerogram|velocity|displacement|response spec|fourier)/i;

/** By the digit that opens the file. */
const CONTENTS: { unit: string; quantity?: Quantity }[] = [
  { unit: '' },
  { unit: 'cm/s2', quantity: 'acceleration' },
  { unit: 'cm/s2', quantity: 'acceleration' },
  { unit: 'cm/s', quantity: 'velocity' },
  { unit: 'cm', quantity: 'displacement' },
];

/** The header's parts begin at these lines, from 0. */
const [INTEGERS, REALS, COMMENTS] = [11, 17, 27];
/** The header writes 1.7E+38 for a real that it does not give. */
const NOT_GIVEN = 1e38;

/** The USGS strong-motion format: text, 48 integers, 50 reals, comments, then the samples. */
export const smc: RecordReader = {
  name: 'USGS SMC',
  recognises: (head) => TITLE.test(head),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const title = lines.findIndex((line) => line.trim() !== '');
  const contents = CONTENTS.at(Number(lines[title].trim()[0]));
  if (!contents) {
    throw new InputError(
      "The file holds a spectrum, not a history. Use the record's accelerogram.",
    );
  }
  const integers = readBlock(lines, title + INTEGERS, title + REALS, 10);
  const reals = readBlock(lines, title + REALS, title + COMMENTS, 15).values;
  if (integers.values.length !== 48 || reals.length !== 50) {
    throw new InputError(
      `Lines ${title + INTEGERS + 1} to ${title + COMMENTS} do not hold the 48 integers and ` +
        '50 reals of an SMC header. Fetch the file again.',
    );
  }
  const [commentCount, count, problemFlag] = integers.values.slice(15);
  if (problemFlag > 0) {
    notes.push('The header flags a problem with this record. Read the comments in the file.');
  }
  const rate = reals[1];
  const width = integers.values[46] === 8 ? 14 : 10;
  const start = title + COMMENTS + Math.max(0, Math.trunc(commentCount));
  const block = readBlock(lines, start, lines.length, width);

  // Without a rate, each sample follows its own time, and the count may be of either.
  const isPaired = rate > NOT_GIVEN;
  const stated = [count, ...(isPaired ? [2 * count] : [])];
  const length = stated.findLast((one) => endsAt(block, one)) ?? count;
  if (length < block.values.length && endsAt(block, length)) {
    notes.push(`Line ${block.lines[length]} lies beyond the stated samples, and was passed over.`);
    block.values.length = block.lines.length = length;
  }
  checkCount(block.values.length, length, integers.lines[16]);
  block.values = block.values.map((value) => (value > NOT_GIVEN ? NaN : value));
  const history = isPaired
    ? evenPairs(block, notes, { isTrace: true })
    : { values: block.values, step: 1 / rate };
  const [year, day, hour, minute, second, milliseconds] = integers.values.slice(1);
  const epoch = unixTime([year, 1, day, hour, minute, second]) + Math.max(0, milliseconds) / 1000;

  const name = lines[title + 5].replace(/station *=|component *=/gi, '').replace(/\s+/g, ' ');
  const { quantity, unit } = contents;
  const written = { ...history, epoch, name: name.trim(), conversion: parseUnit(unit), quantity };
  return [toChannel(written, notes)];
}

/** Many published files end in one line that is left over from an earlier, longer record. */
function endsAt({ lines }: Block, length: number): boolean {
  if (length === lines.length) return true;
  return length > 0 && lines[length] > lines[length - 1] && lines[length] === lines.at(-1);
}
