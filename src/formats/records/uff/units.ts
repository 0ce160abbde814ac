// The unit of a function, from its axis, its direction and the file's dataset 164.
import { InputError } from '../../../errors';
import type { Quantity, Unit } from '../../record';
import { readBlock } from '../block';
import { quantityNamed } from '../labels';
import { type Conversion, isUnitLike, parseTimeUnit, parseUnit, QUANTITY_OF } from '../units';
import type { Dataset } from './datasets';

/** Dataset 164: a value in the file's units, divided by its factor, is in SI. */
export interface UnitFactors {
  length: number;
  force: number;
}

export interface Axis {
  dataType: number;
  /** The powers of length and of force in its unit. Time has none, being in seconds always. */
  exponents: [length: number, force: number];
  label: string;
  unit: string;
}

export interface Ordinate {
  name: string;
  numerator: Axis;
  denominator: Axis;
  /** 1 to 3 along x, y and z, and 4 to 6 about them, with a sign. */
  direction: number;
}

interface Meaning {
  conversion: Conversion | null;
  quantity?: Quantity;
  writtenUnit?: string;
  /** To SI, for values whose unit is none of ours. */
  scale?: number;
}

const UNIT_BY_DATA_TYPE: Partial<Record<number, Unit>> = {
  8: 'm',
  9: 'N',
  11: 'm/s',
  12: 'm/s2',
  13: 'N',
};
/** What each becomes about an axis. */
const ROTARY: Record<Unit, [what: string, unit: string]> = {
  m: ['a rotation', 'rad'],
  'm/s': ['an angular velocity', 'rad/s'],
  'm/s2': ['an angular acceleration', 'rad/s²'],
  N: ['a moment', 'N·m'],
};
/** The data types up to this one say nothing: unknown, and general. */
export const GENERAL_TYPE = 1;

export function readFactors(lines: string[], { start, end }: Dataset): UnitFactors {
  const [length, force] = readBlock(lines, start + 2, end, 25).values;
  if (length > 0 && force > 0) return { length, force };
  throw new InputError(`Line ${start + 3}: the unit factors must be positive. Correct them.`);
}

/** Format I10, 3I5, 2(1X, 20A1): the data type, unit exponents, a label and a unit. */
export function readAxis(line: string): Axis {
  const unit = line.slice(46).trim();
  const [length, force] = [10, 15].map((at) => parseInt(line.slice(at, at + 5)) || 0);
  return {
    dataType: parseInt(line),
    exponents: [length, force],
    label: line.slice(25, 46).trim(),
    unit: /^none$/i.test(unit) ? '' : unit,
  };
}

/** Such as a moment, or a length that may be per second or per second squared. */
function byExponents(
  { name, numerator: { exponents, unit } }: Ordinate,
  factors: UnitFactors | null,
  notes: string[],
): Meaning {
  const [length, force] = exponents;
  const isKnown = factors && unit === '';
  notes.push(
    `"${name}" has length to the power ${length} and force to the power ${force}, and is ` +
      `${isKnown ? 'in metres and newtons' : 'as written'}. Its unit is left open.`,
  );
  if (!isKnown) return { conversion: null, writtenUnit: unit };
  return {
    conversion: null,
    writtenUnit: length === 1 && force === 1 ? ROTARY.N[1] : undefined,
    scale: 1 / (factors.length ** length * factors.force ** force),
  };
}

/** A sensor that points the other way reads the opposite of the model's motion. */
export function notesOnDirection({ name, direction }: Ordinate): string[] {
  if (!(direction < 0 && direction >= -6)) return [];
  const axis = `${direction < -3 ? 'about' : 'along'} -${'XYZ'[(-direction - 1) % 3]}`;
  return [`"${name}" was measured ${axis}, and keeps the sign that it was written with.`];
}

export function meaningOf(
  ordinate: Ordinate,
  factors: UnitFactors | null,
  notes: string[],
): Meaning {
  const { name, numerator, denominator, direction } = ordinate;
  if (
    denominator.dataType > GENERAL_TYPE ||
    (isUnitLike(denominator.unit) && parseTimeUnit(denominator.unit) === null)
  ) {
    notes.push(`"${name}" is a ratio of two quantities, so its unit is left open.`);
    return { conversion: null };
  }
  let unit = UNIT_BY_DATA_TYPE[numerator.dataType];
  const labelled = parseUnit(numerator.unit);
  const { dataType, exponents, label } = numerator;
  // The exponents count only for the general type, and for a function without a direction.
  if ((dataType === GENERAL_TYPE || direction === 0) && exponents.some(Boolean) && !labelled) {
    unit ??= Object.values(UNIT_BY_DATA_TYPE).find(
      (one) => one && QUANTITY_OF[one] === quantityNamed(label),
    );
    const isOfUnit = unit && exponents.join() === (unit === 'N' ? '0,1' : '1,0');
    if (!isOfUnit) return byExponents(ordinate, factors, notes);
  }
  const isRotary = [4, 5, 6].includes(Math.abs(direction));
  if (isRotary && labelled) {
    notes.push(
      `"${name}" has the direction of a rotation, but was read as labelled, in ${numerator.unit}.`,
    );
  } else if (isRotary && unit) {
    const [what, si] = ROTARY[unit];
    const isKnown = factors && numerator.unit === '';
    notes.push(
      `"${name}" is ${what}, ${isKnown ? `in ${si}` : 'as written'}. Its unit is left open.`,
    );
    return {
      conversion: null,
      writtenUnit: isKnown ? si : numerator.unit,
      scale: isKnown && unit === 'N' ? 1 / (factors.force * factors.length) : 1,
    };
  }
  const quantity = unit && QUANTITY_OF[unit];
  if (!factors || !unit) return { conversion: labelled, quantity, writtenUnit: numerator.unit };
  const scale = 1 / (unit === 'N' ? factors.force : factors.length);
  if (numerator.unit === '') return { conversion: { unit, scale }, quantity };
  if (!labelled || Math.abs(labelled.scale / scale - 1) < 1e-4)
    return { conversion: labelled, quantity };
  notes.push(
    `"${name}" is labelled ${numerator.unit}, but dataset 164 sets another unit, so its unit is ` +
      'left open.',
  );
  return { conversion: null, quantity };
}
