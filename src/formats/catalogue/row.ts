// One row of a catalogue, as an instrument.
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { SENSOR_KINDS, type SensorKind } from '../../structure/quantities';
import { asWritten } from '../csv';
import type { Cell } from '../table/cells';
import type { DecimalMark } from '../table/decimal-mark';
import { excerpt } from '../text/excerpt';
import { amountIn, isCurrency, valuesOf } from './amounts';
import { type Columns, countNamed, directionsNamed, kindNamed } from './headings';
import { type Instrument, instrumentSchema } from './instrument';
import { parseNoiseUnit, USUAL_UNITS } from './noise-unit';
import { ANY_SI_UNIT } from './write';

/** What the whole table says of each row. */
export interface Conventions {
  columns: Columns;
  /** By column, from the header. */
  units: (string | undefined)[];
  /** The decimal mark, where other numbers show it. */
  mark?: DecimalMark;
  delimiter?: string;
}

interface Row extends Conventions {
  cells: Cell[];
  refuse(what: string, cure: string): never;
}

const NO_UNIT = 'has no unit for its noise';

const textIn = (cells: Cell[], column: number): string => `${cells[column] ?? ''}`.trim();

/** One value above 0. */
function settled(row: Row, what: string, column: number, [value, other]: number[]): number {
  const written = `has ${excerpt(textIn(row.cells, column))} for its ${what}`;
  if (other !== undefined)
    row.refuse(`${written}, which may mean ${value} or ${other}`, 'Write one of those.');
  if (!(value > 0)) row.refuse(written, 'Give a number above 0.');
  if (Math.max(value, 1 / value) > LIMITS.magnitude)
    row.refuse(`${written}, which cannot be computed with`, 'Correct it.');
  return value;
}

function priceIn(row: Row): number {
  const { cells, columns, mark, delimiter } = row;
  if (!textIn(cells, columns.price)) row.refuse('has no price', 'Give it one.');
  const amount = amountIn(cells[columns.price]);
  const values = amount && (!amount.unit || isCurrency(amount.unit)) ? valuesOf(amount, mark) : [];
  // Money has no third decimal, and a comma-separated file seldom has decimal commas.
  const isThousands =
    Boolean(amount?.unit) || (delimiter === ',' && textIn(cells, columns.price).includes(','));
  return settled(row, 'price', columns.price, isThousands ? values.slice(-1) : values);
}

function noiseIn(row: Row): { noise: number; unit?: string } {
  const { cells, columns, units, delimiter } = row;
  const column = columns.noises.find((j) => !/^(?:|[-–]|n\/?a)$/i.test(textIn(cells, j)));
  if (column === undefined) return row.refuse('has no noise', 'Give that of its datasheet.');
  const amount = amountIn(cells[column]);
  const hasPoint = delimiter !== ';' && !textIn(cells, column).includes(',');
  const mark = row.mark ?? (hasPoint ? '.' : undefined);
  const [beside, apart] = [amount?.unit, textIn(cells, columns.unit)];
  const isPlain = amount && !(apart && beside && !parseNoiseUnit(beside));
  const noise = settled(row, 'noise', column, isPlain ? valuesOf(amount, mark) : []);
  const [first, second] = [beside, apart].map((unit) => JSON.stringify(parseNoiseUnit(unit ?? '')));
  if (beside && apart && first !== second)
    row.refuse(`has two units, ${excerpt(beside)} and ${excerpt(apart)}`, 'Remove one.');
  return { noise, unit: [apart, beside, units[column]].find(Boolean) };
}

/** Where no cell states it, the name may, or else the unit. */
function kindIn({ cells, columns, refuse }: Row, unit?: string): SensorKind {
  const stated = columns.kind === columns.name ? '' : textIn(cells, columns.kind);
  const cure = `Give one of: ${SENSOR_KINDS.join(', ')}.`;
  if (stated) return kindNamed(stated) ?? refuse(`is of an unknown kind, ${excerpt(stated)}`, cure);
  const named = kindNamed(textIn(cells, columns.name));
  if (!unit) return named ?? refuse(NO_UNIT, 'Give one, such as µg/√Hz, µm or µε.');
  const suited = parseNoiseUnit(unit)?.kinds.find((kind) => kind !== 'combination');
  return named ?? suited ?? refuse('has no kind', cure);
}

function directionsIn({ cells, columns, refuse }: Row): Instrument['directions'] {
  const stated = textIn(cells, columns.directions);
  if (/^[-–]?$/.test(stated))
    return countNamed(`${textIn(cells, columns.kind)} ${textIn(cells, columns.name)}`);
  return (
    directionsNamed(stated) ??
    refuse(`has ${excerpt(stated)} for its directions`, 'Give 1, 2 or 3, or axes such as "x z".')
  );
}

export function instrumentIn(cells: Cell[], conventions: Conventions): Instrument {
  const name = asWritten(textIn(cells, conventions.columns.name));
  const refuse = (what: string, cure: string): never => {
    throw new InputError(`${name ? excerpt(name) : 'the instrument'} ${what}. ${cure}`);
  };
  if (!name) refuse('has no name', 'Give it one.');
  if (!instrumentSchema.shape.name.safeParse(name, { jitless: true }).success)
    refuse('has too long a name', 'Shorten it.');
  const row = { ...conventions, cells, refuse };
  const { noise, unit } = noiseIn(row);
  const kind = kindIn(row, unit);
  if (!unit) refuse(NO_UNIT, `Give one, such as ${USUAL_UNITS[kind]}.`);
  const [price, directions = 1] = [priceIn(row), directionsIn(row)];
  return {
    name,
    kind,
    noise,
    ...(unit !== ANY_SI_UNIT && { unit }),
    price,
    ...(directions !== 1 && { directions }),
  };
}
