import { structureKind } from '../kind';
import { matricesSchema, modelFileSchema, sourcesOnPoints } from './schema';

export const matricesKind = structureKind({
  name: 'Mass and stiffness matrices',
  schema: matricesSchema,
  sources: (spec) => [spec.mass, spec.stiffness, ...sourcesOnPoints(spec)],
  build: (spec, _, read) => read.matrices(spec),
});

export const modelFileKind = structureKind({
  name: 'Model file',
  schema: modelFileSchema,
  sources: (spec) => [spec.file, ...sourcesOnPoints(spec)].flat(),
  build: (spec, modes, read) => read.modelFile(spec, modes),
});
