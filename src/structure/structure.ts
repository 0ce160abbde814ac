import type { Matrix } from '../linalg/matrix';
import type { SparseMatrix } from '../linalg/sparse';
import type { Modes } from './modes';
import type { StructureMatrices } from './shear-frame';

export type Damping =
  | { kind: 'rayleigh'; alpha: number; beta: number }
  /** The last ratio serves every higher mode. */
  | { kind: 'modal'; ratios: number[] }
  | { kind: 'matrix'; matrix: SparseMatrix };

/** A structure with its modes found. A point is one degree of freedom. */
export interface Structure {
  modes: Modes;
  /** Whether it has higher modes than those that were found. */
  truncated?: boolean;
  /** How far each point moves with a unit movement of the ground. */
  influence: Float64Array;
  /** Absent for a structure that is known only by its modes. */
  matrices?: StructureMatrices;
  /** Zᵀ M ι, which modal data has to supply for ground motion. */
  participation?: Float64Array;
  /** The damping that its file gave. */
  damping?: Damping;
  /** Whether its points are floors, one above another. */
  isBuilding: boolean;
  names?: string[];
  /** points × 3 */
  coordinates?: Matrix;
  notes: string[];
}

/** A point counted from 1, or the ground. */
export type LoadPosition = number | 'ground';
