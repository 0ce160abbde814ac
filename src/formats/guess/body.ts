import { InputError } from '../../errors';
import type { TableLayout } from '../record';
import { type Cell, commonest, type GridRow, isComment, isSpreadsheetError } from '../table/cells';
import { excerpt } from '../text/excerpt';
import { statesFact } from './facts';
import { parseStamp } from './stamps';

/** A table, parted into its rows of samples and what stands above them. */
export interface Body {
  above: GridRow[];
  rows: GridRow[];
  /** The usual number of cells in a row of samples. */
  width: number;
  /** The columns that hold words, such as remarks. */
  wordColumns: Set<number>;
  /** The user has said where the samples begin. */
  isPlaced?: boolean;
}

const MISSING =
  /^(?:[+-]?nan(?:\(\w*\))?|-?1\.#(?:qnan|ind)0*|n\/?a|#na|<na>|null|none|missing|-{1,3}|[–—?])$/i;
/** Text that was meant as a number. */
const SPOILT_NUMBER = /^[(<>]?[+-]?(?:\d*[.,]\d|[\d.]+(?:e[+-]?|-)?\)?$|inf(?:inity)?$|\*{6,15}$)/i;
/** How many of the last rows show what each column holds. */
const SAMPLED_ROWS = 500;

const isMissing = (cell: Cell): boolean =>
  cell === null || isSpreadsheetError(cell) || (typeof cell === 'string' && MISSING.test(cell));
export const isValue = (cell: Cell): boolean =>
  typeof cell === 'number' || (cell !== null && parseStamp(cell) !== null);
export const isWord = (cell: Cell): boolean => !isValue(cell) && !isMissing(cell);
const isSpoiltNumber = (cell: Cell): boolean =>
  typeof cell === 'string' && SPOILT_NUMBER.test(cell) && !/\d\.\d+\.\d/.test(cell);
const hasNumber = ({ cells }: GridRow): boolean => cells.some((cell) => typeof cell === 'number');

export const numbersOf = ({ cells }: GridRow): number[] =>
  cells.filter((cell) => typeof cell === 'number');

/** Two blanks part two numbers, which would else pass for one such as 2 500. */
export function textOf({ cells, text }: GridRow): string {
  const gapBefore = (j: number): string =>
    typeof cells[j - 1] === 'number' && typeof cells[j] === 'number' ? '  ' : ' ';
  return (text ?? cells.map((cell, j) => `${gapBefore(j)}${cell ?? ''}`).join('')).trim();
}

/** The samples lie below the rows that the user has named. */
export function findBody(rows: GridRow[], layout: TableLayout, notes: string[]): Body {
  const named = [layout.headingRow, layout.unitRow].map((row) => Number(row) || 0);
  const firstRow = layout.firstRow ?? Math.max(...named) + 1;
  if (firstRow === 1) return bodyOf(rows, notes);
  const top = rows.filter(({ line }) => line < firstRow);
  const body = bodyOf(rows.slice(top.length), notes);
  return { ...body, above: [...top, ...body.above], isPlaced: body.above.length === 0 };
}

function bodyOf(all: GridRow[], notes: string[]): Body {
  const sample = typicalRows(all);
  const width = commonest(sample.map(({ cells }) => cells.length));
  const wordColumns = findWordColumns(sample, width);
  const faultIn = ({ cells }: GridRow): number =>
    cells.findIndex((cell, j) => j < width && !wordColumns.has(j) && isWord(cell));
  const isData = (row: GridRow): boolean =>
    !isComment(row) &&
    row.cells.some((cell, j) => !wordColumns.has(j) && isValue(cell)) &&
    faultIn(row) < 0;

  // Over a single column, "3 storey frame" would pass for a sample with a remark.
  const hasRemarks = sample.some(({ cells }) => cells.some(isWord));
  const isTitle = ({ cells }: GridRow): boolean =>
    width === 1 && !hasRemarks && Number.isInteger(cells[0]) && cells.some(isWord);
  let start = all.findIndex(
    (row) => isData(row) && hasNumber(row) && fills(row, width) && !isTitle(row),
  );
  if (start < 0) {
    const spoilt = sample.find((row) => faultIn(row) >= 0);
    if (spoilt) refuseCell(spoilt, faultIn(spoilt));
    throw new InputError(
      'The file holds no rows of numbers, and is in no known record format. Save the samples as ' +
        'columns of plain numbers.',
    );
  }
  while (start > 0 && isEmptySample(all[start - 1], width)) start--;
  let end = all.findLastIndex(isData) + 1;
  while (end < all.length && isEmptySample(all[end], width)) end++;

  // A spoilt first or last sample must not pass for a heading or a footer.
  const footer = all.slice(end).filter((row) => !isComment(row));
  const rows = all.slice(start, end).filter((row) => !isComment(row));
  const edges = [...all.slice(Math.max(0, start - 1), start), ...footer];
  const suspects = rows.concat(edges.filter((edge) => isSpoiltSample(edge, width)));
  const faulty = suspects.find((row) => faultIn(row) >= 0);
  if (faulty) refuseCell(faulty, faultIn(faulty));
  if (footer.length > 0) {
    notes.push(`The text from line ${footer[0].line} on, below the samples, was passed over.`);
  }
  return { above: all.slice(0, start), rows, width, wordColumns };
}

/** Rows from the table's later part, which is clear of any preamble unless the table is tiny. */
function typicalRows(all: GridRow[]): GridRow[] {
  const numeric = all.filter((row) => hasNumber(row) && !isComment(row));
  const latest = numeric.slice(-Math.min(SAMPLED_ROWS, Math.max(3, numeric.length >> 1)));
  const withoutProse = latest.filter(({ cells }) => cells.filter(isWord).length < cells.length / 2);
  return withoutProse.length >= latest.length / 2 ? withoutProse : latest;
}

function findWordColumns(sample: GridRow[], width: number): Set<number> {
  const balance = new Int32Array(width);
  for (const { cells } of sample) {
    if (cells.length < width) continue;
    cells.forEach((cell, j) => {
      if (!isMissing(cell)) balance[j] += isValue(cell) || isSpoiltNumber(cell) ? -1 : 1;
    });
  }
  return new Set([...balance.keys()].filter((j) => balance[j] > 0));
}

/** As wide as the samples, but for empty cells at its end. */
function fills({ cells }: GridRow, width: number): boolean {
  return cells.length >= width && cells.slice(width).every((cell) => typeof cell !== 'number');
}

/** A sample whose every channel is missing. Dashes alone are a rule, or a row of no units. */
function isEmptySample({ cells }: GridRow, width: number): boolean {
  const isGap = (cell: Cell): boolean => isMissing(cell) && !/^[-–—]/.test(`${cell}`);
  const isTime = (cell: Cell): boolean => typeof cell === 'string' && isValue(cell);
  return (
    cells.length === width &&
    cells.some(isGap) &&
    cells.every((cell) => isGap(cell) || isTime(cell))
  );
}

function isSpoiltSample(row: GridRow, width: number): boolean {
  const text = textOf(row);
  const isStatement = /[:=](?: |$)|=/.test(text) || statesFact(text);
  if (isComment(row) || isStatement) return false;
  const [first] = row.cells;
  if (isSpoiltNumber(first)) return row.cells.length <= width;
  // Rising whole numbers after a name are channel numbers, as in "time, 1, 2, 3".
  const numbers = numbersOf(row);
  const areLabels =
    numbers.at(-1) !== 0 &&
    (numbers.length === 0 || !/\d/.test(`${first}`)) &&
    numbers.every((number, j) => Number.isInteger(number) && number > (numbers[j - 1] ?? -1));
  return row.cells.length === width && (isValue(first) || !areLabels);
}

export function refuseCell({ line, cells }: GridRow, column: number): never {
  throw new InputError(
    `Line ${line}, column ${column + 1}: ${excerpt(`${cells[column]}`)} is not a number. ` +
      'Correct it, write NaN for a missing sample, or remove the row if it is not a sample.',
  );
}

export function refuseWidth({ line, cells }: GridRow, width: number): never {
  throw new InputError(
    `Line ${line} has ${cells.length} cells where the other rows have ${width}. Check that the ` +
      'file is whole, and write NaN for a missing sample.',
  );
}
