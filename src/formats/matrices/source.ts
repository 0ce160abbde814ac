import { isInputError } from '../../errors';
import { checkFileSize, decodeText } from '../text/decode';
import type { Source } from './types';

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

export function sourceOf(bytes: Uint8Array): Source {
  checkFileSize(bytes);
  try {
    return { bytes, text: decodeText(bytes) };
  } catch (error) {
    if (isInputError(error)) return { bytes, text: '' };
    throw error;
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
