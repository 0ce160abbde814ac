import { InputError } from '../../errors';
import { excerpt } from '../text/excerpt';
import { parseNumber } from '../text/numbers';
import type { GridRow } from './cells';

export type DecimalMark = '.' | ',';

const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[, '’]\d{3})+(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d*)?$/,
};

/** The number that `text` spells with this decimal mark, thousands separators allowed. */
export function parseWithMark(text: string, mark: DecimalMark): number | null {
  const plain = parseUngrouped(text, mark);
  if (plain !== null || !GROUPED[mark].test(text)) return plain;
  return parseUngrouped(text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, ''), mark);
}

function parseUngrouped(text: string, mark: DecimalMark): number | null {
  if (mark === '.') return parseNumber(text);
  return text.includes('.') ? null : parseNumber(text.replace(',', '.'));
}

/**
 * Turns the text cells that spell numbers into numbers, in place, with one decimal mark for the
 * whole table. `likelyMark` is what the table's delimiter suggests.
 */
export function convertNumbers(rows: GridRow[], likelyMark: DecimalMark): void {
  const { mark, contested } = settleMark(rows, likelyMark);
  // Where both marks are in use, 1.234 cannot be trusted to be a thousand: it stays text.
  const parse = contested ? parseUngrouped : parseWithMark;
  for (const { cells } of rows) {
    for (let j = 0; j < cells.length; j++) {
      const cell = cells[j];
      if (typeof cell === 'string') cells[j] = parse(cell, mark) ?? cell;
    }
  }
}

function settleMark(
  rows: GridRow[],
  likelyMark: DecimalMark,
): { mark: DecimalMark; contested: boolean } {
  const hasComma = ({ cells }: GridRow): boolean =>
    cells.some((cell) => typeof cell === 'string' && /\d,\d/.test(cell));
  if (likelyMark === '.' && !rows.some(hasComma)) return { mark: '.', contested: false };

  const votes = { '.': 0, ',': 0 };
  let doubtful: { line: number; text: string } | undefined;
  for (const { line, cells } of rows) {
    for (const text of cells) {
      if (typeof text !== 'string') continue;
      const [byPoint, byComma] = [parseWithMark(text, '.'), parseWithMark(text, ',')];
      if (byPoint === byComma) continue;
      if (byComma === null) votes['.']++;
      else if (byPoint === null) votes[',']++;
      else if (!doubtful && !(likelyMark === ',' && text.includes(','))) doubtful = { line, text };
    }
  }
  if (votes['.'] + votes[','] > 0) {
    const mark = votes['.'] >= votes[','] ? '.' : ',';
    return { mark, contested: votes['.'] > 0 && votes[','] > 0 };
  }
  if (!doubtful) return { mark: likelyMark, contested: false };
  const { line, text } = doubtful;
  throw new InputError(
    `Line ${line}: ${excerpt(text)} may mean ${text.replace(',', '.')} or ` +
      `${text.replace(/[.,]/, '')}, and no other number shows which mark is the decimal one. ` +
      'Save the table as comma-separated values with decimal points and no thousands separators.',
  );
}
