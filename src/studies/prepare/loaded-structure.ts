import { fail, reject } from '../../errors';
import type { Matrix } from '../../linalg/matrix';
import { respond, type Transition } from '../../linalg/response';
import type { Message, Path } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import { locates, type Setup, setupOf } from '../../scenario/setup';
import { discretise } from '../../structure/discretise';
import { faultOfLoad } from '../../structure/forces';
import { type ModalModel, modalModel } from '../../structure/modal-model';
import type { Output } from '../../structure/quantities';
import { faultOfOutput } from '../../structure/readings';
import { type LoadSite, siteFields } from '../../structure/site';
import type { DampedStructure, Structure } from '../../structure/structure';
import { caches } from '../execution/cache';
import { NO_STATIC_PART } from '../present/sentences/model';
import { truthAndBelief } from './belief';
import { givenSites } from './candidates';
import { loadHistories, type Loading } from './inputs/loads';
import { readRecordings, type Recordings } from './inputs/measurements';
import { isLifeless } from './inputs/screening';
import { requireSetupFitsMemory, requireStudyFitsMemory } from './memory';
import type { Truth } from './truth';

/**
 * All of a study that its sensors do not change. It has a truth or recordings, never both. Its
 * structure and damping are those that the estimators believe.
 */
export interface LoadedStructure extends DampedStructure {
  setup: Setup;
  step: number;
  /** The time of the first row. A simulation is at rest at t = 0, and its first row is a step later. */
  start: number;
  rows: number;
  /** The estimators' model. */
  model: ModalModel;
  transition: Transition;
  /** Whether the scenario gives the estimators another stiffness, mass or damping than the truth's. */
  wrongModel: boolean;
  /** Where the located loads were renumbered to match the scenario's: see `Problem`. */
  loadOrder?: number[];
  truth?: Truth;
  recordings?: Recordings;
  notes: Message[];
}

export function requireOutputs(
  structure: Structure,
  field: Path,
  outputs: readonly Output[],
): void {
  outputs.forEach((output, i) => reject([...field, i], faultOfOutput(structure, output)));
}

function requirePlaces(
  structure: Structure,
  { loads, sensors }: Setup,
  outputs: Output[] = [],
): void {
  loads.forEach((load, i) => reject(['loads', i], faultOfLoad(structure, load)));
  requireOutputs(structure, ['sensors'], sensors);
  requireOutputs(structure, ['outputs'], outputs);
}

function modelNotes({ structure, eigenvalues, modeCount }: ModalModel, step: number): string[] {
  const fast = eigenvalues
    .subarray(0, modeCount)
    .filter((square) => Math.sqrt(square) * step > Math.PI).length;
  const notes: [boolean | undefined, string][] = [
    [
      fast > 0,
      `${fast} of the estimator's ${modeCount} modes lie above the ${+(0.5 / step).toPrecision(4)} Hz that the time step carries. They are integrated exactly, but the samples cannot tell them from slower motion.`,
    ],
    [
      structure.truncated,
      `The structure is represented by its lowest ${structure.modes.eigenvalues.length} modes.`,
    ],
  ];
  const isCut = structure.truncated || modeCount < structure.modes.eigenvalues.length;
  if (structure.geometry.wireframe && isCut && eigenvalues.length === modeCount)
    return [NO_STATIC_PART];
  // A mesh always has more modes, and keeps their static part.
  return structure.adapter.meshed
    ? []
    : notes.filter(([applies]) => applies).map(([, note]) => note);
}

/** The response from rest, with every mode. `loads` has a first row for t = 0. */
export function truthUnder(
  { structure, damping }: DampedStructure,
  sites: LoadSite[],
  loads: Matrix,
  { step, hold }: Pick<Loading, 'step' | 'hold'>,
): Truth {
  const model = modalModel(structure, damping, sites);
  return { model, joint: respond(discretise(model, step, hold), loads), loads };
}

const simulate = caches.stage(
  1,
  async ({ actual, ...loading }: Loading & { actual: DampedStructure }) => {
    const size = { trueModes: actual.structure.modes.eigenvalues.length, modes: 0 };
    const { loads, notes } = await loadHistories(loading, (rows) =>
      requireStudyFitsMemory({ loads: loading.loads, sensors: [] }, [], { ...size, rows }),
    );
    return { truth: truthUnder(actual, loading.loads.map(siteFields), loads, loading), notes };
  },
);

type Reducing = DampedStructure &
  Pick<Setup, 'reduction' | 'hold'> & { sites: LoadSite[]; step: number };

/** The estimators' model of a structure. */
export function reduced({
  structure,
  damping,
  sites,
  reduction,
  step,
  hold,
}: Reducing): Pick<LoadedStructure, 'model' | 'transition'> {
  const model = modalModel(structure, damping, sites, reduction);
  return { model, transition: discretise(model, step, hold) };
}

const usualModel = caches.stage(2, reduced);

/** The same study on another model of its structure, or with its loads elsewhere. */
export function withModel<Loaded extends LoadedStructure>(
  loaded: Loaded,
  { structure, damping }: DampedStructure,
  sites: LoadSite[] = loaded.model.loads,
): Loaded {
  const { setup, step } = loaded;
  return {
    ...loaded,
    structure,
    damping,
    ...reduced({ ...setup, structure, damping, sites, step }),
  };
}

/** A fit or a search with the loads unknown needs a sensor to spare. */
function fewestSensors({ loads, calibration }: Setup): number {
  return locates({ loads }) || (calibration && !calibration.knownLoads) ? loads.length + 1 : 1;
}

export async function prepareLoadedStructure(input: StudyInput): Promise<LoadedStructure> {
  const [setup, { estimators, outputs }] = [setupOf(input), input.scenario];
  const { reduction, hold, files } = setup;
  requireSetupFitsMemory(setup, estimators);
  const { actual, believed } = await truthAndBelief(setup);
  const { structure } = believed;
  for (const one of new Set([actual.structure, structure])) requirePlaces(one, setup, outputs);
  const available = structure.modes.eigenvalues.length;
  const { modes = available } = reduction;
  if (modes > available) {
    fail(['model', 'modes'], `the structure has ${available} modes, not ${modes}.`, 'Keep fewer.');
  }
  const trueModes = setup.measurements ? 0 : actual.structure.modes.eigenvalues.length;
  const admit = (rows: number): void =>
    requireStudyFitsMemory(setup, estimators, { rows, trueModes, modes });
  const sampledAt = (step: number): Omit<LoadedStructure, 'start' | 'rows'> => {
    const sites = givenSites(structure, setup.loads);
    const { model, transition } = usualModel({
      ...believed,
      sites,
      reduction: { ...reduction, modes },
      step,
      hold,
    });
    const notes = [
      ...new Set([...actual.structure.notes, ...structure.notes]),
      ...modelNotes(model, step),
    ];
    return {
      ...believed,
      setup,
      step,
      model,
      transition,
      wrongModel: setup.mistaken !== undefined,
      notes,
    };
  };

  if (setup.measurements) {
    const recordings = await readRecordings(setup, { admit, fewest: fewestSensors(setup) });
    const { start, step, sensors, notes } = recordings;
    const loaded = sampledAt(step);
    const given = setup.sensors.map((sensor, i) =>
      isLifeless(recordings.screened, i) ? { ...sensor, holdOut: true } : sensor,
    );
    return {
      ...loaded,
      setup: { ...setup, sensors: given },
      start,
      rows: sensors[0].length,
      recordings,
      notes: [...loaded.notes, ...notes],
    };
  }
  const { loads, step, duration } = setup;
  const loaded = sampledAt(step);
  const { truth, notes } = await simulate({ actual, loads, step, duration, hold, files });
  admit(truth.joint.rows);
  return {
    ...loaded,
    start: step,
    rows: truth.joint.rows,
    truth,
    notes: [...loaded.notes, ...notes],
  };
}
