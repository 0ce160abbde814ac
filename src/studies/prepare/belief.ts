// The structure and its damping: as they are, and as the estimators believe them to be.
import { fail } from '../../errors';
import type { StructureSpec } from '../../kinds';
import type { Path } from '../../messages';
import { filesOfStructure, type StudyInput } from '../../scenario/files';
import { scaled } from '../../structure/adjust';
import { lastPosition } from '../../structure/geometry';
import { sameSite } from '../../structure/site';
import type { DampedStructure, Structure } from '../../structure/structure';
import { Cache, identitiesOf, identityOf } from '../execution/cache';
import { buildStructure, dampingFor, modesToFind } from './inputs/structure';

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

const extentOf = ({ geometry }: Structure): string =>
  geometry.scale.continuous
    ? `a beam of ${lastPosition(geometry)} m`
    : `${geometry.nodes.length} ${geometry.scale.noun}s`;

/** A believed structure is scored at the true one's nodes, wherever its own are. */
function onSameNodes(believed: Structure, actual: Structure): Structure {
  const [own, { nodes }] = [believed.geometry, actual.geometry];
  if (sameSite(own.nodes[own.nodes.length - 1].site, nodes[nodes.length - 1].site))
    return own.scale.continuous ? { ...believed, geometry: { ...own, nodes } } : believed;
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
    scaled(onSameNodes(guess, structure), factor),
  );
  const spec = {
    structure: model.structure ?? scenario.structure,
    damping: model.damping ?? scenario.damping,
  };
  const damping = await dampingFor(spec, believed, files, model.damping && ['model', 'damping']);
  return { actual, believed: { structure: believed, damping } };
}
