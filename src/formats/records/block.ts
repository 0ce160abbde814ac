import { InputError } from '../../errors';
import { excerpt } from '../text/excerpt';
import { fixedWidthNumbers, parseNumber, splitNumbers } from '../text/numbers';
import { checkSampleCount } from './channel';

export interface Block {
  values: number[];
  /** The line of each value, from 1. */
  lines: number[];
}

/**
 * The numbers on lines[start] up to lines[end], in reading order. `width` is the format's field
 * width, which parts numbers that touch with no sign between them. With `isExact`, the file has stated
 * that width, and it is tried first, since whole numbers that touch would pass for one.
 */
export function readBlock(
  lines: string[],
  start: number,
  end: number,
  width: number,
  { isExact = false }: { isExact?: boolean } = {},
): Block {
  const block: Block = { values: [], lines: [] };
  for (let i = start; i < Math.min(end, lines.length); i++) {
    const fillsFields = lines[i].trimEnd().length % width === 0;
    const inFields = (): number[] | null =>
      fillsFields ? fixedWidthNumbers(lines[i], width) : null;
    const numbers = (isExact ? inFields() : null) ?? splitNumbers(lines[i]) ?? inFields();
    if (!numbers) {
      const word = lines[i].match(/\S+/g)?.find((text) => !splitNumbers(text)) ?? lines[i];
      throw new InputError(
        `Line ${i + 1}: ${excerpt(word)} is not a number. Correct it, or fetch the file again.`,
      );
    }
    for (const value of numbers) {
      block.values.push(value);
      block.lines.push(i + 1);
    }
    // No format has more than a time and three components to a sample.
    checkSampleCount(Math.ceil(block.values.length / 4));
  }
  if (end >= lines.length) checkLastNumber(lines);
  return block;
}

/** A file cut inside its last number still has the right count, but a wrong value. */
function checkLastNumber(lines: string[]): void {
  if (!/[\d.]$/.test(lines[lines.length - 1])) return;
  const numbers =
    lines
      .slice(-8)
      .join(' ')
      .match(/\d*\.\d*(?:[ed][+-]?\d+)?|\d+/gi) ?? [];
  const decimals = numbers.slice(-6).map((number) => number.replace(/^\d*/, '').length);
  const last = decimals.pop() ?? 0;
  if (decimals.length > 3 && decimals.every((length) => length === decimals[0] && length > last)) {
    throw new InputError(
      `Line ${lines.length}: the file is cut short inside its last number. Fetch it again.`,
    );
  }
}

/** `line` is where the file states the count. */
export function checkCount(found: number, stated: number, line: number): void {
  checkSampleCount(stated);
  if (found === stated && found > 0) return;
  const cause = found < stated ? 'The file may be cut short: fetch it again' : 'Correct the count';
  throw new InputError(`Line ${line} states ${stated} samples, but there are ${found}. ${cause}.`);
}

/** One of `count` series whose values take turns. */
export function everyNth(values: number[], count: number, first: number): number[] {
  return values.filter((_, i) => i % count === first);
}

/** What follows `key` on the first header line that starts with it, in any letter case. */
export function findField(
  header: string[],
  key: string,
): { text: string; line: number } | undefined {
  const bare = header.map((line) => line.replace(/^[\s#]+/, ''));
  const i = bare.findIndex((line) => line.toLowerCase().startsWith(key.toLowerCase()));
  if (i < 0) return undefined;
  return { text: bare[i].slice(key.length).replace(/^\s*:/, '').trim(), line: i + 1 };
}

/** The positive number that a header must give after `key`. A trailing Hz is passed over. */
export function numberField(header: string[], key: string): { value: number; line: number } {
  const field = findField(header, key);
  if (!field) throw new InputError(`The header has no "${key}" line. Fetch the file again.`);
  const value = parseNumber(field.text.replace(/hz$/i, ''));
  if (value === null || value <= 0) {
    throw new InputError(
      `Line ${field.line}: ${key} is ${excerpt(field.text)}, not a positive number. Correct it.`,
    );
  }
  return { value, line: field.line };
}
