// What an instrument of the catalogue reads, when it is put in a slot.
import { axesOf, directionCount, type Instrument } from '../../../formats/catalogue/instrument';
import type { Sensor } from '../../../scenario/schema';
import { areParallel, type Direction } from '../../../structure/direction';
import type { Geometry, GeometryNode } from '../../../structure/geometry';
import { isMotion } from '../../../structure/quantities';
import { sameSite, type Site, siteKey, unsigned } from '../../../structure/site';
import { groupedBy } from '../../../linalg/vector';
import { caches } from '../../execution/cache';

const jointOfPoint = ({ site, joint }: GeometryNode): string | undefined => site.node ?? joint;

const pointsByJoint = caches.stageOf(1, ({ nodes }: Geometry) => groupedBy(nodes, jointOfPoint));

/** The name of the place that a slot shares with those in other directions, if it has one. */
export const jointOf = ({ nodes }: Geometry, { node, at }: Site): string | undefined =>
  node ?? (at === undefined ? undefined : nodes[at - 1]?.joint);

/** Undefined where the structure has no directions. An uploaded rotation has one of zeros. */
export const directionOf = ({ nodes }: Geometry, { direction, at }: Site): Direction | undefined =>
  direction ?? (at === undefined ? undefined : nodes[at - 1]?.axis);

/** How many sensors it gives at most. Only motion has directions. */
export const channelsOf = (instrument: Instrument): number =>
  isMotion(instrument.kind) ? directionCount(instrument) : 1;

function canRead(geometry: Geometry, instrument: Instrument, site: Site): boolean {
  const [direction, axes] = [directionOf(geometry, site), axesOf(instrument)];
  if (Array.isArray(direction) && !direction.some(Boolean))
    return !axes && channelsOf(instrument) === 1;
  return !direction || !axes || axes.some((axis) => areParallel(axis, direction));
}

/** The same for the sensors that one instrument gives. */
export function mountOf(
  geometry: Geometry,
  instrument: Instrument,
  slot: Sensor,
): string | undefined {
  return channelsOf(instrument) > 1 ? (jointOf(geometry, slot) ?? siteKey(slot)) : undefined;
}

/** Each set of slots that it may fill from this one: none where it cannot read that direction. */
export function slotsFilled(geometry: Geometry, instrument: Instrument, slot: Sensor): Sensor[][] {
  if (!canRead(geometry, instrument, slot)) return [];
  const channels = channelsOf(instrument);
  const joint = channels > 1 ? jointOf(geometry, slot) : undefined;
  const points = joint === undefined ? undefined : pointsByJoint(geometry).get(joint);
  if (!points) return [[slot]];
  const { kind, frame } = slot;
  const read = points
    .filter(({ site }) => canRead(geometry, instrument, site))
    .map(({ site }) =>
      sameSite(site, unsigned(slot)) ? slot : { kind, ...site, ...(frame && { frame }) },
    );
  // A biaxial one may be turned, so as to leave out any of the three.
  return read.length > channels && channels === 2
    ? read.map((_, i) => read.toSpliced(i, 1))
    : [read];
}
