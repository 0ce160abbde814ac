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
import type { WorkOptions } from '../execution/pool';
import type { LearntInput } from '../learnt';
import { truthAndBelief } from '../prepare/belief';
import { type LoadedStructure, prepareLoadedStructure } from '../prepare/loaded-structure';
import { peaksOf, type Truth } from '../prepare/truth';
import { named } from './layouts/places';
import { scenarioOf, underEstimatedLoads, underGivenLoads } from './recording/design';
import { prepareRecorded, type Recorded } from './recording/recorded';

/** A structure under its design load, ready for sensors. */
export interface DesignCase extends LoadedStructure {
  truth: Truth;
  /** The structure whose response that is. */
  actual: DampedStructure;
  /** From a recording, it has the loads' places and the sensors' noise as they were found. */
  scenario: Scenario;
  /** Present where the model and the sensors are those of a recording. */
  recorded?: Recorded;
}

type Loaded = Omit<DesignCase, 'scenario'>;

function moving<One extends Loaded>(loaded: One): One {
  if (peak(peaksOf(loaded.truth).displacement) > 0) return loaded;
  fail(
    ['loads'],
    'nothing moves under them, so there is nothing to place sensors for.',
    'Put a load on a point that can move.',
  );
}

async function simulated({ scenario, files }: StudyInput): Promise<Loaded> {
  const loaded = await prepareLoadedStructure({ scenario: { ...scenario, sensors: [] }, files });
  const { actual } = await truthAndBelief(loaded.setup);
  return moving({ ...loaded, truth: loaded.truth as Truth, actual });
}

/** The scenario's simulated loads, or those that are estimated from its recording. */
export async function prepareDesignCase(
  input: LearntInput,
  work: WorkOptions = {},
): Promise<DesignCase> {
  const { scenario } = input;
  if (!scenario.measurements) return { ...(await simulated(input)), scenario };
  const loaded = await underEstimatedLoads(await prepareRecorded(input, work));
  return { ...loaded, scenario: scenarioOf(scenario, loaded) };
}

type WithCases = StudyInput & { cases: Load[][] };

/** A fault in the loads is blamed on their case. */
async function underEach<One extends Loaded>(
  { scenario, files, cases }: WithCases,
  under: (input: StudyInput) => Promise<One>,
): Promise<One[]> {
  const loaded = [];
  for (const [i, loads] of cases.entries()) {
    try {
      loaded.push(await under({ scenario: { ...scenario, loads }, files }));
    } catch (error) {
      if (!isInputError(error) || error.fault.path?.[0] !== 'loads') throw error;
      reject(['placement', 'cases', i], { ...error.fault, path: error.fault.path.slice(1) });
    }
  }
  return loaded;
}

/** The pipeline keeps one simulation, and these are wanted side by side. */
const simulatedCases = caches.stage(1, (given: WithCases) => underEach(given, simulated));

const casesOnRecorded = caches.stageOf(1, (recorded: Recorded, given: WithCases) =>
  underEach(given, (input) => underGivenLoads(recorded, input).then(moving)),
);

/** One for each list of loads, or else one for the scenario's own. */
export async function prepareDesignCases(
  input: LearntInput,
  cases?: Load[][],
  work: WorkOptions = {},
): Promise<DesignCase[]> {
  if (!cases) return [await prepareDesignCase(input, work)];
  const { scenario, files } = input;
  const bare = { ...bareStudy(input).scenario, sensors: [], outputs: scenario.outputs };
  const given = { scenario: bare, files, cases };
  if (!scenario.measurements) {
    const loaded = await simulatedCases(given);
    return loaded.map((one, i) => ({ ...one, scenario: { ...scenario, loads: cases[i] } }));
  }
  const loaded = await casesOnRecorded(await prepareRecorded(input, work), given);
  return loaded.map((one, i) => ({ ...one, scenario: scenarioOf(scenario, one, cases[i]) }));
}

/** With what was learnt from its recording, so that no other thread learns it again. */
export const forThreads = (input: StudyInput, { recorded }: DesignCase): LearntInput =>
  recorded ? { ...input, learnt: recorded.study.input.learnt } : input;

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
