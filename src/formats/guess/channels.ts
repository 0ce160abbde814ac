// From a table's columns to channels: each on its clock, and in its unit.
import { InputError } from '../../errors';
import { evenClock } from '../clock';
import type { Channel } from '../record';
import { checkChannelsSize, toChannel, type WrittenChannel } from '../records/channel';
import {
  bracketedParts,
  namesNoMotion,
  otherUnitInLabel,
  quantityNamed,
  unitInLabel,
} from '../records/labels';
import { parseUnit, QUANTITY_OF } from '../records/units';
import { excerpt } from '../text/excerpt';
import type { Group } from './groups';
import type { Preamble } from './preamble';
import { type Column, nameOf } from './table';
import { isUnixTime, secondsPerUnit, type TimeColumn } from './time-columns';

type History = Pick<WrittenChannel, 'values' | 'step' | 'start' | 'epoch'>;

/** In SI, on even clocks, and in the order of their columns. `lines` are those of the table's rows. */
export function channelsOf(
  groups: Group[],
  lines: number[],
  preamble: Preamble,
  notes: string[],
): Channel[] {
  const total = groups.reduce((sum, { columns }) => sum + columns.length, 0);
  const placed = groups.flatMap((group) => {
    const sample = sampler(group, lines, notes);
    return group.columns.map((column) => {
      const history = sample(column.values);
      checkChannelsSize(total, history.values.length);
      const writtenUnit = column.unit || otherUnitInLabel(column.heading);
      const described = describe(column, preamble, total);
      if (described.conversion?.unit === 'm/s2' && namesNoMotion(column.heading)) {
        notes.push(`${excerpt(column.heading)} is not an acceleration, so its unit is left open.`);
        described.conversion = null;
      }
      return { column, channel: toChannel({ ...history, ...described, writtenUnit }, notes) };
    });
  });
  return placed.sort((a, b) => a.column.position - b.column.position).map(({ channel }) => channel);
}

/** The columns of times that no channel follows are no channels either. */
export function notesOnUnused(times: TimeColumn[], groups: Group[]): string[] {
  return times
    .filter((time) => time.column.heading !== '' && !groups.some((group) => group.time === time))
    .map(({ column, role }) => {
      const content = role === 'index' ? 'counts the rows' : 'holds times, but is not the clock';
      return `"${nameOf(column)}" ${content}, and was left out.`;
    });
}

/** What puts a column's values on an even clock. */
function sampler(
  { time, columns, step: statedStep, began }: Group,
  lines: number[],
  notes: string[],
): (values: Float64Array) => History {
  if (!time) return (values) => ({ values, step: statedStep ?? null });
  const name = nameOf(time.column);
  const isTimed = (_: number, i: number): boolean => !Number.isNaN(time.column.values[i]);
  const untimed = lines.find(
    (line, i) => !isTimed(line, i) && columns.some(({ values }) => !Number.isNaN(values[i])),
  );
  if (untimed) {
    throw new InputError(
      `Line ${untimed} has no time in "${name}". Fill it in, or remove the row.`,
    );
  }
  const hasUntimed = time.column.values.includes(NaN);
  const timed = (values: Float64Array): Float64Array =>
    hasUntimed ? values.filter(isTimed) : values;
  const times = timed(time.column.values);
  const clock = evenClock(times, hasUntimed ? lines.filter(isTimed) : lines);
  if (clock.note) notes.push(clock.note);

  const seconds = secondsPerUnit(time, clock.step);
  const step =
    seconds === null ? (statedStep ?? null) : Number((clock.step * seconds).toPrecision(15));
  if (step === null && time.role !== 'index') {
    const advance = Number(clock.step.toPrecision(6));
    notes.push(`"${name}" advances by ${advance} in no known unit, so the step is left open.`);
  } else if (seconds !== null && time.role === 'unnamed') {
    notes.push(`"${name}" rises steadily, and was taken as the time, with a step of ${step} s.`);
  }
  if (step && statedStep && Math.abs(step / statedStep - 1) > 0.01) {
    throw new InputError(
      `The lines above the table give a step of ${statedStep} s, but "${name}" advances by ` +
        `${step} s. Correct or remove one of them.`,
    );
  }
  const origin = seconds === null ? {} : originOf(time.column, times[0] * seconds, seconds);
  if (began) origin.epoch ??= began - (origin.start ?? 0);
  return (values) => ({ values: clock.place(timed(values)), step, ...origin });
}

/** A date or a time of day places the record, whose own clock then starts at 0. */
function originOf(
  { kind, epoch = 0 }: Column,
  first: number,
  unit: number,
): Pick<History, 'start' | 'epoch'> {
  const [day, unixDay] = [86_400, 25_569];
  if (unit === day && first > unixDay * day) return { epoch: first - unixDay * day };
  if (kind !== 'numbers' || isUnixTime(first)) return { epoch: epoch + first };
  return { start: Number(first.toPrecision(15)) };
}

/** A column's own heading and unit come first; the preamble speaks only where they are silent. */
function describe(
  column: Column,
  preamble: Preamble,
  channelCount: number,
): Omit<WrittenChannel, keyof History> {
  const { heading, unit } = column;
  const name = nameOf(column);
  const named = quantityNamed(heading);
  const conversion = unit ? parseUnit(unit) : unitInLabel(heading);
  if (conversion || unit || bracketedParts(heading).length > 0) {
    return { name, conversion, quantity: named };
  }
  const shared = preamble.conversion;
  const isLikeTheRest = channelCount === 1 || heading === '';
  const quantity = named ?? (isLikeTheRest ? preamble.quantity : undefined);
  const applies = shared && (quantity ? quantity === QUANTITY_OF[shared.unit] : !preamble.quantity);
  return { name, conversion: applies ? shared : null, quantity };
}
