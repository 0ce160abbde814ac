import type { Cell, GridRow } from '../../table/cells';
import { bracketedParts } from '../labels';
import { parseTimeUnit, parseUnit } from '../units';
import { type Body, refuseCell, refuseWidth } from './body';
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

/** How far above the samples their headings may stand. */
const HEADING_ROWS = 6;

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

function readHeadings({ above, rows, width }: Body): { headings: string[]; units: string[] } {
  const filled = filledLength(rows[0].cells);
  const candidates = above
    .slice(-HEADING_ROWS)
    .map(({ cells }) =>
      cells.map((cell) => `${cell ?? ''}`.replace(/^(?:#+|%+ |\/\/)\s*(?=.)/, '')),
    )
    .filter((texts) => {
      const length = filledLength(texts);
      return length <= width && length >= Math.min(filled, 2) && texts.length >= filled;
    })
    .filter((texts) => texts.some((text) => /\p{L}/u.test(text)) && !isStatement(texts));
  const units = candidates.findLast(isUnitsRow);
  const named = candidates.filter((texts) => texts !== units);
  // Of several rows of headings, one that names the time is the main one.
  const headings = named.findLast((texts) => texts.some(namesTime)) ?? named.at(-1);
  return {
    headings: headings ?? units ?? [],
    units: headings ? (units?.map(unbracketed) ?? []) : [],
  };
}

const filledLength = (cells: Cell[]): number =>
  cells.findLastIndex((cell) => cell !== null && cell !== '') + 1;

const namesTime = (text: string, _: number, row: string[]): boolean =>
  row.length > 1 && /^time(?:stamp)?\s*(?:$|[([])/i.test(text);

/** "Station: A" or "dt = 0.01" may be as wide as the table, but names no column. */
const isStatement = (texts: string[]): boolean =>
  /[:=]$|^[^([]*=|^units?:/i.test(texts[0]) || texts.some((text) => /^-?\d*\.\d+$/.test(text));

const unbracketed = (text: string): string =>
  /^[([{<]/.test(text) ? (bracketedParts(text)[0] ?? '') : text.replace(/^-+$/, '');

function isUnitsRow(texts: string[]): boolean {
  const given = texts.filter((text) => !/^(?:-*|units?)$/i.test(text));
  const units = given.filter(
    (text) => /^[([]/.test(text) || parseUnit(text) !== null || parseTimeUnit(text) !== null,
  );
  // In "U, N, E" the N is north; one unit among names does not make a row of units.
  return (
    units.length > 0 && units.length >= given.length / 2 && !given.some((text) => /^e$/i.test(text))
  );
}
