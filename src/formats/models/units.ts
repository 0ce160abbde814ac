import { parseNumber } from '../text/numbers';

/** The SI value of a unit, given as `plainUnit` spells it. Undefined if it is not known. */
export type UnitReader = (unit: string) => number | undefined;

const GRAVITY = 9.80665;
const POUND = 0.45359237;

/** "ton" is left out: it has three sizes. Case is not trusted, so mn and mg are MN and Mg. */
const MASSES = unitsOf({
  g: 1e-3,
  'kg kilogram': 1,
  't tonne mg': 1e3,
  kt: 1e6,
  'lb lbm': POUND,
  slug: (POUND * GRAVITY) / 0.3048,
});
const FORCES = unitsOf({
  n: 1,
  kn: 1e3,
  mn: 1e6,
  gn: 1e9,
  kgf: GRAVITY,
  'tf tonf': 1e3 * GRAVITY,
  'lb lbf': POUND * GRAVITY,
  kip: 1e3 * POUND * GRAVITY,
});

export const lengthUnit: UnitReader = unitsOf({ m: 1, cm: 1e-2, mm: 1e-3, in: 0.0254, ft: 0.3048 });

export const stiffnessUnit: UnitReader = (unit) => forcePerLength(/^(\w+)[ /](\w+)$/.exec(unit));

export const massUnit: UnitReader = (unit) =>
  MASSES(unit) ?? forcePerLength(/^(\w+?)[ .*·-]?s(?:ec)?\^?2[ /](\w+)$/.exec(unit));

/** Each key lists a unit's spellings. Words may be plural. */
function unitsOf(table: Record<string, number>): UnitReader {
  const sizes = new Map(
    Object.entries(table).flatMap(([names, size]) => names.split(' ').map((name) => [name, size])),
  );
  return (unit) => sizes.get(unit) ?? sizes.get(unit.replace(/(?<=\w\w)s$/, ''));
}

function forcePerLength(parts: RegExpExecArray | null): number | undefined {
  const [force, length] = [FORCES(parts?.[1] ?? ''), lengthUnit(parts?.[2] ?? '')];
  return force && length && force / length;
}

/** What is left of a heading after its name, without "in", brackets or a leading slash. */
export function plainUnit(text: string): string {
  return text
    .replace(/^[\s,:/-]*(?:in (?=\S))?/, '')
    .replace(/^[([](.*)[)\]]$/, '$1')
    .replace(/^in (?=\S)/, '')
    .replace(/ per | ?\/ ?/g, '/')
    .trim();
}

/** The SI value of a unit that may follow a power of ten, as in "10^6 N/m". */
export function sizeOfUnit(unit: string, reader: UnitReader): number | undefined {
  const [, power = '1', rest = unit] =
    /^[x×*]? ?(10\^-?\d+|1e[+-]?\d+|1000+) ?(.+)$/.exec(unit) ?? [];
  const [factor, size] = [parseNumber(power.replace('10^', '1e')), reader(rest)];
  return factor && size ? factor * size : undefined;
}
