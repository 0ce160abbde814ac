// The unit of a function, from its axis, its direction and the file's dataset 164.
import { InputError } from '../../../errors';
import type { Quantity, Unit } from '../../record';
import { readBlock } from '../block';
import { type Conversion, isUnitLike, parseTimeUnit, parseUnit, QUANTITY_OF } from '../units';
import type { Dataset } from './datasets';

/** Dataset 164: a value in the file's units, divided by its factor, is in SI. */
export interface UnitFactors {
  length: number;
  force: number;
}

export interface Axis {
  dataType: number;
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
  return { dataType: parseInt(line), unit: /^none$/i.test(unit) ? '' : unit };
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
  const unit = UNIT_BY_DATA_TYPE[numerator.dataType];
  const labelled = parseUnit(numerator.unit);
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
