// The units in which a datasheet gives noise.
import { QUANTITIES, SENSOR_KINDS, type SensorKind } from '../../structure/quantities';
import { type AnyConversion, parseGaugeUnit, parseUnit } from '../records/units';

export interface NoiseUnit {
  /** The kinds of instrument that it suits, the likeliest first. */
  kinds: SensorKind[];
  /** To SI. */
  scale: number;
  /** Whether it is per √Hz. Otherwise it is an RMS value. */
  isDensity: boolean;
}

/** A spreadsheet that saves in a Western code page turns √ into v or ?. */
const PER_ROOT_HERTZ =
  /(?:\/|\bper\b)\s*(?:(?:√|sqrt|root|rt|v|\?)[\s.-]*\(?(?:hz|hertz)\)?|\(?hz\)?\^?\(?(?:0[.,]5|1[/⁄]2)\)?)$|[\s·*]hz\^?\(?[-−](?:0[.,]5|1[/⁄]2)\)?$/i;
const RMS = /[\s_,-]*\(?rms\)?/i;

/** Too fine for a record's heading: each is a thousandth of a unit that one may have. */
const FINE_UNITS: [RegExp, string][] = [
  [/^n(?=g$|rad$|[eε]$)/i, 'u'],
  [/^nano(?=strain|rad)/i, 'micro'],
  [/^p(?=m(?:\/|$))/, 'n'],
  [/^[uμ](?=gal$|deg$|°$)/i, 'm'],
];

function conversionOf(text: string): AnyConversion | null {
  const known = parseUnit(text) ?? parseGaugeUnit(text);
  if (known) return known;
  const fine = FINE_UNITS.find(([prefix]) => prefix.test(text));
  const coarser = fine && conversionOf(text.replace(...fine));
  return coarser ? { ...coarser, scale: coarser.scale / 1000 } : null;
}

/** Takes off any "rms" and "/√Hz". */
export function splitNoiseUnit(text: string): { amplitude: string; isDensity: boolean } {
  const whole = text.replace(RMS, '').trim();
  const amplitude = whole.replace(PER_ROOT_HERTZ, '').trim();
  return { amplitude: amplitude.replace(/^\((.*)\)$/, '$1'), isDensity: amplitude !== whole };
}

/** An RMS value such as mg or µε, or a density such as µg/√Hz, ng/sqrt(Hz) or (m/s²)/rtHz. */
export function parseNoiseUnit(text: string): NoiseUnit | null {
  const { amplitude, isDensity } = splitNoiseUnit(text.normalize('NFKC'));
  const conversion = conversionOf(amplitude.replace(/^micro[ -]?g$/i, 'ug'));
  if (!conversion) return null;
  const { unit, scale } = conversion;
  const kinds = SENSOR_KINDS.filter(
    (kind) =>
      // A tiltmeter's datasheet may give a slope, as mm/m. A combination's weights decide its unit.
      (kind === 'tilt' && unit === 'm/m' && amplitude.includes('/')) ||
      [unit, ''].includes(QUANTITIES[kind].unit.replace('²', '2')),
  );
  return { kinds, scale, isDensity };
}

/** For a message to suggest. */
export const USUAL_UNITS: Record<SensorKind, string> = {
  displacement: 'µm or mm',
  velocity: 'mm/s or nm/s/√Hz',
  acceleration: 'mg or µg/√Hz',
  drift: 'µm or mm',
  strain: 'µε or microstrain',
  tilt: 'µrad or deg',
  combination: 'm or mm',
};
