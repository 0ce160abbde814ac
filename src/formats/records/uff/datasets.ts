// A universal file's datasets, each between two lines of -1. Dataset 58b has its values in binary.
import { InputError } from '../../../errors';
import { damaged } from '../../damaged';
import { plainCharacters, splitLines } from '../../table/cells';
import { decodeText } from '../../text/decode';
import { splitNumbers } from '../../text/numbers';

export interface Dataset {
  /** Such as 58, 58b or 164. */
  type: string;
  /** Indices into the file's lines: of the dataset's number, and of its closing -1. */
  start: number;
  end: number;
  /** The binary values of dataset 58b. */
  payload?: Uint8Array;
}

/** Dataset 58 has eleven header records, and its values are the twelfth. */
export const DATA_RECORD = 12;

const NEWLINE = 0x0a;
const LONGEST_RECORD = 200;
/** By the ordinate's data type: real or complex, in single or double precision. */
const VALUE_BYTES: Partial<Record<number, number>> = { 2: 4, 4: 8, 5: 8, 6: 16 };

export function readDatasets(bytes: Uint8Array): { lines: string[]; datasets: Dataset[] } {
  const { text, payloads } = withoutPayloads(bytes);
  const lines = splitLines(plainCharacters(decodeText(text)));
  const datasets: Dataset[] = [];
  let start: number | null = null;
  let binaries = 0;
  for (const [i, line] of lines.entries()) {
    if (/^ {0,4}-1\s*$/.test(line)) {
      if (start !== null) {
        const [type] = lines[start].trim().toLowerCase().split(' ');
        datasets.push({
          type,
          start,
          end: i,
          payload: type === '58b' ? payloads[binaries++] : undefined,
        });
      }
      start = start === null ? i + 1 : null;
    } else if (start === null && line.trim() !== '') {
      throw new InputError(`Line ${i + 1} lies outside any dataset. Export the file again.`);
    }
  }
  if (start === null) return { lines, datasets };
  throw new InputError(
    `The dataset that opens at line ${start} has no closing -1. The file may be cut short: ` +
      'export it again.',
  );
}

/** Parts the binary values from the text around them. */
function withoutPayloads(bytes: Uint8Array): { text: Uint8Array; payloads: Uint8Array[] } {
  let at = 0;
  const textAt = (from: number, to: number): string =>
    String.fromCharCode(...bytes.subarray(from, Math.min(to, from + LONGEST_RECORD)));
  const skipLine = (): void => {
    at = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
  };
  const nextLine = (): string => {
    const from = at;
    skipLine();
    return textAt(from, at);
  };
  const parts: Uint8Array[] = [];
  const payloads: Uint8Array[] = [];
  let textFrom = 0;
  while (at < bytes.length) {
    const first = at;
    while (bytes[at] === 0x20) at++;
    const isBinary = bytes[at] === 0x35 && /^58b\s/i.test(textAt(at, at + 4));
    skipLine();
    if (!isBinary || !/-1\s*$/.test(textAt(Math.max(0, first - 90), first))) continue;
    const statedLength = Number(textAt(first, at).trim().split(/\s+/)[4]);
    const records = Array.from({ length: DATA_RECORD - 1 }, nextLine);
    const [type, count, spacing] = splitNumbers(records[6]) ?? [];
    // Writers differ on the size of an uneven abscissa, and some miscount the bytes.
    const sizes = (spacing === 0 ? [4, 8] : [0]).map(
      (size) => count * (size + (VALUE_BYTES[type] ?? NaN)),
    );
    const closing = (length: number): RegExpExecArray | null =>
      Number.isInteger(length) && length >= 0
        ? /^\s*?(?= {0,4}-1\s*(?:\n|$))/.exec(textAt(at + length, Infinity))
        : null;
    const length = [...sizes, statedLength].find(closing);
    if (length === undefined)
      throw damaged('the values of a dataset 58b do not end where its header says');
    parts.push(bytes.subarray(textFrom, at));
    payloads.push(bytes.subarray(at, at + length));
    textFrom = at += length + (closing(length)?.[0].length ?? 0);
  }
  if (payloads.length === 0) return { text: bytes, payloads };
  parts.push(bytes.subarray(textFrom));
  const text = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (text.set(part, offset), offset + part.length), 0);
  return { text, payloads };
}
