// Which column of measured data is which sensor.
import { coincide } from '../../scenario/fields/places';
import type { Load, Sensor } from '../../scenario/schema';
import { directionKey } from '../../structure/direction';
import { siteAt } from '../../structure/geometry';
import type { Gauge } from '../../structure/quantities';
import { GROUND, isGround, isSited, siteFields, withoutSite } from '../../structure/site';
import { canMove, jointAt } from '../../structure/wireframe';
import type { ChannelSummary } from '../../studies/present/inspect';
import { isOnMember } from '../places/choices';
import type { Places } from '../state/places';
import { isSensor, type Mapping, needsPlace, needsUnit } from './roles';

export { firstMappings } from './proposals';

function faultOfPlace(name: string, mapping: Mapping, places: Places): string | undefined {
  const { role, position = NaN, site = {}, load } = mapping;
  const { wireframe, axes, bounds } = places;
  const undirected = site.direction ? undefined : `Say in which direction ${name} was measured.`;
  if (role === 'ground') return axes.length > 1 && !load ? undirected : undefined;
  if (!needsPlace(role) || site.spread) return undefined;
  if (!wireframe) {
    const isWithin = position >= bounds.least && position <= bounds.most;
    return isWithin
      ? undefined
      : `Say where ${name} was measured, from ${bounds.least} to ${bounds.most}.`;
  }
  const onMember = isSensor(role) && isOnMember(role);
  if (!isSited(site))
    return `Say ${onMember ? 'on which member' : 'at which node'} ${name} was measured.`;
  const joint = jointAt(wireframe, site);
  if (joint && site.direction && !canMove(wireframe, joint, site.direction))
    return `Node ${site.node} is held in ${directionKey(site.direction)}. Choose another place for ${name}.`;
  return onMember ? undefined : undirected;
}

export function obstacleIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  places: Places,
): string | undefined {
  for (const [i, mapping] of mappings.entries()) {
    const misplaced = faultOfPlace(channels[i].name, mapping, places);
    if (misplaced) return misplaced;
    if (needsUnit(channels[i], mapping.role) && !mapping.unit) {
      return `Choose the unit of ${channels[i].name}: the file does not say.`;
    }
  }
  const loads = loadsIn(channels, mappings, places, []);
  for (const [i, load] of loads.entries()) {
    const twin = loads.slice(0, i).find((other) => coincide(other, load));
    if (twin) return `${twin.column} and ${load.column} hold the same load. Use one of the two.`;
  }
  return mappings.some(({ role, holdOut }) => isSensor(role) && !holdOut)
    ? undefined
    : 'Map at least one column to a sensor that is not held out.';
}

/** What still holds when a column turns out to be another quantity. */
const ofItsColumn = ({ name, scale, delay, asRecorded }: Sensor): Partial<Sensor> => ({
  name,
  scale,
  delay,
  asRecorded,
});

function siteIn({ role, position = 1, site }: Mapping, places: Places): Mapping['site'] {
  if (role === 'ground') return siteFields({ ...GROUND, direction: site?.direction });
  if (!needsPlace(role)) return undefined;
  if (site?.spread) return site;
  return places.wireframe
    ? { face: undefined, weak: undefined, ...site }
    : siteAt(places, position);
}

export function sensorsIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  places: Places,
): Sensor[] {
  return mappings.flatMap((mapping, i) => {
    const { role, unit, holdOut, sensor } = mapping;
    if (!isSensor(role)) return [];
    return {
      ...(sensor && (sensor.kind === role ? withoutSite(sensor) : ofItsColumn(sensor))),
      kind: role,
      ...(siteIn(mapping, places) as Gauge),
      column: channels[i].name,
      unit,
      holdOut: holdOut || undefined,
    };
  });
}

/** The measured loads, then those of `unmeasured` that act elsewhere. */
export function loadsIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  places: Places,
  unmeasured: Load[],
): Load[] {
  const measured = mappings.flatMap((mapping, i): Load[] => {
    const { role, unit, load } = mapping;
    if (role !== 'force' && role !== 'ground') return [];
    const kept = load && isGround(load) === (role === 'ground') ? withoutSite(load) : {};
    return [
      { ...kept, ...siteFields(siteIn(mapping, places) ?? {}), column: channels[i].name, unit },
    ];
  });
  const isElsewhere = (load: Load): boolean => !measured.some((one) => coincide(one, load));
  return [...measured, ...unmeasured.filter(isElsewhere)];
}
