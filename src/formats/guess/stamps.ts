import { leastBy } from '../../linalg/vector';

/** A date, a time of day, or both. */
export interface Stamp {
  /** Days since 1970, read day first and month first. NaN where that order gives no date. */
  days: [number, number] | null;
  /** Since midnight, less the zone's offset. */
  seconds: number | null;
  /** The digits after the whole seconds, as written. */
  fraction?: string;
}

interface Seconds {
  values: Float64Array;
  epoch?: number;
}

const DAY = 86_400;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const DATE = /^(\d{1,4}|[a-z]{3,9})[-/. ](\d\d?|[a-z]{3,9})(?:[-/. ]|, )(\d{1,4})(?:$|[T_ -]+|, )/i;
const CLOCK =
  /^(?:(\d+):)?(\d\d?):(\d\d?)(?:[.,:_](\d+))? ?([ap]m)? ?(?:([+-])(\d\d):?(\d\d)?|[a-z]{1,4})?$/i;

/** As pandas and Python write a duration. */
const DURATION = /^(\d+) days?,? (?=\d)/;

export function parseStamp(text: string): Stamp | null {
  const duration = text.includes(' day') && DURATION.exec(text);
  if (duration) {
    const stamp = parseStamp(text.slice(duration[0].length).replaceAll(' day', ''));
    if (typeof stamp?.seconds !== 'number') return null;
    return { ...stamp, seconds: stamp.seconds + DAY * Number(duration[1]) };
  }
  const date = DATE.exec(text);
  const days = date && daysOf(date[1], date[2], date[3]);
  if (days?.every(Number.isNaN)) return null;
  const rest = text.slice(date?.[0].length ?? 0);
  if (date && rest === '') return { days, seconds: null };
  const clock = CLOCK.exec(rest);
  if (!clock) return null;

  const [, hours, minutes, seconds, fraction, half, sign, zoneHours, zoneMinutes = '0'] = clock;
  // 12:30 may be hours or minutes, but 12:30.5 can only be minutes.
  if (hours === undefined && fraction === undefined) return null;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours ?? 0);
  const zone = sign ? Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes)) : 0;
  const minute = 60 * hour + Number(minutes) - zone;
  return { days, seconds: 60 * minute + Number(`${seconds}.${fraction ?? 0}`), fraction };
}

function daysOf(first: string, second: string, third: string): [number, number] {
  return /^\d{4}$/.test(first)
    ? [dayNumber(first, second, third), NaN]
    : [dayNumber(third, second, first), dayNumber(third, first, second)];
}

function dayNumber(year: string, month: string, day: string): number {
  const index = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.indexOf(month.slice(0, 3).toLowerCase());
  const fullYear = Number(year) + (Number(year) < 70 ? 2000 : 0);
  const date = new Date(Date.UTC(fullYear, index, Number(day)));
  return date.getUTCMonth() === index ? date.getTime() / (1000 * DAY) : NaN;
}

/** Seconds since the first stamp's midnight, whose Unix time is `epoch`. NaN where a stamp is absent. */
export function secondsOf(stamps: (Stamp | null)[]): Seconds {
  const read = asDecimals(stamps);
  const fractions = stamps.map((stamp) => stamp?.fraction ?? '0');
  const longest = fractions.reduce((most, { length }) => Math.max(most, length), 0);
  // Milliseconds without their leading zeros, as in 10:15:20:5, are a count and not decimals.
  const mayBeCounts =
    fractions.some(({ length }) => length < longest) &&
    !fractions.some((digits) => /^0./.test(digits));
  if (!mayBeCounts) return read;
  const counted = [longest, 3 * Math.ceil(longest / 3)].map((digits) =>
    read.values.map(
      (time, i) => time - Number(`.${fractions[i]}`) + Number(fractions[i]) / 10 ** digits,
    ),
  );
  // The wrong reading jerks at each turn of the second. A near tie is left to the decimals.
  const best = leastBy(counted, jerkiness);
  return jerkiness(best) < jerkiness(read.values) / 2 ? { ...read, values: best } : read;
}

const jerkiness = (times: Float64Array): number =>
  times.reduce((sum, time, i) => sum + (Math.abs(time - 2 * times[i - 1] + times[i - 2]) || 0), 0);

function asDecimals(stamps: (Stamp | null)[]): Seconds {
  const days = stamps.find((stamp) => stamp?.days)?.days;
  if (!days) {
    return { values: pastMidnights(Float64Array.from(stamps, (stamp) => stamp?.seconds ?? NaN)) };
  }
  const [dayFirst, monthFirst] = days.map((firstDay, order) => ({
    epoch: DAY * firstDay,
    values: new Float64Array(stamps.length).map((_, i) => {
      const stamp = stamps[i];
      return DAY * ((stamp?.days?.[order] ?? NaN) - firstDay) + (stamp?.seconds ?? 0);
    }),
  }));
  // The order matters only where the date changes, and there the wrong one jumps by weeks.
  const isMonthFirst =
    Number.isNaN(dayFirst.epoch) || travel(monthFirst.values) < travel(dayFirst.values);
  return isMonthFirst ? monthFirst : dayFirst;
}

function travel(times: Float64Array): number {
  const total = times.reduce((sum, time, i) => sum + Math.abs(time - times[Math.max(0, i - 1)]), 0);
  return Number.isNaN(total) ? Infinity : total;
}

/** A clock without a date starts again at midnight. */
export function pastMidnights(times: Float64Array): Float64Array {
  let days = 0;
  return times.map((time, i) => {
    if (time - times[i - 1] < -DAY / 2) days++;
    return time + DAY * days;
  });
}
