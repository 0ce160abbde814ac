import { multiply, positiveInverse } from '../../linalg/dense';
import { add, fromColumns, generate, type Matrix, scale } from '../../linalg/matrix';
import { assembled, fromDense, type SparseMatrix } from '../../linalg/sparse';
import { dot } from '../../linalg/vector';
import type { StructureMatrices } from '../../structure/dynamics';

export function lumpedMass(masses: number[]): SparseMatrix {
  return assembled(masses.length, masses.length, (add) =>
    masses.forEach((mass, i) => add(i, i, mass)),
  );
}

/** Lowest storey first. Storey i's spring joins floor i to the one below, or to the ground. */
export function shearFrame(masses: number[], stiffnesses: number[]): StructureMatrices {
  const stiffness = assembled(masses.length, masses.length, (add) =>
    stiffnesses.forEach((spring, floor) => {
      const ends = floor > 0 ? [floor - 1, floor] : [floor];
      for (const i of ends) for (const j of ends) add(i, j, i === j ? spring : -spring);
    }),
  );
  return { mass: lumpedMass(masses), stiffness };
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

/**
 * By virtual work, each storey s below both floors adds its `term`. That is given ∫ Mi Mj over the
 * storey, for a height of 1.
 */
export function flexibility(storeys: number, term: (s: number, moments: number) => number): Matrix {
  return generate(storeys, storeys, (i, j) => {
    let total = 0;
    for (let s = 0; s <= Math.min(i, j); s++) {
      const [a, b] = [i - s + 1, j - s + 1];
      total += term(s, a * b - (a + b) / 2 + 1 / 3);
    }
    return total;
  });
}

/**
 * Shear and bending in series, with each storey's EI in proportion to its shear stiffness. The mean
 * sway under the frame's own weight, turned sideways, is the same at every share of bending.
 */
export function frameMatrices({ mass, stiffness, bending = 0 }: Frame): StructureMatrices {
  if (bending === 0) return shearFrame(mass, stiffness);
  const shear = flexibility(mass.length, (s) => 1 / stiffness[s]);
  const flexure = flexibility(mass.length, (s, moments) => moments / stiffness[s]);
  const sway = (of: Matrix): number => dot(mass, multiply(of, fromColumns([mass])).data);
  const both = add(scale(shear, 1 - bending), flexure, (bending * sway(shear)) / sway(flexure));
  return { mass: lumpedMass(mass), stiffness: fromDense(positiveInverse(both) as Matrix) };
}
