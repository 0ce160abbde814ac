import { fail, reject } from '../../errors';
import { peak } from '../../linalg/vector';
import type { Path } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import type { Scenario, Sensor } from '../../scenario/schema';
import { faultOfSite } from '../../structure/readings';
import { isSited, type Site } from '../../structure/site';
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

export function requirePlace({ structure }: DesignCase, field: Path, place: Site): void {
  if (!isSited(place)) fail([...field, 'at'], 'it is missing.');
  reject(field, faultOfSite(structure, place));
}

/** The noise that the estimator is told of. It is 0 for a percentage of a point that stays still. */
export function assumedNoise({ truth, scenario }: DesignCase, sensor: Sensor): number {
  return noiseLevel(sensor, scenario.noise, signalRms(truth, sensor)).assumed;
}
