// A time that is spread over several columns: seconds and nanoseconds, or a year, a month and so on.
import { spaced } from '../records/labels';
import { shortList } from '../text/excerpt';
import { pastMidnights } from './stamps';
import { type Column, nameOf, type Table } from './table';
import { isUnixTime, statedSeconds, type TimeColumn } from './time-columns';

interface Joined {
  parts: Column[];
  time: Pick<Column, 'kind' | 'values' | 'epoch'>;
}

const NAMES = {
  year: /\b(?:year|yr|yyyy|yy|y|jahr)\b/,
  month: /\b(?:month|mon|mo|mm|m|monat)\b/,
  day: /\b(?:day|dd|dy|d|doy|jday|tag)\b/,
  hour: /\b(?:hours?|hrs?|hh|h|stunde)\b/,
  minute: /\b(?:minutes?|mins?|mn|mi|mm|m)\b/,
  hourMinute: /hhmm|hour ?min|hr ?mi?n/,
  second: /\b(?:seconds?|secs?|ss|s|sekunde)\b/,
};

const isNamed = (column: Column | undefined, name: RegExp): column is Column =>
  column?.kind === 'numbers' && name.test(spaced(column.heading));
const isWithin = ({ values }: Column, least: number, most: number): boolean =>
  values.every((value) => value >= least && value <= most);
const isWhole = ({ values }: Column): boolean => values.every(Number.isInteger);

/** The table with one column in place of the parts. Null if there are none, or another column is a clock. */
export function withTimeJoined(table: Table, times: TimeColumn[], notes: string[]): Table | null {
  const { columns } = table;
  const joined = columns.length < 3 ? null : (fromCalendar(columns) ?? fromFraction(columns));
  if (!joined) return null;
  const { parts, time } = joined;
  const isClock = ({ column, role }: TimeColumn): boolean =>
    !parts.includes(column) &&
    ['named', 'stamps', 'with unit'].includes(role) &&
    column.values.every((value, i) => !(value <= column.values[i - 1]));
  if (times.some(isClock) || !(time.values[time.values.length - 1] > time.values[0])) return null;
  const ordered = columns.filter((column) => parts.includes(column));
  notes.push(`${shortList(ordered.map((part) => `"${nameOf(part)}"`))} were joined into one time.`);
  const whole = { position: ordered[0].position, heading: 'time', unit: 's', ...time };
  return {
    ...table,
    columns: columns.flatMap((one) =>
      one === ordered[0] ? whole : parts.includes(one) ? [] : one,
    ),
  };
}

/** Seconds in one of a column's units, if it holds the parts of a second that `seconds` lacks. */
function fractionUnit(column: Column | undefined, seconds: Column): number | null {
  if (column?.kind !== 'numbers') return null;
  const isDecimal =
    /frac|sub ?sec/i.test(column.heading) && isWithin(column, 0, 1) && !isWhole(column);
  if (isDecimal && isWhole(seconds)) return 1;
  const unit = statedSeconds({ ...column, heading: column.heading.replaceAll('.', ' ') });
  if (unit === null || unit >= 1 || !isWithin(column, 0, 1 / unit) || !isWhole(seconds))
    return null;
  // A count of milliseconds since the start does not begin again with each second.
  const [{ values }, whole] = [column, seconds.values];
  let [restarts, ticks] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (whole[i] !== whole[i - 1]) ticks++;
    if (whole[i] !== whole[i - 1] && values[i] <= values[i - 1]) restarts++;
  }
  return restarts >= ticks / 2 && ticks < values.length - 1 ? unit : null;
}

/** Whole seconds or stamps, beside their milliseconds, microseconds or nanoseconds. */
function fromFraction(columns: Column[]): Joined | null {
  for (const [j, seconds] of columns.entries()) {
    const { kind, heading, values, epoch } = seconds;
    const unit = statedSeconds(seconds) ?? (/time|stamp|epoch|unix|^t$/i.test(heading) ? 1 : null);
    if (kind === 'dates' || (kind === 'numbers' && unit !== 1 && !isNamed(seconds, NAMES.second)))
      continue;
    for (const fraction of [columns[j + 1], columns[j - 1]]) {
      const scale = fractionUnit(fraction, seconds);
      if (scale === null) continue;
      // Beside a Unix time, a double has no room for nanoseconds.
      const origin = kind === 'numbers' && isUnixTime(values[0]) ? values[0] : 0;
      const sum = values.map((value, i) => value - origin + scale * fraction.values[i]);
      const time = origin ? { kind: 'stamps' as const, epoch: origin } : { kind, epoch };
      return { parts: [seconds, fraction], time: { ...time, values: sum } };
    }
  }
  return null;
}

/** Without headings, six columns that could be nothing else are named for what they are. */
function withCalendarNames(columns: Column[]): Column[] {
  const [year] = columns;
  const isCalendar =
    columns.length > 6 && year.heading === '' && isWithin(year, 1900, 2100) && isWhole(year);
  const names = isCalendar ? ['year', 'month', 'day', 'hour', 'minute', 'second'] : [];
  return columns.map((column, j) => (names[j] ? { ...column, heading: names[j] } : column));
}

/** From the seconds leftwards: the minute, the hour, and the date in any order. */
function fromCalendar(written: Column[]): Joined | null {
  const columns = withCalendarNames(written);
  const at = columns.findIndex(
    (column, j) =>
      isNamed(column, NAMES.second) &&
      [NAMES.minute, NAMES.hourMinute].some((name) => isNamed(columns[j - 1], name)) &&
      isWithin(column, 0, 61),
  );
  if (at < 0) return null;
  let first = at;
  const values = columns[at].values.slice();
  const add = (column: Column, seconds: (value: number) => number): void =>
    column.values.forEach((value, i) => (values[i] += seconds(value)));
  const take = (name: RegExp, least: number, most: number): Column | undefined => {
    const column = columns[first - 1];
    if (!isNamed(column, name) || !isWithin(column, least, most) || !isWhole(column))
      return undefined;
    return columns[--first];
  };
  const both = take(NAMES.hourMinute, 0, 2400);
  const minute = both ?? take(NAMES.minute, 0, 59);
  if (!minute) return null;
  add(minute, (value) => 3600 * Math.floor(value / 100) + 60 * (value % 100));
  const hour = both ? undefined : take(NAMES.hour, 0, 24);
  if (hour) add(hour, (value) => 3600 * value);
  const scale = fractionUnit(columns[at + 1], columns[at]);
  if (scale) add(columns[at + 1], (value) => scale * value);

  let year: Column | undefined, month: Column | undefined, day: Column | undefined;
  for (let turn = 0; turn < 3; turn++) {
    day ??= take(NAMES.day, 0, 366);
    month ??= take(NAMES.month, 1, 12);
    year ??= take(NAMES.year, 0, 2100);
  }
  const parts = written.slice(first, at + (scale ? 2 : 1));
  if (!day) {
    const date = columns[first - 1];
    const epoch = date?.kind === 'dates' ? date.epoch : undefined;
    const kind = (both ?? hour) ? 'stamps' : 'numbers';
    return { parts, time: { kind, values: pastMidnights(values), epoch } };
  }
  const midnights = day.values.map((value, i) => {
    const fullYear = year ? year.values[i] + (year.values[i] < 100 ? 2000 : 0) : 2000;
    return Date.UTC(fullYear, (month?.values[i] ?? 1) - 1, value) / 1000;
  });
  const elapsed = values.map((value, i) => value + (midnights[i] - midnights[0]));
  return { parts, time: { kind: 'stamps', values: elapsed, epoch: year && midnights[0] } };
}
