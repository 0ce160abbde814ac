import { InputError } from '../../errors';
import { LIMITS } from '../../limits';

/** A number, trimmed text, or null for an empty cell. Dates and clock times are text. */
export type Cell = number | string | null;

export interface GridRow {
  /** The line of the file or row of the sheet, from 1. */
  line: number;
  /** Rows may differ in length, and may end in empty cells. */
  cells: Cell[];
  /** The columns whose number a workbook shows as a percentage: 0.02 there means 2 %. */
  percents?: number[];
  /** The columns that a workbook has merged with the cell on their left. */
  merged?: number[];
  /** The line as written, where parting it into cells may have broken a number such as 1 000. */
  text?: string;
  /** Where asked for: the cells before text became numbers, so that 007 and 1.10 can be names. */
  written?: Cell[];
}

export interface Grid {
  /** Titles, headers and comments included; blank rows left out. */
  rows: GridRow[];
  /** What the user should know about the reading, in whole sentences. */
  notes: string[];
  /** A fault of the file that may be what lies behind a refusal. */
  caveat?: string;
  /** Only blanks part the cells, so a title falls apart into words as headings do. */
  isLoose?: boolean;
  /** Where the numbers show it. */
  decimalMark?: '.' | ',';
  /** The last row has no line break after it, so it may be unfinished. */
  isOpenEnded?: boolean;
  /** Of a workbook: all its sheets, and the one that was read. */
  sheetNames?: string[];
  sheet?: string;
}

/** How far a header, or a footer, may reach. */
export const HEADER_LINES = 10_000;
/** Room for a header, and for a blank line after each sample. */
const MOST_ROWS = 2 * LIMITS.samples + HEADER_LINES;

export function checkGridSize(rows: number, cells: number): void {
  if (rows > MOST_ROWS || cells > LIMITS.arrayEntries) throw tooLarge();
}

const tooLarge = (): InputError =>
  new InputError(
    `The table is beyond the limit of ${LIMITS.samples} rows or ${LIMITS.arrayEntries} cells. ` +
      'Use a part of it.',
  );

/** Counts the rows of samples in a text without parsing or copying any. */
export function checkRowCount(text: string): void {
  if (text.length < 2 * LIMITS.samples) return;
  // A bare count and step may stand above the samples.
  const most = LIMITS.samples + (text.slice(0, 1000).includes(`${LIMITS.samples}`) ? 2 : 0);
  const filled = /[ \t,;|"]*[^\s,;|"#%!/]/y;
  const worded = /[ \t,;|"]*[^\s,;|"\d.+-]/y;
  let rows = 0;
  for (let at = 0, line = 1; at >= 0; line++) {
    filled.lastIndex = worded.lastIndex = at;
    if (line < HEADER_LINES && worded.test(text)) rows = 0;
    else if (filled.test(text) && ++rows > most + (worded.test(text) ? HEADER_LINES : 0))
      throw tooLarge();
    at = text.indexOf('\n', at) + 1 || -1;
  }
}

/** What a spreadsheet leaves where a formula fails, such as #N/A, #DIV/0! or #NAME?. */
export function isSpreadsheetError(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && /^#(?:n\/a|[a-z/0]+[!?])$/i.test(cell);
}

/** A row that starts with #, %, ! or //, unless with a spreadsheet's error, which is in capitals. */
export function isComment({ cells: [first] }: GridRow): boolean {
  if (typeof first !== 'string' || !/^(?:[#%!]|\/\/)/.test(first)) return false;
  return !(isSpreadsheetError(first) && first === first.toUpperCase());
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
