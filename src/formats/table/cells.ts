import { InputError } from '../../errors';
import { LIMITS } from '../../limits';

/** A number, trimmed text, or null for an empty cell. Dates and clock times are text. */
export type Cell = number | string | null;

export interface GridRow {
  /** The line of the file or row of the sheet, from 1. */
  line: number;
  /** Rows may differ in length, and may end in empty cells. */
  cells: Cell[];
}

export interface Grid {
  /** Titles, headers and comments included; blank rows left out. */
  rows: GridRow[];
  /** What the user should know about the reading, in whole sentences. */
  notes: string[];
}

/** Room for a header, and for a blank line after each sample. */
const MOST_ROWS = 2 * LIMITS.samples + 10_000;

export function checkGridSize(rows: number, cells: number): void {
  if (rows > MOST_ROWS || cells > LIMITS.arrayEntries) {
    throw new InputError(
      `The table is beyond the limit of ${LIMITS.samples} rows or ${LIMITS.arrayEntries} cells. ` +
        'Use a part of it.',
    );
  }
}

/** A row that starts with #, %, ! or //. A spreadsheet's #N/A is not one. */
export function isComment({ cells: [first] }: GridRow): boolean {
  return typeof first === 'string' && /^(?:#(?!N\/A$|[A-Z/0]+[!?]$)|[%!]|\/\/)/.test(first);
}

/** The value that occurs most often; the larger, where two tie. */
export function commonest(values: Iterable<number>): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let [best, most] = [0, 0];
  for (const [value, count] of counts) {
    if (count > most || (count === most && value > best)) [best, most] = [value, count];
  }
  return best;
}

/** Typographic spaces and minus signs, and East Asian full-width forms, as plain ASCII. */
export function plainCharacters(text: string): string {
  return text
    .replace(/[\u00a0\u2009\u202f\u3000\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll('−', '-');
}

export function splitLines(text: string): string[] {
  const lines = text.split('\n', MOST_ROWS + 1);
  checkGridSize(lines.length, 0);
  return lines;
}
