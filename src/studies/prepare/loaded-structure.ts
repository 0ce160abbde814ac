import { InputError } from '../../errors';
import { filesNamedBy, type StudyInput } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { discretise, type Transition } from '../../structure/discretise';
import { type ModalModel, modalModel } from '../../structure/modal-model';
import { respond } from '../../structure/response';
import type { Structure } from '../../structure/structure';
import { Cache, identitiesOf, identityOf } from '../execution/cache';
import { loadHistories } from './inputs/loads';
import { readRecordings, type Recordings } from './inputs/measurements';
import { buildStructure, dampingFor, modesToFind } from './inputs/structure';
import { requireScenarioFitsMemory, requireStudyFitsMemory } from './memory';
import type { Truth } from './truth';

/** All of a study that its sensors do not change. It has a truth or recordings, never both. */
export interface LoadedStructure {
  structure: Structure;
  step: number;
  /** The time of the first row. A simulation is at rest at t = 0, and its first row is a step later. */
  start: number;
  rows: number;
  /** The estimators' model. */
  model: ModalModel;
  transition: Transition;
  truth?: Truth;
  recordings?: Recordings;
  notes: string[];
}

const structures = new Cache<Promise<Structure>>(2);
const simulations = new Cache<Promise<{ truth: Truth; notes: string[] }>>(1);
const models = new Cache<Pick<LoadedStructure, 'model' | 'transition'>>(2);

function requirePoints(
  field: 'loads' | 'sensors',
  scenario: Scenario,
  { influence, isBuilding }: Structure,
): void {
  scenario[field].forEach(({ at }, i) => {
    if (at === 'ground' || at <= influence.length) return;
    const noun = isBuilding ? 'floor' : 'point';
    throw new InputError(
      `${field}[${i + 1}].at: there is no ${noun} ${at}. Choose one from 1 to ${influence.length}.`,
    );
  });
}

function aliasingNotes({ squares, modeCount }: ModalModel, step: number): string[] {
  const fast = squares
    .subarray(0, modeCount)
    .filter((square) => Math.sqrt(square) * step > Math.PI).length;
  if (fast === 0) return [];
  return [
    `${fast} of the estimator's ${modeCount} modes lie above the ${+(0.5 / step).toPrecision(4)} Hz that the time step carries. They are integrated exactly, but the samples cannot tell them from slower motion.`,
  ];
}

export function structureOf(input: StudyInput): Promise<Structure> {
  const { scenario, files } = input;
  const { structure, model } = scenario;
  const named = filesNamedBy({
    ...scenario,
    loads: [],
    damping: undefined,
    measurements: undefined,
  });
  const wanted = modesToFind(structure, model.modes);
  return structures.get([structure, identitiesOf(files, named), wanted], () =>
    buildStructure(structure, files, wanted),
  );
}

export async function prepareLoadedStructure(input: StudyInput): Promise<LoadedStructure> {
  const { scenario, files } = input;
  const { time, measurements } = scenario;
  requireScenarioFitsMemory(scenario);
  const structure = await structureOf(input);
  requirePoints('loads', scenario, structure);
  requirePoints('sensors', scenario, structure);
  const available = structure.modes.squares.length;
  const { modes = available, residualVectors, stiffnessError = 0 } = scenario.model;
  if (modes > available) {
    throw new InputError(
      `model.modes: the structure has ${available} modes, not ${modes}. Keep fewer.`,
    );
  }

  const damping = await dampingFor(scenario, structure, files);
  const positions = scenario.loads.map(({ at }) => at);
  const physics = [
    identityOf(structure),
    scenario.damping,
    positions,
    identitiesOf(files, filesNamedBy(scenario)),
  ];
  const admit = (rows: number): void =>
    requireStudyFitsMemory(scenario, { rows, trueModes: measurements ? 0 : available, modes });
  const recordings = measurements && (await readRecordings(input, measurements, admit));
  const step = recordings?.step ?? time.step;
  const { model, transition } = models.get([physics, scenario.model, step, time.hold], () => {
    const reduction = { modes, residualVectors, stiffnessFactor: 1 + stiffnessError / 100 };
    const reduced = modalModel(structure, damping, positions, reduction);
    return { model: reduced, transition: discretise(reduced, step, time.hold) };
  });
  const shared = { structure, step, model, transition };
  const notes = [...structure.notes, ...aliasingNotes(model, step)];
  if (structure.truncated)
    notes.push(`The structure is represented by its lowest ${available} modes.`);
  if (recordings) {
    const rows = recordings.sensors[0].length;
    return {
      ...shared,
      start: recordings.start,
      rows,
      recordings,
      notes: [...notes, ...recordings.notes],
    };
  }

  const simulation = await simulations.get([physics, scenario.loads, time], async () => {
    const { loads, notes: loadNotes } = await loadHistories(input, (rows) =>
      // What is remembered here must not depend on the sensors or the estimators.
      requireStudyFitsMemory(
        { ...scenario, sensors: [], estimators: [] },
        { rows, trueModes: available, modes: 0 },
      ),
    );
    const full = modalModel(structure, damping, positions);
    const joint = respond(discretise(full, step, time.hold), loads);
    return { truth: { model: full, joint, loads }, notes: loadNotes };
  });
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
