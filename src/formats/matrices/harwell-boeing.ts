import { InputError } from '../../errors';
import { damaged } from '../damaged';
import { filledLines, firstOf, type Line, type Source } from '../source';
import { excerpt } from '../text/excerpt';
import { fixedWidthNumbers, splitNumbers } from '../text/numbers';
import { checkSize, expandColumns, type Symmetry } from './entries';
import type { MatrixContents, MatrixFormat } from './types';

/** A Fortran format, such as (4E20.12). */
interface Layout {
  perLine: number;
  width: number;
}

const COUNTS_LINE = /^\s*\d+(?:\s+\d+){3,4}\s*$/;
const TYPE_LINE = /^\s*([RICPQ][SUHZR][AE])\s+(\d+)\s+(\d+)\s+(\d+)/i;
const RIGHT_HAND_SIDE_LINE = /^\s*[FM]/i;
/** A scale factor (1P) changes no value that has an exponent, so it is allowed only with those. */
const FORMAT = /^\((?:-?\d+P,?(?=\d*[EDG]))?(\d*)\(?(?:ES|[IEDFG])(\d+)(?:\.\d+(?:E\d)?)?\)/i;
const REFUSED_TYPES: [RegExp, string][] = [
  [/^C/, 'complex'],
  [/^[PQ]/, 'a pattern, without values'],
  [/E$/, 'a list of element matrices'],
];

export const harwellBoeing: MatrixFormat = {
  name: 'Harwell-Boeing',
  matches: ({ text }) => countsLineIndex(text) >= 0,
  read,
};

/** Where the line of counts is among the filled lines: the title before it may be blank. */
function countsLineIndex(text: string): number {
  const head = firstOf(filledLines(text), 4).map((line) => line.text);
  return head.findIndex((line, i) => COUNTS_LINE.test(line) && TYPE_LINE.test(head[i + 1] ?? ''));
}

function read({ text }: Source): MatrixContents {
  const lines = filledLines(text);
  const nextLine = (): Line => {
    const { value } = lines.next();
    if (!value) throw damaged('it has fewer lines than its header states');
    return value;
  };
  const title = Array.from({ length: countsLineIndex(text) }, () => nextLine().text).join(' ');
  const [, , , , rightHandLines = 0] = splitNumbers(nextLine().text) ?? [];
  const [, type, ...size] = TYPE_LINE.exec(nextLine().text) ?? [];
  const [height, width, count] = size.map(Number);
  const symmetry = symmetryOf(type.toUpperCase());
  checkSize(height, width, symmetry);
  const [pointerLayout, indexLayout, valueLayout] = parseFormats(nextLine());
  const fifthLine = firstOf(filledLines(text), 6).at(countsLineIndex(text) + 3);
  if (RIGHT_HAND_SIDE_LINE.test(fifthLine?.text ?? '')) nextLine();

  const starts = readBlock(nextLine, pointerLayout, width + 1).map((pointer) => pointer - 1);
  if (starts[width] !== count) {
    throw damaged(`its header states ${count} entries, but its columns hold ${starts[width]}`);
  }
  const rows = readBlock(nextLine, indexLayout, count).map((index) => index - 1);
  const values = readBlock(nextLine, valueLayout, count);
  let remaining = 0;
  while (!lines.next().done) remaining++;
  if (remaining !== 0 && remaining !== rightHandLines) {
    throw damaged(
      `${remaining} lines follow the matrix, where its header states ${rightHandLines}`,
    );
  }

  const entries = expandColumns(height, width, { starts, rows, values });
  const notes = entries.notesOnRepeats(width);
  if (title.includes('ANSYS')) {
    notes.push("Rows are in the order of ANSYS's solver. Its .mapping file gives each row's node.");
  }
  // ANSYS has been known to mark a substructure's matrix as symmetric, and yet write all of it.
  const isWhole =
    symmetry === 'symmetric' && !entries.isTriangular() && entries.repeat(width, true) !== null;
  if (isWhole)
    notes.push('The matrix is marked symmetric, but lists both triangles. It was read as written.');
  const matrix = entries.assemble(height, width, isWhole ? 'general' : symmetry);
  return { matrices: [{ name: null, matrix }], notes };
}

function symmetryOf(type: string): Symmetry {
  const refused = REFUSED_TYPES.find(([pattern]) => pattern.test(type));
  if (refused) {
    throw new InputError(
      `The matrix is ${refused[1]} (type ${type}). Export a real, assembled one (RSA or RUA).`,
    );
  }
  if (type[1] === 'Z') return 'skew-symmetric';
  return 'SH'.includes(type[1]) ? 'symmetric' : 'general';
}

function parseFormats({ number, text }: Line): Layout[] {
  const formats = text.replace(/\s/g, '').split(/(?<=\))(?=\()/);
  return [0, 1, 2].map((i) => {
    const parts = FORMAT.exec(formats[i] ?? '');
    const layout = { perLine: Number(parts?.[1] || 1), width: Number(parts?.[2]) };
    if (layout.perLine > 0 && layout.width > 0) return layout;
    throw new InputError(
      `Line ${number}: ${excerpt(text)} should give three Fortran formats, such as ` +
        '"(16I5) (16I5) (4E20.12)". Correct it.',
    );
  });
}

function readBlock(nextLine: () => Line, { perLine, width }: Layout, count: number): number[] {
  const block: number[] = [];
  while (block.length < count) {
    const line = nextLine();
    const wanted = Math.min(perLine, count - block.length);
    // Old compilers write an exponent's plus as a blank.
    const text = line.text.replace(/([ED]) (?=\d)/gi, '$1+');
    // Blanks come first, since some writers do not keep to the width that they declare.
    let numbers = splitNumbers(text);
    if (numbers?.length !== wanted) numbers = fixedWidthNumbers(text, width);
    if (numbers?.length !== wanted) {
      throw new InputError(
        `Line ${line.number}: ${excerpt(text)} should hold ${wanted} number${wanted > 1 ? 's' : ''}, ` +
          'by the counts and formats in the header. Export the matrix again.',
      );
    }
    for (const value of numbers) block.push(value);
  }
  return block;
}
