import type { Adapter } from './adapter';
import type { Damping, StructureDynamics } from './dynamics';
import type { Geometry } from './geometry';

/** It does not say which kind it is: the geometry and the adapter answer for that. */
export interface Structure extends StructureDynamics {
  geometry: Geometry;
  adapter: Adapter;
  notes: string[];
}

export interface DampedStructure {
  structure: Structure;
  damping: Damping;
}
