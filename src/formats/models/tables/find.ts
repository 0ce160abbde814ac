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

const NAMING = ['name', 'node', 'member', 'section', 'material', 'from'];

/** Nodes may be called A, E, I and J. So within a table, headings must begin with a word such as "node". */
function beginsAsHeader(row: GridRow): boolean {
  const [first, second] = filledIn(row);
  const field = second !== undefined && typeof first === 'string' && columnOf(first, 0)?.field;
  const isWord = typeof first === 'string' && /^(?:\D{2,}|#|\D{4,}1)$/.test(first);
  const isOwn = /^(?:loads?|case|pattern)\b/.test(plainHeading(first));
  return (
    isWord &&
    (NAMING.includes(field || '') || isOwn) &&
    row.cells.every((cell) => typeof cell !== 'number')
  );
}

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
  const isTitle = (row?: GridRow): boolean =>
    row !== undefined && filledIn(row).length === 1 && typeof filledIn(row)[0] === 'string';
  let open: Table | undefined;
  for (const [i, row] of rows.entries()) {
    const [before, after] = [rows[i - 1], rows[i + 1]];
    const remark = (): number =>
      found.remarks.push({ place: placeOf(source, row), text: filledIn(row).join(' ') });
    const isApart = before?.line !== row.line - 1;
    const isFirst = found.tables.length === 0 && i < HEADER_ROWS;
    const setting = settingIn(row);
    const mayBegin = isFirst || beginsAsHeader(row) || (isTitle(before) && !open);
    const header =
      !setting &&
      mayBegin &&
      headerOf(row.cells, isTitle(before) ? `${filledIn(before)[0]}` : source);
    if (setting) Object.assign(found.settings, setting);
    else if (header)
      found.tables.push((open = { ...header, source, header: row, rows: [], isText }));
    else if (isComment(row) && !/^#\d+$/.test(`${row.cells[0]}`)) remark();
    else if (!isFirst && (isApart || isTitle(before)) && beginsAsHeader(row)) {
      open = undefined;
      found.notes.push(
        `${placeOf(source, row)} begins a table that is not of nodes, supports, members, sections or materials. It was left out.`,
      );
    } else if (!open) {
      if (isFirst || isTitle(row)) remark();
    } else if (
      isTitle(row) &&
      (/\s|:/.test(`${filledIn(row)[0]}`) || (after ? beginsAsHeader(after) : isApart))
    )
      remark();
    else if (
      /^(?:totals?|sum):?$/i.test(`${filledIn(row)[0]}`) &&
      (!after || isTitle(after) || after.line > row.line + 1)
    )
      found.notes.push(`${placeOf(source, row)} is a total, and was left out.`);
    else if (open.rows.length > 0 || !takeUnits(open, row)) open.rows.push(row);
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
