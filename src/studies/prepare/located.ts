// Gathers what a search for the loads' places may see, and moves the model's loads to what it finds.
import { fail, InputError, isInputError } from '../../errors';
import { filesNamedBy, type StudyInput } from '../../scenario/files';
import { linesOf } from '../../signals/spectra/lines';
import { distinctSites, type LoadSite, type Site } from '../../structure/site';
import { usualFreedoms } from '../calibration/axes';
import { Cache, identitiesOf } from '../execution/cache';
import { afterPatience, type Job, type WorkOptions } from '../execution/pool';
import { type Finding, locateLoads } from '../location';
import { type LocationProblem, type PlaceScore, scorePlaces, type Trial } from '../location/score';
import { describeLocation, type LoadLocation } from '../present/sentences/location';
import { calibrationProblem, withModel } from './calibrated';
import { candidatesOf } from './candidates';
import { loadOrderOf } from './load-matching';
import { type LoadedStructure, prepareLoadedStructure } from './loaded-structure';

export interface Located {
  /** For each load that is to be located. The model has its load at `best`. */
  locations?: LoadLocation[];
}

/** Trials after which the progress shows about two thirds. */
const USUAL_TRIALS = 40;

const problems = new Cache<Promise<LocationProblem>>(1);

async function gather(input: StudyInput): Promise<LocationProblem> {
  const loaded = await prepareLoadedStructure(input);
  const { believed, sensors, reduction, hold, readings } = await calibrationProblem(
    input,
    loaded,
    {},
  );
  const free = usualFreedoms(believed.structure, { force: false, recordedLoad: false });
  try {
    const [lines, isRecorded] = [linesOf(readings), loaded.recordings !== undefined];
    return { believed, sensors, reduction, hold, readings, free, lines, isRecorded };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const first = input.scenario.loads.findIndex(({ locate }) => locate);
    throw new InputError({ ...error.fault, path: ['loads', first, 'locate'] });
  }
}

function locationProblem(input: StudyInput): Promise<LocationProblem> {
  const { scenario, files } = input;
  return problems.get([scenario, identitiesOf(files, filesNamedBy(scenario))], () => gather(input));
}

export const scoreLocation: Job<Trial, PlaceScore> = {
  name: 'scoreLocation',
  run: async (input, trial) => scorePlaces(await locationProblem(input), trial),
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

/** Locates the loads that the scenario asks for. */
export async function located(
  input: StudyInput,
  loaded: LoadedStructure,
  { pool, progress }: WorkOptions = {},
): Promise<LoadedStructure & Located> {
  const { scenario } = input;
  if (!scenario.loads.some(({ locate }) => locate)) return loaded;
  const loads = candidatesOf(loaded.structure, scenario.loads);
  const candidates = loads.filter((load) => Array.isArray(load));
  requireDistinctPlaces(candidates);
  const problem = await locationProblem(input);
  const workers = afterPatience(pool);
  let done = 0;
  const anywhere = scenario.loads.map(
    ({ locate }) => locate === true && loaded.structure.geometry.scale.continuous,
  );
  const freedom = scenario.calibration ? 'full' : 'slight';
  const findings = await locateLoads(problem, { loads, anywhere }, freedom, (trials) =>
    workers.map(scoreLocation, input, trials, () =>
      progress?.('Finding where the load acted', 1 - Math.exp(-++done / USUAL_TRIALS)),
    ),
  );

  const findingOf = (j: number): Finding | undefined => findings.find(({ load }) => load === j);
  const at = (sites: LoadSite[]): LoadedStructure =>
    withModel({ ...loaded, model: { ...loaded.model, loads: sites } }, loaded, scenario);
  const sites = loads.map((load, j) => findingOf(j)?.best ?? (load as LoadSite));
  const asFound = at(sites);
  const order = loadOrderOf(asFound, scenario, findings);
  const counts = { loads: loads.length, sensors: problem.sensors.length };
  const locations = findings.map(({ load }) =>
    describeLocation(
      loaded.structure.geometry,
      { ...(findingOf(order[load]) as Finding), load },
      counts,
    ),
  );
  if (order.every((found, j) => found === j)) return { ...asFound, locations };
  return { ...at(order.map((j) => sites[j])), loadOrder: order, locations };
}
