import { parseWithMark } from '../table/decimal-mark';
import { parseNumber } from '../text/numbers';
import { unixTime } from './channel';
import { parseTimeUnit } from './units';

/** Such as 1 000 or 51'200. "200 200" may be the rates of two channels. */
const GROUPED = String.raw`(?:[1-9]\d?(?:[ '’]\d{3})+|[1-9]\d\d(?: 000|['’]\d{3})+)(?:[.,]\d+)?|[1-9]\d{0,2}(?:,\d{3})+\.\d+|[1-9]\d{0,2}(?:\.\d{3})+,\d+`;
const NUMBER = String.raw`(${GROUPED}|1 ?/ ?\d+(?:\.\d+)?|\d+(?:[.,]\d+|\.)?(?:[ed][+-]?\d+)?|\.\d+(?:[ed][+-]?\d+)?)(?![\d/:]|\.\d)`;
const UNIT = String.raw`([a-zµμ]*(?:(?:/| per )[a-z]+)?)`;
const PER_SECOND = String.raw`hz|hertz|sps|(?:s|sa|samples?|scans?|points|pts)(?:/| per )s(?:ec(?:ond)?)?`;

/** What the rest of a file settles, for a statement that leaves it open. */
export interface Habits {
  /** Unknown where no number shows it. */
  decimalMark?: '.' | ',';
  timeUnit?: string;
}

/** "key (unit) = number unit", where all but the key and the number may be left out. */
const statement = (key: string): RegExp =>
  new RegExp(
    String.raw`(?<![a-z])(?:${key})[\s_]*(?:[([] ?([^\s)\]]+) ?[)\]]|(m?s|k?hz))?` +
      String.raw`[\s:=,;]*(?:(?:of|is) )?${NUMBER} *[([]?${UNIT}`,
    'i',
  );

const STEP = statement(
  String.raw`dt|[Δδ]t|delta[ _]?t|time[ _]?(?:step|increment|interval)|sampl(?:e|ing)[ _]?(?:interval|period)|spacing|spaced at|intervals of`,
);
const RATE = statement(
  String.raw`fs|sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|samples per second`,
);
/** These may also tell of a sensor's own rate, which need not be the table's. */
const LOOSE = statement(
  String.raw`(?:sampl(?:e|ing)|scan(?:ning)?|data|acquisition|output|logging|log|record(?:ing)?|update|measur(?:ing|ement))[ _]?(?:rate|freq(?:uency)?|interval|period|speed)|sampl(?:e|ing)[ _]?time|sampl(?:ed|ing)(?: at| every)?|samples at|samp_?rate|s_?rate|odr|(?:abtast|mess)(?:rate|frequenz|intervall)|fr[ée]quence d.[ée]chantillonnage|frecuencia de muestreo|(?:x|t)[ _]?incr(?:ement)?|(?<=^\W{0,3})(?:rate|interval|step|increment|delta)`,
);
const BARE_RATE = new RegExp(
  String.raw`(?<![\w.,])${NUMBER} ?(k?sps|samples(?:/| per )s(?:ec(?:ond)?)?)\b|\b(?:sps|samples/s(?:ec)?) *[:=] *${NUMBER}`,
  'i',
);
const COUNT =
  /\b(?:npts|ndata|(?:number|no\.?) of (?:data )?(?:points|samples))[\s:=,;]*(\d{1,2}(?:[ '’]\d{3})+(?![\d.])|\d+)/i;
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
  return match ? Number(match[1].replace(/\D/g, '')) : null;
}

/** The time step in seconds, from a line such as "dt = 5 ms" or "Sampling rate (Hz): 200". */
export function statedStep(line: string, habits: Habits = {}): number | null {
  return positive(
    parseNumber(VALUES_FIRST.exec(line)?.[2] ?? '') ??
      interval(valueAfter(STEP, line, habits), habits) ??
      period(valueAfter(RATE, line, habits), /^(?:hz|sps|khz|samples(?:(?:\/| per )s\w*)?|)$/i),
  );
}

/** The step from words that are less sure, such as "Data rate: 1 kS/s" or "at 200 sps". */
export function impliedStep(line: string, habits: Habits): number | null {
  const found = valueAfter(LOOSE, line, habits);
  if (found?.unit) {
    const seconds = parseTimeUnit(found.unit);
    return positive(seconds === null ? period(found) : found.value * seconds);
  }
  if (found && /rate|freq/i.test(line)) return positive(period(found));
  const [, before, unit = '', after] = BARE_RATE.exec(line) ?? [];
  const value = numberIn(before ?? after ?? '', habits);
  return value === null ? null : positive(period({ value, unit }));
}

/** Whether a line gives a step or a rate as 1,000 does, which may be one or a thousand. */
export const statesDoubtfulStep = (line: string, habits: Habits): boolean =>
  [STEP, RATE].some((pattern) => pattern.test(line) && !valueAfter(pattern, line, habits));

interface Amount {
  value: number;
  unit: string;
}

const positive = (step: number | null): number | null =>
  step !== null && step > 0 && Number.isFinite(step) ? step : null;

function interval(found: Amount | null, { timeUnit = '' }: Habits): number | null {
  if (!found) return null;
  // With no unit, "0.01" is in seconds, but "10" may well be in milliseconds.
  const seconds =
    parseTimeUnit(found.unit) ?? parseTimeUnit(timeUnit) ?? (found.value < 1 ? 1 : null);
  return seconds === null ? null : found.value * seconds;
}

const RATE_UNIT = new RegExp(`^(?:([km]?)(?:${PER_SECOND})|samples|)$`, 'i');
const PREFIXES: Partial<Record<string, number>> = { k: 1e3, K: 1e3, M: 1e6, m: 1e-3 };

function period(found: Amount | null, allowed: RegExp = RATE_UNIT): number | null {
  const unit = found && allowed.test(found.unit) && RATE_UNIT.exec(found.unit);
  return unit ? 1 / (PREFIXES[unit[1]] ?? 1) / found.value : null;
}

function valueAfter(pattern: RegExp, line: string, habits: Habits): Amount | null {
  const match = pattern.exec(line);
  if (!match) return null;
  // Beside decimal commas, 1.000 Hz may be a thousand, but nobody writes a step so.
  const isRate = pattern !== STEP;
  if (isRate && habits.decimalMark === ',' && /^[1-9]\d?\.\d{3}$/.test(match[3])) return null;
  const value = numberIn(match[3], habits);
  return value === null ? null : { value, unit: match[1] ?? match[2] ?? match[4] };
}

function numberIn(text: string, { decimalMark }: Habits): number | null {
  const [, divisor] = text.split('/');
  if (divisor) return 1 / Number(divisor);
  // 1,000 may be one or a thousand.
  if (/^[1-9]\d*,\d{3}$/.test(text)) return decimalMark === '.' ? parseWithMark(text, '.') : null;
  return parseWithMark(text, '.') ?? parseWithMark(text, ',');
}
