import { damaged } from '../../damaged';
import { type Cell, checkGridSize, type GridRow, plainCharacters } from '../cells';
import type { Book, SheetEntry } from './book';
import { withoutEscapes } from './escapes';
import { type Attributes, visitXml } from './xml';

export interface Sheet {
  name: string;
  /** As long as their last filled cell. */
  rows: GridRow[];
  /** The first cell whose formula has no result, such as C2. */
  uncalculated?: string;
}

/** What the sheets of one workbook have used of the limit on cells. */
export interface Budget {
  cells: number;
}

/** Stands for a formula without a result, and counts as a spreadsheet's errors do. */
const NO_RESULT = '#FORMULA!';
const MOST_COLUMNS = 16_384;
const HEADING_ROWS = 100;
const SECONDS_A_DAY = 86_400;
/** A serial date below this is a duration or a time of day, since nobody measured in 1900. */
const FIRST_DATE = 366;

export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

function columnIndex(address: string): number {
  let number = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++)
    number = 26 * number + (address.charCodeAt(i) & 31);
  return number - 1;
}

/** The filled rows of a sheet, of which only about the first `mostRows` are read. */
export function readSheet(entry: SheetEntry, book: Book, budget: Budget, mostRows: number): Sheet {
  const rows: GridRow[] = [];
  /** By column: the rows of its formulas, until one of them gives something other than zero. */
  const zeros = new Map<number, GridRow[] | null>();
  let uncalculated: string | undefined;
  let row: GridRow = { line: 0, cells: [] };
  let cell: Attributes = {};
  let [column, text] = [-1, ''];
  let [hasFormula, isValue, isGuide] = [false, false, false];

  const endCell = (): void => {
    let value = valueOf(text, cell, book);
    if (hasFormula && text === '' && (cell.t ?? 'n') === 'n') {
      uncalculated ??= `${columnLetters(column)}${row.line}`;
      value = NO_RESULT;
    } else if (hasFormula && book.awaitsCalculation) {
      if (Number(text) !== 0) zeros.set(column, null);
      else if (!zeros.has(column)) zeros.set(column, [row]);
      else zeros.get(column)?.push(row);
    }
    if (value === null) return;
    if (column < 0 || column >= MOST_COLUMNS) throw damaged(`row ${row.line} has a stray cell`);
    checkGridSize(0, (budget.cells += Math.max(1, column + 1 - row.cells.length)));
    while (row.cells.length < column) row.cells.push(null);
    row.cells[column] = value;
    if (book.formats[Number(cell.s)] === 'percent') (row.percents ??= []).push(column);
  };

  visitXml(entry.part, {
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes();
        // A writer may leave out the addresses, and then each cell follows the one before.
        column = cell.r ? columnIndex(cell.r) : column + 1;
        text = '';
        hasFormula = false;
      } else if (name === 'row') {
        row = { line: Number(attributes().r) || row.line + 1, cells: [] };
        column = -1;
      } else if (name === 'f') hasFormula = true;
      else if (name === 'rPh') isGuide = true;
      else if (name === 'mergeCell') markMerged(rows, attributes().ref ?? '');
      isValue = name === 'v' || (name === 't' && !isGuide);
    },
    text(piece) {
      if (isValue) text += piece;
    },
    close(name) {
      isValue = false;
      if (name === 'c') endCell();
      else if (name === 'rPh') isGuide = false;
      else if (name === 'row' && row.cells.length > 0) {
        // A copy has no spare room, which a million rows would feel.
        row.cells = row.cells.slice();
        checkGridSize(rows.push(row), 0);
      }
    },
    isDone: () => rows.length >= mostRows,
  });

  // Some writers store a zero for each formula that they do not calculate.
  for (const [j, formulaRows] of zeros) {
    for (const { cells, line } of formulaRows ?? []) {
      if (j >= cells.length) continue;
      uncalculated ??= `${columnLetters(j)}${line}`;
      cells[j] = NO_RESULT;
    }
  }
  return { name: entry.name, rows, uncalculated };
}

/** Only headings are merged, so only the top rows are looked at. */
function markMerged(rows: GridRow[], range: string): void {
  const [from, to = from] = range.split(':');
  const line = Number(/\d+$/.exec(from)?.[0]);
  const row = rows.slice(0, HEADING_ROWS).find((one) => one.line === line);
  if (!row) return;
  const merged = (row.merged ??= []);
  // Ranges cannot overlap, so a row has no more merged cells than columns.
  for (let j = columnIndex(from) + 1; j <= columnIndex(to) && merged.length < MOST_COLUMNS; j++) {
    merged.push(j);
  }
}

function valueOf(text: string, { t: type = 'n', s: style }: Attributes, book: Book): Cell {
  if (text === '') return null;
  if (type === 'b') return text === '1' ? 'true' : 'false';
  const number = type === 'n' ? Number(text) : NaN;
  if (Number.isFinite(number)) {
    return book.formats[Number(style)] === 'date' ? stampOf(number, book.unixDay) : number;
  }
  const string = type === 's' ? book.strings[Number(text)] : text;
  if (string === undefined) throw damaged('a cell names a text that is not there');
  return plainCharacters(withoutEscapes(string)).trim() || null;
}

/** A serial date, in days, as text. It holds about a microsecond. */
function stampOf(serial: number, unixDay: number): Cell {
  // Outside the years 1900 to 9999, the spreadsheet cannot show it as a date either.
  if (serial < 0 || serial >= 2_958_466 - (25_569 - unixDay)) return serial;
  const days = Math.floor(serial);
  const micros = Math.round((serial - days) * SECONDS_A_DAY * 1e6);
  const seconds = days * SECONDS_A_DAY + Math.floor(micros / 1e6);
  const fraction = `${micros % 1e6}`.padStart(6, '0');
  const iso = new Date(1000 * (seconds - unixDay * SECONDS_A_DAY)).toISOString();
  return days < FIRST_DATE
    ? `${Math.floor(seconds / 3600)}${iso.slice(13, 19)}.${fraction}`
    : `${iso.slice(0, 10)} ${iso.slice(11, 19)}.${fraction}`;
}
