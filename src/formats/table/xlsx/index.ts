import { InputError } from '../../../errors';
import { checkFileSize } from '../../text/decode';
import { excerpt, shortList } from '../../text/excerpt';
import { checkUnpackedSize, isZip, membersOf, totalSize } from '../../zip';
import { checkGridSize, type Grid, type GridRow } from '../cells';
import { convertNumbers } from '../decimal-mark';
import { readBook, type SheetEntry, WORKBOOK_PART } from './book';
import { columnLetters, readSheet, type Sheet } from './sheet';

export interface SheetChoice {
  /** By default, the first visible one with a fair share of the workbook's numbers. */
  sheet?: string;
  /** Stop after about so many rows. */
  mostRows?: number;
}

/** After so many empty columns, a cell is no part of the table. */
const WIDEST_GAP = 64;

export const isWorkbook = (bytes: Uint8Array): boolean =>
  isZip(bytes) && membersOf(bytes).some(({ name }) => WORKBOOK_PART.test(name));

function opened(
  bytes: Uint8Array,
  mostRows: number = Infinity,
): { entries: SheetEntry[]; filled: (entries: SheetEntry[]) => Sheet[] } {
  checkFileSize(bytes);
  const members = membersOf(bytes).filter(({ name }) => /\.(?:xml|rels)$/i.test(name));
  checkUnpackedSize(totalSize(members));
  const book = readBook(members);
  const budget = { cells: 0 };
  const filled = (entries: SheetEntry[]): Sheet[] =>
    entries
      .map((entry) => readSheet(entry, book, budget, mostRows))
      .filter(({ rows }) => rows.length > 0);
  return { entries: book.sheets, filled };
}

const caveatOn = ({ uncalculated }: Sheet): string | undefined =>
  uncalculated &&
  `The workbook holds formulas that were never calculated, first in cell ${uncalculated}, ` +
    'and their cells count as missing. Open it in a spreadsheet program, and save it again.';

function gridOf(sheet: Sheet, keepsText: boolean = false): Grid {
  const notes = toRectangle(sheet.rows);
  if (keepsText) for (const row of sheet.rows) row.written = [...row.cells];
  convertNumbers(sheet.rows, '.');
  return { rows: sheet.rows, notes, caveat: caveatOn(sheet), sheet: sheet.name };
}

/** Every visible sheet, with its text as it was written. */
export function readSheets(bytes: Uint8Array, mostRows?: number): Grid[] {
  const { entries, filled } = opened(bytes, mostRows);
  return filled(entries.filter(({ isHidden }) => !isHidden)).map((sheet) => gridOf(sheet, true));
}

export function readWorkbook(bytes: Uint8Array, choice: SheetChoice = {}): Grid {
  const { entries, filled } = opened(bytes, choice.mostRows);
  const sheetNames = entries.map(({ name }) => name);
  const isChosen = choice.sheet !== undefined;
  if (choice.sheet !== undefined && !sheetNames.includes(choice.sheet)) {
    throw new InputError(
      `The workbook has no sheet ${excerpt(choice.sheet)}. Choose one of: ${shortList(sheetNames)}.`,
    );
  }
  const hidden = isChosen ? [] : entries.filter(({ isHidden }) => isHidden);
  const sheets = filled(
    entries.filter(({ name, isHidden }) => (isChosen ? name === choice.sheet : !isHidden)),
  );
  const sheet = mainSheet(sheets.some(countNumeric) ? sheets : [...sheets, ...filled(hidden)]);
  if (!sheet) return { rows: [], notes: [], sheetNames };

  const grid = gridOf(sheet);
  const count = sheets.length + hidden.length;
  if (count > 1)
    grid.notes.push(`Of the workbook's ${count} sheets, only "${sheet.name}" was read.`);
  if (grid.caveat) grid.notes.push(grid.caveat);
  return { ...grid, sheetNames };
}

const countNumeric = ({ rows }: Sheet): number =>
  rows.filter(({ cells }) =>
    cells.some((cell) => typeof cell === 'number' || /^-?\d/.test(`${cell}`)),
  ).length;

/** A cover sheet holds few of the numbers. */
function mainSheet(sheets: Sheet[]): Sheet | undefined {
  if (sheets.length < 2) return sheets[0];
  const counts = sheets.map(countNumeric);
  const most = counts.reduce((a, b) => Math.max(a, b));
  return sheets[counts.findIndex((count) => count > most / 2 || most === 0)];
}

/** Gives all rows one length, in place, as in a CSV file. Returns the notes. */
function toRectangle(rows: GridRow[]): string[] {
  const used: boolean[] = [];
  for (const { cells } of rows) {
    for (let j = 0; j < cells.length; j++) if (cells[j] !== null) used[j] = true;
  }
  const columns = Object.keys(used).map(Number);
  const stray = columns.findIndex((j, k) => j - columns[k - 1] > WIDEST_GAP);
  const width = (stray < 0 ? columns[columns.length - 1] : columns[stray - 1]) + 1;
  checkGridSize(0, rows.length * width);
  let kept = 0;
  for (const row of rows) {
    if (row.cells.length > width) {
      row.cells.length = width;
      if (row.cells.every((cell) => cell === null)) continue;
    }
    while (row.cells.length < width) row.cells.push(null);
    rows[kept++] = row;
  }
  rows.length = kept;
  if (stray < 0) return [];
  return [
    `The cells from column ${columnLetters(columns[stray])} on, far from the table, were passed over.`,
  ];
}
