// Finds the tables in a grid, where they may lie one under another or side by side.
import { range } from '../../../linalg/vector';
import { type Cell, type Grid, type GridRow, isComment } from '../../table/cells';
import { HEADER_ROWS, plainHeading } from '../table';
import { plainUnit } from '../units';
import { columnOf, HEADINGS, scaleOfColumn } from './headings';
import { type Header, headerOf } from './kinds';

export interface Table extends Header {
  /** Its file or its sheet, where there are several. */
  source: string;
  header: GridRow;
  rows: GridRow[];
  /** Whether a comma parts its cells, and so may have parted one in two. */
  isText: boolean;
}

/** What a row of two cells may say of the whole model, as in `plane,no`. */
export interface Settings {
  plane?: boolean;
  up?: 'y' | 'z';
}

export interface Tables {
  tables: Table[];
  settings: Settings;
  /** Titles and comments, which may speak of units. */
  remarks: { place: string; text: string }[];
  notes: string[];
}

export const joinedTables = (all: Tables[]): Tables => ({
  tables: all.flatMap(({ tables }) => tables),
  settings: Object.assign({}, ...all.map(({ settings }) => settings)) as Settings,
  remarks: all.flatMap(({ remarks }) => remarks),
  notes: all.flatMap(({ notes }) => notes),
});

/** As "Line 3", or "nodes.csv, line 3". */
export const placeOf = (source: string, { line }: GridRow): string =>
  source ? `${source}, line ${line}` : `Line ${line}`;

const filledIn = ({ cells }: GridRow): Cell[] => cells.filter((cell) => cell !== null);

function settingIn(row: GridRow): Settings | undefined {
  const filled = filledIn(row);
  const [, key, value] =
    /^(plane|up)[ :=]+(\w+)$/.exec(filled.length > 2 ? '' : plainHeading(filled.join(' '))) ?? [];
  if (key === 'up') return value === 'y' || value === 'z' ? { up: value } : undefined;
  if (/^(?:yes|true|1)$/.test(value)) return { plane: true };
  return /^(?:no|false|0)$/.test(value) ? { plane: false } : undefined;
}

/** The one cell of a row that has only that, if it is text. */
function titleIn(row?: GridRow): string | undefined {
  const [first, second] = row ? filledIn(row) : [];
  return typeof first === 'string' && second === undefined ? first : undefined;
}

/** What a row of words begins with, if that is a word such as "node", which begins a row of headings. */
function leadOf(row?: GridRow): string | undefined {
  const [first, second] = row ? filledIn(row) : [];
  if (!second || row?.cells.some((cell) => typeof cell === 'number')) return undefined;
  if (/^(?:loads?|case|pattern)\b/.test(plainHeading(first))) return 'load';
  const field = /^\D+$/.test(`${first}`) ? columnOf(first, 0)?.field : undefined;
  return ['name', 'node', 'member', 'section', 'material', 'from'].find((one) => one === field);
}

/** A row, with its neighbours and the table that it may belong to. */
interface Context {
  row: GridRow;
  before?: GridRow;
  after?: GridRow;
  open?: Table;
}

const areApart = (first?: GridRow, second?: GridRow): boolean =>
  !first || !second || second.line > first.line + 1;

/** A member's row may be all words, such as "beam, start, end" or "AE, A, E", and is then no header. */
function mayBeHeader({ row, before, open }: Context): boolean {
  if (open?.kind !== 'members' || String(row.cells) === String(open.header.cells)) return true;
  const lead = leadOf(row);
  return lead === 'member' || lead === 'from' ? titleIn(before) !== undefined : lead !== undefined;
}

/** A lone word within a table is a row that lacks its values, and is refused as that. */
function isRemark({ row, before, after, open }: Context): boolean {
  if (isComment(row) && !/^#\d+$/.test(`${row.cells[0]}`)) return true;
  const title = titleIn(row);
  if (title === undefined) return false;
  const isOutside = after ? Boolean(leadOf(after) ?? headerOf(after.cells)) : areApart(before, row);
  return !open || /[\s:]/.test(title) || isOutside;
}

const isTotal = ({ row, after }: Context): boolean =>
  /^(?:totals?|sum):?$/i.test(`${filledIn(row)[0]}`) &&
  (areApart(row, after) || titleIn(after) !== undefined);

/** Takes a row under the headings as their units, if that is what it is. */
function takeUnits(table: Table, { cells }: GridRow): boolean {
  const under = (index: number): string =>
    plainUnit(plainHeading(cells[index])).replace(/^(?:-*|units?|text|unitless|yes\/no)$/, '');
  const areUnits =
    cells.every((cell) => typeof cell !== 'number') &&
    table.columns.every(({ field, index }) => HEADINGS[field].dimension ?? under(index) === '');
  if (areUnits)
    table.columns = table.columns.map((one) => ({ ...one, unit: one.unit || under(one.index) }));
  return areUnits;
}

function stackedTables(rows: GridRow[], source: string, isText: boolean): Tables {
  const found: Tables = { tables: [], settings: {}, remarks: [], notes: [] };
  let open: Table | undefined;
  for (const [i, row] of rows.entries()) {
    const [before, place] = [rows[i - 1], placeOf(source, row)];
    const context = { row, before, after: rows[i + 1], open };
    const [setting, mayBegin] = [settingIn(row), mayBeHeader(context)];
    const header = mayBegin && headerOf(row.cells, titleIn(before) ?? source);
    if (setting) Object.assign(found.settings, setting);
    else if (header)
      found.tables.push((open = { ...header, source, header: row, rows: [], isText }));
    else if (isRemark(context) || found.tables.length === 0)
      found.remarks.push({ place, text: filledIn(row).join(' ') });
    else if (mayBegin && leadOf(row) && (areApart(before, row) || titleIn(before))) {
      open = undefined;
      found.notes.push(
        `${place} begins a table that is not of nodes, supports, members, sections or materials. It was left out.`,
      );
    } else if (isTotal(context)) found.notes.push(`${place} is a total, and was left out.`);
    else if (open && (open.rows.length > 0 || !takeUnits(open, row))) open.rows.push(row);
    if (i >= HEADER_ROWS && found.tables.length === 0) break;
  }
  return found;
}

/** Where each of several tables that lie side by side begins: after a column with no heading. */
function bandsOf(rows: GridRow[]): number[] {
  for (const { cells } of rows.slice(0, HEADER_ROWS)) {
    const starts = range(cells.length).filter((j) => cells[j] !== null && !cells[j - 1]);
    if (starts.length < 2 || cells.some((cell) => typeof cell === 'number')) continue;
    const heads = starts.filter((start, k) => headerOf(cells.slice(start, starts[k + 1])));
    if (heads.length > 1) return heads.with(0, 0);
  }
  return [0];
}

export function tablesIn({ rows, notes, caveat, sheet }: Grid, source: string = ''): Tables {
  const starts = bandsOf(rows);
  const bands = starts.map((start, k) =>
    starts.length === 1
      ? rows
      : rows
          .map(({ line, cells, written }) => ({
            line,
            cells: cells.slice(start, starts[k + 1]),
            written: written?.slice(start, starts[k + 1]),
          }))
          .filter((row) => filledIn(row).length > 0),
  );
  const found = joinedTables(bands.map((band) => stackedTables(band, source, sheet === undefined)));
  return { ...found, notes: [...notes, ...(caveat ? [caveat] : []), ...found.notes] };
}

/** Whether every unit in its headings is known. */
export const hasKnownUnits = ({ columns }: Table): boolean => columns.every(scaleOfColumn);
