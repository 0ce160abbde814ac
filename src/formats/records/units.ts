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
  [/^(?:ms|msecs?|millis|milliseconds?)$/, 1e-3],
  [/^(?:us|usecs?|micros|microseconds?)$/, 1e-6],
  [/^(?:ns|nanos|nanoseconds?)$/, 1e-9],
  [/^(?:min|minutes?)$/, 60],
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
    .replaceAll('μ', 'u')
    .replaceAll('−', '-')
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
