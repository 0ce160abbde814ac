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

export const lengthUnit: UnitReader = unitsOf({
  'm metre meter': 1,
  cm: 1e-2,
  mm: 1e-3,
  'in inch inches': 0.0254,
  'ft feet': 0.3048,
});

/** As mm2, cm^4 or sq in. */
export const powerOfLength =
  (power: number): UnitReader =>
  (unit) => {
    const [, name = '', given] =
      /^([a-z]+) ?(?:\^|\*\*)?(\d)$/.exec(unit.replace(/^sq\.? ?(\w+)$/, '$12')) ?? [];
    const size = lengthUnit(name);
    return size && Number(given) === power ? size ** power : undefined;
  };

/** One unit over another, as kg/m3, or kg m3 where a heading has underscores. */
const ratioOf =
  (above: UnitReader, below: UnitReader): UnitReader =>
  (unit) => {
    const [, first = '', second = ''] = /^(\w+)[ /](.+)$/.exec(unit) ?? [];
    const [numerator, denominator] = [above(first), below(second)];
    return numerator && denominator && numerator / denominator;
  };

const PSI = (POUND * GRAVITY) / 0.0254 ** 2;
const PRESSURES = unitsOf({
  pa: 1,
  kpa: 1e3,
  mpa: 1e6,
  gpa: 1e9,
  psi: PSI,
  ksi: 1e3 * PSI,
  psf: PSI / 144,
  ksf: (1e3 * PSI) / 144,
});

export const pressureUnit: UnitReader = (unit) =>
  PRESSURES(unit) ?? ratioOf(FORCES, powerOfLength(2))(unit);

/** A force stands for the mass that weighs so much. */
const massOrWeight: UnitReader = (unit) =>
  MASSES(unit) ?? (FORCES(unit) && Number(FORCES(unit)) / GRAVITY);

export const densityUnit: UnitReader = ratioOf(massOrWeight, powerOfLength(3));
export const massPerLengthUnit: UnitReader = ratioOf(massOrWeight, lengthUnit);

/** As N·m/rad or kNm/rad. */
export const rotationalStiffnessUnit: UnitReader = (unit) => {
  const [, force = '', length = ''] =
    /^([kmg]?n|[a-z]+?)[ .*·-]?([cm]?m|in|ft)(?:[ /]rad)?$/.exec(unit) ?? [];
  const [first, second] = [FORCES(force), lengthUnit(length)];
  return first && second && first * second;
};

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
