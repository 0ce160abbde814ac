// What a line above or beside a table says of its samples, apart from their step, count and scale.
import { bracketedParts, quantityNamed, unitInLabel } from '../records/labels';
import { impliedStep, statedCount, statedStep } from '../records/statements';
import { type Conversion, isUnitLike, parseTimeUnit, parseUnit } from '../records/units';
import { parseNumber } from '../text/numbers';
import { anyCase, NUMBER, numberIn, statedScale } from './stated-scale';

export const LONGEST_LINE = 300;

const TIME_UNIT = [
  /(?:(?<![a-z])(?:time(?: ?stamps?)?|t|x|horizontal|abscissa)[ _-]?(?:axis |column )?units?|units? (?:of|for) time|zeiteinheit)[\s:=]*(?:(?:is|are|in) )*[([]?(\p{L}+)/iu,
  /(?:^\W*|[:,;.] *|the )time(?: ?stamp)?s?(?: column| values)?(?: (?:is|are))?(?: given| measured)?(?: in | ?[:=] *| ?[([])(\p{L}+)(?![\p{L}/]|[)\]]?[\s:=]*[+-]?\d)/iu,
];
const MISSING_CODE = anyCase(
  String.raw`(?:missing|no[ _]?data|invalid|\bnull|\bnan|fill|dummy|undefined|fehlwert|(?:bad|error)(?=[ _]?(?:value|code)))(?:[ _.]*(?:data|samples?|values?|code|flag|marker|indicator))*(?:[\s:=]+|(?: (?:is|are|marked|coded|written|shown|given|as|by|with))+ )(-[\d.]+(?:e[+-]?\d+)?|[\d.]{3,}(?:e[+-]?\d+)?)`,
);

/** Whether a line is one of a header's, though it may look like names or like a sample. */
export function statesFact(line: string): boolean {
  const text = line.slice(0, LONGEST_LINE);
  const fact =
    statedStep(text) ??
    statedCount(text) ??
    impliedStep(text, {}) ??
    statedScale(text) ??
    statedMissingCode(text);
  return fact !== null;
}

/** From "Time unit: ms" or "Times are in milliseconds". */
export function statedTimeUnit(line: string): string | null {
  const units = TIME_UNIT.flatMap((pattern) => pattern.exec(line)?.[1] ?? []);
  return units.find((unit) => parseTimeUnit(unit) !== null) ?? null;
}

/** From "Missing value: -999" or "NODATA_value -9999". A line such as "Missing samples: 120" counts them. */
export function statedMissingCode(line: string): number | null {
  const [words, number] = MISSING_CODE.exec(line) ?? [];
  if (
    !words ||
    (/(?:samples|values|data)[\s:=]+\d+$/i.test(words) && !/999|32767|65535/.test(number))
  )
    return null;
  return parseNumber(number);
}

const DECLARED_UNIT = anyCase(
  String.raw`\bunits?\b(?: of| are| in)?[\s:=]*[([]?(?:(${NUMBER}) ?[x×*]? ?)?([^\s,;)\]]+?)\.?(?:[,;)\]]| (?![/s])|$)`,
);
/** After a unit, "x 1000" may say what was done to the numbers, or what is left to do. */
const MULTIPLIED = /^\s*[([]?\s*[x×*] ?(?:10|0[.,]|1e)/i;

/** "Units: g", "in units of 0.001 cm/s2", or a title such as "Ground acceleration (g)". */
export function statedUnits(line: string): Conversion[] {
  const declared = [...line.matchAll(new RegExp(DECLARED_UNIT, 'gi'))];
  if (declared.length === 0) {
    const named = bracketedParts(line).filter((part) => isUnitLike(part) && !parseTimeUnit(part));
    const conversion = quantityNamed(line) && new Set(named).size < 2 && unitInLabel(line);
    return conversion ? [conversion] : [];
  }
  return declared.flatMap(({ 0: words, 1: factor = '1', 2: unit, index }) => {
    const conversion = parseUnit(unit);
    const scale = (conversion?.scale ?? NaN) * numberIn(factor);
    const isClear = !MULTIPLIED.test(line.slice(index + words.length));
    return conversion && isClear && scale > 0 ? { ...conversion, scale } : [];
  });
}
