import { parseNumber } from '../text/numbers';
import { unixTime } from './channel';
import { parseTimeUnit } from './units';

const NUMBER = String.raw`(\d+(?:[.,]\d+|\.)?(?:[ed][+-]?\d+)?|\.\d+(?:[ed][+-]?\d+)?)(?![\d/:]|\.\d)`;

/** "key (unit) = number unit", where all but the key and the number may be left out. */
const statement = (key: string): RegExp =>
  new RegExp(
    String.raw`(?<![a-z])(?:${key})[\s_]*(?:[([] ?([^\s)\]]+) ?[)\]]|(m?s|k?hz))?` +
      String.raw`[\s:=,;]*(?:(?:of|is) )?${NUMBER} *[([]?([a-zµμ]*)`,
    'i',
  );

const STEP = statement(
  String.raw`dt|[Δδ]t|delta[ _]?t|time[ _]?(?:step|increment|interval)|sampl(?:e|ing)[ _]?(?:interval|period)|spacing|spaced at|intervals of`,
);
const RATE = statement(
  String.raw`fs|sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|samples per second`,
);
const COUNT = /\b(?:npts|ndata|(?:number|no\.?) of (?:data )?(?:points|samples))[\s:=,;]*(\d+)/i;
/** The older PEER order, with the values before their names. */
const VALUES_FIRST = /^\s*(\d+)[\s,]+([^\s,]+)[\s,]+NPTS[\s,]*DT/i;

const START =
  /(?:start|trigger) time: *(\d+)\/ ?(\d+)\/(\d+),? +(\d+): ?(\d+): ?([\d.]+) *([a-z]*)/i;
/** Hours behind UTC. */
const PACIFIC_TIME: Partial<Record<string, number>> = { PST: 8, PDT: 7 };

/** Unix seconds, from an American header line such as "Start time: 8/24/14, 10:20:21.0 UTC". */
export function statedStart(line: string): number | null {
  const match = START.exec(line);
  if (!match) return null;
  const [first, second, third, ...clock] = match.slice(1, 7).map(Number);
  const year = third < 100 ? third + (third < 33 ? 2000 : 1900) : third;
  const date = first > 31 ? [first, second, third] : [year, first, second];
  return unixTime([...date, ...clock]) + 3600 * (PACIFIC_TIME[match[7].toUpperCase()] ?? 0);
}

/** The number of samples, from a header line such as "NPTS= 4000". */
export function statedCount(line: string): number | null {
  const match = VALUES_FIRST.exec(line) ?? COUNT.exec(line);
  return match ? Number(match[1]) : null;
}

/** The time step in seconds, from a line such as "dt = 5 ms" or "Sampling rate (Hz): 200". */
export function statedStep(line: string): number | null {
  const step = parseNumber(VALUES_FIRST.exec(line)?.[2] ?? '') ?? interval(line) ?? period(line);
  return step !== null && step > 0 && Number.isFinite(step) ? step : null;
}

function interval(line: string): number | null {
  const found = valueAfter(STEP, line);
  if (!found) return null;
  // With no unit, "0.01" is in seconds, but "10" may well be in milliseconds.
  const seconds = parseTimeUnit(found.unit) ?? (found.value < 1 ? 1 : null);
  return seconds === null ? null : found.value * seconds;
}

function period(line: string): number | null {
  const found = valueAfter(RATE, line);
  if (!found) return null;
  if (/^(?:hz|sps|samples|)$/i.test(found.unit)) return 1 / found.value;
  return /^khz$/i.test(found.unit) ? 1e-3 / found.value : null;
}

function valueAfter(pattern: RegExp, line: string): { value: number; unit: string } | null {
  const match = pattern.exec(line);
  // 1,000 may be one or a thousand.
  if (!match || /^[1-9]\d*,\d{3}$/.test(match[3])) return null;
  const value = parseNumber(match[3].replace(',', '.'));
  return value === null ? null : { value, unit: match[1] ?? match[2] ?? match[4] };
}
