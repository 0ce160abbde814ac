import type { Instrument } from './fields/catalogue';

/** The standard deviation of one sample's noise, in the kind's SI unit, at this time step. */
export function instrumentNoise({ noise }: Instrument, _step: number): number {
  return noise;
}
