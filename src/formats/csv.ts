import Papa from 'papaparse';

export type CsvCell = string | number | null | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function toCsv(rows: CsvCell[][]): string {
  const finite = rows.map((cells) => cells.map((cell) => (Number.isNaN(cell) ? null : cell)));
  return `${Papa.unparse(finite, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}
