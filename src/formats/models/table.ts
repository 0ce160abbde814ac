import { InputError } from '../../errors';
import type { Cell, GridRow } from '../table/cells';
import { excerpt } from '../text/excerpt';
import { plainUnit, sizeOfUnit, type UnitReader } from './units';

/** A header is looked for this far down. */
export const HEADER_ROWS = 60;
const LONGEST_HEADING = 200;

/** A heading in lower case, with single spaces for blanks and underscores, and ³ as ^3. */
export function plainHeading(cell: Cell | undefined): string {
  return `${cell ?? ''}`
    .slice(0, LONGEST_HEADING)
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .replace(/^[#%!]+ ?(?=\S)/, '')
    .trim();
}

/** The unit after a heading that starts with `name`: empty if it has none, null if no such name. */
export function unitAfter(name: RegExp, heading: Cell | undefined): string | null {
  const plain = plainHeading(heading);
  const match = name.exec(plain);
  return match && plainUnit(plain.slice(match[0].length));
}

/** The SI value of a heading's unit, or 1 where it has none. */
export function scaleOf(unit: string, reader: UnitReader, line: number, examples: string): number {
  const size = unit === '' ? 1 : sizeOfUnit(unit, reader);
  if (size !== undefined) return size;
  throw new InputError(
    `Line ${line}: ${excerpt(unit)} is not a known unit here. Use one such as ${examples}.`,
  );
}

export function numberAt({ line, cells }: GridRow, column: number, what: string): number {
  const cell = cells[column];
  if (typeof cell === 'number') return cell;
  const fault = typeof cell === 'string' ? `is ${excerpt(cell)}` : 'is missing';
  throw new InputError(`Line ${line}, column ${column + 1}: the ${what} ${fault}. Give a number.`);
}

/** A decimal comma in a comma-separated row, for one, would shift the values into wrong columns. */
export function checkWithinHeader(header: GridRow, rows: GridRow[]): void {
  const width = ({ cells }: GridRow): number => cells.findLastIndex((cell) => cell !== null) + 1;
  const named = width(header);
  const wide = rows.find(({ cells }) =>
    cells.slice(named).some((cell) => typeof cell === 'number'),
  );
  if (!wide) return;
  throw new InputError(
    `Line ${wide.line} has ${width(wide)} columns, but the header names ${named}. ` +
      'Name every column, and write numbers without commas in a comma-separated file.',
  );
}
