import { InputError } from '../../../errors';
import type { Channel } from '../../record';
import type { Grid } from '../../table/cells';
import { checkCount } from '../block';
import { checkChannelsSize, toChannel, type WrittenChannel } from '../channel';
import { evenClock } from '../clock';
import { bracketedParts, quantityNamed, unitInLabel } from '../labels';
import type { Reading } from '../reader';
import { parseUnit, QUANTITY_OF } from '../units';
import { type Body, findBody, refuseWidth } from './body';
import { type Preamble, readPreamble } from './preamble';
import { type Column, nameOf, type Table, toTable } from './table';
import { findTimeColumns, rankOf, secondsPerUnit, type TimeColumn } from './time-columns';
import { isWrapped, isWrappedPairs, unwrap } from './wrapped';

type History = Pick<WrittenChannel, 'values' | 'step'>;

/** The channels of a table that follows no format but common sense. */
export function readColumns(grid: Grid): Reading {
  const notes = [...grid.notes];
  const body = findBody(grid.rows, notes);
  const preamble = readPreamble(body);
  const { table, times } = arrange(body, preamble, notes);
  if (preamble.count) checkCount(table.lines.length, preamble.count.value, preamble.count.line);
  if (times.length === 0) noteSkippedLines(body, notes);
  return { channels: channelsOf(table, times, preamble, notes), notes };
}

/** Every column but the `times`, in SI and on an even clock. */
export function channelsOf(
  table: Table,
  times: TimeColumn[],
  preamble: Preamble,
  notes: string[],
): Channel[] {
  const groups = groupByClock(table, times);
  const total = groups.reduce((sum, { columns }) => sum + columns.length, 0);
  const channels: Channel[] = [];
  for (const { time, columns } of groups) {
    const sample = sampler(time, columns, table.lines, preamble, notes);
    for (const column of columns) {
      const history = sample(column.values);
      checkChannelsSize(total, history.values.length);
      channels.push(toChannel({ ...history, ...describe(column, preamble, total) }, notes));
    }
  }
  return channels;
}

/** One row to a sample, and the columns that tell its time. */
function arrange(
  body: Body,
  preamble: Preamble,
  notes: string[],
): { table: Table; times: TimeColumn[] } {
  let table = toTable(body, notes);
  const last = body.rows[body.rows.length - 1];
  const lastWidth = table.columns.findLastIndex(({ values }) => !Number.isNaN(values.at(-1))) + 1;
  if (isWrappedPairs(table, lastWidth)) {
    notes.push('The numbers were read as pairs of a time and a value, several to a line.');
    table = unwrap(table, lastWidth, 2);
    return { table, times: findTimeColumns(table) };
  }
  const times = findTimeColumns(table);
  if (times.length === 0 && isWrapped(table, lastWidth, preamble.count?.value)) {
    notes.push(`The numbers were read as one history, ${table.columns.length} to a line.`);
    return { table: unwrap(table, lastWidth, 1), times };
  }
  if (table.columns.some(({ position }) => position >= last.cells.length)) {
    refuseWidth(last, body.width);
  }
  // A title such as "Velocity record" has fallen apart over the time and its one channel.
  if (table.columns.length === 2 && times.length === 1 && times[0].role === 'unnamed') {
    const [time, channel] = table.columns;
    if (time === times[0].column && quantityNamed(time.heading)) {
      [time.heading, channel.heading] = ['', `${time.heading} ${channel.heading}`];
    }
  }
  return { table, times };
}

/** With no clock, nothing shows whether a blank line stood for a sample. */
function noteSkippedLines({ rows }: Body, notes: string[]): void {
  const before = rows.findIndex((row, i) => rows[i + 1]?.line > row.line + 1);
  if (before < 0) return;
  notes.push(
    `Lines without samples were passed over, first line ${rows[before].line + 1}. If they stand ` +
      'for missing samples, write NaN there.',
  );
}

interface Group {
  time?: TimeColumn;
  columns: Column[];
}

/** Channels follow the best clock, unless each run of them has a clock just like it on its left. */
function groupByClock(table: Table, times: TimeColumn[]): Group[] {
  const channels = table.columns.filter((column) => !times.some((time) => time.column === column));
  // A date that never changes tells no time.
  const clocks = times.filter(({ role }) => role !== 'date');
  const [best] = clocks.toSorted((a, b) => rankOf(b) - rankOf(a));
  const peers = clocks.filter(({ role }) => role === best.role);
  if (peers.length < 2) return [{ time: best, columns: channels }];
  const clockOf = ({ position }: Column): TimeColumn =>
    peers.findLast(({ column }) => column.position < position) ?? best;
  return peers
    .map((time) => ({ time, columns: channels.filter((column) => clockOf(column) === time) }))
    .filter(({ columns }) => columns.length > 0);
}

/** What puts a column's values on an even clock. */
function sampler(
  time: TimeColumn | undefined,
  columns: Column[],
  lines: number[],
  { step: statedStep }: Preamble,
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
  const clock = evenClock(timed(time.column.values), hasUntimed ? lines.filter(isTimed) : lines);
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
  return (values) => ({ values: clock.place(timed(values)), step });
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
