import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { range } from '../../linalg/vector';
import { type Grid, type GridRow, isComment } from '../table/cells';
import { excerpt } from '../text/excerpt';
import { storeyHeights } from './storey-heights';
import { levelColumn, levelOf, lowestFirst } from './storey-order';
import {
  checkWithinHeader,
  HEADER_ROWS,
  numberAt,
  plainHeading,
  scaleOf,
  unitAfter,
} from './table';
import { massUnit, plainUnit, sizeOfUnit, stiffnessUnit, type UnitReader } from './units';

/** Lowest storey first. Storey i's spring joins floor i to the floor below. */
export interface StoreyTable {
  /** kg */
  mass: number[];
  /** N/m */
  stiffness: number[];
  /** m, where the table gives them. */
  heights?: number[];
  notes: string[];
}

interface Quantity {
  name: string;
  heading: RegExp;
  unit: UnitReader;
  si: string;
  examples: string;
}

interface Column {
  quantity: Quantity;
  index: number;
  /** Empty where the table gives none. */
  unit: string;
}

const QUALIFIERS = '(?:(?:inter-? ?)?store?y|floor|level|lumped|seismic|lateral|horizontal|shear)';

/** Such as "Storey mass", "Stiffness X", "k_i" or "Mass, m" where a unit follows. */
function headingOf(word: string, symbol: string): RegExp {
  const name = `${word}(?:es)?(?:,? ${symbol}(?=i?(?: ?[([]| [iyx]\\b|$)))?|${symbol}`;
  return new RegExp(`^(?:${QUALIFIERS} ?)*(?:${name})(?: ?[ixy](?! ?\\d))?(?![a-z\\d])`);
}

const MASS: Quantity = {
  name: 'mass',
  heading: headingOf('mass', 'm'),
  unit: massUnit,
  si: 'kg',
  examples: 'kg, t or kip s2/in',
};
const STIFFNESS: Quantity = {
  name: 'stiffness',
  heading: headingOf('stiff(?:ness)?', 'k'),
  unit: stiffnessUnit,
  si: 'N/m',
  examples: 'N/m, kN/m, kN/mm or kip/in',
};
/** Signs that a title or a comment gives units. */
const UNIT_WORDS = /\b(?:[kmg]n|n\/[cm]m|ton(?:ne)?s?|kips?|lbf?|in t)\b|[([]t[)\]]/;

/** One that lacks a column counts too, so that its refusal says which. */
export const isStoreyTable = (grid: Grid): boolean =>
  headerIndex(grid) >= 0 || grid.rows.slice(0, HEADER_ROWS).some(isHalfHeader);

/** "Story, Stiff X", as an analysis program lists one quantity. */
const isHalfHeader = ({ cells }: GridRow): boolean =>
  /^store?y$/.test(plainHeading(cells[0])) &&
  cells.some((cell) => /^stiff(?:ness)?\b/.test(plainHeading(cell)));

/** The last such row above the numbers, since a title may name both quantities too. */
function headerIndex({ rows }: Grid): number {
  return rows.slice(0, HEADER_ROWS).findIndex((row, i) => {
    const next = rows[i + 1];
    return isHeader(row) && !(next && isHeader(next));
  });
}

function isHeader(row: GridRow): boolean {
  const isProse = row.cells.some((cell) => /=|\bmatri(?:x|ces)\b/.test(plainHeading(cell)));
  return !isProse && [MASS, STIFFNESS].every((quantity) => candidatesFor(quantity, row).length > 0);
}

export function parseStoreyTable(grid: Grid): StoreyTable {
  const at = headerIndex(grid);
  if (at < 0) {
    throw new InputError(
      'No row names both a mass and a stiffness column. Start the table with a header, such as ' +
        '"storey, mass (t), stiffness (kN/m)".',
    );
  }
  const header = grid.rows[at];
  const below = grid.rows.slice(at + 1);
  const unitsRow = below.slice(0, 1).find((row) => !hasNumbers(row));
  const body = below.filter((row) => row !== unitsRow && !isComment(row));
  const columns = [MASS, STIFFNESS].map((quantity) => findColumn(quantity, header, unitsRow));
  const scales = columns.map(({ quantity, unit }) =>
    scaleOf(unit, quantity.unit, (unitsRow ?? header).line, quantity.examples),
  );
  const remarks = grid.rows.filter((row, i) => i !== at && row !== unitsRow && !hasNumbers(row));
  const notes = [...grid.notes, ...notesOnUnits(columns, remarks)];
  checkWithinHeader(header, body);

  const spare = range(header.cells.length).filter(
    (j) => columns.every(({ index }) => index !== j) && body.some(({ cells }) => cells[j] !== null),
  );
  const level = levelColumn(header, spare);
  const storeys = body.filter((row) => {
    if (isStorey(row, level.index, columns[1])) return true;
    notes.push(`Line ${row.line} is not a storey, and was left out.`);
    return false;
  });
  if (storeys.length === 0 || storeys.length > LIMITS.degreesOfFreedom) {
    throw new InputError(
      `The table has ${storeys.length} storeys. Give from 1 to ${LIMITS.degreesOfFreedom} rows.`,
    );
  }
  const ordered = lowestFirst(storeys, level, notes);
  const [mass, stiffness] = columns.map((column, c) =>
    ordered.map((row) => positiveAt(row, column, scales[c])),
  );
  const { heights, notes: onHeights } = storeyHeights({
    header,
    unitsRow,
    storeys: ordered,
    base: body.find((row) => levelOf(row.cells[level.index]) === 0 && !storeys.includes(row)),
    isInMetres: /^$|[ /]m$/.test(columns[1].unit),
  });
  return { mass, stiffness, heights, notes: [...notes, ...onHeights] };
}

const hasNumbers = ({ cells }: GridRow): boolean => cells.some((cell) => typeof cell === 'number');

const isKnown = ({ quantity, unit }: Column): boolean =>
  unit === '' || sizeOfUnit(unit, quantity.unit) !== undefined;

/** A lone m or k may mean anything, so it counts only where no heading spells the word. */
function candidatesFor(quantity: Quantity, header: GridRow, unitsRow?: GridRow): Column[] {
  const columns = header.cells.flatMap((cell, index): Column[] => {
    const own = unitAfter(quantity.heading, cell);
    if (own === null) return [];
    const under = plainUnit(plainHeading(unitsRow?.cells[index]));
    return [{ quantity, index, unit: own === under ? own : `${own} ${under}`.trim() }];
  });
  const spelled = columns.filter(({ index }) =>
    plainHeading(header.cells[index]).includes(quantity.name.slice(0, 'stiff'.length)),
  );
  return spelled.length > 0 ? spelled : columns;
}

/** Of columns such as "mass" and "mass centre", only one goes on with a unit or with nothing. */
function findColumn(quantity: Quantity, header: GridRow, unitsRow?: GridRow): Column {
  const candidates = candidatesFor(quantity, header, unitsRow);
  const known = candidates.filter(isKnown);
  if (known.length <= 1) return known[0] ?? candidates[0];
  const names = known.slice(0, 2).map(({ index }) => excerpt(`${header.cells[index]}`));
  throw new InputError(
    `Line ${header.line}: both ${names.join(' and ')} may be the ${quantity.name}. Keep only one.`,
  );
}

function notesOnUnits(columns: Column[], remarks: GridRow[]): string[] {
  const bare = columns.filter(({ unit }) => unit === '').map(({ quantity }) => quantity);
  if (bare.length === 0) return [];
  const names = bare.map(({ name }) => name).join(' and ');
  const remark = remarks.find(({ cells }) => UNIT_WORDS.test(plainHeading(cells.join(' '))));
  if (remark) {
    throw new InputError(
      `Line ${remark.line} speaks of units, but the header gives none for ${names}. ` +
        'Put them in the header, as in "mass (t), stiffness (kN/m)".',
    );
  }
  const taken = `${bare.map(({ si }) => si).join(' and ')} ${bare.length > 1 ? 'are' : 'is'} taken`;
  return [`The table gives no unit for ${names}, so ${taken}.`];
}

/** Totals, footnotes and the fixed base are not storeys. */
function isStorey(row: GridRow, levelIndex: number, stiffness: Column): boolean {
  const { cells } = row;
  if (/^(?:totals?|sum|σ)(?!\p{L})/u.test(plainHeading(cells.find((cell) => cell !== null))))
    return false;
  const level = levelOf(cells[levelIndex]);
  if (level === 0) return Boolean(cells[stiffness.index]) && cells[stiffness.index] !== '-';
  const [first, second] = cells.filter((cell) => cell !== null);
  const isSentence =
    typeof first === 'string' && /\p{L}{2}.* .*\p{L}{2}/u.test(plainHeading(first));
  return !isSentence || second !== undefined;
}

function positiveAt(row: GridRow, { quantity, index }: Column, scale: number): number {
  const value = numberAt(row, index, quantity.name) * scale;
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InputError(
    `Line ${row.line}: the ${quantity.name} is ${row.cells[index]}. It must be positive and finite.`,
  );
}
