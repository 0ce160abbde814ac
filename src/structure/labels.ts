// Sites, loads and quantities in words.
import { directionKey } from './direction';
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

/** Such as " in z", to follow a place or a load. */
export const inDirection = ({ direction }: Pick<Site, 'direction'>): string =>
  direction ? ` in ${directionKey(direction)}` : '';

function alongLabel(along?: number): string {
  if (along === undefined) return '';
  return ` at ${{ 0: 'its start', 0.5: 'its middle', 1: 'its end' }[along] ?? `${+along.toPrecision(4)} of its length`}`;
}

/** For a column or a lane, such as "L4 z" or "L3L4". Any site but a framework's has its usual label. */
export function shortSiteLabel(named: Named, site: Site): string {
  const { node, member, along, direction } = site;
  if ((node ?? member) === undefined) return siteLabel(named, site);
  const parts = [node ?? member, along, direction && directionKey(direction)];
  return parts.filter((part) => part !== undefined).join(' ');
}

export function siteLabel({ scale, names }: Named, site: Site): string {
  if (site.node !== undefined) return `node ${site.node}${inDirection(site)}`;
  if (site.member !== undefined)
    return `member ${site.member}${alongLabel(site.along)}${inDirection(site)}`;
  const position = positionOf(site);
  if (scale.continuous) return `${+position.toPrecision(4)} m`;
  return names?.[position - 1] ?? `${scale.noun} ${position}`;
}

/** Such as "on floor 2" or "at 2.5 m". */
export const atSite = (named: Named, site: Site): string =>
  `${site.member === undefined ? named.scale.preposition : 'on'} ${siteLabel(named, site)}`;

export const faceLabel = ({ face, weak }: Gauge): string =>
  (weak ? ', weak axis' : '') + (face ? `, ${face} face` : '');

/** Such as "at 2.5 m, top face". */
export const atGauge = (named: Named, gauge: Gauge): string =>
  atSite(named, gauge) + faceLabel(gauge);

type Nameable = Output & { name?: string };

/** Its own name, or such as "drift of storey 3" or "strain at 2.5 m". */
export function outputLabel(named: Named, output: Nameable): string {
  const { name, ofStorey, ofMember } = QUANTITIES[output.kind];
  if (output.name) return output.name;
  if (output.weights) {
    const places = output.weights.map((term) => shortSiteLabel(named, term));
    return `${name} of ${places.length > 3 ? `${places.length} points` : places.join(', ')}`;
  }
  if (ofMember && output.member !== undefined) {
    const isBent = output.kind === 'moment' || output.kind === 'shear';
    const site = isBent ? { ...output, along: output.along ?? 0 } : output;
    return `${name} in ${siteLabel(named, site)}${faceLabel(output)}`;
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
    ? `point ${named.names?.[sensor.at - 1] ?? sensor.at} never moves`
    : `the ${outputLabel(named, sensor)} is always zero`;
}
