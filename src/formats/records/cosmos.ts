import { InputError } from '../../errors';
import { evenPairs } from '../clock';
import type { Channel, Quantity } from '../record';
import { excerpt } from '../text/excerpt';
import { type Block, checkCount, readBlock } from './block';
import { toChannel, unixTime } from './channel';
import { quantityNamed } from './labels';
import { markMissing, noteOnDoubtfulCode } from './missing-codes';
import type { RecordReader } from './reader';
import { statedStart } from './statements';
import { type Conversion, parseUnit } from './units';

/** A header's value by its number in the specification, from 1. NaN where it is not given. */
type Header = (number: number) => number;

const TITLE = /\(format v\d+\.\d+ with *(\d+) text lines\)/i;
const HEADER_LINE = /^\s*(\d+) +(?:integer|real)[ -]header values follow on *(\d+) lines?/i;
const COMMENTS_LINE = /^\s*(\d+) +comment line/i;
const DATA_LINE = /^\s*(\d+) +(.{0,40}?)\bpts\b.*?units *= *([^(,]*)(?:\( *(\d+)\))?/i;
const FIELD_WIDTH = /format *= *\( *\d*(?:p,?\d*)?[ifeg](\d+)/i;
const UNKNOWN = /unspecified: *(-?\d+)(?:[ ,]+(-?\d+\.?\d*(?:e[+-]?\d+)?))?/i;
const END_LINE = /^\s*(?:\/&|end.of.data)/i;

const INTEGER = { quantity: 2, unit: 3, year: 40, month: 42, day: 43, hour: 44, minute: 45 };
const REAL = {
  microvoltsPerCount: 22,
  second: 30,
  rawStep: 34,
  voltsPerG: 42,
  gain: 47,
  stepInMs: 62,
};
const QUANTITIES: Partial<Record<number, Quantity>> = {
  1: 'acceleration',
  2: 'velocity',
  3: 'displacement',
  4: 'displacement',
};
/** The specification's table 2. Code 3 is pairs of a time and an acceleration. */
const UNITS: Partial<Record<number, string>> = {
  2: 'g',
  3: 'g',
  4: 'cm/s2',
  5: 'cm/s',
  6: 'cm',
  7: 'in/s2',
  8: 'in/s',
  9: 'in',
  10: 'gal',
  11: 'mg',
  12: 'ug',
};
const [TIME_AND_G, COUNTS] = [3, 50];

/** COSMOS V0, V1 and V2: for each channel text, integers, reals, comments and then the samples. */
export const cosmos: RecordReader = {
  name: 'COSMOS',
  recognises: (head) => TITLE.test(head.trimStart().split('\n')[0]),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const channels: Channel[] = [];
  for (let at = 0; at < lines.length; at++) {
    if (lines[at].trim() === '') continue;
    if (/spectr|fourier/i.test(lines[at].split('(')[0])) {
      throw new InputError("The file holds spectra, not a history. Use the record's V2 file.");
    }
    const { channel, end } = readChannel(lines, at, notes);
    channels.push(channel);
    at = end;
  }
  return channels;
}

function readChannel(
  lines: string[],
  top: number,
  notes: string[],
): { channel: Channel; end: number } {
  let at = top;
  const next = (pattern: RegExp, what: string): RegExpExecArray => {
    const match = pattern.exec(lines[at]?.slice(0, 200) ?? '');
    if (match) return match;
    throw new InputError(
      at < lines.length - 1
        ? `Line ${at + 1}: ${excerpt(lines[at])} should announce ${what}. Fetch the file again.`
        : `The file is cut short before ${what}. Fetch it again.`,
    );
  };
  const numbersUpTo = (end: number): Block => {
    const width = Number(FIELD_WIDTH.exec(lines[at])?.[1]) || Infinity;
    return readBlock(lines, at + 1, end, width, { isExact: true });
  };
  const text = lines.slice(top, (at += Number(next(TITLE, 'a channel')[1])));
  const [, integerCode = '-999', realCode = integerCode] = UNKNOWN.exec(text.join('\n')) ?? [];
  const unknown = [integerCode, realCode].map(Number);
  const [integers, reals] = ['integers', 'reals'].map((kind): Header => {
    const [, count, length] = next(HEADER_LINE, `the header's ${kind}`).map(Number);
    const { values } = numbersUpTo(at + 1 + length);
    if (values.length !== count) {
      throw new InputError(
        `Line ${at + 1} states ${count} ${kind}, but there are ${values.length}. Fetch the file again.`,
      );
    }
    at += 1 + length;
    return (number) => (unknown.includes(values[number - 1]) ? NaN : (values[number - 1] ?? NaN));
  });
  at += 1 + Number(next(COMMENTS_LINE, 'the comments')[1]);

  const [, count, kind, label, code = integers(INTEGER.unit)] = next(DATA_LINE, 'the samples');
  let end = at + 1;
  while (end < lines.length && !END_LINE.test(lines[end]) && !TITLE.test(lines[end])) end++;
  const block = numbersUpTo(end);
  const isPaired = Number(code) === TIME_AND_G;
  const found = block.values.length;
  checkCount(isPaired && found === 2 * Number(count) ? found / 2 : found, Number(count), at + 1);

  const quantity =
    integers(INTEGER.quantity) > 4
      ? undefined
      : (quantityNamed(kind) ?? QUANTITIES[integers(INTEGER.quantity)]);
  const name = [sensorOf(text), quantity].filter(Boolean).join(', ');
  const isInCounts = Number(code) === COUNTS || /count/i.test(label);
  for (const value of new Set(unknown)) {
    if (value === 0 || !block.values.includes(value)) continue;
    if (isInCounts) notes.push(noteOnDoubtfulCode(name, value));
    else markMissing(block.values, value, name, notes);
  }
  const history = isPaired
    ? evenPairs(block, notes, { isTrace: true })
    : { values: block.values, step: reals(REAL.stepInMs) / 1000 || reals(REAL.rawStep) || null };
  const conversion = isInCounts
    ? unitOfCount(name, quantity, reals, notes)
    : parseUnit(UNITS[Number(code)] ?? label);
  const { year, month, day, hour, minute } = INTEGER;
  const epoch =
    unixTime([...[year, month, day, hour, minute].map(integers), reals(REAL.second)]) ||
    (statedStart(text.join('\n')) ?? undefined);
  const written = { name, ...history, epoch, conversion, quantity, writtenUnit: label.trim() };
  return { channel: toChannel(written, notes), end: TITLE.test(lines[end] ?? '') ? end - 1 : end };
}

/** From the ninth line: "Sta Chan 1: 360 deg (Rcrdr Chan 1) Location: Roof". */
function sensorOf(text: string[]): string {
  const line = text.find((one) => /^sta cha/i.test(one))?.slice(0, 200) ?? '';
  const [, number, direction] = /(\d+) *: *([^(]*)/.exec(line) ?? [];
  if (!number) return 'Channel';
  const place = /location:(.*)/i.exec(line)?.[1].trim();
  return `Channel ${number}: ${direction.replace(/location:.*/i, '').trim()}${place ? `, ${place}` : ''}`;
}

function unitOfCount(
  name: string,
  quantity: Quantity | undefined,
  reals: Header,
  notes: string[],
): Conversion | null {
  const g = parseUnit('g');
  const perCount =
    (1e-6 * reals(REAL.microvoltsPerCount)) / (reals(REAL.voltsPerG) * (reals(REAL.gain) || 1));
  if (!g || quantity !== 'acceleration' || !Number.isFinite(perCount) || perCount === 0) {
    notes.push(
      `"${name}" is in the recorder's counts, and the header does not say what one is worth.`,
    );
    return null;
  }
  notes.push(
    "Counts were converted by the header's sensitivity and gain. They include the sensor's offset.",
  );
  return { unit: g.unit, scale: g.scale * perCount };
}
