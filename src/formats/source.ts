import { isInputError } from '../errors';
import { plainCharacters } from './table/cells';
import { checkFileSize, decodeText } from './text/decode';

export interface Source {
  bytes: Uint8Array;
  /** Empty for a binary file. */
  text: string;
  /** The file's start, where its signature is. A binary file gives a character for each byte. */
  head: string;
}

/** Characters enough for the longest header. */
const HEAD_LENGTH = 8192;

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

export function sourceOf(bytes: Uint8Array): Source {
  checkFileSize(bytes);
  try {
    const text = decodeText(bytes);
    return { bytes, text, head: plainCharacters(text.slice(0, HEAD_LENGTH)) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { bytes, text: '', head: String.fromCharCode(...bytes.subarray(0, HEAD_LENGTH)) };
  }
}

/** The lines that are not blank, one at a time: a large model has millions. */
export function* filledLines(source: string): Generator<Line, undefined> {
  for (let start = 0, number = 1; start < source.length; number++) {
    const lineBreak = source.indexOf('\n', start);
    const end = lineBreak < 0 ? source.length : lineBreak;
    const text = source.slice(start, end);
    if (text.trim() !== '') yield { number, text };
    start = end + 1;
  }
}

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}
