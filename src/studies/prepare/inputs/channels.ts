import { InputError } from '../../../errors';
import { shortList } from '../../../formats/matrices/pick';
import type { Channel, Quantity, RecordFile, Unit } from '../../../formats/record';
import { parseUnit, QUANTITY_OF } from '../../../formats/records/units';
import { excerpt } from '../../../formats/text/excerpt';
import { QUANTITIES, type SensorKind } from '../../../structure/quantities';
import type { LoadPosition } from '../../../structure/structure';

export const sensorUnit = (kind: SensorKind): Unit =>
  QUANTITIES[kind].unit.replace('²', '2') as Unit;
export const loadUnit = (position?: LoadPosition): Unit => (position === 'ground' ? 'm/s2' : 'N');

/** A heading may be given with its unit or without, and in any letter case. */
const plainName = (name: string): string =>
  name
    .replace(/\s*[([].*[)\]]\s*$/, '')
    .trim()
    .toLowerCase();

/** By name, or by number from 1. */
export function findChannel({ channels }: RecordFile, wanted: string | number): Channel {
  const exact =
    typeof wanted === 'number'
      ? channels[wanted - 1]
      : channels.find(({ name }) => name === wanted);
  const alike = channels.filter(({ name }) => plainName(name) === plainName(String(wanted)));
  if (exact || alike.length === 1) return exact ?? alike[0];
  const names = shortList(channels.map(({ name }, i) => `${i + 1} ${excerpt(name)}`));
  throw new InputError(`There is no channel ${excerpt(String(wanted))}. Choose one of: ${names}.`);
}

function wrongQuantity({ name }: Channel, held: Quantity, needed: Unit): InputError {
  return new InputError(
    `${excerpt(name)} holds ${held}, and ${QUANTITY_OF[needed]} is needed here. Choose another channel or file.`,
  );
}

/** The channel in SI. `stated` is the user's word on its unit, for a file that gives none. */
export function valuesIn(needed: Unit, channel: Channel, stated: string | undefined): Float64Array {
  if (channel.quantity && channel.quantity !== QUANTITY_OF[needed]) {
    throw wrongQuantity(channel, channel.quantity, needed);
  }
  const conversion = channel.unit ? { unit: channel.unit, scale: 1 } : parseUnit(stated ?? '');
  if (!conversion) {
    const example = needed === 'm/s2' ? '"g" or "m/s2"' : `"${needed}"`;
    const cause =
      stated === undefined
        ? 'The file does not give its unit'
        : `${excerpt(stated)} is not a known unit`;
    throw new InputError(`${cause}. Set unit, for example to ${example}.`);
  }
  if (conversion.unit !== needed) {
    throw wrongQuantity(channel, QUANTITY_OF[conversion.unit], needed);
  }
  return channel.values.map((value) => value * conversion.scale);
}

export function stepOf(channel: Channel, stated: number | undefined): number {
  const step = channel.step ?? stated;
  if (step === undefined)
    throw new InputError('The file does not give its time step. Set step, in seconds.');
  return step;
}

/** The part of a record that is used, in seconds from its first sample. */
export function cropOf(
  length: number,
  { start = 0, end = Infinity }: { start?: number; end?: number },
): { start: number; end: number } {
  if (start >= length) {
    throw new InputError(
      `start is ${start} s, but the record ends at ${+length.toPrecision(6)} s. Start earlier.`,
    );
  }
  if (end <= start) throw new InputError('end must be after start.');
  return { start, end: Math.min(end, length) };
}
