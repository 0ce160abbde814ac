// Which clock each channel of a table follows, where it has several.
import { spaced } from '../records/labels';
import type { Column, Table } from './table';
import { clockOf, firstUnixTime, secondsPerUnit, type TimeColumn, trendOf } from './time-columns';

export interface Group {
  time?: TimeColumn;
  columns: Column[];
  /** Seconds, where the file states the step apart from any column. */
  step?: number;
  /** The Unix time of the first row, where another column than the clock gives it. */
  began?: number;
}

const TIME_WORD = /^(?:t|time|times|timestamp|stamp|clock)$/;

/** The words and numbers in a name, before its unit. */
export const wordsOf = (name: string): string[] =>
  spaced(name.replace(/[([].*/, '')).match(/\p{L}+|\d+/gu) ?? [];

/** Channels follow the best clock, unless there are others like it, each with channels of its own. */
export function groupByClock(table: Table, times: TimeColumn[]): Group[] {
  const channels = table.columns.filter((column) => !times.some((time) => time.column === column));
  const clocks = times.filter(({ role }) => role !== 'date' && role !== 'event');
  const best = clockOf(times);
  const peers = clocks.filter((time) => time === best || (best && isPeer(time, best, table)));
  const followed = peers.length < 2 ? null : (byName(channels, peers) ?? byPlace(channels, peers));
  const groups = followed
    ? peers
        .map((time) => ({ time, columns: channels.filter((column) => followed(column) === time) }))
        .filter(({ columns }) => columns.length > 0)
    : [{ time: best, columns: channels }];
  if (groups.length !== 1) return groups;
  const others = clocks.filter((time) => time !== groups[0].time);
  return [{ ...groups[0], began: others.map(firstUnixTime).find(Boolean) }];
}

function isPeer(time: TimeColumn, best: TimeColumn, { columns }: Table): boolean {
  const { column, role } = time;
  if (role === 'stamps') {
    return best.role === role && /^$|time|stamp|date|clock|^t\d*\b/.test(spaced(column.heading));
  }
  if (role === best.role) return true;
  // Beside "time (s)", a bare "time" is another clock if channels stand between the two.
  const isApart = Math.abs(columns.indexOf(column) - columns.indexOf(best.column)) > 1;
  return (
    role === 'named' &&
    best.role === 'with unit' &&
    isApart &&
    secondsPerUnit(time, trendOf(column.values).usual) === 1 &&
    trendOf(column.values).regular
  );
}

/** As in t1, t2, acc1, acc2, or t_slow and acc_slow. Null unless all of them pair up. */
function byName(channels: Column[], clocks: TimeColumn[]): ((column: Column) => TimeColumn) | null {
  const tags = clocks.map(({ column }) =>
    wordsOf(column.heading).filter((word) => !TIME_WORD.test(word)),
  );
  const pairs = new Map<Column, TimeColumn>();
  for (const column of channels) {
    const words = wordsOf(column.heading);
    const fitting = clocks.filter((_, i) => tags[i].every((word) => words.includes(word)));
    const [clock, other] =
      fitting.length > 1 ? fitting.filter((one) => tags[clocks.indexOf(one)].length > 0) : fitting;
    if (!clock || other) return null;
    pairs.set(column, clock);
  }
  if (new Set(pairs.values()).size < clocks.length) return null;
  return (column) => pairs.get(column) ?? clocks[0];
}

/** The clock on a channel's left; or on its right, in a table that puts each clock last. */
function byPlace(channels: Column[], clocks: TimeColumn[]): (column: Column) => TimeColumn {
  const [first, last] = [clocks[0], clocks[clocks.length - 1]];
  const comesLast =
    channels.some(({ position }) => position < first.column.position) &&
    channels.every(({ position }) => position < last.column.position);
  return ({ position }) =>
    (comesLast
      ? clocks.find(({ column }) => column.position > position)
      : clocks.findLast(({ column }) => column.position < position)) ?? first;
}
