// From a table as it is written to tables with one row to a sample.
import type { TableLayout } from '../record';
import { quantityNamed } from '../records/labels';
import { HABIT_LINES, noteOnCutLine } from '../text/cut-line';
import { type Body, refuseWidth } from './body';
import { splitLong } from './long';
import type { Preamble } from './preamble';
import { withTiesMerged } from './repeats';
import { withTimeJoined } from './split-time';
import type { Table } from './table';
import { chosenTimeColumns, clockOf, findTimeColumns, type TimeColumn } from './time-columns';
import { isWrapped, isWrappedPairs, unwrap } from './wrapped';

/** One row to a sample, and the columns that tell its time. */
export interface Arranged {
  table: Table;
  times: TimeColumn[];
}

const lastWidthOf = ({ columns }: Table): number =>
  columns.findLastIndex(({ values }) => !Number.isNaN(values.at(-1))) + 1;

const hasShortLastRow = ({ columns }: Table, { rows }: Body): boolean =>
  columns.some(({ position }) => position >= rows[rows.length - 1].cells.length);

/** A last row without its unit or its channel's name is short too, unlike one without a remark. */
const lacksLastWord = ({ words = [] }: Table): boolean =>
  words.some(({ texts }) => texts.indexOf('') === texts.length - 1);

/** For a file that ends within a line. Also takes the row off `body`. */
export function withoutShortLastRow(
  table: Table,
  body: Body,
  { count }: Preamble,
  notes: string[],
): Table {
  const { columns, words, lines } = table;
  const isShort = hasShortLastRow(table, body) || lacksLastWord(table);
  if (!isShort || lines.length <= HABIT_LINES.least) return table;
  const shorter = {
    ...table,
    columns: columns.map((column) => ({ ...column, values: column.values.subarray(0, -1) })),
    words: words?.map((column) => ({ ...column, texts: column.texts.slice(0, -1) })),
    lines: lines.slice(0, -1),
  };
  // With neither names nor times, the row may as well end a wrapped history.
  const lastWidth = lastWidthOf(table);
  const isNamed = columns.some(({ heading }) => heading !== '');
  const isTable =
    !isWrappedPairs(table, lastWidth) &&
    (findTimeColumns(shorter).length > 0 ||
      (isNamed && !isWrapped(table, lastWidth, count?.value)));
  if (!isTable) return table;
  notes.push(noteOnCutLine(lines[lines.length - 1]));
  body.rows = body.rows.slice(0, -1);
  return shorter;
}

/** A long table gives a part for each of its sensors, and any other table one. */
export function arrange(
  table: Table,
  body: Body,
  preamble: Preamble,
  { timeColumn }: TableLayout,
  notes: string[],
): { parts: Arranged[]; isUnwrapped?: boolean } {
  if (timeColumn !== undefined) {
    const timed = (one: Table): Arranged => ({
      table: one,
      times: chosenTimeColumns(one, timeColumn),
    });
    return { parts: timeColumn === 'none' ? [timed(table)] : byChannel(timed(table), notes) };
  }
  const lastWidth = lastWidthOf(table);
  if (isWrappedPairs(table, lastWidth)) {
    notes.push('The numbers were read as pairs of a time and a value, several to a line.');
    return { parts: [withTimes(unwrap(table, lastWidth, 2))], isUnwrapped: true };
  }
  const written = withTimes(table);
  const joined = withTimeJoined(table, written.times, notes);
  const { times } = written;
  if (times.length === 0 && !joined && isWrapped(table, lastWidth, preamble.count?.value)) {
    notes.push(`The numbers were read as one history, ${table.columns.length} to a line.`);
    return { parts: [{ table: unwrap(table, lastWidth, 1), times }], isUnwrapped: true };
  }
  if (hasShortLastRow(table, body)) refuseWidth(body.rows[body.rows.length - 1], body.width);
  // A title such as "Velocity record" has fallen apart over the time and its one channel.
  if (table.columns.length === 2 && times.length === 1 && times[0].role === 'unnamed') {
    const [time, channel] = table.columns;
    if (time === times[0].column && quantityNamed(time.heading)) {
      [time.heading, channel.heading] = ['', `${time.heading} ${channel.heading}`];
    }
  }
  return { parts: byChannel(joined ? withTimes(joined) : written, notes) };
}

const withTimes = (table: Table): Arranged => ({ table, times: findTimeColumns(table) });

/** Undoes the ways in which a table gives each channel rows of its own. */
function byChannel({ table, times }: Arranged, notes: string[]): Arranged[] {
  const clock = clockOf(times);
  const withSameTimes = (part: Table): Arranged => ({
    table: part,
    times: times.flatMap(({ column: { position }, role }) => {
      const column = part.columns.find((one) => one.position === position);
      return column ? { column, role } : [];
    }),
  });
  const parts = splitLong(table, times, notes);
  if (parts) return parts.map(clock && clock.role !== 'index' ? withSameTimes : withTimes);
  const channels = table.columns.filter((column) => !times.some((time) => time.column === column));
  const merged = clock && channels.length > 1 && withTiesMerged(table, clock.column, channels);
  if (!merged) return [{ table, times }];
  notes.push('Rows that share a time, and fill different columns, were joined.');
  return [withSameTimes(merged)];
}
