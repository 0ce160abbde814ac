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
import { statesDoubtfulStep } from '../records/statements';
import { parseUnit, QUANTITY_OF } from '../records/units';
import { excerpt } from '../text/excerpt';
import type { Group } from './groups';
import { agreed, type Preamble } from './preamble';
import { checkRepeats } from './repeats';
import { markCodes, scaled } from './samples';
import { type Column, nameOf } from './table';
import { isUnixTime, secondsPerUnit, statedSeconds, type TimeColumn } from './time-columns';

type History = Pick<WrittenChannel, 'values' | 'step' | 'start' | 'epoch'>;

/** In seconds, and the serial date of 1 January 1970. */
const [DAY, UNIX_DAY] = [86_400, 25_569];
/** In seconds. Structures are not sampled faster. */
const LEAST_LIKELY_STEP = 1e-6;

/** In SI, on even clocks, and in the order of their columns. `lines` are those of the table's rows. */
export function channelsOf(
  groups: Group[],
  lines: number[],
  preamble: Preamble,
  notes: string[],
): Channel[] {
  const total = groups.reduce((sum, { columns }) => sum + columns.length, 0);
  const placed = groups.flatMap((group) => {
    const sample = sampler(group, lines, preamble, notes);
    return group.columns.map((written) => {
      markCodes(written, preamble, notes);
      const column = scaled(written, preamble, notes);
      const history = sample(column.values);
      checkChannelsSize(total, history.values.length);
      const writtenUnit = column.unit || otherUnitInLabel(column.heading);
      const described = describe(column, preamble, total);
      if (described.conversion?.unit === 'm/s2' && namesNoMotion(column.heading)) {
        notes.push(`${excerpt(column.heading)} is not an acceleration, so its unit is left open.`);
        described.conversion = null;
      }
      const formerly = {
        name: nameOf({ ...column, heading: column.formerHeading ?? column.heading }),
      };
      const channel = toChannel({ ...history, ...described, writtenUnit, formerly }, notes);
      return { column, channel };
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
  preamble: Preamble,
  notes: string[],
): (values: Float64Array) => History {
  if (!time) {
    const step = statedStep ?? lastResort(preamble, notes);
    return (values) => ({ values, step });
  }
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
  const timedLines = hasUntimed ? lines.filter(isTimed) : lines;
  const clock = evenClock(times, timedLines);
  if (clock.note) notes.push(clock.note);
  else
    checkRepeats(
      times,
      columns.map(({ values }) => timed(values)),
      timedLines,
    );

  const seconds = secondsPerUnit(time, clock.step);
  const step =
    seconds === null
      ? (statedStep ?? lastResort(preamble, notes))
      : Number((clock.step * seconds).toPrecision(15));
  if (step === null && time.role !== 'index') {
    const advance = Number(clock.step.toPrecision(6));
    notes.push(`"${name}" advances by ${advance} in no known unit, so the step is left open.`);
  } else if (seconds !== null && time.role === 'unnamed') {
    notes.push(`"${name}" rises steadily, and was taken as the time, with a step of ${step} s.`);
  }
  if (step && seconds && statedSeconds(time.column) === null && time.column.kind === 'numbers') {
    if (seconds === DAY && times[0] < UNIX_DAY) {
      notes.push(
        `"${name}" was taken to count days, as a spreadsheet does, with a step of ${step} s.`,
      );
    } else if (seconds === 1 && step < LEAST_LIKELY_STEP) {
      notes.push(`"${name}" was taken to count seconds. If it counts days, head it "time (days)".`);
    }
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

/** The step that the header's looser words give, where nothing else does. */
function lastResort(preamble: Preamble, notes: string[]): number | null {
  const { impliedStep, lines = [] } = preamble;
  const doubtful = lines.find(({ text }) => statesDoubtfulStep(text, preamble));
  if (doubtful) {
    notes.push(
      `Line ${doubtful.line}: ${excerpt(doubtful.text)} may have a decimal mark or a thousands ` +
        'separator, so the step is left open. Write the number without a separator.',
    );
  }
  if (doubtful || !impliedStep) return null;
  notes.push(`Line ${impliedStep.line} was taken to give a step of ${impliedStep.value} s.`);
  return impliedStep.value;
}

/** A date or a time of day places the record, whose own clock then starts at 0. */
function originOf(
  { kind, epoch = 0 }: Column,
  first: number,
  unit: number,
): Pick<History, 'start' | 'epoch'> {
  if (unit === DAY && first > UNIX_DAY * DAY) return { epoch: first - UNIX_DAY * DAY };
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
  const isLikeTheRest = channelCount === 1 || heading === '';
  const quantity = named ?? (isLikeTheRest ? preamble.quantity : undefined);
  const { conversions = [] } = preamble;
  const shared = agreed(
    conversions.filter((one) => !quantity || QUANTITY_OF[one.unit] === quantity),
  );
  const applies = shared && (quantity || !preamble.quantity);
  return { name, conversion: applies ? shared : null, quantity };
}
