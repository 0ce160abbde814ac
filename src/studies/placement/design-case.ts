import { fail, isInputError, reject } from '../../errors';
import { peak } from '../../linalg/vector';
import { bareStudy, type StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import type { Slot } from '../../scenario/ranges';
import type { Load, Scenario } from '../../scenario/schema';
import { faultOfSite } from '../../structure/readings';
import { isSited } from '../../structure/site';
import type { DampedStructure } from '../../structure/structure';
import { caches } from '../execution/cache';
import { truthAndBelief } from '../prepare/belief';
import { type LoadedStructure, prepareLoadedStructure } from '../prepare/loaded-structure';
import { peaksOf, type Truth } from '../prepare/truth';
import { named } from './places';

/** A structure under its design load, ready for sensors. */
export interface DesignCase extends LoadedStructure {
  truth: Truth;
  /** The structure whose response that is. */
  actual: DampedStructure;
  scenario: Scenario;
}

type Loaded = Omit<DesignCase, 'scenario'>;

async function underLoads({ scenario, files }: StudyInput): Promise<Loaded> {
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
  const { actual } = await truthAndBelief(loaded.setup);
  return { ...loaded, truth: loaded.truth, actual };
}

export async function prepareDesignCase(input: StudyInput): Promise<DesignCase> {
  return { ...(await underLoads(input)), scenario: input.scenario };
}

/** The pipeline keeps one simulation, and these are wanted side by side. */
const underEach = caches.stage(
  1,
  async ({ scenario, files, cases }: StudyInput & { cases: Load[][] }): Promise<Loaded[]> => {
    const loaded = [];
    for (const [i, loads] of cases.entries()) {
      try {
        loaded.push(await underLoads({ scenario: { ...scenario, loads }, files }));
      } catch (error) {
        if (!isInputError(error) || error.fault.path?.[0] !== 'loads') throw error;
        reject(['placement', 'cases', i], { ...error.fault, path: error.fault.path.slice(1) });
      }
    }
    return loaded;
  },
);

/** One for each list of loads, or else one for the scenario's own. */
export async function prepareDesignCases(
  input: StudyInput,
  cases?: Load[][],
): Promise<DesignCase[]> {
  if (!cases) return [await prepareDesignCase(input)];
  const { scenario } = input;
  const bare = { ...bareStudy(input).scenario, sensors: [], outputs: scenario.outputs };
  const loaded = await underEach({ scenario: bare, files: input.files, cases });
  return loaded.map((one, i) => ({ ...one, scenario: { ...scenario, loads: cases[i] } }));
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
