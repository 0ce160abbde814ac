import { InputError, isInputError } from '../../errors';
import { filledLines, firstOf, type Source } from '../source';
import { type Cell, type Grid, type GridRow, isComment } from '../table/cells';
import { fromGrid, readGrid } from '../table/grid';
import { excerpt } from '../text/excerpt';
import { checkSize, fromFull } from './entries';
import type { MatrixContents, MatrixFormat } from './types';

const MOST_HEADINGS = 100;

export const dense: MatrixFormat = {
  name: 'Dense table',
  matches: isSquareTable,
  read: async ({ bytes }) => fromGrid(await readGrid(bytes), parseTable),
};

async function isSquareTable(source: Source): Promise<boolean> {
  // n lines of n numbers take over n² characters, which rules out a long record unread.
  const mostLines = Math.ceil(Math.sqrt(source.text.length)) + MOST_HEADINGS;
  if (firstOf(filledLines(source.text), mostLines).length === mostLines) return false;
  try {
    if (source.text === '' && (await isLongSheet(source.bytes))) return false;
    const [{ matrix }] = (await dense.read(source)).matrices;
    return matrix.rows === matrix.cols;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** Longer than it is wide, as its first rows show. */
async function isLongSheet(bytes: Uint8Array): Promise<boolean> {
  const { rows } = await readGrid(bytes, { mostRows: 10 * MOST_HEADINGS });
  return rows.length > (rows[0]?.cells.length ?? 0) + MOST_HEADINGS;
}

const isNumber = (cell: Cell | undefined): cell is number => typeof cell === 'number';
const isText = (cell: Cell | undefined): cell is string => typeof cell === 'string';

/** 1, 2, 3, … or 0, 1, 2, … */
function isNumbering(cells: Cell[]): boolean {
  return cells.length > 1 && [0, 1].some((first) => cells.every((cell, i) => cell === first + i));
}

function parseTable(grid: Grid): MatrixContents {
  const { headings, body } = splitHeadings(grid.rows.filter((row) => !isComment(row)));
  const notes = [...grid.notes];
  if (headings.length > 0) {
    const text = excerpt(headings[0].cells.join(' '));
    const where = `The matrix starts at line ${body[0].line}.`;
    notes.push(`${where} No unit or factor was taken from the headings above it (${text}).`);
  }

  let left = body.reduce((least, row) => Math.min(least, firstFilled(row)), Infinity);
  const right = body.reduce((most, row) => Math.max(most, lastFilled(row)), 0);
  const firstColumn = body.map(({ cells }) => cells[left]);
  const isOneTooWide = right - left === body.length || (right - left === 1 && body.length > 2);
  if (firstColumn.every(isText) || (isOneTooWide && isNumbering(firstColumn))) {
    notes.push(`Column ${++left} was taken as the rows' labels.`);
  }

  const [rows, cols] = [body.length, right - left + 1];
  checkSize(rows, cols);
  for (const row of body) checkRow(row, left, right);
  const values = new Float64Array(rows * cols);
  body.forEach(({ cells }, i) => values.set(cells.slice(left).filter(isNumber), i * cols));
  return { matrices: [{ name: null, matrix: fromFull(rows, cols, values, 'rows') }], notes };
}

const firstFilled = ({ cells }: GridRow): number => cells.findIndex((cell) => cell !== null);
const lastFilled = ({ cells }: GridRow): number => cells.findLastIndex((cell) => cell !== null);

/** Headings are the first rows that are mostly text, and a row that numbers the columns. */
function splitHeadings(rows: GridRow[]): { headings: GridRow[]; body: GridRow[] } {
  const lastCount = rows.at(-1)?.cells.filter(isNumber).length ?? 0;
  const lastTexts = rows.at(-1)?.cells.filter(isText).length ?? 0;
  let start = rows.findIndex(({ cells }) => {
    const [numbers, texts] = [cells.filter(isNumber).length, cells.filter(isText).length];
    return numbers > texts || (numbers > 0 && numbers === lastCount && texts === lastTexts);
  });
  if (start < 0) {
    throw new InputError(
      'No matrix was found. Give rows of numbers as text or xlsx, or a Matrix Market, ' +
        'Harwell-Boeing, Abaqus, MATLAB or NumPy file.',
    );
  }
  const numbers = rows[start].cells.filter(isNumber);
  if (numbers.length === rows.length - start - 1 && isNumbering(numbers)) start++;
  return { headings: rows.slice(0, start), body: rows.slice(start) };
}

function checkRow({ line, cells }: GridRow, left: number, right: number): void {
  for (let j = left; j <= right; j++) {
    const cell = cells[j];
    if (isNumber(cell)) continue;
    const fault = isText(cell) ? `${excerpt(cell)} is not a number` : 'a number is missing';
    throw new InputError(
      `Line ${line}, column ${j + 1}: ${fault}. Give one whole matrix, with its zeros written out.`,
    );
  }
}
