// A whole model from one file: a storey table, modal data, or any model in JSON.
import { z } from 'zod';
import { InputError, reject } from '../../errors';
import { modeCount, path } from '../../fields';
import { validate } from '../../formats/json';
import type { ModelFile } from '../../formats/models';
import type { Refinements } from '../../formats/models/json';
import { columnRange } from '../../linalg/matrix';
import { fieldRef, say } from '../../messages';
import { retuned } from '../../structure/adjust';
import { pointGeometry } from '../../structure/geometry';
import type { Structure } from '../../structure/structure';
import { beamKind, MOST_BEAM_MODES } from '../beam/kind';
import { asFloors, BUILDING_ADAPTER, frameBlueprint } from '../building/adapter';
import { type Blueprint, type ModelReader, structureKind } from '../kind';
import { influenceSchema, influenceSources, readInfluence } from './influence';

const schema = z.strictObject({
  kind: z.literal('file'),
  file: path,
  influence: influenceSchema,
  modes: modeCount.optional(),
});

function fromMatrices(model: ModelFile & { kind: 'matrices' }, read: ModelReader): Blueprint {
  const K = read.checked(model.stiffness, 'stiffness');
  const M = read.checked(model.mass, 'mass', K.matrix.rows);
  const C = model.damping && read.checked(model.damping, 'damping', K.matrix.rows);
  return {
    matrices: { mass: M.matrix, stiffness: K.matrix },
    damping: C && { kind: 'matrix', matrix: C.matrix },
    notes: [...model.notes, ...M.notes, ...K.notes, ...(C?.notes ?? [])],
  };
}

function fromModes(model: ModelFile & { kind: 'modal' }, most: number = Infinity): Blueprint {
  const count = Math.min(most, model.frequencies.length);
  const eigenvalues = Float64Array.from(
    model.frequencies.slice(0, count),
    (hertz) => (2 * Math.PI * hertz) ** 2,
  );
  return {
    modes: {
      eigenvalues,
      shapes: columnRange(model.shapes, 0, count),
      rigidBodyModes: eigenvalues.filter((square) => square === 0).length,
    },
    participation: model.participationFactors && Float64Array.from(model.participationFactors),
    damping: model.dampingRatios && { kind: 'modal', ratios: model.dampingRatios },
    notes: model.notes,
  };
}

async function fromBeam(beam: object, modes: number, read: ModelReader): Promise<Blueprint> {
  const spec = validate(beamKind.schema, { ...beam, kind: 'beam' }, 'beam', ['beam']);
  reject(['beam'], beamKind.fault?.(spec));
  if (modes > MOST_BEAM_MODES) {
    throw new InputError(
      say`a beam has at most ${MOST_BEAM_MODES} modes, not ${modes}. Set ${fieldRef(...read.field, 'modes')} to that or fewer.`,
    );
  }
  return beamKind.build(spec, modes, read);
}

/** `count` is how many modes to find, where the file changes them or says how many it has. */
function refined(
  blueprint: Blueprint,
  refinements: Refinements,
  count: number,
  read: ModelReader,
): Blueprint {
  const {
    building,
    heights,
    modeCount,
    frequencyFactors,
    damping = blueprint.damping,
    notes = [],
    ...others
  } = refinements;
  if (damping?.kind === 'matrix') read.checked(damping.matrix, 'damping');
  const { geometry, adapter = building ? BUILDING_ADAPTER : undefined } = blueprint;
  const described = {
    ...blueprint,
    ...others,
    damping,
    notes: [...(blueprint.notes ?? []), ...notes],
    adapter,
    geometry: geometry && {
      ...(building && !blueprint.adapter ? asFloors(geometry) : geometry),
      ...(heights && { heights }),
    },
  };
  if (described.modes)
    return retuned(described as Blueprint & Pick<Structure, 'modes'>, frequencyFactors ?? []);
  if (!modeCount && !frequencyFactors) return described;
  const { mass, stiffness } = described.matrices;
  const modes = read.lowestModes(mass, stiffness, Math.min(count, mass.rows));
  const truncated = count < mass.rows && modes.eigenvalues.length === count;
  return retuned({ ...described, modes, truncated }, frequencyFactors ?? []);
}

async function blueprintOf(
  model: ModelFile,
  spec: z.output<typeof schema>,
  modes: number,
  read: ModelReader,
): Promise<Blueprint> {
  if (model.kind === 'storeys') {
    const { mass, stiffness, heights, notes } = model;
    return { ...frameBlueprint({ mass, stiffness }, heights), notes };
  }
  if (model.kind === 'frame') return frameBlueprint(model.frame);
  if (model.kind === 'beam') return fromBeam(model.beam, modes, read);
  const points = model.kind === 'modal' ? model.shapes.rows : model.mass.rows;
  const chosen = await readInfluence(spec.influence, points, read);
  if (chosen && model.kind === 'modal') {
    throw new InputError(
      say`The participation factors of modal data go with its own influence vector. Remove ${fieldRef(...read.field, 'influence')}, and give it in the file.`,
    );
  }
  return {
    ...(model.kind === 'modal' ? fromModes(model, spec.modes) : fromMatrices(model, read)),
    geometry: pointGeometry(points, model.coordinates, model.names),
    influence: chosen ?? (model.influence && Float64Array.from(model.influence)),
  };
}

export const modelFileKind = structureKind({
  name: 'Model file',
  schema,
  sources: ({ file, influence }) => [file, ...influenceSources(influence)],
  build: (spec, wanted, read) =>
    read.model(spec.file, async (model) => {
      const refinements = ('refinements' in model && model.refinements) || {};
      const usual = model.kind === 'beam' ? beamKind.usualModes : undefined;
      const saved = refinements.modeCount ?? usual ?? wanted;
      const count = spec.modes ?? (usual ? Math.min(saved, MOST_BEAM_MODES) : saved);
      const blueprint = await blueprintOf(model, spec, count, read);
      if (!spec.modes && count < saved)
        blueprint.notes = [`The file asks for ${saved} modes. A beam keeps at most ${count}.`];
      return refined(
        blueprint,
        { ...refinements, modeCount: refinements.modeCount ?? usual },
        count,
        read,
      );
    }),
});
