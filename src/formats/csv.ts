import Papa from 'papaparse';

export type CsvCell = string | number | null | undefined;

/**
 * Where a formula could begin: at the start of the text, or after a semicolon, a tab or a line
 * break in it. A spreadsheet that splits there does not honour quotes that opened before a comma.
 */
const FORMULA_START = /^(?=[\s"]*[=+\-@]|[\t\r])|[;\t\r\n](?=[\s"]*[=+\-@])/g;

function defused(cell: CsvCell): CsvCell {
  if (typeof cell === 'string') return cell.replace(FORMULA_START, "$&'");
  return Number.isNaN(cell) ? null : cell;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function toCsv(rows: CsvCell[][]): string {
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /^'|[;\t]/.test(cell);
  return `${Papa.unparse(
    rows.map((cells) => cells.map(defused)),
    { quotes },
  )}\r\n`;
}

/** An apostrophe keeps a name from being taken for a comment. */
export const guarded = (name?: string): CsvCell =>
  name?.replace(/^(?=[#%!/]|'[\s"]*[=+\-@#%!/'])/, "'");

/** A cell without the apostrophes that `guarded` and `toCsv` put in. */
export const asWritten = (cell: string): string =>
  cell.replace(/^'(?=[\s"]*[=+\-@#%!/'])|(?<=[;\t\n])'(?=[\s"]*[=+\-@])/g, '');
