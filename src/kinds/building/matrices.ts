import { range } from '../../linalg/vector';
import { fromTriplets, type SparseMatrix } from '../../linalg/sparse';

export interface StructureMatrices {
  mass: SparseMatrix;
  stiffness: SparseMatrix;
}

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
