// Sites, loads and quantities in words.
import type { Geometry } from './geometry';
import {
  type Gauge,
  hasPlace,
  isMotion,
  type Output,
  QUANTITIES,
  type SensorKind,
} from './quantities';
import { positionOf, type Site } from './site';

export type Named = Pick<Geometry, 'scale' | 'names'>;

export function siteLabel({ scale, names }: Named, site: Site): string {
  const position = positionOf(site);
  if (scale.continuous) return `${+position.toPrecision(4)} m`;
  return names?.[position - 1] ?? `${scale.noun} ${position}`;
}

/** Such as "on floor 2" or "at 2.5 m". */
export const atSite = (named: Named, site: Site): string =>
  `${named.scale.preposition} ${siteLabel(named, site)}`;

/** Such as "at 2.5 m, top face". */
export const atGauge = (named: Named, gauge: Gauge): string =>
  atSite(named, gauge) + (gauge.face ? `, ${gauge.face} face` : '');

type Nameable = Output & { name?: string };

/** Its own name, or such as "drift of storey 3" or "strain at 2.5 m". */
export function outputLabel(named: Named, output: Nameable): string {
  const { name, ofStorey } = QUANTITIES[output.kind];
  if (output.name) return output.name;
  if (output.weights) {
    const places = output.weights.map((term) => siteLabel(named, term));
    return `${name} of ${places.length > 3 ? `${places.length} points` : places.join(', ')}`;
  }
  if (named.scale.continuous) return `${name} ${atGauge(named, output)}`;
  if (output.kind === 'shear' && output.at === 1) return 'base shear';
  return `${name} of ${ofStorey ? `storey ${output.at}` : siteLabel(named, output)}`;
}

/** Its own name, or such as "an accelerometer on floor 2". */
export function describeSensor(named: Named, sensor: Nameable & { kind: SensorKind }): string {
  if (sensor.name) return sensor.name;
  const { ofStorey, sensor: device } = QUANTITIES[sensor.kind];
  if (!hasPlace(sensor.kind)) return `the ${outputLabel(named, sensor)}`;
  return `${device.name} ${ofStorey ? `in storey ${sensor.at}` : atGauge(named, sensor)}`;
}

/** Says that a sensor reads nothing, to be followed by when. */
export function stillness(named: Named, sensor: Nameable): string {
  if (sensor.name) return `${sensor.name} always reads zero`;
  return sensor.at && isMotion(sensor.kind)
    ? `point ${sensor.at} never moves`
    : `the ${outputLabel(named, sensor)} is always zero`;
}
