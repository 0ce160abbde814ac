// What an instrument of the catalogue reads, when it is put in a slot.
import type { Instrument } from '../../scenario/fields/catalogue';
import type { Sensor } from '../../scenario/schema';
import { areParallel, AXES, type Direction } from '../../structure/direction';
import type { Geometry, GeometryNode } from '../../structure/geometry';
import { isMotion } from '../../structure/quantities';
import { type Site, siteKey, withoutSite } from '../../structure/site';
import { groupedBy } from '../../linalg/vector';
import { caches } from '../execution/cache';

const jointOfPoint = ({ site, joint }: GeometryNode): string | undefined => site.node ?? joint;

const pointsByJoint = caches.stageOf(1, ({ nodes }: Geometry) => groupedBy(nodes, jointOfPoint));

/** The name of the place that a slot shares with those in other directions, if it has one. */
export const jointOf = ({ nodes }: Geometry, { node, at }: Site): string | undefined =>
  node ?? (at === undefined ? undefined : nodes[at - 1]?.joint);

/** Undefined where the structure has no directions. An uploaded rotation has one of zeros. */
export const directionOf = ({ nodes }: Geometry, { direction, at }: Site): Direction | undefined =>
  direction ?? (at === undefined ? undefined : nodes[at - 1]?.axis);

export const readsSeveral = ({ kind, directions }: Instrument): boolean =>
  isMotion(kind) && (directions === 3 || (Array.isArray(directions) && directions.length > 1));

function canRead(geometry: Geometry, { directions }: Instrument, site: Site): boolean {
  const direction = directionOf(geometry, site);
  if (Array.isArray(direction) && !direction.some(Boolean)) return !directions || directions === 1;
  if (!direction || !Array.isArray(directions)) return true;
  return AXES.some((axis) => directions.includes(axis) && areParallel(axis, direction));
}

/** The same for the sensors that one instrument gives. */
export function mountOf(
  geometry: Geometry,
  instrument: Instrument,
  slot: Sensor,
): string | undefined {
  return readsSeveral(instrument) ? (jointOf(geometry, slot) ?? siteKey(slot)) : undefined;
}

/** The slots that it fills: none where it cannot read that direction, and up to three at a joint. */
export function slotsFilled(geometry: Geometry, instrument: Instrument, slot: Sensor): Sensor[] {
  if (!canRead(geometry, instrument, slot)) return [];
  const joint = readsSeveral(instrument) ? jointOf(geometry, slot) : undefined;
  const points = joint === undefined ? undefined : pointsByJoint(geometry).get(joint);
  return (
    points
      ?.filter(({ site }) => canRead(geometry, instrument, site))
      .map(({ site }) => ({ ...withoutSite(slot), ...site })) ?? [slot]
  );
}
