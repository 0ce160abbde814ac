import type { SparseMatrix } from '../linalg/sparse';
import type { Axis } from './direction';
import type { FitRecord } from './fit-record';
import type { Modes } from './modes/shapes';

export type Damping =
  | { kind: 'rayleigh'; alpha: number; beta: number }
  /** The last ratio serves every higher mode. */
  | { kind: 'modal'; ratios: number[] }
  | { kind: 'matrix'; matrix: SparseMatrix };

export interface StructureMatrices {
  mass: SparseMatrix;
  stiffness: SparseMatrix;
}

/** Of the ground's movement in one direction. */
export interface GroundCoupling {
  /** ι: how far each degree of freedom moves with a unit movement of the ground. */
  influence: Float64Array;
  /** Zᵀ M ι, which modal data has to supply. */
  participation?: Float64Array;
}

/**
 * How a structure moves. Vectors and matrices run over its degrees of freedom. Its own coupling is
 * for ground motion that names no direction.
 */
export interface StructureDynamics extends GroundCoupling {
  modes: Modes;
  /** Whether it has higher modes than those that were found. */
  truncated?: boolean;
  /** Left out, the ground can move it along x alone, by its own coupling. */
  groundAxes?: Partial<Record<Axis, GroundCoupling>>;
  /** Absent for a structure that is known only by its modes. */
  matrices?: StructureMatrices;
  /** The damping that its file gave. */
  damping?: Damping;
  /** What the lowest modes' frequencies were multiplied by, after the matrices gave them. */
  frequencyFactors?: number[];
  /** Seconds by which its sensors read later than its loads, as a calibration found. */
  sensorLag?: number;
  /** Of a calibrated model. */
  fit?: FitRecord;
}

export const hertzOf = (eigenvalue: number): number => Math.sqrt(eigenvalue) / (2 * Math.PI);
export const frequenciesOf = ({ modes }: StructureDynamics): number[] =>
  Array.from(modes.eigenvalues, hertzOf);
