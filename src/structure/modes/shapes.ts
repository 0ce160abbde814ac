import { multiply, solveLower } from '../../linalg/dense';
import { diagonalOf, type Matrix, transpose } from '../../linalg/matrix';
import { multiplySparse } from '../../linalg/sparse';
import { choleskyHolding } from '../../linalg/sparse-cholesky';
import { range } from '../../linalg/vector';
import { columnDots, innerProducts, selectColumns } from './columns';
import type { Pencil } from './pencil';

export interface Modes {
  /** ω², ascending; exactly 0 for a rigid-body mode. */
  eigenvalues: Float64Array;
  /** dofs × modes, mass-normalised. */
  shapes: Matrix;
  /** How many of the modes here are rigid-body modes. They come first. */
  rigidBodyModes: number;
}

/** Shapes with their Rayleigh quotients, which may be out of order, or negative, by rounding. */
export type RawModes = Omit<Modes, 'rigidBodyModes'>;

/**
 * Makes nearly orthogonal motions, softest first, into mass-orthonormal shapes. One is dropped if it has
 * no mass, or only what rounding has lent it from those before it.
 */
export function normalisedModes(pencil: Pencil, motions: Matrix): RawModes {
  const gram = innerProducts(motions, multiplySparse(pencil.mass, motions));
  const masses = diagonalOf(gram);
  const haveMass = pencil.haveMass(motions, masses);
  const floors = masses.map((mass, j) => (haveMass[j] ? mass / 2 : Infinity));
  const dropped = choleskyHolding(gram.data, { ...gram, offset: 0, stride: gram.cols }, floors);
  const kept = range(gram.cols).filter((j) => !dropped.includes(j));
  const shapes = multiply(motions, selectColumns(transpose(solveLower(gram)), kept));
  orient(shapes, pencil.massDiagonal);
  return { eigenvalues: columnDots(shapes, multiplySparse(pencil.stiffness, shapes)), shapes };
}

/**
 * Makes the last large entry of each shape positive. Entries are weighed by their masses, to be
 * free of units, and "large" is an odd share of the peak, so that symmetry makes no ties.
 */
function orient({ rows, cols, data }: Matrix, massDiagonal: Float64Array): void {
  const peaks = new Float64Array(cols);
  const signs = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const energy = massDiagonal[i] * data[i * cols + j] ** 2;
      peaks[j] = Math.max(peaks[j], energy);
      if (energy >= peaks[j] / Math.PI) signs[j] = Math.sign(data[i * cols + j]);
    }
  }
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) data[i * cols + j] *= signs[j];
}

/** The lowest `count` modes, in ascending order. */
export function ascending({ eigenvalues, shapes }: RawModes, count: number): Modes {
  const order = range(eigenvalues.length)
    .sort((i, j) => eigenvalues[i] - eigenvalues[j])
    .slice(0, count);
  return {
    eigenvalues: Float64Array.from(order, (j) => eigenvalues[j]),
    shapes: selectColumns(shapes, order),
    rigidBodyModes: order.filter((j) => eigenvalues[j] === 0).length,
  };
}
