// Gathers what a search for the loads' places may see, and moves the model's loads to what it finds.
import { fail, InputError, isInputError } from '../../errors';
import { bareStudy, type StudyInput } from '../../scenario/files';
import { locates, withoutHeldOut } from '../../scenario/setup';
import { linesOf } from '../../signals/spectra/lines';
import { distinctSites, type LoadSite, type Site } from '../../structure/site';
import { usualFreedoms } from '../calibration/axes';
import { caches } from '../execution/cache';
import { afterPatience, type Job, type WorkOptions } from '../execution/pool';
import type { Learnt } from '../learnt';
import { type Finding, locateLoads, type SiteOrCandidates } from '../location';
import { type LocationProblem, type PlaceScore, scorePlaces, type Trial } from '../location/score';
import { describeLocation, type LoadLocation } from '../present/sentences/location';
import { calibrationProblem } from './calibrated';
import { candidatesOf } from './candidates';
import { loadOrderOf } from './load-matching';
import { type LoadedStructure, prepareLoadedStructure, withModel } from './loaded-structure';

export interface Located {
  /** For each load that is to be located. The model has its load at `best`. */
  locations?: LoadLocation[];
}

/** Trials after which the progress shows about two thirds. */
const USUAL_TRIALS = 40;

const locationProblem = caches.stage(1, async (input: StudyInput): Promise<LocationProblem> => {
  const loaded = await prepareLoadedStructure(input);
  const { believed, sensors, reduction, hold, readings } = await calibrationProblem(loaded, {});
  const free = usualFreedoms(believed.structure, { force: false, recordedLoad: false });
  try {
    const [lines, isRecorded] = [linesOf(readings), loaded.recordings !== undefined];
    return { believed, sensors, reduction, hold, readings, free, lines, isRecorded };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const first = input.scenario.loads.findIndex(({ locate }) => locate);
    throw new InputError({ ...error.fault, path: ['loads', first, 'locate'] });
  }
});

export const scoreLocation: Job<Trial, PlaceScore> = {
  name: 'scoreLocation',
  run: async (input, trial) => scorePlaces(await locationProblem(bareStudy(input)), trial),
};

function requireDistinctPlaces(candidates: Site[][]): void {
  const fewestFirst = candidates.toSorted((a, b) => a.length - b.length);
  if (fewestFirst.every((_, i) => distinctSites(fewestFirst.slice(0, i + 1).flat()).length > i))
    return;
  fail(
    ['loads'],
    'those to be located have too few candidates for each to have its own.',
    'Add candidates.',
  );
}

async function searchPlaces(
  input: StudyInput,
  { setup, structure }: LoadedStructure,
  loads: SiteOrCandidates[],
  { pool, progress }: WorkOptions,
): Promise<Finding[]> {
  requireDistinctPlaces(loads.filter((load) => Array.isArray(load)));
  const problem = await locationProblem(bareStudy(input));
  const workers = afterPatience(pool);
  let done = 0;
  const anywhere = setup.loads.map(
    ({ locate }) => locate === true && structure.geometry.scale.continuous,
  );
  const freedom = setup.calibration ? 'full' : 'slight';
  return locateLoads(problem, { loads, anywhere }, freedom, (trials) =>
    workers.map(scoreLocation, input, trials, () =>
      progress?.('Finding where the load acted', 1 - Math.exp(-++done / USUAL_TRIALS)),
    ),
  );
}

/** Locates the loads that the scenario asks for. */
export async function located(
  input: StudyInput,
  learnt: Learnt,
  work: WorkOptions = {},
): Promise<LoadedStructure & Located> {
  const loaded = await prepareLoadedStructure(input);
  const { setup } = loaded;
  if (!locates(setup)) return loaded;
  const loads = candidatesOf(loaded.structure, setup.loads);
  const findings = (learnt.places ??= await searchPlaces(input, loaded, loads, work));
  const findingOf = (j: number): Finding | undefined => findings.find(({ load }) => load === j);

  const sites = loads.map((load, j) => findingOf(j)?.best ?? (load as LoadSite));
  const asFound = withModel(loaded, loaded, sites);
  const order = loadOrderOf(asFound, findings);
  const counts = { loads: loads.length, sensors: withoutHeldOut(setup, setup.sensors).length };
  const locations = findings.map(({ load }) =>
    describeLocation(
      loaded.structure.geometry,
      { ...(findingOf(order[load]) as Finding), load },
      counts,
    ),
  );
  if (order.every((found, j) => found === j)) return { ...asFound, locations };
  return {
    ...withModel(
      loaded,
      loaded,
      order.map((j) => sites[j]),
    ),
    loadOrder: order,
    locations,
  };
}
