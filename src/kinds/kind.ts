import type { z } from 'zod';
import type { Fault } from '../errors';
import type { MatrixSource } from '../fields';
import type { Damping, StructureMatrices } from '../structure/dynamics';
import type { Geometry } from '../structure/geometry';
import type { Structure } from '../structure/structure';
import type { BeamSpec } from './beam/schema';
import type { FrameworkSpec } from './framework/schema';
import type { MatricesSpec, ModelFileSpec } from './uploaded/schema';

/** A structure before its modes are found, unless it is modal data. Left out, it is one of plain points. */
export type Blueprint = Partial<Structure> & {
  /** The file that is to blame if its modes cannot be found. */
  origin?: Pick<Fault, 'path' | 'file'>;
} & (Pick<Structure, 'modes'> | { modes?: undefined; matrices: StructureMatrices });

/** The page loads the kinds for their schemas, so the heavier builders are lent and not imported. */
export interface Builders {
  beam(spec: BeamSpec, modes: number): Promise<Blueprint>;
  framework(spec: FrameworkSpec, geometry: Geometry, modes: number): Promise<Blueprint>;
  tower(): StructureMatrices;
  matrices(spec: MatricesSpec): Promise<Blueprint>;
  modelFile(spec: ModelFileSpec, modes: number): Promise<Blueprint>;
}

export interface StructureKind<Schema extends z.ZodObject = z.ZodObject> {
  /** For people. */
  name: string;
  /** With `kind`, and `modes` for how many the structure keeps. */
  schema: Schema;
  /** One to start from. The page offers every kind that has one. */
  example?: z.output<Schema>;
  /** Modes that it keeps where it is not told. Left out, a small structure keeps all of them. */
  usualModes?: number;
  /** Where it can have fewer modes than other kinds. */
  mostModes?: number;
  /** Where neither the scenario nor a file gives any. Left out, it is 2 % in every mode. */
  usualDamping?: Damping;
  /** Whether its models keep residual vectors unless they are told not to, as a mesh does. */
  residualVectors?: boolean;
  /** Whether it is past a limit, as it is written and before it is checked. */
  oversize?(written: object): Fault | null;
  /** Why it cannot be built; null if it can. */
  fault?(spec: z.output<Schema>): Fault | null;
  /** The matrices and the files that it reads. */
  sources?(spec: z.output<Schema>): (MatrixSource | string)[];
  /** Its degrees of freedom, where no file is needed to know them. */
  size?(spec: z.output<Schema>): number;
  /** Where no file is needed to know it, so that the page can draw it and carry sites over at once. */
  geometry?(spec: z.output<Schema>): Geometry;
  /** The nodes and members that it stands for, if it is a framework or a template of one. */
  framework?(spec: z.output<Schema>): FrameworkSpec;
  /** `modes` is how many will be kept. */
  build(spec: z.output<Schema>, modes: number, read: Builders): Blueprint | Promise<Blueprint>;
}

/** Ties a row's functions to its schema's type. */
export const structureKind = <Schema extends z.ZodObject>(
  kind: StructureKind<Schema>,
): StructureKind<Schema> => kind;

/** One value for each of `count` parts, from a list or a single number. */
export const perPart = (values: number | number[], count: number): number[] =>
  Array.isArray(values) ? values : Array<number>(count).fill(values);

/** The first of the fields whose list is not `count` long. */
export function faultOfLists(
  lists: Record<string, number | number[] | undefined>,
  count: number,
  part: string,
): Fault | null {
  for (const [field, values] of Object.entries(lists)) {
    if (!Array.isArray(values) || values.length === count) continue;
    const cause = `it lists ${values.length} values for ${count} ${part}s.`;
    return { path: [field], cause, cure: `Give one per ${part}, or a single number.` };
  }
  return null;
}
