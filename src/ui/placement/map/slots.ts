// What the map draws: the study's own sensors at once, and the free slots as the last map had them.
import { groupedBy, leastBy } from '../../../linalg/vector';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Sensor } from '../../../scenario/schema';
import { layoutKey, slotName } from '../../../scenario/sensors';
import { type Geometry, hasSite, isSpatial } from '../../../structure/geometry';
import { SENSOR_KINDS, type SensorKind, sitesFor } from '../../../structure/quantities';
import { type Site, siteKey, siteOf, unsigned } from '../../../structure/site';
import type { PlacementMap } from '../../../studies/placement';
import { jointOf, mountOf } from '../../../studies/placement/layouts/instruments';
import { holds } from '../../../studies/placement/layouts/places';
import { type Place, placesOf } from './rules';

export interface Slot {
  /** Slots that have the same one compete for one spot of the drawing. */
  cell: string;
  /** Of one instrument. A place that is barred to every kind has one that names no kind. */
  sensors: Place[] & Partial<Sensor>[];
  state: 'free' | 'placed' | 'barred' | 'proposed';
  /** The aim without it if it is placed, and otherwise with it, over the aim now. Null where the method refuses. */
  factor?: number | null;
  price?: number;
  isFixed?: boolean;
  /** A placed sensor may be in a slot that the search must not use. */
  isBarred?: boolean;
  /** In the layout that is previewed, from 1. */
  number?: number;
}

/** The same before and after a click on it. */
export const keyOf = ({ cell, sensors }: Slot): string =>
  `${cell} ${sensors[0].kind ? layoutKey(sensors as Sensor[]) : ''}`;

/** A kind, or an instrument of the catalogue. */
export const offerOf = ({ kind, instrument }: Partial<Sensor>): string =>
  instrument === undefined ? `${kind}` : `${kind}:${instrument}`;

/** Sensors, as the instruments that give them. */
export function instrumentsOf(
  geometry: Geometry,
  { catalogue }: PlacementRequest,
  sensors: Sensor[],
): Sensor[][] {
  const groups = groupedBy(sensors, (sensor) => {
    const model = catalogue?.find(
      ({ kind, name }) => kind === sensor.kind && name === sensor.instrument,
    );
    const mount = model && mountOf(geometry, model, sensor);
    return mount === undefined ? sensor : JSON.stringify([model?.name, mount]);
  });
  return [...groups.values()];
}

/** Along a line, each kind has a lane of its own. In space, each direction of a node has a spot. */
export function cellOf(geometry: Geometry, [first, ...others]: Slot['sensors']): string {
  const site = unsigned(siteOf(first));
  if (!isSpatial(geometry)) return `${first.kind} ${siteKey(site)}`;
  if (others.length > 0) return `joint ${jointOf(geometry, site)}`;
  return `${site.member === undefined ? 'node' : 'member'} ${siteKey(site)}`;
}

export interface Mapped {
  geometry: Geometry;
  request: PlacementRequest;
  sensors: Sensor[];
  map?: PlacementMap;
  /** Those of a preview. */
  proposed?: Sensor[];
}

/** Every slot that is placed or free. The map may still be that of the sensors before. */
export function slotsOf({ geometry, request, sensors, map }: Mapped): Slot[] {
  const [bars, fixes] = (['forbidden', 'fixed'] as const).map((rule) =>
    placesOf(geometry, request, rule),
  );
  const meets = (places: Place[], some: Sensor[]): boolean =>
    places.some((place) => some.some((one) => holds(place, one)));
  const nameOf = (some: Sensor[]): string => `${layoutKey(some)} ${offerOf(some[0])}`;
  const priced = new Map(map?.slots.map((slot) => [nameOf(slot.sensors), slot]));
  function slotOf(some: Sensor[], state: 'free' | 'placed'): Slot {
    const { factor, price, placed } = priced.get(nameOf(some)) ?? {};
    // What a sensor was to gain is what its loss now costs.
    const isSwitched = placed !== (state === 'placed');
    return {
      ...{ cell: cellOf(geometry, some), sensors: some, state, price },
      factor: some[0].holdOut ? undefined : factor && isSwitched ? 1 / factor : factor,
      isFixed: meets(fixes, some),
      isBarred: meets(bars, some),
    };
  }
  const taken = new Set(sensors.map(slotName));
  const free = [...priced.values()].filter((slot) =>
    slot.sensors.every((one) => !taken.has(slotName(one))),
  );
  return [
    ...instrumentsOf(geometry, request, sensors).map((some) => slotOf(some, 'placed')),
    ...free.map((slot) => slotOf(slot.sensors, 'free')).filter(({ isBarred }) => !isBarred),
  ].filter((slot) => hasSite(geometry, siteOf(slot.sensors[0])));
}

/** The free slot that gains most, if any gains. */
export function bestOf(slots: Slot[]): Slot | undefined {
  const gaining = slots.filter(({ state, factor }) => state === 'free' && (factor ?? 1) < 1);
  return gaining.length > 0 ? leastBy(gaining, ({ factor }) => Number(factor)) : undefined;
}

/** The lanes of a line. */
export function kindsIn({ request, sensors, map, proposed = [] }: Mapped): SensorKind[] {
  const { forbidden = [], fixed = [] } = request;
  const offered = map?.slots.map((slot) => slot.sensors[0]) ?? [];
  const all = [...sensors, ...offered, ...proposed, ...forbidden, ...fixed];
  const kinds = new Set(all.map(({ kind }) => kind));
  return SENSOR_KINDS.filter((kind) => kinds.has(kind));
}

/** The slots of a rule's entries: in each lane of a line, and in each direction of a node. */
function slotsHeldBy({ geometry }: Mapped, places: Place[], lanes: SensorKind[]): Slot[] {
  const sitesAt = (place: Place): Site[] =>
    place.node !== undefined && !place.direction
      ? sitesFor(geometry, 'displacement').filter(({ node }) => node === place.node)
      : [siteOf(place)];
  return places
    .filter((place) => hasSite(geometry, place))
    .flatMap((place) =>
      (place.kind || isSpatial(geometry) ? [place.kind] : lanes).flatMap((kind) =>
        sitesAt(place).map((site): Slot => {
          const sensors = [{ kind, ...site }];
          return { cell: cellOf(geometry, sensors), sensors, state: 'barred', isBarred: true };
        }),
      ),
    );
}

/** Of `slots`, those that are drawn: each cell has its best free one. The barred and the proposed join them. */
export function shownOf(
  mapped: Mapped,
  slots: Slot[],
  lanes: SensorKind[],
  offer?: string,
): Slot[] {
  const { geometry, request, proposed = [] } = mapped;
  const placed = slots.filter(({ state }) => state === 'placed');
  const filled = new Set(isSpatial(geometry) ? [] : placed.map(({ cell }) => cell));
  const offered = slots.filter(
    ({ state, sensors: [first], cell }) =>
      state === 'free' && !filled.has(cell) && (offer ?? offerOf(first)) === offerOf(first),
  );
  const free = [...groupedBy(offered, ({ cell }) => cell).values()].map((rivals) => {
    const fixed = rivals.filter(({ isFixed }) => isFixed);
    const shown = [rivals, fixed.length > 0 ? fixed : rivals].map((some) =>
      leastBy(some, ({ factor }) => factor ?? Infinity),
    );
    return [...new Set(shown)];
  });
  const taken = new Set(placed.map(keyOf));
  const barred = slotsHeldBy(mapped, placesOf(geometry, request, 'forbidden'), lanes).filter(
    (slot) => !taken.has(keyOf(slot)),
  );
  const shown = new Map([...placed, ...free.flat(), ...barred].map((one) => [keyOf(one), one]));
  instrumentsOf(geometry, request, proposed).forEach((sensors, i) => {
    const slot: Slot = { cell: cellOf(geometry, sensors), sensors, state: 'proposed' };

    if (hasSite(geometry, siteOf(sensors[0])))
      shown.set(keyOf(slot), { ...(shown.get(keyOf(slot)) ?? slot), number: i + 1 });
  });
  return [...shown.values()];
}
