import { InputError } from '../../errors';
import { filledLines, type Line, type Source } from '../source';
import { excerpt } from '../text/excerpt';
import { splitNumbers } from '../text/numbers';
import { checkSize, Entries, isIndex, type Symmetry } from './entries';
import type { MatrixContents, MatrixFormat } from './types';

interface Header {
  rows: number;
  cols: number;
  symmetry: Symmetry;
}

const BANNER = /^[ \t]*%%? ?MatrixMarket\b(.*)/im;
const SYMMETRIES = new Map<string, Symmetry>([
  ['general', 'general'],
  ['symmetric', 'symmetric'],
  ['hermitian', 'symmetric'],
  ['skew-symmetric', 'skew-symmetric'],
]);

export const matrixMarket: MatrixFormat = {
  name: 'Matrix Market',
  matches: ({ text }) => BANNER.test(text.slice(0, 4096)),
  read,
};

function read({ text }: Source): MatrixContents {
  const { isArray, symmetry } = parseBanner(BANNER.exec(text)?.[1] ?? '');
  const lines = dataLines(text);
  const sizeLine = lines.next().value;
  if (!sizeLine) throw new InputError('The file ends before its size line. Copy it again.');
  const wanted = isArray ? ['rows', 'columns'] : ['rows', 'columns', 'entries'];
  const size = numbersOn(sizeLine, wanted);
  if (!size.every((count) => isIndex(count + 1, Infinity))) throw misfit(sizeLine, wanted);
  const [rows, cols, stated] = size;
  checkSize(rows, cols, symmetry);

  const header = { rows, cols, symmetry };
  const entries = isArray ? readArray(lines, header) : readCoordinates(lines, header, stated);
  const matrix = entries.assemble(rows, cols, symmetry);
  return { matrices: [{ name: null, matrix }], notes: entries.notesOnRepeats(cols) };
}

function parseBanner(banner: string): { isArray: boolean; symmetry: Symmetry } {
  const [object, layout, field, kind] = banner.trim().toLowerCase().split(/\s+/);
  if (field === 'pattern' || field === 'complex') {
    const cause = field === 'pattern' ? 'positions without values' : 'imaginary parts';
    throw new InputError(`This is a ${field} matrix, with ${cause}. Export its real values.`);
  }
  const symmetry = SYMMETRIES.get(kind);
  const isKnown = /^matrix (coordinate|array) (real|double|(unsigned-)?integer)$/;
  if (symmetry && isKnown.test(`${object} ${layout} ${field}`)) {
    return { isArray: layout === 'array', symmetry };
  }
  throw new InputError(
    `The Matrix Market header ${excerpt(banner)} is not understood. ` +
      'Write it like "%%MatrixMarket matrix coordinate real symmetric".',
  );
}

function* dataLines(text: string): Generator<Line, undefined> {
  for (const line of filledLines(text)) if (!line.text.trimStart().startsWith('%')) yield line;
}

function numbersOn(line: Line, wanted: string[]): number[] {
  const numbers = splitNumbers(line.text);
  if (numbers?.length !== wanted.length) throw misfit(line, wanted);
  return numbers;
}

function misfit({ number, text }: Line, wanted: string[]): InputError {
  return new InputError(
    `Line ${number}: ${excerpt(text)} should be "${wanted.join(' ')}", in numbers. Correct it.`,
  );
}

function readCoordinates(lines: Iterable<Line>, header: Header, stated: number): Entries {
  const entries = new Entries();
  for (const line of lines) {
    const [i, j, value] = numbersOn(line, ['row', 'column', 'value']);
    if (!isIndex(i, header.rows) || !isIndex(j, header.cols)) {
      throw new InputError(
        `Line ${line.number}: entry (${i}, ${j}) lies outside the ${header.rows} × ${header.cols} ` +
          'matrix. Rows and columns count from 1.',
      );
    }
    entries.add(i - 1, j - 1, value);
  }
  checkCount(entries.values.length, stated);
  return entries;
}

/** Column after column; of a symmetric matrix, only the lower triangle. */
function readArray(lines: Iterable<Line>, { rows, cols, symmetry }: Header): Entries {
  const below = symmetry === 'skew-symmetric' ? 1 : 0;
  const firstRow = (column: number): number => (symmetry === 'general' ? 0 : column + below);
  const entries = new Entries();
  let [i, j, count] = [firstRow(0), 0, 0];
  for (const line of lines) {
    const values = splitNumbers(line.text);
    if (!values) throw misfit(line, ['value']);
    for (const value of values) {
      if (value !== 0) entries.add(i, j, value);
      if (++i === rows) i = firstRow(++j);
    }
    count += values.length;
  }
  const side = rows - below;
  checkCount(count, symmetry === 'general' ? rows * cols : (side * (side + 1)) / 2);
  return entries;
}

function checkCount(found: number, stated: number): void {
  if (found === stated) return;
  throw new InputError(
    `The header states ${stated} entries, but the file holds ${found}. It was ` +
      `${found > stated ? 'edited' : 'edited or cut short'}: correct it, or export it again.`,
  );
}
