import { fail, reject } from '../../errors';
import { peak } from '../../linalg/vector';
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import type { Slot } from '../../scenario/ranges';
import type { Scenario, Sensor } from '../../scenario/schema';
import { QUANTITIES } from '../../structure/quantities';
import { faultOfSite } from '../../structure/readings';
import { isSited, unsigned } from '../../structure/site';
import { jointAt, memberAt, type Wireframe } from '../../structure/wireframe';
import { type LoadedStructure, prepareLoadedStructure } from '../prepare/loaded-structure';
import { noiseLevel, signalRms } from '../prepare/simulated-readings';
import { peaksOf, type Truth } from '../prepare/truth';

/** A structure under its design load, ready for sensors. */
export interface DesignCase extends LoadedStructure {
  truth: Truth;
  scenario: Scenario;
}

export async function prepareDesignCase({ scenario, files }: StudyInput): Promise<DesignCase> {
  const loaded = scenario.measurements
    ? undefined
    : await prepareLoadedStructure({ scenario: { ...scenario, sensors: [] }, files });
  if (!loaded?.truth) {
    fail(
      ['measurements'],
      'placement needs a design load to size the errors and the noise by, and measured data has none.',
      'Remove the measurements, and give each load a signal.',
    );
  }
  if (peak(peaksOf(loaded.truth).displacement) === 0) {
    fail(
      ['loads'],
      'nothing moves under them, so there is nothing to place sensors for.',
      'Put a load on a point that can move.',
    );
  }
  return { ...loaded, truth: loaded.truth, scenario };
}

/** In the short form, a framework's `@3` may be a node or a member, and is neither until it is looked up. */
function named(wireframe: Wireframe, place: Slot): Slot {
  const { x, node = x?.toString(), member = node, ...rest } = place;
  const isMember = place.kind ? QUANTITIES[place.kind].ofMember : !jointAt(wireframe, { node });
  if (isMember && memberAt(wireframe, { member })) return { ...rest, member };
  return jointAt(wireframe, { node }) ? unsigned({ ...rest, node }) : place;
}

/** A request's fixed or forbidden places, as the structure's own slots are written. */
export function placesIn(
  { structure }: DesignCase,
  request: PlacementRequest,
  list: 'fixed' | 'forbidden',
): Slot[] {
  const { wireframe } = structure.geometry;
  return (request[list] ?? []).map((written, i) => {
    const [field, place] = [
      ['placement', list, i],
      wireframe ? named(wireframe, written) : written,
    ];
    if (!isSited(place)) fail([...field, 'at'], 'it is missing.');
    reject(field, faultOfSite(structure, place));
    return place;
  });
}

/** The noise that the estimator is told of. It is 0 for a percentage of a point that stays still. */
export function assumedNoise({ truth, scenario }: DesignCase, sensor: Sensor): number {
  return noiseLevel(sensor, scenario.noise, signalRms(truth, sensor)).assumed;
}
