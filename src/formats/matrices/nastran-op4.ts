import { InputError } from '../../errors';
import type { SparseMatrix } from '../../linalg/sparse';
import { damaged } from '../damaged';
import { filledLines, firstOf, type Line, type Source } from '../source';
import { excerpt } from '../text/excerpt';
import { fixedWidthNumbers, splitNumbers } from '../text/numbers';
import { Entries, isIndex } from './entries';
import type { MatrixContents, MatrixFormat } from './types';
import { Variables } from './variables';

interface Header {
  name: string;
  rows: number;
  columns: number;
  form: number;
  isComplex: boolean;
  /** Of a value's field. */
  width: number;
}

/** Columns, rows (negative for a large sparse matrix), form, type, name and Fortran format, which may lack its 1P. */
const HEADER =
  /^ *(\d+) +(-?\d+) +(\d+) +([1-4])([a-z][\w ]{0,7}?) *(?:\(?(?:1P,?\d+|(?<=[ (])\d\d|\d)[EDG](\d+)\.\d+.*)?$/i;
const INTEGERS = /^(?: *\d+)(?: +\d+){0,2} *$/;
const FORM = { diagonal: 3, symmetric: 6, identity: 8 };
/** A small sparse matrix packs a run's length and its first row into one integer. */
const PACKING = 65_536;

/** OUTPUT4 as text: a header, and then each column, whole from its first entry or in runs. */
export const nastranOp4: MatrixFormat = {
  name: 'Nastran OP4',
  matches: ({ head }) => {
    const [first, second] = firstOf(filledLines(head), 2);
    return Boolean(second && headerOf(first) && integersOf(second)?.length === 3);
  },
  read,
};

function headerOf({ text }: Line): Header | null {
  const match = HEADER.exec(text.slice(0, 120).trimEnd());
  if (!match) return null;
  const [, columns, rows, form, type] = match.map(Number);
  return {
    name: match[5].trim(),
    rows: Math.abs(rows),
    columns,
    form,
    isComplex: type > 2,
    width: Number(match[6]) || 16,
  };
}

const integersOf = ({ text }: Line): number[] | null =>
  text.length < 80 && INTEGERS.test(text) ? text.trim().split(/ +/).map(Number) : null;

function read({ text }: Source): MatrixContents {
  const variables = new Variables();
  const notes: string[] = [];
  const lines = filledLines(text);
  for (let line = lines.next().value; line; line = lines.next().value) {
    const header = headerOf(line);
    if (!header) throw misplaced(line, "a matrix's header");
    const entries = readColumns(lines, header);
    const size = Math.max(header.rows, header.columns);
    const isDiagonal = header.form === FORM.diagonal || header.form === FORM.identity;
    const shape = isDiagonal ? [size, size] : [header.rows, header.columns];
    if (header.isComplex) variables.skip(header.name, 'is complex');
    else variables.add(header.name, shape, () => assemble(entries, header, shape, notes));
  }
  return { ...variables.contents(), notes };
}

const misplaced = ({ number, text }: Line, expected: string): InputError =>
  new InputError(`Line ${number}: ${excerpt(text)} should be ${expected}. Export the file again.`);

/** Reads up to the column after the last, which closes a matrix with one number. */
function readColumns(lines: Generator<Line, undefined>, header: Header): Entries {
  const entries = new Entries();
  let [column, row] = [0, 0];
  /** The stated length of the run that is being read, and the values that it has had. */
  let run = { words: 0, values: 0 };
  for (let line = lines.next().value; line; line = lines.next().value) {
    const integers = integersOf(line);
    if (!integers) {
      const values = splitNumbers(line.text) ?? fixedWidthNumbers(line.text, header.width);
      if (!values || row === 0) throw misplaced(line, 'numbers of a column');
      run.values += values.length;
      if (header.isComplex) continue;
      if (row + values.length - 1 > header.rows)
        throw damaged(`line ${line.number} runs past the last row`);
      for (const value of values) {
        if (value !== 0) entries.add(row - 1, column - 1, value);
        row++;
      }
      continue;
    }
    // A value in double precision is two words, and a complex one may count as one.
    if (![0.5, 1, 2].some((words) => words * run.values === run.words)) {
      throw damaged(`the values before line ${line.number} are not as many as stated`);
    }
    const [first, second, third] = integers;
    if (integers.length === 3) {
      if (first > header.columns) {
        if (!lines.next().value) break;
        return entries;
      }
      if (!isIndex(first, header.columns) || first < column)
        throw misplaced(line, 'the next column');
      [column, row] = [first, second];
      run = { words: row === 0 ? 0 : third, values: 0 };
    } else {
      row = second ?? first % PACKING;
      run = { words: (second === undefined ? Math.floor(first / PACKING) : first) - 1, values: 0 };
      if (column === 0) throw misplaced(line, "a column's heading");
    }
  }
  throw damaged(`it ends inside the matrix ${header.name}`);
}

function assemble(
  entries: Entries,
  { name, form }: Header,
  [rows, cols]: number[],
  notes: string[],
): SparseMatrix {
  if (form === FORM.identity && entries.values.length === 0) {
    for (let i = 0; i < rows; i++) entries.add(i, i, 1);
  } else if (form === FORM.diagonal) {
    entries.rows.forEach(
      (row, k) => (entries.rows[k] = entries.columns[k] = Math.max(row, entries.columns[k])),
    );
  }
  const isHalf =
    form === FORM.symmetric &&
    rows === cols &&
    entries.isTriangular() &&
    entries.rows.some((row, k) => row !== entries.columns[k]);
  if (isHalf) notes.push(`The file lists one triangle of ${name}, which was taken as symmetric.`);
  return entries.assemble(rows, cols, isHalf ? 'symmetric' : 'general');
}
