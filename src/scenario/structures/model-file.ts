// A whole model from one file: a storey table, modal data, or matrices in JSON.
import { z } from 'zod';
import { InputError } from '../../errors';
import type { ModelFile } from '../../formats/models';
import { columnRange, fromRows } from '../../linalg/matrix';
import { modeCount, path } from '../fields/common';
import { influenceSchema, influenceSources, readInfluence } from './influence';
import { type Blueprint, type ModelReader, structureKind } from './kind';
import { frameBlueprint } from './shear-frame';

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
  const squares = Float64Array.from(
    model.frequencies.slice(0, count),
    (hertz) => (2 * Math.PI * hertz) ** 2,
  );
  return {
    modes: {
      squares,
      shapes: columnRange(model.shapes, 0, count),
      rigidBodyModes: squares.filter((square) => square === 0).length,
    },
    participation: model.participationFactors && Float64Array.from(model.participationFactors),
    damping: model.dampingRatios && { kind: 'modal', ratios: model.dampingRatios },
    notes: model.notes,
  };
}

async function blueprintOf(
  model: ModelFile,
  spec: z.output<typeof schema>,
  read: ModelReader,
): Promise<Blueprint> {
  if (model.kind === 'storeys') {
    return { ...frameBlueprint(model.mass, model.stiffness), notes: model.notes };
  }
  const points = model.kind === 'modal' ? model.shapes.rows : model.mass.rows;
  const chosen = await readInfluence(spec.influence, points, read);
  if (chosen && model.kind === 'modal') {
    throw new InputError(
      `The participation factors of modal data go with its own influence vector. Remove ${read.field}.influence, and give it in the file.`,
    );
  }
  return {
    ...(model.kind === 'modal' ? fromModes(model, spec.modes) : fromMatrices(model, read)),
    names: model.names,
    coordinates: model.coordinates && fromRows(model.coordinates),
    influence: chosen ?? (model.influence && Float64Array.from(model.influence)),
  };
}

export const modelFileKind = structureKind({
  name: 'Model file',
  schema,
  sources: ({ file, influence }) => [file, ...influenceSources(influence)],
  build: (spec, _, read) => read.model(spec.file, (model) => blueprintOf(model, spec, read)),
});
