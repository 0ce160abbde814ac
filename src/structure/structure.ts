import type { Adapter } from './adapter';
import type { Damping, StructureDynamics } from './dynamics';
import type { Geometry } from './geometry';

/** It does not say which kind it is: the geometry and the adapter answer for that. */
export interface Structure extends StructureDynamics {
  geometry: Geometry;
  adapter: Adapter;
  notes: string[];
  /** See `keepsResidualVectors`. */
  residualVectors?: boolean;
}

/** Whether its truth has residual vectors, and its other models too unless they are told not to. */
export const keepsResidualVectors = ({ residualVectors, adapter }: Structure): boolean =>
  residualVectors ?? adapter.meshed ?? false;

export interface DampedStructure {
  structure: Structure;
  damping: Damping;
}
