// What a file without a signature holds. Headings and units outrank patterns in the numbers.
import { isInputError } from '../../errors';
import { resemblesMatrix } from '../matrices';
import { isModelTable } from '../models';
import { HEADER_ROWS } from '../models/table';
import { quantityNamed, timeUnitInLabel, unitInLabel } from '../records/labels';
import { statedStep } from '../records/statements';
import { parseTimeUnit, parseUnit } from '../records/units';
import { filledLines, firstOf, type Source } from '../source';
import type { Grid, GridRow } from '../table/cells';
import { parseDelimited } from '../table/delimited';
import { readGrid } from '../table/grid';
import { numbersOf, textOf } from './body';

const SAMPLE_HEADING = /^(?:t|samples?|scan|packet.*|count(?:er)?|ch(?:annel)? ?\d+)$/i;
const TOP_ROWS = 2 * HEADER_ROWS;
/** Rows enough to tell a workbook's sheet of data from its cover. */
const SHEET_ROWS = 2000;

export async function guessKind(source: Source): Promise<'model' | 'matrices' | 'record'> {
  const top = await topOf(source);
  if (top && isModelTable(top)) return 'model';
  if (top && isHeadedAsRecord(top.rows)) return 'record';
  return (await resemblesMatrix(source)) ? 'matrices' : 'record';
}

/** The top of a table, so that a long record is not parsed in vain. Null if it is no table. */
export async function topOf({ bytes, text }: Source, sheet?: string): Promise<Grid | null> {
  try {
    if (text === '') return await readGrid(bytes, { sheet, mostRows: SHEET_ROWS });
    const last = firstOf(filledLines(text), TOP_ROWS).at(-1)?.number;
    return parseDelimited(text.split('\n', last).join('\n'));
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

function isHeadedAsRecord(rows: GridRow[]): boolean {
  const width = rows.at(-1)?.cells.length ?? 0;
  const isData = (row: GridRow): boolean =>
    row.cells.length >= width && numbersOf(row).length > row.cells.length / 2;
  const above = rows.slice(0, Math.max(0, rows.findIndex(isData)));
  const lines = above.map((row) => textOf(row).slice(0, 300));
  const headings = above
    .filter(({ cells }) => cells.length === width)
    .map(({ cells }) => cells.map((cell) => `${cell ?? ''}`.replace(/^[#%]+\s*/, '')))
    .filter((texts) => !texts.some((text) => /^\d|[:=]/.test(text)))
    .flat();
  if (headings.some(namesTime)) return true;
  const has = (name: RegExp): boolean => headings.some((text) => name.test(text));
  if (has(/^(?:t|ms|millis|step|sample|frame)$/i) && has(/^(?:node|dof)/i)) return true;
  if (has(/^(?:row|col(?:umn)?|node|dof|j)(?![a-z])/i)) return false;
  if (lines.some((line) => /\bmatri(?:x|ces)\b|stiffness|\bmass\b/i.test(line))) return false;
  if (lines.some((line) => statedStep(line) !== null)) return true;
  const isMeasured = (text: string): boolean =>
    SAMPLE_HEADING.test(text) ||
    Boolean(quantityNamed(text) ?? unitInLabel(text) ?? parseUnit(text));
  // A matrix's columns may be named after displacements or forces, but then it is symmetric.
  return headings.some(isMeasured) && !isSymmetric(rows.filter(isData).map(numbersOf));
}

const namesTime = (text: string): boolean =>
  /^time(?: ?stamp)?\s*(?:$|[([_])/i.test(text) ||
  (text.length > 1 &&
    (timeUnitInLabel(text) ?? parseTimeUnit(text)) !== null &&
    /[([]|^m?sec/i.test(text));

/** Of the square at the top right, as far as the rows reach. */
function isSymmetric(rows: number[][]): boolean {
  const isSymmetricFrom = (left: number): boolean =>
    rows.every((row, i) =>
      rows.every((other, j) => {
        const [a, b] = [row[left + j], other[left + i]];
        return Math.abs(a - b) <= 1e-3 * Math.sqrt(Math.abs(row[left + i] * other[left + j]));
      }),
    );
  return isSymmetricFrom(0) || isSymmetricFrom(1);
}
