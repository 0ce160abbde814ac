import { InputError } from '../../../errors';
import { channelNamed } from '../../../formats/channel-names';
import { clockTime } from '../../../formats/clock/shift';
import type { Channel, Unit } from '../../../formats/record';
import {
  type AnyConversion,
  GAUGE_UNITS,
  parseGaugeUnit,
  parseUnit,
  QUANTITY_OF,
} from '../../../formats/records/units';
import { excerpt, shortList } from '../../../formats/text/excerpt';
import { QUANTITIES, type SensorKind } from '../../../structure/quantities';
import { isGround, type LoadSite } from '../../../structure/site';

/** The SI unit of a sensor's readings. Empty for a combination, whose unit is the user's own. */
export const sensorUnit = (kind: SensorKind): string => QUANTITIES[kind].unit.replace('²', '2');
export const loadUnit = (site: LoadSite): Unit => (isGround(site) ? 'm/s2' : 'N');

type Described = Omit<Channel, 'values'>;

/** By name, or by number from 1. */
export function findChannel<One extends Described>(
  { channels }: { channels: One[] },
  wanted: string | number,
  offer: string = 'Choose one of:',
): One {
  const channel = channelNamed(channels, wanted);
  if (channel) return channel;
  const names = shortList(channels.map(({ name }, i) => `${i + 1} ${excerpt(name)}`));
  throw new InputError({
    cause: `There is no channel ${excerpt(String(wanted))}.`,
    cure: `${offer} ${names}.`,
  });
}

/** The channel that a load's signal names, or else the first that is in the load's unit. */
export function loadChannel<One extends Described>(
  record: { channels: One[] },
  site: LoadSite,
  named?: string | number,
): One {
  const fitting = record.channels.findIndex(({ unit }) => unit === loadUnit(site));
  return findChannel(record, named ?? Math.max(fitting, 0) + 1);
}

const quantityIn = (unit: string): string =>
  QUANTITY_OF[unit as Unit] ?? GAUGE_UNITS[unit]?.quantity ?? `a value in ${unit}`;

function wrongQuantity({ name }: Channel, held: string, needed: string): InputError {
  return new InputError(
    `${excerpt(name)} holds ${held}, and ${quantityIn(needed)} is needed here. Choose another channel or file.`,
  );
}

/** What takes a channel's values to SI, by the file's own word. */
export function conversionIn({ unit, writtenUnit }: Channel): AnyConversion | null {
  return unit ? { unit, scale: 1 } : parseGaugeUnit(writtenUnit ?? '');
}

/**
 * The channel in the SI unit `needed`, or in any if that is empty. `stated` is the user's word on
 * its unit, for a file that gives none.
 */
export function valuesIn(
  needed: string,
  channel: Channel,
  stated: string | undefined,
): Float64Array {
  const own = conversionIn(channel);
  const fitting = channel.unit || !needed || own?.unit === needed ? own : null;
  if (needed && !fitting && channel.quantity && channel.quantity !== quantityIn(needed)) {
    throw wrongQuantity(channel, channel.quantity, needed);
  }
  if (own && !fitting && Object.hasOwn(GAUGE_UNITS, needed)) {
    throw wrongQuantity(channel, quantityIn(own.unit), needed);
  }
  const asWritten = stated === needed ? { unit: needed, scale: 1 } : null;
  const conversion =
    fitting ?? asWritten ?? parseUnit(stated ?? '') ?? parseGaugeUnit(stated ?? '');
  if (!conversion) {
    const example = needed === 'm/s2' ? '"g" or "m/s2"' : `"${needed || 'mm'}"`;
    const cause =
      stated === undefined
        ? 'The file does not give its unit'
        : `${excerpt(stated)} is not a known unit`;
    throw new InputError(`${cause}. Set unit, for example to ${example}.`);
  }
  if (needed && conversion.unit !== needed) {
    throw wrongQuantity(channel, quantityIn(conversion.unit), needed);
  }
  return channel.values.map((value) => value * conversion.scale);
}

export function stepOf(channel: Channel, stated: number | undefined): number {
  const step = channel.step ?? stated;
  if (step === undefined)
    throw new InputError('The file does not give its time step. Set step, in seconds.');
  return step;
}

/** A `start` or an `end` in words: on the record's clock, and as the scenario has it if that differs. */
export const cropTime = (origin: number, time: number): string =>
  clockTime(origin, time) +
  (origin === 0 ? '' : ` on the record's clock (${time} s after its first sample)`);

/** The part of a record that is used, in seconds from its first sample, which is at `origin`. */
export function cropOf(
  length: number,
  { start = 0, end = Infinity }: { start?: number; end?: number },
  origin: number = 0,
): { start: number; end: number } {
  if (start >= length) {
    throw new InputError(
      `start is ${cropTime(origin, start)}, but the record ends at ${clockTime(origin, length)}. Start earlier.`,
    );
  }
  if (end <= start) throw new InputError('end must be after start.');
  return { start, end: Math.min(end, length) };
}
