// The slots, each a kind of sensor at a place, from which a layout is chosen.
import { fail, reject } from '../../../errors';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Sensor } from '../../../scenario/schema';
import { hasSlot, sensorLike, statedNoise } from '../../../scenario/sensors';
import {
  atEach,
  hasPlace,
  isMotion,
  SENSOR_KINDS,
  type SensorKind,
  sitesFor,
} from '../../../structure/quantities';
import { faultOfOutput, sensorKindsOn, usualSensorKinds } from '../../../structure/readings';
import {
  byPosition,
  distinctSites,
  isGround,
  type Site,
  siteFields,
  siteKey,
  siteOf,
  unsigned,
} from '../../../structure/site';
import { memo } from '../../execution/cache';
import { requireOutputs } from '../../prepare/loaded-structure';
import { isStill, outputPeaks } from '../../prepare/truth';
import { type DesignCase, placesIn } from '../design-case';
import { assumedNoise } from '../prediction/noise';
import { holds, keysAround } from './places';
import { loadedPoints, movingPoints } from '../points';
import { asNew, isInPlaceOf } from '../recording/sensors';

/** The accelerometer whose frame new ones take. Real instruments are absolute. Where nothing says, it is the paper's: relative. */
function framePattern(
  { scenario, model, recorded }: DesignCase,
  request: PlacementRequest,
): Sensor[] {
  const existing = scenario.sensors.filter(({ kind }) => kind === 'acceleration');
  const isReal = request.catalogue ?? (existing.length === 0 ? recorded : undefined);
  const frame = request.frame ?? (isReal && 'absolute');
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

/** Unless the request lists them: the usual kinds, and any that it prices, fixes or has an instrument for, or that was recorded. */
export function allowedKinds(
  design: DesignCase,
  { kinds, prices = {}, fixed = [], catalogue, candidates }: PlacementRequest,
): SensorKind[] {
  const { structure } = design;
  if (kinds?.length === 0)
    fail(['placement', 'kinds'], 'no kind of sensor is allowed.', 'Allow at least one.');
  if (candidates) return kinds ?? SENSOR_KINDS;
  for (const kind of kinds ?? []) {
    const fault = faultOfOutput(structure, { kind, ...sitesFor(structure.geometry, kind)[0] });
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
    kind in prices ||
    [...fixed, ...(catalogue ?? []), ...(design.recorded?.sensors ?? [])].some(
      (one) => one.kind === kind,
    );
  return SENSOR_KINDS.filter(
    (kind) =>
      kinds?.includes(kind) ??
      (usual.includes(kind) || (named(kind) && (possible.includes(kind) || !hasPlace(kind)))),
  );
}

/** Where the kind is usually read, and any other place that a load or the request names and that suits it. */
export function candidateSites(design: DesignCase, kind: SensorKind, fixed: Site[] = []): Site[] {
  const { structure } = design;
  const named = [...loadedPoints(design), ...fixed.map((place) => siteFields(place))].filter(
    (site) => !faultOfOutput(structure, { kind, ...site }),
  );
  return distinctSites([...sitesFor(structure.geometry, kind), ...named]).sort(byPosition);
}

/** The keys of the members that the design load strains. One by one, thousands would take long. */
function strainedMembers({ structure, truth }: DesignCase): Set<string> {
  const gauges = atEach(sitesFor(structure.geometry, 'strain'), { kind: 'strain' });
  const peaks = outputPeaks(truth, gauges);
  return new Set(gauges.filter((gauge, i) => !isStill(truth, gauge, peaks[i])).map(siteKey));
}

/** Whether the request forbids a slot. */
export function barredBy(design: DesignCase, request: PlacementRequest): (slot: Sensor) => boolean {
  const forbidden = placesIn(design, request, 'forbidden');
  const barred = new Set(forbidden.map((place) => `${place.kind ?? 'any'} ${siteKey(place)}`));
  return (slot) =>
    barred.size > 0 &&
    keysAround(unsigned(siteOf(slot))).some(
      (key) => barred.has(`${slot.kind} ${key}`) || barred.has(`any ${key}`),
    );
}

/** The request's candidates, and any fixed sensor that they lack. */
function listedSlots(
  design: DesignCase,
  request: PlacementRequest,
  candidates: Sensor[],
): Sensor[] {
  requireOutputs(design.structure, ['placement', 'candidates'], candidates);
  const lacking = placesIn(design, request, 'fixed').flatMap(({ kind, ...site }) => {
    const isAt = (one: Sensor): boolean => holds({ kind, ...site }, one);
    return !kind || candidates.some(isAt) || faultOfOutput(design.structure, { kind, ...site })
      ? []
      : [sensorLike(framePattern(design, request), kind, site)];
  });
  const { frame } = request;
  const framed = candidates
    .map(asNew)
    .map((one) => (frame && one.kind === 'acceleration' ? { frame, ...one } : one));
  return [...framed, ...lacking];
}

/** Whether a slot has a noise level under the design load. A percentage of nothing is none. */
export function hasNoiseIn(design: DesignCase): (slot: Sensor) => boolean {
  const moving = new Set(movingPoints(design).map(siteKey));
  const strained = memo(1, () => strainedMembers(design));
  return (slot) => {
    if (statedNoise(slot, design.scenario.noise) !== undefined) return true;
    if (slot.kind === 'strain' && slot.member !== undefined && !slot.face)
      return strained(undefined).has(siteKey({ member: slot.member }));
    return (isMotion(slot.kind) && moving.has(siteKey(slot))) || assumedNoise(design, slot) > 0;
  };
}

/** Those of the allowed kinds, whether or not they are forbidden or read anything. */
export function slotsFor(designs: DesignCase[], request: PlacementRequest): Sensor[] {
  const [design] = designs;
  const [kinds, { candidates }] = [allowedKinds(design, request), request];
  if (candidates)
    return listedSlots(design, request, candidates).filter(({ kind }) => kinds.includes(kind));
  const named = [...designs.flatMap(loadedPoints), ...placesIn(design, request, 'fixed')];
  const shaken = designs.find(({ model }) => model.loads.some(isGround)) ?? design;
  const pattern = framePattern(shaken, request);
  return kinds.flatMap((kind) =>
    hasPlace(kind)
      ? candidateSites(design, kind, named).map((site) => sensorLike(pattern, kind, site))
      : combinationsIn(design),
  );
}

/** Those of a recording's own sensors that the request allows, wherever they are. */
export function recordedSlots(design: DesignCase, request: PlacementRequest): Sensor[] {
  if (!design.recorded) return [];
  const [kinds, isBarred] = [allowedKinds(design, request), barredBy(design, request)];
  const listed = request.candidates && listedSlots(design, request, request.candidates);
  return design.recorded.sensors.filter(
    (own) =>
      kinds.includes(own.kind) &&
      !isBarred(own) &&
      (listed?.some((slot) => isInPlaceOf(own, slot)) ?? true),
  );
}
