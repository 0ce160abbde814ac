import type { Quantity, Unit } from '../record';

/** A written unit: multiply by `scale` to reach the SI `unit`. */
export interface Conversion {
  unit: Unit;
  scale: number;
}

const STANDARD_GRAVITY = 9.80665;
const POUND_FORCE = 0.45359237 * STANDARD_GRAVITY;

export const QUANTITY_OF: Record<Unit, Quantity> = {
  m: 'displacement',
  'm/s': 'velocity',
  'm/s2': 'acceleration',
  N: 'force',
};

type Scales = [spellings: RegExp, scale: number][];

const LENGTHS: Scales = [
  [/^(?:m|met(?:er|re)s?)$/, 1],
  [/^(?:cm|centimet(?:er|re)s?)$/, 1e-2],
  [/^(?:mm|millimet(?:er|re)s?)$/, 1e-3],
  [/^(?:um|microns?)$/, 1e-6],
  [/^nm$/, 1e-9],
  [/^(?:in|inch|inches)$/, 0.0254],
  [/^(?:ft|foot|feet)$/, 0.3048],
];

const ACCELERATIONS: Scales = [
  [/^g(?:'?s)?$/, STANDARD_GRAVITY],
  [/^%g$/, 1e-2 * STANDARD_GRAVITY],
  [/^(?:mg|milli-?g)$/, 1e-3 * STANDARD_GRAVITY],
  [/^ug$/, 1e-6 * STANDARD_GRAVITY],
  [/^gals?$/, 1e-2],
  [/^mgal$/, 1e-5],
];

const FORCES: Scales = [
  [/^(?:n|newtons?)$/, 1],
  [/^kn$/, 1e3],
  [/^(?:lbf|lbs?)$/, POUND_FORCE],
  [/^kips?$/, 1e3 * POUND_FORCE],
  [/^kgf$/, STANDARD_GRAVITY],
];

/** Letter case is all that tells these apart. */
const CASED_FORCES: Scales = [
  [/^MN$/, 1e6],
  [/^mN$/, 1e-3],
];

const TIMES: Scales = [
  [/^(?:s|secs?|seconds?|秒)$/, 1],
  [/^(?:ms|msecs?|millis|millisec(?:ond)?s?)$/, 1e-3],
  [/^(?:us|usecs?|micros|microsec(?:ond)?s?)$/, 1e-6],
  [/^(?:ns|nsecs?|nanos|nanosec(?:ond)?s?)$/, 1e-9],
  [/^(?:mins?|minutes?)$/, 60],
  [/^(?:h|hrs?|hours?)$/, 3600],
  [/^days?$/, 86_400],
];

const PER_SECOND_SQUARED = /^([a-z]+?)(?:(?:\/|_|_?per_?|p)(?:s2|ss|s[/_]s)|_?s-2)$/;
const PER_SECOND = /^([a-z]+?)(?:(?:\/|_|_?per_?|p)s|_?s-1)$/;

const scaleOf = (scales: Scales, text: string): number | null =>
  scales.find(([spellings]) => spellings.test(text))?.[1] ?? null;

/** Lower case, with µ as u, powers as bare digits, and products joined by _. */
function simplify(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .trim()
    .replace(/\.$/, '')
    .replaceAll('μ', 'u')
    .replaceAll('−', '-')
    .replace(/\/\((s\^?2)\)/, '/$1')
    .replace(/\^|\*\*|[{}]/g, '')
    .replace(/[\s·⋅*.]+/g, '_')
    .replace(/_?([/%])_?/g, '$1');
}

/** A unit of motion or force in any usual spelling: cm/sec/sec, m s⁻², m_s2, gal, kN. */
export function parseUnit(text: string): Conversion | null {
  const plain = simplify(text).replace(/sec(?:ond)?s?/g, 's');
  const lengthIn = (pattern: RegExp): number | null =>
    scaleOf(LENGTHS, pattern.exec(plain)?.[1] ?? '');
  const candidates: [Unit, number | null][] = [
    ['m/s2', scaleOf(ACCELERATIONS, plain) ?? lengthIn(PER_SECOND_SQUARED)],
    ['m/s', lengthIn(PER_SECOND)],
    // Nm is a moment, not a nanometre.
    ['m', /^N/.test(text.trim()) ? null : scaleOf(LENGTHS, plain)],
    ['N', scaleOf(FORCES, plain) ?? scaleOf(CASED_FORCES, text.trim())],
  ];
  for (const [unit, scale] of candidates) if (scale !== null) return { unit, scale };
  return null;
}

/** Seconds in a unit of time. */
export function parseTimeUnit(text: string): number | null {
  return scaleOf(TIMES, simplify(text));
}

/** A conversion to any SI unit. */
export interface AnyConversion {
  unit: string;
  scale: number;
}

const DEGREE = Math.PI / 180;

/** By SI unit. A channel in one of these stays as written until a sensor of that kind reads it. */
export const GAUGE_UNITS: Partial<Record<string, { quantity: string; scales: Scales }>> = {
  'm/m': {
    quantity: 'strain',
    scales: [
      [/^(?:m\/m|in\/in|mm\/mm|strain|ε)$/, 1],
      [/^%$/, 1e-2],
      [/^(?:mm\/m|mε|millistrains?|‰)$/, 1e-3],
      [/^(?:u[eε]|u_?strains?|ust|ueps|micro[_-]?strains?|um[/_]m|uin\/in)$/, 1e-6],
    ],
  },
  rad: {
    quantity: 'an angle',
    scales: [
      [/^rad(?:ians?)?$/, 1],
      [/^(?:mrad|milliradians?)$/, 1e-3],
      [/^(?:urad|microradians?)$/, 1e-6],
      [/^(?:°|deg(?:rees?)?)$/, DEGREE],
      [/^(?:mdeg|m°)$/, 1e-3 * DEGREE],
      [/^arc_?min(?:utes?)?$/, DEGREE / 60],
      [/^arc_?sec(?:onds?)?$/, DEGREE / 3600],
    ],
  },
};

/** A unit of strain or of angle. */
export function parseGaugeUnit(text: string): AnyConversion | null {
  for (const [unit, gauge] of Object.entries(GAUGE_UNITS)) {
    const scale = gauge && scaleOf(gauge.scales, simplify(text));
    if (scale) return { unit, scale };
  }
  return null;
}

/** Units that are not converted, but that show a row to be one of units. */
const OTHER_UNITS =
  /^(?:[kmu]?(?:v|volts?|hz|pa|kg|n_?m)|gpa|[pk]si|bar|deg(?:rees?)?_?[cf]?|°_?[cf]?|%(?:rh)?|[un]t|gauss|rpm|dps|db|ma|counts?|tonf?|tonnes?)$/;

/** Any unit, or a product or a ratio of units, such as kN/m, mV/V or kN-s²/m. */
export function isUnitLike(text: string): boolean {
  const isSimple = (unit: string): boolean =>
    (parseUnit(unit) ?? parseGaugeUnit(unit)) !== null ||
    parseTimeUnit(unit) !== null ||
    OTHER_UNITS.test(simplify(unit));
  const factors = text.normalize('NFKC').split(/[/·*-]/);
  return (
    isSimple(text) ||
    (factors.length > 1 && factors.every((factor) => isSimple(factor.replace(/\^?[23]$/, ''))))
  );
}
