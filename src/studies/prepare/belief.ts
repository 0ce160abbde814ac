// The structure and its damping: as they are, and as the estimators believe them to be.
import { fail } from '../../errors';
import type { Progress } from '../../estimators/system';
import type { StructureSpec } from '../../kinds';
import type { Path } from '../../messages';
import { type Files, filesCalled, filesOfStructure } from '../../scenario/files';
import type { ModelSpec, Setup } from '../../scenario/setup';
import { scaled } from '../../structure/adjust';
import { hasSite, lastPosition } from '../../structure/geometry';
import { sameSite } from '../../structure/site';
import type { DampedStructure, Structure } from '../../structure/structure';
import { caches } from '../execution/cache';
import type { WorkOptions } from '../execution/pool';
import { buildStructure, dampingFor, modesToFind } from './inputs/structure';

const built = caches.stage(
  3,
  (
    { spec, files, wanted }: { spec: StructureSpec; files: Files; wanted: number },
    field: Path,
    progress?: Progress,
  ) => buildStructure(spec, files, wanted, field, progress),
);

function structureFor(
  { files, reduction }: Setup,
  spec: StructureSpec,
  field: Path,
  progress?: Progress,
): Promise<Structure> {
  const wanted = modesToFind(spec, reduction.modes);
  return built(
    { spec, files: filesCalled(files, filesOfStructure(spec)), wanted },
    field,
    progress,
  );
}

/** The scenario's `structure`: the truth of a simulation, and the belief with measured data. */
export const structureOf = (setup: Setup, { progress }: WorkOptions = {}): Promise<Structure> =>
  structureFor(setup, setup.given.structure, ['structure'], (fraction) =>
    progress?.("Finding the structure's modes", fraction),
  );

const extentOf = ({ geometry }: Structure): string =>
  geometry.scale.continuous
    ? `a beam of ${lastPosition(geometry)} m`
    : `${(geometry.wireframe?.joints ?? geometry.nodes).length} ${geometry.scale.noun}s`;

/** A believed structure is scored at the true one's nodes, wherever its own are. */
function onSameNodes(believed: Structure, actual: Structure): Structure {
  const [own, { nodes, wireframe }] = [believed.geometry, actual.geometry];
  if (wireframe && own.wireframe) {
    const lacking = nodes.find(({ site }) => !hasSite(own, site));
    if (!lacking) return { ...believed, geometry: { ...own, nodes } };
    fail(
      ['model', 'structure'],
      `it has no node ${lacking.site.node}, which the structure has. A believed model must be on the same points.`,
    );
  }
  if (sameSite(own.nodes[own.nodes.length - 1].site, nodes[nodes.length - 1].site))
    return own.scale.continuous ? { ...believed, geometry: { ...own, nodes } } : believed;
  fail(
    ['model', 'structure'],
    `it has ${extentOf(believed)}, and the structure has ${extentOf(actual)}. A believed model must be on the same points.`,
  );
}

const guessed = caches.stage(
  1,
  ({ guess, actual, stiffness }: { guess: Structure; actual: Structure; stiffness: number }) =>
    scaled(onSameNodes(guess, actual), stiffness),
);

const damped = caches.stageOf(
  2,
  async (
    structure: Structure,
    { files, ...spec }: ModelSpec & { files: Files },
    field: Path,
  ): Promise<DampedStructure> => ({
    structure,
    damping: await dampingFor(spec, structure, files, field),
  }),
);

/** Both are the same where the scenario's `model` makes no mistake. */
export async function truthAndBelief(
  setup: Setup,
): Promise<{ actual: DampedStructure; believed: DampedStructure }> {
  const { given, mistaken, files } = setup;
  const actual = await damped(await structureOf(setup), { ...given, files }, ['damping']);
  if (!mistaken) return { actual, believed: actual };
  const { stiffness, dampingField, ...spec } = mistaken;
  const guess = await structureFor(setup, spec.structure, ['model', 'structure']);
  const believed = guessed({ guess, actual: actual.structure, stiffness });
  return { actual, believed: await damped(believed, { ...spec, files }, dampingField) };
}
