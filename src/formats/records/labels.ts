import type { Quantity } from '../record';
import {
  type Conversion,
  isUnitLike,
  parseGaugeUnit,
  parseTimeUnit,
  parseUnit,
  QUANTITY_OF,
} from './units';

const QUANTITY_WORDS: [RegExp, Quantity][] = [
  [/(?<![a-z])(?:acc(?!u|or)|acel|beschl)|加速度/, 'acceleration'],
  [/(?<![a-z])(?:vel|speed|geschw)|(?<!加)速度/, 'velocity'],
  [/(?<![a-z])(?:disp|dis\b|dsp|defl|drift)|変位|位移/, 'displacement'],
  [/(?<![a-z])(?:force|load|kraft)/, 'force'],
];

/** Textbook symbols. They confirm a unit, but are too weak to name a quantity. */
const SYMBOLS: Partial<Record<Quantity, RegExp>> = {
  acceleration: /^a(?:[xyz]|\d+)[^a-z]/i,
  displacement: /^[duxyz][xyz]?\d*[^a-z]/i,
  force: /^[fp][xyz]?\d*[^a-z]/i,
};

/** As in "acc ×10⁻³ g": the numbers are not in the unit that follows. */
const MULTIPLIER = /10(?:\^|⁻|\*\*)|(?:×|\*|(?<![a-z])x) ?10+(?!\d)|\de[+-]?\d/i;
/** Phones' names for acceleration in g: gFx, TgF, G-force. */
const G_FORCE = /^(?:gF[xyz]|gFTotal|TgF)\b|(?<![a-z])g[ _-]?force/i;
/** Beside these, G is gauss or g is grams. */
const NOT_MOTION =
  /magnet|(?<![a-z])(?:magn?(?![a-z])(?! ?[([]g)|mag[xyz]|compass|[bh][ -]field|flux|gauss|gyr|temp)|^(?:mass|weight)\b(?! ?\d)|^[bhm] ?[xyz](?![a-z])/;
const LONGEST_LABEL = 200;

/** The one quantity that a heading names. */
export function quantityNamed(label: string): Quantity | undefined {
  if (G_FORCE.test(label)) return 'acceleration';
  const words = spaced(label);
  const named = QUANTITY_WORDS.filter(([pattern]) => pattern.test(words));
  return named.length === 1 ? named[0][1] : undefined;
}

/** Whether a heading names a magnetic field, a weight or the like, which is never in g. */
export function namesNoMotion(label: string): boolean {
  // "Mag (g)" is a magnitude, and "Mag (G)" a field.
  return !quantityNamed(label) && NOT_MOTION.test(spaced(label.replace(/([([])G/, '$1 G')));
}

/** The unit in a heading such as "acc (g)", "x [mm]", "Force, kN" or "a1_m_s2". */
export function unitInLabel(label: string): Conversion | null {
  if (MULTIPLIER.test(label)) return null;
  const bracketed = bracketedParts(label);
  if (bracketed.length > 0) return bracketed.map(parseUnit).findLast(Boolean) ?? null;
  for (const ending of endings(label)) {
    const conversion = parseUnit(ending);
    // "Time in s" is not in inches a second.
    const isProse = /^in[ _]s[a-z]*$/i.test(ending) && quantityNamed(label) !== 'velocity';
    if (!conversion || isProse) continue;
    // A lone g, m, N or "in" may as well mean ground, middle, north or input.
    const quantity = QUANTITY_OF[conversion.unit];
    const isConfirmed = quantityNamed(label) === quantity || SYMBOLS[quantity]?.test(label);
    return isConfirmed || !/^(?:[gmn]|in|gs)$/i.test(ending.trim()) ? conversion : null;
  }
  return G_FORCE.test(label) ? parseUnit('g') : null;
}

/** A unit that is not converted, in a heading such as "gauge 1 (µε)", "tilt_deg" or "bridge [V]". */
export function otherUnitInLabel(label: string): string | undefined {
  if (MULTIPLIER.test(label)) return undefined;
  const bracketed = bracketedParts(label);
  if (bracketed.length > 0) return bracketed.findLast(isUnitLike);
  // A column that is merely called "strain" may well be in millionths.
  return endings(label).find((ending) => parseGaugeUnit(ending) && !/^(?:strain|ε)$/i.test(ending));
}

/** Seconds in the unit of a heading such as "t [ms]", "time_s" or "timeMs". */
export function timeUnitInLabel(label: string): number | null {
  if (unitInLabel(label)) return null;
  const bracketed = bracketedParts(label);
  const parts = bracketed.length > 0 ? bracketed : endings(spaced(label.replace(/\(\)$/, '')));
  return parts.map(parseTimeUnit).find((scale) => scale !== null) ?? null;
}

export function bracketedParts(label: string): string[] {
  // The index in a MATLAB name, such as runs(2).acc or acc{2}, is no unit.
  const bare = label.replace(/\(\d+\)(?=\.[a-z])|\{\d+\}/gi, '');
  return Array.from(bare.matchAll(/[([{<]([^()[\]]{1,40})[)\]}>]/g), ([, inside]) =>
    inside.replace(/^\s*(?:in |units?\s*[:=])/i, ''),
  );
}

/** Lower-case words, from snake_case and camelCase too. */
export function spaced(label: string): string {
  return label
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
}

/** The whole label, then what follows each separator in it. */
function endings(label: string): string[] {
  const tail = label.slice(-LONGEST_LABEL);
  const breaks = Array.from(tail.matchAll(/[\s_,:/-]+/g), (gap) => gap.index + gap[0].length);
  return [0, ...breaks].map((start) => tail.slice(start));
}
