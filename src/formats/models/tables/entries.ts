// The rows of tables, and the names and numbers in them.
import { InputError } from '../../../errors';
import { LIMITS } from '../../../limits';
import { listed } from '../../../messages';
import { asWritten } from '../../csv';
import type { GridRow } from '../../table/cells';
import { excerpt, shortList } from '../../text/excerpt';
import { parseNumber } from '../../text/numbers';
import { plainHeading } from '../table';
import { placeOf, type Table, type Tables } from './find';
import { type Column, type Field, HEADINGS, scaleOfColumn } from './headings';
import type { TableKind } from './kinds';

export interface Entry {
  table: Table;
  row: GridRow;
}

const LONGEST_NAME = 200;

export const placeOfEntry = ({ table, row }: Entry): string => placeOf(table.source, row);

export function refuse(entry: Entry, message: string): never {
  throw new InputError(`${placeOfEntry(entry)}: ${message}`);
}

export const columnIn = ({ columns }: Table, field: Field): Column | undefined =>
  columns.find((one) => one.field === field);

function checkTable(table: Table): void {
  const { columns, header, rows, isText } = table;
  for (const column of columns) {
    const { field, heading, unit } = column;
    const first = columnIn(table, field) as Column;
    if (first !== column)
      refuse(
        { table, row: header },
        `both ${excerpt(first.heading)} and ${excerpt(heading)} may be the ${field}. Keep only one.`,
      );
    if (!scaleOfColumn(column))
      refuse(
        { table, row: header },
        `${excerpt(unit)} is not a known unit for ${field}. Use one such as ${HEADINGS[field].dimension?.examples}.`,
      );
  }
  // A decimal comma, or a list such as x,z, would shift the cells that follow it.
  const width = header.cells.findLastIndex((cell) => cell !== null) + 1;
  const wide =
    isText && rows.find(({ cells }) => cells.findLastIndex((cell) => cell !== null) >= width);
  if (wide)
    refuse(
      { table, row: wide },
      `it has more cells than the ${width} that the headings name. Name every column, and put quotes round a cell that holds a comma.`,
    );
}

export function entriesOf({ tables }: Tables, kind: TableKind): Entry[] {
  const chosen = tables.filter((table) => table.kind === kind);
  chosen.forEach(checkTable);
  return chosen.flatMap((table) => table.rows.map((row) => ({ table, row })));
}

export function textIn({ table, row }: Entry, field: Field): string | undefined {
  const cell = (row.written ?? row.cells)[columnIn(table, field)?.index ?? -1] ?? undefined;
  return cell === undefined ? cell : asWritten(`${cell}`);
}

export function nameIn(entry: Entry, field: Field, what: string): string {
  const name = textIn(entry, field) ?? refuse(entry, `${what} is missing.`);
  if (name.length > LONGEST_NAME) refuse(entry, `${what} is over ${LONGEST_NAME} characters long.`);
  // NumPy writes 1 as 1.000000000000000000e+00.
  return /^\d\.\d{6,}e\+\d\d$/.test(name) ? `${Number(name)}` : name;
}

/** Finds a name among those given, also where one table writes 7 and another 07 or 7.0. */
export function resolverOf(names: string[]): (name: string) => string {
  const known = new Set(names);
  // A number that two names spell stands for neither.
  const byNumber = new Map<number, string | null>();
  for (const name of known) {
    const number = parseNumber(name);
    if (number !== null) byNumber.set(number, byNumber.has(number) ? null : name);
  }
  return (name) => (known.has(name) ? name : (byNumber.get(parseNumber(name) ?? NaN) ?? name));
}

/** In SI units. Undefined for a cell that is empty or holds a dash, and where there is no such column. */
export function numberIn(entry: Entry, field: Field): number | undefined {
  const column = columnIn(entry.table, field);
  const cell = entry.row.cells[column?.index ?? -1] ?? null;
  if (!column || cell === null || /^(?:[-–—]+|n\/?a)$/i.test(`${cell}`)) return undefined;
  if (typeof cell === 'string') refuse(entry, `${field} is ${excerpt(cell)}. Give a number.`);
  const scale = Number(scaleOfColumn(column));
  // Without the rounding, 1100 mm would be 1.1000000000000001 m.
  const value = scale === 1 ? cell : +(cell * scale).toPrecision(14);
  const size = Math.abs(value);
  if (size === 0 || (size <= LIMITS.magnitude && size >= 1 / LIMITS.magnitude)) return value;
  refuse(
    entry,
    `${field} is ${cell}, which is too ${size > 1 ? 'large' : 'small'} to compute with.`,
  );
}

/** Of what cannot be negative. A zero counts as left out. */
export function sizeIn(entry: Entry, field: Field): number | undefined {
  const value = numberIn(entry, field);
  if (value !== undefined && value < 0)
    refuse(entry, `${field} is ${textIn(entry, field)}. It cannot be negative.`);
  return value || undefined;
}

/** Signs that a title or a comment gives other units than SI. */
const UNIT_WORDS = /\b(?:[cm]m\^?[24]?|[kmg]pa|kn|ton(?:ne)?s?|kips?|[kp]si|inch(?:es)?|ft|feet)\b/;

/** On the columns that were not used, and those with no unit. `fields` are those that count, if not all do. */
export function notesOnColumns({ tables, remarks }: Tables, fields?: Field[]): string[] {
  const used = ({ columns }: Table): Column[] =>
    columns.filter(({ field }) => fields?.includes(field) ?? true);
  const unused = tables.flatMap((table) =>
    table.header.cells.filter(
      (cell, j) => cell !== null && !used(table).some(({ index }) => index === j),
    ),
  );
  const bare = tables
    .flatMap(used)
    .filter(({ field, unit }) => unit === '' && HEADINGS[field].dimension);
  const names = listed([...new Set(bare.map(({ heading }) => excerpt(heading)))]);
  const remark = bare.length > 0 && remarks.find(({ text }) => UNIT_WORDS.test(plainHeading(text)));
  if (remark) {
    throw new InputError(
      `${remark.place} speaks of units, but the headings give none for ${names}. Put them in the headings, as in "x (mm)".`,
    );
  }
  const units = [...new Set(bare.map(({ field }) => `${HEADINGS[field].dimension?.si}`))];
  return [
    bare.length > 0 &&
      `No unit is given for ${names}, so ${listed(units)} ${units.length > 1 ? 'are' : 'is'} taken.`,
    unused.length > 0 &&
      `These columns were not used: ${shortList([...new Set(unused)].map((cell) => excerpt(`${cell}`)))}.`,
  ].filter((note) => note !== false);
}

/** Without the fields that are undefined. */
export const compact = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, one]) => one !== undefined)) as Value;
