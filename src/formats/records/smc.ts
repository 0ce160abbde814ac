import { InputError } from '../../errors';
import type { Quantity } from '../record';
import { checkCount, readBlock } from './block';
import { toChannel } from './channel';
import { evenPairs } from './clock';
import type { Reading, RecordReader } from './reader';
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

function read(lines: string[]): Reading {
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
  const [commentCount, count] = integers.values.slice(15);
  const rate = reals[1];
  const width = integers.values[46] === 8 ? 14 : 10;
  const start = title + COMMENTS + Math.max(0, Math.trunc(commentCount));
  const block = readBlock(lines, start, lines.length, width);

  // Without a rate, each sample follows its own time, and the count may be of either.
  const isPaired = rate > NOT_GIVEN;
  const found = block.values.length;
  checkCount(isPaired && found === 2 * count ? count : found, count, integers.lines[16]);
  const notes: string[] = [];
  const history = isPaired ? evenPairs(block, notes) : { values: block.values, step: 1 / rate };

  const name = lines[title + 5].replace(/station *=|component *=/gi, '').replace(/\s+/g, ' ');
  const { quantity, unit } = contents;
  const written = { ...history, name: name.trim(), conversion: parseUnit(unit), quantity };
  return { channels: [toChannel(written, notes)], notes };
}
