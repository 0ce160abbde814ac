// Instruments to start from. Their figures are illustrative, and are those of no maker's product.
import type { SensorKind } from '../../structure/quantities';
import { directionCount, type Instrument } from './instrument';

// prettier-ignore
export const GENERIC_CATALOGUE: readonly Instrument[] = [
  { name: 'MEMS accelerometer', kind: 'acceleration', noise: 25, unit: 'µg/√Hz', price: 200 },
  { name: 'Triaxial MEMS accelerometer', kind: 'acceleration', noise: 25, unit: 'µg/√Hz', price: 350, directions: 3 },
  { name: 'Force-balance accelerometer', kind: 'acceleration', noise: 1, unit: 'µg/√Hz', price: 1500 },
  { name: 'Velocity sensor', kind: 'velocity', noise: 20, unit: 'µm/s', price: 600 },
  { name: 'Displacement sensor', kind: 'displacement', noise: 20, unit: 'µm', price: 1200 },
  { name: 'Drift sensor', kind: 'drift', noise: 20, unit: 'µm', price: 800 },
  { name: 'Strain gauge', kind: 'strain', noise: 1, unit: 'µε', price: 250 },
  { name: 'Tiltmeter', kind: 'tilt', noise: 10, unit: 'µrad', price: 700 },
];

/** Those that are of use on a structure with these kinds of sensor. */
export const genericFor = (kinds: readonly SensorKind[], hasDirections: boolean): Instrument[] =>
  GENERIC_CATALOGUE.filter(
    (one) => kinds.includes(one.kind) && (hasDirections || directionCount(one) === 1),
  );
