import type { z } from 'zod';
import type { Geometry } from '../../structure/geometry';
import { type StructureKind, structureKind } from '../kind';
import { faultOfFramework, faultOfSize } from './faults';
import { frameworkGeometry } from './geometry';
import { frameworkSchema, type FrameworkSpec } from './schema';

interface Described<Schema extends z.ZodObject> extends Partial<StructureKind<Schema>> {
  name: string;
  schema: Schema;
  /** As in "This bridge shook". */
  subject?: string;
  framework(spec: z.output<Schema>): FrameworkSpec;
}

/** A kind that stands for a framework, as a template does with its few numbers. */
export function kindOfFramework<Schema extends z.ZodObject>({
  subject,
  ...kind
}: Described<Schema>): StructureKind<Schema> {
  // The page asks for the geometry at every render.
  const expanded = new WeakMap<object, { framework: FrameworkSpec; geometry: Geometry }>();
  const expand = (spec: z.output<Schema>): { framework: FrameworkSpec; geometry: Geometry } => {
    const framework = expanded.get(spec)?.framework ?? kind.framework(spec);
    const found = expanded.get(spec) ?? {
      framework,
      geometry: frameworkGeometry(framework, subject),
    };
    expanded.set(spec, found);
    return found;
  };
  return structureKind({
    usualModes: 20,
    residualVectors: true,
    ...kind,
    geometry: (spec) => expand(spec).geometry,
    build: (spec, modes, read) =>
      read.framework(expand(spec).framework, expand(spec).geometry, modes),
  });
}

export const frameworkKind = kindOfFramework({
  name: 'Truss or frame',
  schema: frameworkSchema,
  oversize: faultOfSize,
  fault: faultOfFramework,
  framework: (spec) => spec,
});
