import type { GridRow } from '../../table/cells';
import { type Body, refuseCell, refuseWidth } from './body';
import { readHeadings } from './headings';
import { parseStamp, secondsOf } from './stamps';

export interface Column {
  /** From 0. */
  position: number;
  /** Empty if the table has none. */
  heading: string;
  /** From a row of units, without brackets. Empty if there is none. */
  unit: string;
  /** Stamps are held as seconds. */
  kind: 'numbers' | 'stamps' | 'dates';
  values: Float64Array;
}

export interface Table {
  columns: Column[];
  /** The line of each row. */
  lines: number[];
}

export const nameOf = ({ heading, position }: Pick<Column, 'heading' | 'position'>): string =>
  heading || `Column ${position + 1}`;

/** The columns that hold values, with their headings. A short last row gives NaN. */
export function toTable(body: Body, notes: string[]): Table {
  const { rows, width, wordColumns } = body;
  const { headings, units } = readHeadings(body);
  const columns: Column[] = [];
  for (let position = 0; position < width; position++) {
    const heading = headings[position] ?? '';
    const content = wordColumns.has(position) ? null : readValues(rows, position);
    if (content) columns.push({ position, heading, unit: units[position] ?? '', ...content });
    else if (heading || wordColumns.has(position)) {
      notes.push(
        `"${nameOf({ heading, position })}" is not a column of numbers, and was left out.`,
      );
    }
  }
  const needed = (columns.at(-1)?.position ?? 0) + 1;
  rows.forEach((row, i) => {
    const isShort = row.cells.length < needed && i < rows.length - 1;
    const isLong = row.cells.some((cell, j) => j >= width && typeof cell === 'number');
    if (isShort || isLong) refuseWidth(row, width);
  });
  return { columns, lines: rows.map(({ line }) => line) };
}

function readValues(rows: GridRow[], position: number): Pick<Column, 'kind' | 'values'> | null {
  const values = new Float64Array(rows.length);
  let numbers = 0;
  rows.forEach(({ cells }, i) => {
    const cell = cells[position];
    values[i] = typeof cell === 'number' ? cell : NaN;
    if (typeof cell === 'number') numbers++;
  });
  if (numbers === rows.length) return { kind: 'numbers', values };

  const stamps = rows.map(({ cells: { [position]: cell } }) =>
    typeof cell === 'string' ? parseStamp(cell) : null,
  );
  const stamped = stamps.findIndex((stamp) => stamp !== null);
  if (stamped < 0) return numbers > 0 ? { kind: 'numbers', values } : null;
  // A spreadsheet may have turned 1.2 into the first of February.
  if (numbers > 0) refuseCell(rows[stamped], position);
  const hasClock = stamps.some((stamp) => typeof stamp?.seconds === 'number');
  return { kind: hasClock ? 'stamps' : 'dates', values: secondsOf(stamps) };
}
