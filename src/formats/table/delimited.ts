import Papa from 'papaparse';
import { InputError } from '../../errors';
import { parseNumber, splitNumbers } from '../text/numbers';
import {
  type Cell,
  checkGridSize,
  checkRowCount,
  commonest,
  type Grid,
  type GridRow,
  HEADER_LINES,
  plainCharacters,
  splitLines,
} from './cells';
import { convertNumbers } from './decimal-mark';
import { BLANKS, findDelimiter, sampleOfData } from './delimiter';

type AddRow = (line: number, fields: string[]) => void;

/** How many of the last rows are asked for their decimal mark. */
const MARK_ROWS = 20;

/** A table from text whose lines end in \n. */
export function parseDelimited(
  source: string,
  known: { delimiter?: string; keepsText?: boolean } = {},
): Grid {
  checkRowCount(source);
  const plain = plainCharacters(source);
  const declaration = /^\s*"?sep=([^\n])"?[,;\t ]*(?=\n|$)/i.exec(plain);
  const text = declaration ? plain.replace(/\S[^\n]*/, '') : plain;
  const lines = splitLines(text);
  const delimiter = declaration?.[1] ?? known.delimiter ?? findDelimiter(lines);
  if (delimiter !== BLANKS) checkGridSize(0, countOf(delimiter, text));

  // Where no cell can hold a comma, numbers are read at once, and their text is never kept.
  const hasPointsOnly = delimiter !== ';' && !text.includes(delimiter === ',' ? '"' : ',');
  const readCell = hasPointsOnly
    ? (field: string): Cell => parseNumber(field) ?? toCell(field)
    : toCell;
  const rows: GridRow[] = [];
  let cellCount = 0;
  const addRow: AddRow = (line, fields) => {
    checkGridSize(0, (cellCount += fields.length));
    const cells = fields.map(readCell);
    // A lone "" is how a one-column table marks a missing value.
    if (!cells.some((cell) => cell !== null) && lines[line - 1] !== '""') return;
    rows.push(known.keepsText ? { line, cells, written: fields.map(toCell) } : { line, cells });
  };
  if (delimiter === BLANKS) splitAtBlanks(lines, addRow);
  else splitAtDelimiter(text, delimiter, addRow);
  convertNumbers(rows, delimiter === ';' ? ',' : '.');
  keepBrokenStatements(rows, lines, delimiter);
  return {
    rows,
    notes: [],
    isLoose: delimiter === BLANKS,
    decimalMark: markShownBy(rows.slice(-MARK_ROWS), lines, delimiter),
    isOpenEnded: rows.at(-1)?.line === lines.length,
  };
}

/** The rows that are not blank, with every cell left as text. */
export function rowsAsText(text: string, delimiter: string): GridRow[] {
  checkRowCount(text);
  const rows: GridRow[] = [];
  splitAtDelimiter(text, delimiter, (line, fields) => {
    const cells = fields.map(toCell);
    if (cells.some(Boolean)) rows.push({ line, cells });
  });
  return rows;
}

function keepBrokenStatements(rows: GridRow[], lines: string[], delimiter: string): void {
  const broken = { [BLANKS]: /\d[ ,]\d/, ',': /^[^,"]*[:=] *\d+,\d/ }[delimiter];
  for (const row of rows.slice(0, HEADER_LINES)) {
    const line = lines[row.line - 1];
    if (typeof row.cells[0] === 'string' && broken?.test(line)) row.text = line;
  }
}

function markShownBy(rows: GridRow[], lines: string[], delimiter: string): Grid['decimalMark'] {
  const hasFraction = ({ cells }: GridRow): boolean =>
    cells.some((cell) => typeof cell === 'number' && !Number.isInteger(cell));
  const row = rows.findLast(hasFraction);
  if (!row) return undefined;
  const line = lines[row.line - 1];
  return !line.includes('.') || (delimiter !== ',' && /\d,\d/.test(line)) ? ',' : '.';
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let i = text.indexOf(character); i >= 0; i = text.indexOf(character, i + 1)) count++;
  return count;
}

function toCell(field: string): Cell {
  const text = field.trim();
  // Quotes are still here if blanks came before them.
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return (quoted ? text.slice(1, -1).trim() : text) || null;
}

function splitAtDelimiter(text: string, delimiter: string, addRow: AddRow): void {
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // The fast mode would hold a second copy of every line.
    fastMode: false,
    step: ({ data: fields, errors }) => {
      if (errors.length > 0) {
        throw new InputError(
          `Line ${line}: a quotation mark does not close at the end of its cell. Close or remove it.`,
        );
      }
      addRow(line++, fields);
      for (const field of fields) line += countOf('\n', field);
    },
  });
}

/** Quoted text, a date with its clock time, a word with its unit in brackets, or a bare word. */
const FIELD =
  /"[^"]*"|(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4} +)?\d+:\d\S*(?: [AP]M\b)?|(?:[#%!]+\s*)?[^\s([]\S* +[([][^)\]]{0,40}[)\]]|(?:[#%!]+\s*)?\S+/gi;

function splitAtBlanks(lines: string[], addRow: AddRow): void {
  const width = commonest(sampleOfData(lines).map((line) => wordsOf(line).length));
  checkGridSize(0, width * lines.filter((line) => line.length >= width).length);
  lines.forEach((line, i) => {
    const words = wordsOf(line);
    const isHeading = words.length !== width && /^\s*[^\s\d.+-]/.test(line);
    addRow(i + 1, isHeading ? (splitHeading(line.trim(), width) ?? words) : words);
  });
}

function wordsOf(line: string): string[] {
  const words = line.match(FIELD) ?? [];
  return /[\d.][+-]|\.\d+\./.test(line) ? words.flatMap(partTouching) : words;
}

/** Fixed-width numbers touch at a sign, or with nothing between where they fill their fields. */
function partTouching(word: string): string[] {
  const signed = word.includes('.') ? splitNumbers(word) : null;
  if (signed && signed.length > 1) return signed.map((value) => value.toExponential());
  const decimals = /\.(\d{1,20})$/.exec(word)?.[1].length;
  if (signed || !decimals) return [word];
  const pieces: string[] = word.match(new RegExp(`-?\\d+\\.\\d{${decimals}}`, 'gy')) ?? [];
  const fillFields = pieces.every(
    (piece, i) => i === 0 || piece.startsWith('-') || piece.length >= pieces[0].length,
  );
  return fillFields && pieces.join('') === word ? pieces : [word];
}

/** Column names may hold single spaces: looks for a wider break that gives one name a column. */
function splitHeading(line: string, width: number): string[] | undefined {
  if (width === 1) return [line];
  return [/\s{2,}|\t/, /(?<=[)\]])\s+/, /[,;]/]
    .map((separator) => line.replace(/^([#%!]+)\s+/, '$1').split(separator))
    .find((names) => names.length === width);
}
