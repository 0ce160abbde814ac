import type { z } from 'zod';
import type { Geometry } from '../../structure/geometry';
import { type StructureKind, structureKind } from '../kind';
import { faultOfFramework, faultOfSize } from './faults';
import { frameworkGeometry, wireframeOf } from './geometry';
import { frameworkSchema, type FrameworkSpec } from './schema';

interface Described<Schema extends z.ZodObject> extends Partial<StructureKind<Schema>> {
  name: string;
  schema: Schema;
  /** As in "This bridge shook". */
  subject?: string;
  framework(spec: z.output<Schema>): FrameworkSpec;
}

interface Expanded {
  framework: FrameworkSpec;
  geometry: Geometry;
}

/** A kind that stands for a framework, as a template does with its few numbers. */
export function kindOfFramework<Schema extends z.ZodObject>({
  subject,
  ...kind
}: Described<Schema>): StructureKind<Schema> {
  // The page asks for the geometry at every render, and copies a template's numbers at every edit.
  const expanded = new WeakMap<object, Expanded>();
  let latest: { numbers: string; found: Expanded } | undefined;
  function expandAfresh(spec: z.output<Schema>): Expanded {
    if (latest && latest.numbers === JSON.stringify(spec)) return latest.found;
    const framework = kind.framework(spec);
    const found = { framework, geometry: frameworkGeometry(framework, subject) };
    if (framework !== spec) latest = { numbers: JSON.stringify(spec), found };
    return found;
  }
  function expand(spec: z.output<Schema>): Expanded {
    const found = expanded.get(spec) ?? expandAfresh(spec);
    expanded.set(spec, found);
    return found;
  }
  return structureKind({
    usualModes: 20,
    residualVectors: true,
    ...kind,
    geometry: (spec) => expand(spec).geometry,
    async build(spec, modes, read) {
      const { framework, geometry } = expand(spec);
      const { residualVectors } = framework;
      return { ...(await read.framework(framework, geometry, modes)), residualVectors };
    },
  });
}

export const frameworkKind = kindOfFramework({
  name: 'Truss or frame',
  schema: frameworkSchema,
  oversize: faultOfSize,
  fault(spec) {
    const fault = faultOfFramework(spec);
    return fault?.place ? { ...fault, wireframe: wireframeOf(spec) } : fault;
  },
  framework: (spec) => spec,
});
