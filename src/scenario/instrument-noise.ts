import { parseNoiseUnit } from '../formats/catalogue/noise-unit';
import type { Instrument } from './fields/catalogue';

/**
 * The standard deviation of one sample's noise, in the kind's SI unit, at this time step.
 * A density is one-sided, and white up to the Nyquist frequency.
 */
export function instrumentNoise({ noise, unit = '' }: Instrument, step: number): number {
  const { scale = 1, isDensity = false } = parseNoiseUnit(unit) ?? {};
  return noise * scale * (isDensity ? Math.sqrt(1 / (2 * step)) : 1);
}
