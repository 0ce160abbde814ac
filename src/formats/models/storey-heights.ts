// The heights in a storey table. A frame vibrates without them, so a fault in them is only a note.
import { InputError, isInputError } from '../../errors';
import type { GridRow } from '../table/cells';
import { excerpt } from '../text/excerpt';
import { numberAt, plainHeading, scaleOf, unitAfter } from './table';
import { lengthUnit, plainUnit } from './units';

export interface HeightRows {
  header: GridRow;
  unitsRow?: GridRow;
  /** Lowest first. */
  storeys: GridRow[];
  /** The row of the fixed base, where the table has one. */
  base?: GridRow;
  /** Whether the table's other lengths are in metres. */
  isInMetres: boolean;
}

interface Column {
  /** A bare "height" may be the storey's own, or its floor's above the ground. */
  meaning: 'storey' | 'either' | 'elevation';
  index: number;
  unit: string;
}

/** A heading's end, or the start of its unit. */
const THEN_UNIT = String.raw`(?=$| ?[([/,]| in | (?:[cm]?m|in|ft)$)`;
const OWNER = '(?:(?:inter-? ?)?store?y|floor(?:[ -]to[ -]floor)?|level) ?';
const heading = (words: string): RegExp => new RegExp(`^(?:${words})${THEN_UNIT}`);

/** The surest first. */
const HEADINGS: [Column['meaning'], RegExp][] = [
  ['storey', heading('(?:(?:inter-? ?)?store?y|floor[ -]to[ -]floor) ?heights?(?:,? h(?: ?i)?)?')],
  ['either', heading(`(?:${OWNER})?heights?(?:,? h(?: ?i)?)?`)],
  ['elevation', heading(`(?:${OWNER})?(?:elevation|z|height above (?:the )?(?:ground|base))`)],
  ['either', heading('h(?: ?i)?')],
];
/** With a length for its unit, this is an elevation too. */
const LEVEL = heading('(?:(?:store?y|floor) )?level');
/** No storey is taken to be over this many times as high as all the others. */
const TALLEST_RATIO = 3;

function columnsIn({ header, unitsRow }: HeightRows): Column[] {
  const under = (pattern: RegExp, meaning: Column['meaning']): Column[] =>
    header.cells.flatMap((cell, index) => {
      const own = unitAfter(pattern, cell);
      const unit = own || plainUnit(plainHeading(unitsRow?.cells[index]));
      return own === null ? [] : { meaning, index, unit };
    });
  return (
    HEADINGS.map(([meaning, pattern]) => under(pattern, meaning)).find(({ length }) => length) ??
    under(LEVEL, 'elevation').filter(({ unit }) => lengthUnit(unit))
  );
}

const stepsOf = (levels: number[]): number[] =>
  levels.slice(1).map((level, i) => level - levels[i]);

/** In the column's own unit. */
function heightsIn(
  { meaning, index }: Column,
  { storeys, base }: HeightRows,
  notes: string[],
): number[] {
  const values = storeys.map((row) => numberAt(row, index, 'height'));
  const steps = stepsOf(values);
  const couldBeFirst = (step: number): boolean => values[0] <= TALLEST_RATIO * step;
  if (meaning === 'either' && steps.length > 0 && steps.every(couldBeFirst)) {
    throw new InputError(
      'They rise from row to row, as heights above the ground would. Head the column "storey height" or "elevation".',
    );
  }
  if (meaning !== 'elevation') return values;
  const ground = base?.cells[index];
  if (typeof ground === 'number') return [values[0] - ground, ...steps];
  if (values[0] <= 0 || (steps.length > 0 && !steps.some(couldBeFirst))) {
    throw new InputError(
      'The elevations do not seem to count from the ground. Add a row for the base.',
    );
  }
  notes.push("The storeys' heights come from the elevations, and the ground is taken to be at 0.");
  return [values[0], ...steps];
}

function readHeights(
  [column, rival]: Column[],
  rows: HeightRows,
): { heights: number[]; notes: string[] } {
  const { header, unitsRow, storeys, isInMetres } = rows;
  if (rival) {
    const names = [column, rival].map(({ index }) => excerpt(`${header.cells[index]}`));
    throw new InputError(`Both ${names.join(' and ')} may hold them. Keep only one.`);
  }
  if (!column.unit && !isInMetres)
    throw new InputError(
      'The table gives no unit for them. Put it in the header, as in "height (ft)".',
    );
  const notes = column.unit ? [] : ['The table gives no unit for the heights, so m is taken.'];
  const scale = scaleOf(column.unit, lengthUnit, (unitsRow ?? header).line, 'm, mm or ft');
  // Twelve figures, so that 10.7 less 7.5 is 3.2.
  const heights = heightsIn(column, rows, notes).map((height) => +(height * scale).toPrecision(12));
  const flat = heights.findIndex((height) => !(height > 0 && Number.isFinite(height)));
  if (flat < 0) return { heights, notes };
  throw new InputError(
    `That of line ${storeys[flat].line} is ${heights[flat]} m. It must be positive.`,
  );
}

/** In m, lowest first. */
export function storeyHeights(rows: HeightRows): { heights?: number[]; notes: string[] } {
  const columns = columnsIn(rows);
  try {
    return columns.length > 0 ? readHeights(columns, rows) : { notes: [] };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { notes: [`The storeys' heights were left out. ${error.message}`] };
  }
}
