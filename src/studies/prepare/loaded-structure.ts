import { fail, reject } from '../../errors';
import { respond, type Transition } from '../../linalg/response';
import type { Message, Path } from '../../messages';
import { filesNamedBy, type StudyInput } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { faultOfSite, isHeld } from '../../structure/adapter';
import { discretise } from '../../structure/discretise';
import { type ModalModel, modalModel } from '../../structure/modal-model';
import { faultOfOutput, type Output } from '../../structure/quantities';
import { isForce, isSited, siteFields } from '../../structure/site';
import type { DampedStructure, Structure } from '../../structure/structure';
import { Cache, identitiesOf, identityOf } from '../execution/cache';
import { truthAndBelief } from './belief';
import { givenSites } from './candidates';
import { loadHistories } from './inputs/loads';
import { readRecordings, type Recordings } from './inputs/measurements';
import { requireScenarioFitsMemory, requireStudyFitsMemory } from './memory';
import type { Truth } from './truth';

/**
 * All of a study that its sensors do not change. It has a truth or recordings, never both. Its
 * structure and damping are those that the estimators believe.
 */
export interface LoadedStructure extends DampedStructure {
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

const simulations = new Cache<Promise<{ truth: Truth; notes: string[] }>>(1);
const models = new Cache<Pick<LoadedStructure, 'model' | 'transition'>>(2);

export function requireOutputs(
  structure: Structure,
  field: Path,
  outputs: readonly Output[],
): void {
  outputs.forEach((output, i) => reject([...field, i], faultOfOutput(structure, output)));
}

function requirePlaces(structure: Structure, { loads, sensors, outputs = [] }: Scenario): void {
  loads.forEach((load, i) => {
    reject(['loads', i], faultOfSite(structure, load));
    if (isForce(load) && isSited(load) && isHeld(structure, load))
      fail(
        ['loads', i, 'x'],
        'a support takes all of a force there, so the beam never moves.',
        'Move the load.',
      );
  });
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
  // A mesh always has more modes, and keeps their static part.
  return structure.adapter.meshed
    ? []
    : notes.filter(([applies]) => applies).map(([, note]) => note);
}

function simulate(
  input: StudyInput,
  { structure, damping }: DampedStructure,
): Promise<{ truth: Truth; notes: string[] }> {
  const { scenario, files } = input;
  const { time } = scenario;
  const named = identitiesOf(files, filesNamedBy(scenario));
  return simulations.get(
    [identityOf(structure), scenario.damping, named, scenario.loads, time],
    async () => {
      const { loads, notes } = await loadHistories(input, (rows) =>
        // What is remembered here must not depend on the sensors or the estimators.
        requireStudyFitsMemory(
          { ...scenario, sensors: [], estimators: [] },
          { rows, trueModes: structure.modes.eigenvalues.length, modes: 0 },
        ),
      );
      const model = modalModel(structure, damping, scenario.loads.map(siteFields));
      const joint = respond(discretise(model, time.step, time.hold), loads);
      return { truth: { model, joint, loads }, notes };
    },
  );
}

export async function prepareLoadedStructure(input: StudyInput): Promise<LoadedStructure> {
  const { scenario, files } = input;
  const { time, measurements } = scenario;
  requireScenarioFitsMemory(scenario);
  const { actual, believed } = await truthAndBelief(input);
  const { structure, damping } = believed;
  for (const one of new Set([actual.structure, structure])) requirePlaces(one, scenario);
  const available = structure.modes.eigenvalues.length;
  const { modes = available, residualVectors } = scenario.model;
  if (modes > available) {
    fail(['model', 'modes'], `the structure has ${available} modes, not ${modes}.`, 'Keep fewer.');
  }

  const trueModes = measurements ? 0 : actual.structure.modes.eigenvalues.length;
  const admit = (rows: number): void =>
    requireStudyFitsMemory(scenario, { rows, trueModes, modes });
  const recordings = measurements && (await readRecordings(input, measurements, { admit }));
  const step = recordings?.step ?? time.step;
  const sites = givenSites(structure, scenario.loads);
  const physics = [
    identityOf(structure),
    scenario.damping,
    identitiesOf(files, filesNamedBy(scenario)),
  ];
  const { model, transition } = models.get(
    [physics, sites, scenario.model, step, time.hold],
    () => {
      const reduced = modalModel(structure, damping, sites, { modes, residualVectors });
      return { model: reduced, transition: discretise(reduced, step, time.hold) };
    },
  );
  const shared = { ...believed, step, model, transition, wrongModel: believed !== actual };
  const notes = [
    ...new Set([...actual.structure.notes, ...structure.notes]),
    ...modelNotes(model, step),
  ];
  if (recordings) {
    const { start, sensors } = recordings;
    return {
      ...shared,
      start,
      rows: sensors[0].length,
      recordings,
      notes: [...notes, ...recordings.notes],
    };
  }

  const simulation = await simulate(input, actual);
  const { truth } = simulation;
  admit(truth.joint.rows);
  return {
    ...shared,
    start: step,
    rows: truth.joint.rows,
    truth,
    notes: [...notes, ...simulation.notes],
  };
}
