// From the numbers in a column to the samples that they stand for.
import { otherUnitInLabel, unitInLabel } from '../records/labels';
import { markMissing, markUsualCodes } from '../records/missing-codes';
import { isUnitLike } from '../records/units';
import type { Preamble } from './preamble';
import { type Column, nameOf } from './table';

/** In place. */
export function markCodes(column: Column, { missingCodes = [] }: Preamble, notes: string[]): void {
  for (const code of missingCodes) markMissing(column.values, code, nameOf(column), notes);
  markUsualCodes(column.values, nameOf(column), notes);
}

/** A header may also give a factor that was applied before saving. Whole numbers show that it was not. */
export function scaled(column: Column, { conversions = [] }: Preamble, notes: string[]): Column {
  const { scale, values, heading } = column;
  if (!scale || (scale.factor === 1 && !scale.unit)) return column;
  const { factor, unit, isOrder, isOfSensor } = scale;
  const own = column.unit || (otherUnitInLabel(heading) ?? '');
  const hasUnit =
    (isUnitLike(own) && !/count/i.test(own)) ||
    unitInLabel(heading) !== null ||
    conversions.length > 0;
  if (isOfSensor && hasUnit) return column;
  const [name, size] = [nameOf(column), Number(factor.toPrecision(9))];
  if (!isOrder && !values.every((value) => Number.isInteger(value) || Number.isNaN(value))) {
    notes.push(
      `"${name}" is not in whole counts, so the header's factor of ${size} was taken as applied ` +
        `already. If it is not, add a line "Multiply by ${size}" in its place.`,
    );
    return column;
  }
  notes.push(`"${name}" was multiplied by the header's factor of ${size}.`);
  return { ...column, unit: unit ?? column.unit, values: values.map((value) => value * factor) };
}
