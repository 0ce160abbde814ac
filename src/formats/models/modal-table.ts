import { InputError } from '../../errors';
import { generate } from '../../linalg/matrix';
import { AXES, type Axis } from '../../structure/direction';
import { type Grid, type GridRow, isComment } from '../table/cells';
import { excerpt } from '../text/excerpt';
import { parseNumber } from '../text/numbers';
import { type AxisPart, type ByAxis, joinedByAxis } from './by-axis';
import { checkModalSize, type ModalData, normaliseModes } from './modal-data';
import {
  checkWithinHeader,
  HEADER_ROWS,
  numberAt,
  plainHeading,
  scaleOf,
  unitAfter,
} from './table';
import { lengthUnit, massUnit, plainUnit, type UnitReader } from './units';

type Property = 'frequencies' | 'dampingRatios' | 'modalMasses' | 'participationFactors' | Axis;

/** A row that holds one value for each mode. */
interface PropertyRow {
  property: Property;
  label: RegExp;
  /** The conversion that the unit after the label asks for; undefined if the unit is unknown. */
  convert(value: number, unit: string): number | undefined;
  example: string;
}

const scaled =
  (reader: UnitReader): PropertyRow['convert'] =>
  (value, unit) => {
    const size = reader(unit);
    return size && value * size;
  };
const among = (sizes: Record<string, number>): PropertyRow['convert'] =>
  scaled((unit) => (Object.hasOwn(sizes, unit) ? sizes[unit] : undefined));

const inAxis = (axis: Axis): string => ` (?:in )?[([]?${axis}[)\\]]?$`;

const PROPERTY_ROWS: PropertyRow[] = [
  {
    property: 'frequencies',
    label: /^(?:natural |circular |angular )?(?:freq(?:uency|uencies|\.)?|omega\b)/,
    convert: among({ hz: 1, 'rad/s': 1 / (2 * Math.PI) }),
    example: '"frequency (Hz)" or "frequency (rad/s)"',
  },
  {
    property: 'frequencies',
    label: /^(?:natural )?periods?/,
    convert: (value, unit) => (['', 's', 'sec'].includes(unit) ? 1 / value : undefined),
    example: '"period (s)"',
  },
  {
    property: 'dampingRatios',
    label: /^(?:modal )?(?:damp(?:ing)?|zeta)(?: ratios?(?=.*%))?/,
    convert: among({ ratio: 1, ratios: 1, 'ratio (-)': 1, '%': 0.01 }),
    example: '"damping ratio" or "damping (%)"',
  },
  {
    property: 'modalMasses',
    label: /^(?:modal|generali[sz]ed) mass(?:es)?/,
    convert: scaled((unit) => (unit === '' ? 1 : massUnit(unit))),
    example: '"modal mass (kg)"',
  },
  // The participation factors along one axis.
  ...AXES.map((axis) => ({
    property: axis,
    label: new RegExp(`^(?:modal )?participation(?: factors?)?${inAxis(axis)}`),
    convert: among({ '': 1 }),
    example: `"participation factor ${axis}"`,
  })),
  {
    property: 'participationFactors',
    label: /^(?:modal )?participation(?: factors?)?/,
    convert: among({ '': 1 }),
    example: '"participation factor"',
  },
];
/** A row that is about the modes, but not one of those above, must not pass for a point. */
const OTHER_PROPERTY =
  /\b(?:mass|modal|effective|eigen\w*|stiffness|ratio|factor|hz|units?|totals?|sum)\b|%/;
const MODE_HEADING = /^(?:mode(?: ?shape)?|shape|phi|φ) ?\d+$/;
const POINT_COLUMNS = {
  x: /^x\b/,
  y: /^y\b/,
  z: /^(?:z|elevation)\b/,
  influence: /^influence(?: vector)?\b(?!.*\b[xyz]\b)/,
  mass: /^(?:point |lumped )?mass\b/,
};

const headerIndex = ({ rows }: Grid): number =>
  rows
    .slice(0, HEADER_ROWS)
    .findIndex((row) => modeColumns(row).length > 0 && labelColumn(row) >= 0);

const modeColumns = ({ cells }: GridRow): number[] =>
  cells.flatMap((cell, j) => (MODE_HEADING.test(plainHeading(cell)) ? [j] : []));

const labelColumn = ({ cells }: GridRow): number =>
  cells.findIndex((cell) =>
    /^(?:point|name|node|dof|floor|store?y|level)s?$/.test(plainHeading(cell)),
  );

export const isModalTable = (grid: Grid): boolean => headerIndex(grid) >= 0;

/** A column for each mode. Rows give the modes' frequencies and so on, and each point's motion. */
export function parseModalTable(grid: Grid): ModalData {
  const at = headerIndex(grid);
  const [modes, label] = [modeColumns(grid.rows[at]), labelColumn(grid.rows[at])];
  const body = grid.rows.slice(at + 1).filter((row) => !isComment(row));
  const units =
    body.length > 0 && isUnitsRow(body[0], [label, ...modes]) ? body.shift() : undefined;
  const header = withUnits(grid.rows[at], units);
  checkWithinHeader(header, body);

  const properties: Partial<Record<Property, number[]>> = {};
  const points: GridRow[] = [];
  for (const row of body) {
    const kind = PROPERTY_ROWS.find((kind) => unitAfter(kind.label, row.cells[label]) !== null);
    if (!kind) points.push(row);
    else if (!properties[kind.property])
      properties[kind.property] = readProperty(kind, row, label, modes);
    else throw new InputError(`Line ${row.line} gives again what an earlier row gave. Remove one.`);
  }
  const { frequencies, x, y, z, participationFactors, ...others } = properties;
  if (!frequencies) {
    throw new InputError('The modes have no frequencies. Add a row named "frequency (Hz)".');
  }
  checkModalSize(points.length, modes.length);
  const names = points.map((row) => nameOf(row, label));
  const shapes = generate(points.length, modes.length, (i, j) =>
    numberAt(points[i], modes[j], 'shape'),
  );
  const notes = [...grid.notes];
  const details = readPointColumns(header, points, [label, ...modes], notes);
  return normaliseModes({
    ...others,
    ...details,
    participationFactors: oneOrEach(participationFactors, [x, y, z], 'participation factors'),
    frequencies,
    names,
    shapes,
    notes,
  });
}

/** What the table gives with no direction, or along each axis. */
function oneOrEach(
  one: number[] | undefined,
  each: (number[] | undefined)[],
  what: string,
): ByAxis<number[]> | undefined {
  const parts = each.flatMap((values, i): AxisPart<number[]>[] =>
    values ? [[AXES[i], values]] : [],
  );
  if (!one || parts.length === 0) return one ?? joinedByAxis(parts);
  throw new InputError(`Some ${what} have a direction, and some have none. Give each one.`);
}

const isUnitsRow = ({ cells }: GridRow, unitless: number[]): boolean =>
  unitless.every((j) => /^(?:-*|units?)$/.test(plainUnit(plainHeading(cells[j])))) &&
  cells.every((cell) => typeof cell !== 'number');

/** Joins a unit to the heading above it, unless that says the same already. */
function withUnits(header: GridRow, units?: GridRow): GridRow {
  const cells = header.cells.map((cell, j) => {
    const unit = plainUnit(plainHeading(units?.cells[j]));
    const heading = plainHeading(cell).replace(/[()[\]]/g, '');
    return cell === null || unit === '' || heading.endsWith(` ${unit}`)
      ? cell
      : `${cell} (${unit})`;
  });
  return { ...header, cells };
}

function readProperty(kind: PropertyRow, row: GridRow, label: number, modes: number[]): number[] {
  const unit = unitAfter(kind.label, row.cells[label]) ?? '';
  return modes.map((j) => {
    const percent = kind.property === 'dampingRatios' ? percentIn(row, j) : null;
    const value = percent ?? kind.convert(numberAt(row, j, 'value'), unit);
    if (value !== undefined) return value;
    throw new InputError(
      `Line ${row.line}: ${excerpt(`${row.cells[label]}`)} does not give a known unit. ` +
        `Name the row ${kind.example}.`,
    );
  });
}

/** The share that a cell shows as "2.5%", by its text or by its format. */
function percentIn({ cells, percents }: GridRow, column: number): number | null {
  const cell = cells[column];
  if (typeof cell === 'number') return percents?.includes(column) ? cell : null;
  const text = cell ?? '';
  const value = text.endsWith('%') ? parseNumber(text.slice(0, -1).replace(',', '.')) : null;
  return value === null ? null : value / 100;
}

function nameOf({ line, cells }: GridRow, label: number): string {
  const name = `${cells[label] ?? ''}`;
  if (name !== '' && !OTHER_PROPERTY.test(plainHeading(name))) return name;
  throw new InputError(
    `Line ${line}: ${excerpt(name)} is not a point's name, nor one of "frequency (Hz)", ` +
      '"damping ratio", "modal mass (kg)" and "participation factor". Rename or remove the row.',
  );
}

function readPointColumns(
  header: GridRow,
  points: GridRow[],
  taken: number[],
  notes: string[],
): Pick<ModalData, 'coordinates' | 'influence' | 'pointMasses'> {
  const used = new Set(taken);
  const read = (
    name: keyof typeof POINT_COLUMNS,
    reader: UnitReader,
    examples: string,
    heading: RegExp = POINT_COLUMNS[name],
  ): number[] | undefined => {
    const units = header.cells.map((cell) => unitAfter(heading, cell));
    const j = units.findIndex((unit) => unit !== null);
    if (j < 0) return undefined;
    used.add(j);
    const scale = scaleOf(units[j] ?? '', reader, header.line, examples);
    return points.map((row) => numberAt(row, j, name) * scale);
  };
  const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => read(axis, lengthUnit, 'm or mm'));
  const shares = (heading?: RegExp): number[] | undefined =>
    read('influence', () => undefined, 'none at all', heading);
  const alongAxes = AXES.map((axis) => shares(new RegExp(`^influence(?: vector)?${inAxis(axis)}`)));
  const influence = oneOrEach(shares(), alongAxes, 'influence columns');
  const pointMasses = read('mass', massUnit, 'kg or t');
  const unused = header.cells.filter((cell, j) => cell !== null && !used.has(j));
  for (const cell of unused) notes.push(`The column ${excerpt(`${cell}`)} was not used.`);
  return {
    coordinates: (x ?? y ?? z)?.map((_, i) => [x?.[i] ?? 0, y?.[i] ?? 0, z?.[i] ?? 0]),
    influence,
    pointMasses,
  };
}
