import { InputError } from '../../errors';
import { type Cell, type GridRow, isSpreadsheetError } from '../table/cells';
import { excerpt } from '../text/excerpt';
import { plainHeading } from './table';

/** Columns that say how high a row is, the surest first. */
const ORDER_HEADINGS = [
  /^(?:storey|story|floor|level)s?(?: ?(?:no\.?|nr\.?|number|name|id|index|label|#|i|\(-\)|\[-\]))?$/,
  /^(?:(?:storey|story|floor) )?(?:elevation|level|z)(?: ?[([].*| [cm]?m)?$/,
];
const ROOF = Number.MAX_VALUE;

/** The number in 3, "Storey 3", "L3" or "3rd floor". Basements are negative. */
export function levelOf(cell: Cell | undefined): number | null {
  if (typeof cell === 'number') return cell;
  if (isSpreadsheetError(cell)) return null;
  const name = plainHeading(cell);
  const numbered = /^(\D*?)(-?\d+)\D*$/.exec(name);
  if (numbered) {
    if (/^(?:b|basement) ?$/.test(numbered[1])) return -Number(numbered[2]);
    return numbered[1] === '' ? Number(numbered[2]) : Math.abs(Number(numbered[2]));
  }
  if (/^(?:roof|top|rf?)\b/.test(name)) return ROOF;
  return /^(?:ground|base|gf?)\b/.test(name) ? 0 : null;
}

/** The column that names the storeys: by its heading, or else the first of the `spare` ones. */
export function levelColumn(header: GridRow, spare: number[]): { index: number; named: boolean } {
  for (const pattern of ORDER_HEADINGS) {
    const index = spare.find((j) => pattern.test(plainHeading(header.cells[j])));
    if (index !== undefined) return { index, named: true };
  }
  return { index: spare[0] ?? -1, named: false };
}

export function lowestFirst(
  rows: GridRow[],
  { index, named }: { index: number; named: boolean },
  notes: string[],
): GridRow[] {
  let ordered = rows;
  if (named) ordered = sortedByLevel(rows, index);
  else if (countsDown(rows, index)) ordered = rows.toReversed();
  const isEvident = rows.length === 1 || (named && ordered.every((row, i) => row === rows[i]));
  const lines = `Line ${ordered[0].line} was taken as the lowest storey, and line ${ordered.at(-1)?.line}`;
  if (!isEvident) notes.push(`${lines} as the top one.`);
  return ordered;
}

/** Down to 1 or to 0, perhaps from a roof. */
function countsDown(rows: GridRow[], column: number): boolean {
  const levels = rows.map(({ cells }) => levelOf(cells[column])).reverse();
  return [0, 1].some((lowest) =>
    levels.every((level, i) => level === lowest + i || (level === ROOF && i === rows.length - 1)),
  );
}

function sortedByLevel(rows: GridRow[], column: number): GridRow[] {
  const storeys = rows.map((row) => {
    const level = levelOf(row.cells[column]);
    if (level !== null) return { row, level };
    throw new InputError(
      `Line ${row.line}: ${excerpt(`${row.cells[column] ?? ''}`)} does not say which storey this ` +
        'is. Give each storey a row, numbered from 1 at the bottom.',
    );
  });
  storeys.sort((a, b) => a.level - b.level);
  const steps = storeys.slice(1).map(({ level }, i) => level - storeys[i].level);
  // Elevations may step unevenly. Storey numbers may skip only 0, or up to the roof.
  const areNumbers = steps.includes(1) || (storeys[0].level === 1 && steps.every(Number.isInteger));
  steps.forEach((step, i) => {
    const [below, above] = [storeys[i], storeys[i + 1]];
    const isSkip = step > 1 && above.level !== ROOF && !(below.level === -1 && above.level === 1);
    if (step !== 0 && !(areNumbers && isSkip)) return;
    throw new InputError(
      `Lines ${below.row.line} and ${above.row.line} ` +
        `${step === 0 ? 'give the same storey' : 'have a storey missing between them'}. ` +
        'Give each storey one row, numbered in turn.',
    );
  });
  return storeys.map(({ row }) => row);
}
