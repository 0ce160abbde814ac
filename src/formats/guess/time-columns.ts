import { InputError } from '../../errors';
import { median, present } from '../../signals/statistics';
import { differences } from '../clock/times';
import { quantityNamed, spaced, timeUnitInLabel, unitInLabel } from '../records/labels';
import { parseTimeUnit, parseUnit } from '../records/units';
import { excerpt, shortList } from '../text/excerpt';
import { type Column, nameOf, type Table } from './table';

/** A column that tells when or in what order, and so is no channel. */
export interface TimeColumn {
  column: Column;
  /** From the least to the most use as a clock. */
  role: (typeof ROLES)[number];
}

const ROLES = [
  'event',
  'date',
  'index',
  'unnamed',
  'named',
  'stamps',
  'with unit',
  'chosen',
] as const;

const TIME_NAME =
  /time|clock|elapsed|epoch|zeit|temps|tiempo|tempo|tijd|время|时间|時間|時刻|시간|^(?:ts?|date|step num)\b/;
const INDEX_NAME =
  /^(?:|#|[ikn]|no\.?|nr\.?|id|unnamed.*)$|\b(?:index|idx|sample|step|row|point|seq|scan|frame|record|number)|count/;
/** When something happened within a row's interval, as in "time of max" or a logger's TMx. */
const EVENT_NAME = /\bt ?m[xn]\b|\b(?:of|at) (?:max|min|peak)|\b(?:max|peak) time\b/;
const SPECTRAL_NAME = /^(?:freq|period)|^f\b.*hz/;
/** Such as u1 or ch2. */
const NUMBERED_NAME = /^\D{1,3}\d+$/;
/** A channel does not rise through so many samples. */
const LONG_RISE = 20;

const rankOf = ({ role }: TimeColumn): number => ROLES.indexOf(role);

/** The one of most use as a clock. */
export const clockOf = (times: TimeColumn[]): TimeColumn | undefined =>
  times
    .filter(({ role }) => role !== 'date' && role !== 'event')
    .sort((a, b) => rankOf(b) - rankOf(a))[0];

export function findTimeColumns({ columns, lines }: Table): TimeColumn[] {
  const found: TimeColumn[] = [];
  for (const column of columns) {
    const role = declaredRole(column, columns.length);
    if (role) found.push({ column, role });
  }
  const others = columns.filter((column) => !found.some((time) => time.column === column));
  const hasClock = found.some(({ role }) => !['index', 'date', 'event'].includes(role));
  if (hasClock || others.length < 2) return found;
  const column = findUndeclaredClock(others, lines);
  return column ? [...found, { column, role: 'unnamed' }] : found;
}

/** The user's choice, by number or by heading. Other columns of stamps still are no channels. */
export function chosenTimeColumns({ columns }: Table, wanted: number | string): TimeColumn[] {
  const plain = (name: string): string => name.replace(/\s*[([].*/, '').toLowerCase();
  const chosen =
    columns.find(({ position, heading }) => position + 1 === wanted || heading === wanted) ??
    columns.find(({ heading }) => plain(heading) === plain(`${wanted}`));
  if (!chosen && wanted !== 'none') {
    const names = shortList(columns.map((one) => `${one.position + 1} ${excerpt(nameOf(one))}`));
    throw new InputError(
      `There is no time column ${excerpt(`${wanted}`)}. Choose "none", or one of: ${names}.`,
    );
  }
  return columns.flatMap((column): TimeColumn[] => {
    if (column === chosen) return [{ column, role: 'chosen' }];
    return column.kind === 'numbers' ? [] : [{ column, role: 'event' }];
  });
}

/** An array in a struct is known by its own name, unless that says nothing, as in time.values. */
const ownName = ({ heading }: Column): string =>
  /^[a-z][\w(){}.]*\.(?!values$|data$)([a-z]\w*)$/i.exec(heading)?.[1] ?? heading;

function declaredRole(column: Column, columnCount: number): TimeColumn['role'] | null {
  const name = spaced(ownName(column));
  if (
    column.position > 0 &&
    EVENT_NAME.test(name) &&
    (column.kind !== 'numbers' || TIME_NAME.test(name))
  )
    return 'event';
  if (column.kind !== 'numbers') return column.kind === 'dates' ? 'date' : 'stamps';
  // Over rows that hold only their times, a whole line of headings is one cell.
  if (
    columnCount === 1 &&
    /^(?:time|t\b|elapsed|seconds)[^,;]*[,;]/.test(name) &&
    isAdvancing(trendOf(column.values))
  )
    return 'named';
  // A clock may be named after its channel, as "time force (s)" is.
  const mayBeClock =
    columnCount > 1 && !hasUnit(column) && TIME_NAME.test(name) && !/histor|series/.test(name);
  const isNamedAsChannel = isMeasured({ ...column, heading: ownName(column) });
  if (isNamedAsChannel && !mayBeClock) return null;
  const trend = trendOf(column.values);
  const { rising, usual, regular } = trend;
  const advances = isAdvancing(trend);
  if (isNamedAsChannel && !regular && !(advances && statedSeconds(column))) return null;
  if (columnCount === 1) {
    return advances && /^(?:time(?: ?stamps?)?|t|elapsed|seconds)\b/.test(name) ? 'named' : null;
  }
  if (advances && SPECTRAL_NAME.test(name)) {
    throw new InputError(
      `The table runs against "${column.heading}", so it is a spectrum, not a history. ` +
        'Use the record in time.',
    );
  }
  if (advances && statedSeconds(column) !== null) return 'with unit';
  if (
    /^time\b/.test(name) ||
    (advances && TIME_NAME.test(name)) ||
    (regular && rising >= LONG_RISE && /^t\d+$/.test(ownName(column)))
  )
    return 'named';
  const counts = usual === 1 && regular && column.values.every(Number.isInteger);
  return counts && (INDEX_NAME.test(name) || (column.position === 0 && rising >= LONG_RISE))
    ? 'index'
    : null;
}

const isAdvancing = ({ rising, falling }: Trend): boolean =>
  rising > 0 && falling <= Math.max(rising / 10, rising > 3 ? 1 : 0);

/** The first column if it rises as a clock does, or any unnamed one that rises evenly. */
function findUndeclaredClock(columns: Column[], lines: number[]): Column | undefined {
  const [first] = columns;
  const { rising, falling, regular, level } = trendOf(first.values);
  // A quantity's name over a long, even rise is the first word of a title.
  if (hasUnit(first) || (isMeasured(first) && rising < LONG_RISE)) return undefined;
  if (NUMBERED_NAME.test(first.heading)) return undefined;
  const rises = falling + level === 0;
  const isRounded = falling === 0 && rising >= LONG_RISE;
  if (first.heading === '' ? regular || isRounded : regular && rising > 2) return first;
  if (first.heading !== '') return undefined;
  if (rises && rising > 3) {
    throw new InputError(
      `From line ${lines[0]}, "${nameOf(first)}" rises unevenly, so it may be the time or a ` +
        'channel. Add a row of column names, such as "time (s)".',
    );
  }
  return columns.find(({ values }) => values.length > LONG_RISE && trendOf(values).regular);
}

const hasUnit = ({ heading, unit }: Column): boolean =>
  Boolean(unitInLabel(heading) ?? parseUnit(unit));

const isMeasured = (column: Column): boolean =>
  hasUnit(column) || Boolean(quantityNamed(column.heading));

export const statedSeconds = ({ heading, unit }: Column): number | null =>
  parseTimeUnit(unit) ?? timeUnitInLabel(heading);

interface Trend {
  /** How many intervals rise, fall and stay level. */
  rising: number;
  falling: number;
  level: number;
  /** The median interval. */
  usual: number;
  /** Nearly all intervals rise, and most by the same amount. */
  regular: boolean;
}

export function trendOf(values: Float64Array): Trend {
  const intervals = differences(present(values));
  let [rising, falling] = [0, 0];
  for (const interval of intervals) {
    if (interval > 0) rising++;
    if (interval < 0) falling++;
  }
  const level = intervals.length - rising - falling;
  // Sorting is the costly part, and a channel shows itself without it.
  if (rising === 0 || falling + level > Math.max(intervals.length / 20, rising > 4 ? 1 : 0)) {
    return { rising, falling, level, usual: NaN, regular: false };
  }
  const usual = median(intervals);
  const alike = intervals.reduce((sum, gap) => sum + Number(Math.abs(gap / usual - 1) < 0.05), 0);
  return { rising, falling, level, usual, regular: alike > 0.7 * intervals.length };
}

/** Unix times of these years are told by their size, in ms, µs or ns as in seconds. */
const UNIX_SECONDS = { from: 9e8, to: 4e9 };
const SECONDS_A_DAY = 86_400;

export const isUnixTime = (seconds: number): boolean =>
  seconds > UNIX_SECONDS.from && seconds < UNIX_SECONDS.to;

/** The Unix time of the first row, from a column of dates or Unix times that is finer than a row. */
export function firstUnixTime(time: TimeColumn): number | undefined {
  const { kind, epoch, values } = time.column;
  const { rising, usual } = trendOf(values);
  if (time.role === 'event' || rising < values.length - 1) return undefined;
  const first =
    kind === 'numbers'
      ? values[0] * (secondsPerUnit(time, usual) ?? NaN)
      : values[0] + (epoch ?? NaN);
  return isUnixTime(first) ? first : undefined;
}

/** Seconds in one unit of a time column that advances by `step`. Null if that is not known. */
export function secondsPerUnit({ column, role }: TimeColumn, step: number): number | null {
  if (column.kind !== 'numbers') return 1;
  if (role === 'index') return null;
  const stated = statedSeconds(column);
  if (stated !== null) return stated;
  // Movella's wearable sensors count microseconds, at up to 120 Hz. Its other ranges do not.
  if (/^sample ?time ?fine$/i.test(column.heading)) return step > 8000 ? 1e-6 : null;
  const [start] = column.values;
  const unixScale = [1e-3, 1e-6, 1e-9].find((scale) => isUnixTime(start * scale));
  if (unixScale) return unixScale;
  // A spreadsheet's serial date counts days, and whole steps may be ticks of any length.
  const isSerialDate = start > 2e4 && start < 8e4 && step < 2e-5;
  if (isSerialDate && /date|stamp/i.test(column.heading)) return SECONDS_A_DAY;
  const hasOtherUnit = column.unit !== '' || /[([]/.test(ownName(column));
  if (step >= 1 || isSerialDate || hasOtherUnit) return null;
  return isStepInDays(step) ? SECONDS_A_DAY : 1;
}

/** The most samples a second that a spreadsheet's durations are taken to have. */
const FASTEST_IN_DAYS = 10_000;

/** A spreadsheet counts a duration in days. A usual step is then a number that no logger would choose. */
function isStepInDays(step: number): boolean {
  const seconds = step * SECONDS_A_DAY;
  const isNear = (value: number, round: number): boolean => Math.abs(value / round - 1) < 1e-6;
  if (seconds > 1.5 || 1 / seconds > 1.5 * FASTEST_IN_DAYS) return false;
  // A day has 27 among its factors, and a round step in seconds cannot have lost them.
  const [digits] = seconds.toExponential(1).replace('.', '').split('e').map(Number);
  return (
    isNear(1 / seconds, Math.round(1 / seconds)) ||
    (isNear(seconds, Number(seconds.toPrecision(2))) && digits % 3 !== 0)
  );
}
