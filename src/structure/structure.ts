import type { Matrix } from '../linalg/matrix';
import type { SparseMatrix } from '../linalg/sparse';
import type { Frame } from '../kinds/building/frame';
import type { BeamMesh } from '../kinds/beam/mesh';
import type { FitRecord } from './fit-record';
import type { Modes } from './modes';
import type { StructureMatrices } from '../kinds/building/matrices';

export type Damping =
  | { kind: 'rayleigh'; alpha: number; beta: number }
  /** The last ratio serves every higher mode. */
  | { kind: 'modal'; ratios: number[] }
  | { kind: 'matrix'; matrix: SparseMatrix };

/** Floors one above another, a beam, or points about which nothing more is known. */
export type Form = 'building' | 'beam' | 'points';

/** A structure with its modes found. Vectors and matrices run over its degrees of freedom. */
export interface Structure {
  form: Form;
  /**
   * The positions at which motion is scored, drawn and exported. A position is the number of a
   * degree of freedom, from 1, except on a beam, where it is metres along it.
   */
  points: number[];
  modes: Modes;
  /** Whether it has higher modes than those that were found. */
  truncated?: boolean;
  /** How far each degree of freedom moves with a unit movement of the ground. */
  influence: Float64Array;
  /** Absent for a structure that is known only by its modes. */
  matrices?: StructureMatrices;
  /** Zᵀ M ι, which modal data has to supply for ground motion. */
  participation?: Float64Array;
  /** The damping that its file gave. */
  damping?: Damping;
  /** Of a shear frame, lowest first. */
  storeys?: Frame;
  /** What the lowest modes' frequencies were multiplied by, after the matrices gave them. */
  frequencyFactors?: number[];
  /** Seconds by which its sensors read later than its loads, as a calibration found. */
  sensorLag?: number;
  /** Of a calibrated model. */
  fit?: FitRecord;
  /** Of a building's storeys, in metres. */
  heights?: number[];
  beam?: BeamMesh;
  names?: string[];
  /** points × 3 */
  coordinates?: Matrix;
  notes: string[];
}

export type LoadPosition = number | 'ground';

/** The same structure, with all of its stiffness multiplied by `factor`. */
export function stiffened(structure: Structure, factor: number): Structure {
  if (factor === 1) return structure;
  const { modes, matrices, storeys, beam } = structure;
  const scaled = (value: number): number => value * factor;
  return {
    ...structure,
    modes: { ...modes, eigenvalues: modes.eigenvalues.map(scaled) },
    matrices: matrices && {
      ...matrices,
      stiffness: { ...matrices.stiffness, values: matrices.stiffness.values.map(scaled) },
    },
    storeys: storeys && { ...storeys, stiffness: storeys.stiffness.map(scaled) },
    beam: beam && {
      ...beam,
      elements: beam.elements.map((element) => ({
        ...element,
        bendingStiffness: scaled(element.bendingStiffness),
      })),
    },
  };
}
