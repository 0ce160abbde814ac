import type { GridRow } from '../table/cells';
import { type Body, refuseCell, refuseWidth } from './body';
import type { Headings } from './headings';
import { parseStamp, secondsOf } from './stamps';
import type { Scale } from './stated-scale';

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
  /** For stamps with a date: the Unix time from which their seconds count. */
  epoch?: number;
  /** As earlier releases read it, where that differs. */
  formerHeading?: string;
  /** Where the header gives the column a step or a scale. */
  step?: number;
  scale?: Scale;
}

/** It may name each row's channel or unit. */
export interface WordColumn extends Pick<Column, 'position' | 'heading'> {
  texts: string[];
}

export interface Table {
  columns: Column[];
  words?: WordColumn[];
  /** The line of each row. */
  lines: number[];
  /** Its headings may be the words of a title. */
  isLoose?: boolean;
}

export const nameOf = ({ heading, position }: Pick<Column, 'heading' | 'position'>): string =>
  heading || `Column ${position + 1}`;

export const noteOnWords = (column: Pick<Column, 'heading' | 'position'>): string =>
  `"${nameOf(column)}" is not a column of numbers, and was left out.`;

/** The columns that hold values, with their headings. A short last row gives NaN. */
export function toTable(body: Body, headings: Headings, notes: string[]): Table {
  const { rows, width, wordColumns } = body;
  const { names, units, formerNames } = headings;
  const columns: Column[] = [];
  const words: WordColumn[] = [];
  for (let position = 0; position < width; position++) {
    const [heading, unit] = [names, units].map((row) => row?.texts[position] ?? '');
    const isInPercent = `${heading}${unit}`.includes('%');
    if (wordColumns.has(position)) {
      words.push({ position, heading, texts: rows.map(({ cells }) => `${cells[position] ?? ''}`) });
      continue;
    }
    const content = readValues(rows, position, isInPercent);
    const formerHeading = formerNames && (formerNames.texts[position] ?? '');
    if (content) columns.push({ position, heading, unit, formerHeading, ...content });
    else if (heading) notes.push(noteOnWords({ heading, position }));
  }
  const needed = (columns.at(-1)?.position ?? 0) + 1;
  rows.forEach((row, i) => {
    const isShort = row.cells.length < needed && i < rows.length - 1;
    const isLong = row.cells.some((cell, j) => j >= width && typeof cell === 'number');
    if (isShort || isLong) refuseWidth(row, width);
  });
  // A column of times of day takes its date from the column of dates before it.
  columns.forEach((column, j) => {
    const date = columns[j - 1];
    if (column.kind === 'stamps' && date?.kind === 'dates') column.epoch ??= date.epoch;
  });
  return { columns, words, lines: rows.map(({ line }) => line) };
}

function readValues(
  rows: GridRow[],
  position: number,
  isInPercent: boolean,
): Pick<Column, 'kind' | 'values' | 'epoch'> | null {
  const values = new Float64Array(rows.length);
  let numbers = 0;
  rows.forEach(({ cells, percents }, i) => {
    const cell = cells[position];
    values[i] = typeof cell === 'number' ? cell : NaN;
    // Under a heading in per cent, a cell that shows 5% counts as 5.
    if (isInPercent && percents?.includes(position)) values[i] *= 100;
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
  return { kind: hasClock ? 'stamps' : 'dates', ...secondsOf(stamps) };
}
