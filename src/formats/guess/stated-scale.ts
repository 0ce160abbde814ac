// The factor that a header gives for turning counts into measurements.
import { isUnitLike, parseUnit } from '../records/units';
import { parseNumber } from '../text/numbers';

/** What turns the written numbers into the measured ones. */
export interface Scale {
  factor: number;
  /** The unit of the product, where the factor is so much to a count. */
  unit?: string;
  /** The file says to apply it, so it has not been applied. */
  isOrder: boolean;
  /** It may only describe the sensor, as a resolution does. */
  isOfSensor: boolean;
  /** The other words of its key, which may name a channel. */
  subject: string;
}

export const NUMBER = String.raw`[+-]?(?:10\^[+-]?\d+|(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?)`;
const COUNT = String.raw`(?:counts?|lsb|bits?|digits?|cts?)`;
const UNIT = String.raw`[^\s\d,;()[\]][^\s,;()[\]]{0,15}?`;
const PER = String.raw`(?: ?/ ?| per )`;
export const anyCase = (source: string): RegExp => new RegExp(source, 'i');

const SCALE_KEY =
  /scal(?:e|ing)(?:[ _]?factor)?|multiplier|(?:cal(?:ibration|\.)?|conversion)[ _]?(?:factor|constant)|skalierung(?:sfaktor)?|^\W*fa[ck]tor/;
const FACTOR = anyCase(
  String.raw`^(.*?)(?<![a-z])(?:${SCALE_KEY.source})s?(?![a-z])([^:=]{0,40}[:=]|)[\s,;]*[x×]?(${NUMBER})(?: ?\((${UNIT})\))?(?: ?/ ?(${NUMBER}))?(?![\d:]|[.,]\d)\s*([^\s,;]*)`,
);
const ORDER = anyCase(
  String.raw`\b(multiply|divide|(?<=be )multiplied|(?<=be )divided)\b[^\d]{0,40} by (${NUMBER})`,
);
const UNIT_A_COUNT = anyCase(String.raw`(${NUMBER}) ?[([]?(${UNIT})${PER}${COUNT}\b`);
const COUNTS_A_UNIT = anyCase(String.raw`(${NUMBER}) ?[([]?${COUNT}${PER}(${UNIT})(?=$|[\s,;)\]])`);
const ONE_COUNT = anyCase(String.raw`\b(?:1 ?)?${COUNT} ?= ?(${NUMBER}) ?(${UNIT})(?=$|[\s,;)\]])`);
/** "Scale (g/count): 0.001" and "Counts per g = 256", whose number comes last. */
const UNIT_FIRST = anyCase(
  String.raw`[([]?((?<![a-z])${COUNT}${PER}${UNIT}|${UNIT}${PER}${COUNT})[)\]]?[\s:=]+(${NUMBER})`,
);
/** The scales of a display, a range or a clock. */
const OTHER_SCALE =
  /vertical|horizontal|full|time|plot|display|graph|axis|range|model|geometr|intensity|\bx\b/i;
const PLAIN_SUBJECT =
  /\b(?:the|of|for|all|data|values?|samples?|amplitude|y|adc|raw)\b|[^\p{L}\d ]/giu;

export function numberIn(text: string): number {
  return parseNumber(text.replace('10^', '1e').replace(',', '.')) ?? NaN;
}

/** From "Scale factor: 0.001", "16384 LSB/g", "1 count = 0.5 N" or "Divide by 1000". */
export function statedScale(line: string): Scale | null {
  const scale = scaleOfCount(line.replace(UNIT_FIRST, ' $2 $1')) ?? bareScale(line);
  return scale && Number.isFinite(scale.factor) && scale.factor !== 0 ? scale : null;
}

const subjectOf = (words: string): string =>
  words.replaceAll('_', ' ').replace(PLAIN_SUBJECT, ' ').trim().toLowerCase();

function scaleOfCount(line: string): Scale | null {
  for (const pattern of [UNIT_A_COUNT, COUNTS_A_UNIT, ONE_COUNT]) {
    const match = pattern.exec(line);
    if (!match || !isUnitLike(match[2])) continue;
    const key = line.slice(0, match.index);
    const number = numberIn(match[1]);
    return {
      factor: pattern === COUNTS_A_UNIT ? 1 / number : number,
      unit: match[2],
      isOrder: false,
      isOfSensor: !anyCase(SCALE_KEY.source).test(key),
      subject: subjectOf(
        key.replace(anyCase(`${SCALE_KEY.source}|sensitivity|resolution|calibration`), ''),
      ),
    };
  }
  return null;
}

function bareScale(line: string): Scale | null {
  const [, verb, by] = ORDER.exec(line) ?? [];
  if (verb && !OTHER_SCALE.test(line)) {
    const factor = numberIn(by) ** (/^d/i.test(verb) ? -1 : 1);
    // "To get m/s2" speaks of another unit, which is of use only to numbers without one.
    const [, unit] =
      /\b(?:get|obtain|(?:convert\w*|values?) (?:\w+ )?(?:to|in|into)|for) ([^\s,;]+?)[.,;]?(?: |$)/i.exec(
        line,
      ) ?? [];
    const isOfSensor = unit !== undefined && isUnitLike(unit);
    return { factor, ...(isOfSensor && { unit }), isOrder: true, isOfSensor, subject: '' };
  }
  const [, before, after, number, bracketed, divisor = '1', following] = FACTOR.exec(line) ?? [];
  const next = bracketed ?? following;
  if (!number || OTHER_SCALE.test(before + after) || /\bapplied\b/i.test(line)) return null;
  // Without a colon, "a large scale 3 storey frame" is prose.
  if (after === '' && before.trim().split(' ').length > 1) return null;
  // "Scale: 16 g" is a range, and "100 mV/g" is what the sensor gives.
  if (isUnitLike(next) && !(parseUnit(next) && /factor/i.test(line))) return null;
  return {
    factor: numberIn(number) / numberIn(divisor),
    ...(parseUnit(next) && { unit: next }),
    isOrder: false,
    isOfSensor: false,
    subject: subjectOf(`${before} ${after}`),
  };
}

/** Whether a line gives an offset or a gain, whose sign and place in the sum differ between loggers. */
export function statesOffsetOrGain(line: string): boolean {
  const [, key, number] =
    anyCase(String.raw`(?<!(?:time|utc|x) ?)\b(offset|bias|zero|gain)\b[\s:=]*(${NUMBER})`).exec(
      line,
    ) ?? [];
  return key !== undefined && numberIn(number) !== Number(/gain/i.test(key));
}
