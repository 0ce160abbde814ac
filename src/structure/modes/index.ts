import { InputError } from '../../errors';
import { cholesky, congruence, multiply, solveLower } from '../../linalg/dense';
import { symmetricEigen } from '../../linalg/eigen';
import { at, beside, generate, type Matrix, subtract, transpose } from '../../linalg/matrix';
import { multiplySparse, type SparseMatrix, toDense } from '../../linalg/sparse';

export interface Modes {
  /** ω², ascending; exactly 0 for a rigid-body mode. */
  squares: Float64Array;
  /** dofs × modes, mass-normalised. */
  shapes: Matrix;
  rigidBodyModes: number;
}

function inverseFactor(stiffness: Matrix): Matrix {
  const factor = cholesky(stiffness);
  if (!factor) throw new InputError('The stiffness matrix is not positive definite.');
  return solveLower(factor);
}

function denseModes(mass: Matrix, stiffness: Matrix, count: number): Modes {
  const inverse = inverseFactor(stiffness);
  const { values, vectors } = symmetricEigen(congruence(inverse, mass));
  const last = values.length - 1;
  const kept = Math.min(count, values.filter((value) => value > 1e-14 * values[last]).length);
  const all = multiply(vectors, inverse);
  return {
    squares: Float64Array.from({ length: kept }, (_, j) => 1 / values[last - j]),
    shapes: generate(mass.rows, kept, (i, j) => at(all, last - j, i) / Math.sqrt(values[last - j])),
    rigidBodyModes: 0,
  };
}

export function lowestModes(mass: SparseMatrix, stiffness: SparseMatrix, count: number): Modes {
  return denseModes(toDense(mass), toDense(stiffness), count);
}

export function withResidualVectors(
  mass: SparseMatrix,
  stiffness: SparseMatrix,
  modes: Modes,
  loadShapes: Matrix,
): Modes {
  if (modes.squares.length === mass.rows) return modes;
  const inverse = inverseFactor(toDense(stiffness));
  const response = multiply(transpose(inverse), multiply(inverse, loadShapes));
  const overlap = multiply(transpose(modes.shapes), multiplySparse(mass, response));
  const rest = subtract(response, multiply(modes.shapes, overlap));
  const project = (a: SparseMatrix): Matrix => multiply(transpose(rest), multiplySparse(a, rest));
  const extra = denseModes(project(mass), project(stiffness), rest.cols);
  return {
    ...modes,
    squares: Float64Array.from([...modes.squares, ...extra.squares]),
    shapes: beside(modes.shapes, multiply(rest, extra.shapes)),
  };
}

export { checkedMatrix } from './checked-matrix';
