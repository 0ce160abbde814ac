import { multiply, positiveInverse } from '../../linalg/dense';
import { add, fromColumns, generate, type Matrix, scale } from '../../linalg/matrix';
import { fromDense, fromTriplets, type SparseMatrix } from '../../linalg/sparse';
import { dot, range } from '../../linalg/vector';
import type { StructureMatrices } from '../../structure/dynamics';

export function lumpedMass(masses: number[]): SparseMatrix {
  const floors = range(masses.length);
  return fromTriplets(masses.length, masses.length, {
    rows: floors,
    columns: floors,
    values: masses,
  });
}

/** Lowest storey first. Storey i's spring joins floor i to the one below, or to the ground. */
export function shearFrame(masses: number[], stiffnesses: number[]): StructureMatrices {
  const [rows, columns, values]: number[][] = [[], [], []];
  stiffnesses.forEach((spring, floor) => {
    const ends = floor > 0 ? [floor - 1, floor] : [floor];
    for (const i of ends) {
      for (const j of ends) {
        rows.push(i);
        columns.push(j);
        values.push(i === j ? spring : -spring);
      }
    }
  });
  const size = masses.length;
  return {
    mass: lumpedMass(masses),
    stiffness: fromTriplets(size, size, { rows, columns, values }),
  };
}

/** Storeys of equal height, lowest first. With no `bending`, it is a shear frame. */
export interface Frame {
  mass: number[];
  stiffness: number[];
  /** The share of its sway that comes from bending as a whole, as its columns stretch. */
  bending?: number;
}

/** Bending makes the stiffness matrix full, which bounds the number of storeys. */
export const TALLEST_BENDING = 200;

/** By virtual work, each storey s below both floors adds `term(floors above s, …) / stiffness`. */
function flexibility(stiffness: number[], term: (a: number, b: number) => number): Matrix {
  return generate(stiffness.length, stiffness.length, (i, j) => {
    let total = 0;
    for (let s = 0; s <= Math.min(i, j); s++) total += term(i - s + 1, j - s + 1) / stiffness[s];
    return total;
  });
}

/**
 * Shear and bending in series, with each storey's EI in proportion to its shear stiffness. The mean
 * sway under the frame's own weight, turned sideways, is the same at every share of bending.
 */
export function frameMatrices({ mass, stiffness, bending = 0 }: Frame): StructureMatrices {
  if (bending === 0) return shearFrame(mass, stiffness);
  const shear = flexibility(stiffness, () => 1);
  const flexure = flexibility(stiffness, (a, b) => a * b - (a + b) / 2 + 1 / 3);
  const sway = (of: Matrix): number => dot(mass, multiply(of, fromColumns([mass])).data);
  const both = add(scale(shear, 1 - bending), flexure, (bending * sway(shear)) / sway(flexure));
  return { mass: lumpedMass(mass), stiffness: fromDense(positiveInverse(both) as Matrix) };
}
