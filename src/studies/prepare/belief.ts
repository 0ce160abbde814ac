// The structure and its damping: as they are, and as the estimators believe them to be.
import { fail } from '../../errors';
import type { Path } from '../../messages';
import { filesOfStructure, type StudyInput } from '../../scenario/files';
import type { StructureSpec } from '../../kinds';
import type { DampedStructure } from '../../structure/adjust';
import { stiffened, type Structure } from '../../structure/structure';
import { Cache, identitiesOf, identityOf } from '../execution/cache';
import { buildStructure, dampingFor, modesToFind } from './inputs/structure';

export type { DampedStructure };

const structures = new Cache<Promise<Structure>>(3);
const stiffenings = new Cache<Structure>(1);

function built(
  { scenario, files }: StudyInput,
  spec: StructureSpec,
  field: Path,
): Promise<Structure> {
  const wanted = modesToFind(spec, scenario.model.modes);
  return structures.get([spec, identitiesOf(files, filesOfStructure(spec)), wanted], () =>
    buildStructure(spec, files, wanted, field),
  );
}

/** The scenario's `structure`: the truth of a simulation, and the belief with measured data. */
export function structureOf(input: StudyInput): Promise<Structure> {
  return built(input, input.scenario.structure, ['structure']);
}

function extentOf({ beam, form, points }: Structure): string {
  if (beam) return `a beam of ${beam.length} m`;
  return `${points.length} ${form === 'building' ? 'floors' : 'points'}`;
}

/** A believed beam is scored at the true one's points, wherever its own supports are. */
function onSamePoints(believed: Structure, actual: Structure): Structure {
  const same = actual.beam
    ? believed.beam?.length === actual.beam.length
    : !believed.beam && believed.points.length === actual.points.length;
  if (same) return actual.beam ? { ...believed, points: actual.points } : believed;
  fail(
    ['model', 'structure'],
    `it has ${extentOf(believed)}, and the structure has ${extentOf(actual)}. A believed model must be on the same points.`,
  );
}

/** Both are the same where the scenario's `model` makes no mistake. */
export async function truthAndBelief(
  input: StudyInput,
): Promise<{ actual: DampedStructure; believed: DampedStructure }> {
  const { scenario, files } = input;
  const { model } = scenario;
  const structure = await structureOf(input);
  const actual = { structure, damping: await dampingFor(scenario, structure, files) };
  if (!model.structure && !model.damping && !model.stiffnessError)
    return { actual, believed: actual };

  const guess = model.structure
    ? await built(input, model.structure, ['model', 'structure'])
    : structure;
  const factor = 1 + (model.stiffnessError ?? 0) / 100;
  const believed = stiffenings.get([identityOf(guess), identityOf(structure), factor], () =>
    stiffened(onSamePoints(guess, structure), factor),
  );
  const spec = {
    structure: model.structure ?? scenario.structure,
    damping: model.damping ?? scenario.damping,
  };
  const damping = await dampingFor(spec, believed, files, model.damping && ['model', 'damping']);
  return { actual, believed: { structure: believed, damping } };
}
