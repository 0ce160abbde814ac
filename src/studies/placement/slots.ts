// The slots, each a kind of sensor at a place, from which a layout is chosen.
import { fail, reject } from '../../errors';
import type { PlacementRequest } from '../../scenario/placement';
import type { Sensor } from '../../scenario/schema';
import { hasSlot, sensorLike } from '../../scenario/sensors';
import { sitesOf } from '../../structure/geometry';
import { hasPlace, isMotion, SENSOR_KINDS, type SensorKind } from '../../structure/quantities';
import { faultOfOutput, sensorKindsOn, usualSensorKinds } from '../../structure/readings';
import {
  byPosition,
  distinctSites,
  isGround,
  type Site,
  siteFields,
  siteKey,
  siteOf,
} from '../../structure/site';
import { assumedNoise, type DesignCase, requirePlace } from './design-case';
import { loadedPoints, movingPoints } from './points';

/** The accelerometer whose frame new ones take. Where nothing says, it is the paper's: relative. */
function framePattern({ scenario, model }: DesignCase, { frame }: PlacementRequest): Sensor[] {
  const existing = scenario.sensors.filter(({ kind }) => kind === 'acceleration');
  if (!frame && (existing.length > 0 || !model.loads.some(isGround))) return existing;
  return [{ kind: 'acceleration', at: 1, frame: frame ?? 'relative' }];
}

/** The weights of a combination are the user's own, so those of the study are all that can be tried. */
function combinationsIn({ scenario }: DesignCase): Sensor[] {
  const listed = [...scenario.sensors, ...(scenario.outputs ?? [])].flatMap(
    ({ weights }): Sensor[] => (weights ? [{ kind: 'combination', weights }] : []),
  );
  return listed.filter((slot, i) => !hasSlot(listed.slice(0, i), slot));
}

/** Unless the request lists them: the usual kinds, and any that it prices or fixes. */
export function allowedKinds(
  design: DesignCase,
  { kinds, prices = {}, fixed = [] }: PlacementRequest,
): SensorKind[] {
  const { structure } = design;
  if (kinds?.length === 0)
    fail(['placement', 'kinds'], 'no kind of sensor is allowed.', 'Allow at least one.');
  for (const kind of kinds ?? []) {
    const fault = faultOfOutput(structure, { kind, ...structure.geometry.nodes[0].site });
    reject(['placement', 'kinds'], fault && { ...fault, path: [] });
    if (!hasPlace(kind) && combinationsIn(design).length === 0) {
      fail(
        ['placement', 'kinds'],
        'the search can try only the combinations that the study has as sensors or outputs, and it has none.',
        'Add one.',
      );
    }
  }
  const [usual, possible] = [usualSensorKinds(structure), sensorKindsOn(structure)];
  const named = (kind: SensorKind): boolean =>
    kind in prices || fixed.some((one) => one.kind === kind);
  return SENSOR_KINDS.filter(
    (kind) =>
      kinds?.includes(kind) ??
      (usual.includes(kind) || (named(kind) && (possible.includes(kind) || !hasPlace(kind)))),
  );
}

/** The structure's nodes, and the places between them that a load or the request names. */
export function candidateSites(design: DesignCase, { fixed = [] }: PlacementRequest): Site[] {
  const named = [...loadedPoints(design), ...fixed.map(siteFields)];
  return distinctSites([...sitesOf(design.structure.geometry), ...named]).sort(byPosition);
}

export function allowedSlots(design: DesignCase, request: PlacementRequest): Sensor[] {
  for (const field of ['forbidden', 'fixed'] as const) {
    request[field]?.forEach((place, i) => requirePlace(design, ['placement', field, i], place));
  }
  const [pattern, sites] = [framePattern(design, request), candidateSites(design, request)];
  const barred = new Set(
    request.forbidden?.map((place) => `${place.kind ?? 'any'} ${siteKey(place)}`),
  );
  const moving = new Set(movingPoints(design).map(siteKey));
  const reads = (slot: Sensor): boolean =>
    (isMotion(slot.kind) && moving.has(siteKey(slot))) || assumedNoise(design, slot) > 0;
  return allowedKinds(design, request)
    .flatMap((kind) =>
      hasPlace(kind)
        ? sites.map((site) => sensorLike(pattern, kind, site))
        : combinationsIn(design),
    )
    .filter((slot) =>
      [slot.kind, 'any'].every((kind) => !barred.has(`${kind} ${siteKey(siteOf(slot))}`)),
    )
    .filter(reads);
}
