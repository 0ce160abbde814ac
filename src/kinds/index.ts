import { z } from 'zod';
import type { Fault } from '../errors';
import type { Geometry } from '../structure/geometry';
import { beamKind } from './beam/kind';
import { shearFrameKind, towerKind } from './building/kind';
import { frameworkKind } from './framework/kind';
import { buildingFrameKind } from './framework/templates/building-frame';
import { latticeMastKind } from './framework/templates/lattice-mast';
import { tower3dKind } from './framework/templates/tower';
import { trussBridgeKind } from './framework/templates/truss-bridge';
import type { StructureKind } from './kind';
import { matricesKind, modelFileKind } from './uploaded/kind';

/** The schema, the files that a study needs, and the building of a structure follow from this table. */
export const STRUCTURE_KINDS = {
  'shear-frame': shearFrameKind,
  tower: towerKind,
  matrices: matricesKind,
  file: modelFileKind,
  beam: beamKind,
  'truss-bridge': trussBridgeKind,
  'lattice-mast': latticeMastKind,
  'building-frame': buildingFrameKind,
  'tower-3d': tower3dKind,
  framework: frameworkKind,
};

type KindSchema = (typeof STRUCTURE_KINDS)[keyof typeof STRUCTURE_KINDS]['schema'];

export const structureSchema = z.discriminatedUnion(
  'kind',
  Object.values(STRUCTURE_KINDS).map(({ schema }) => schema) as [KindSchema, ...KindSchema[]],
);

export type StructureSpec = z.output<typeof structureSchema>;

export function kindOfStructure({ kind }: StructureSpec): StructureKind {
  return STRUCTURE_KINDS[kind];
}

/** Undefined where it takes a file to know it. */
export const geometryOf = (spec: StructureSpec): Geometry | undefined =>
  kindOfStructure(spec).geometry?.(spec);

/** Why a structure is too large, from a document that has not been checked. */
export function faultOfSize(written: unknown): Fault | null {
  const kind = (written as { kind?: unknown } | undefined)?.kind;
  const found = Object.entries(STRUCTURE_KINDS).find(([id]) => id === kind);
  return found?.[1].oversize?.(written as object) ?? null;
}
