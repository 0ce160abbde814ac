// Set-up algebra on small, general matrices, from ml-matrix.
import {
  EigenvalueDecomposition,
  LuDecomposition,
  Matrix as LibraryMatrix,
  SingularValueDecomposition,
} from 'ml-matrix';
import { Refusal } from '../errors';
import { at, fromRows, generate, identity, type Matrix, stack, toRows, zeros } from './matrix';
import { allFinite, norm, range } from './vector';

/** The library's iterations never end on NaN or Infinity. */
function wrap(a: Matrix): LibraryMatrix {
  if (allFinite(a.data)) return new LibraryMatrix(toRows(a));
  throw new Refusal(
    'The numbers overflowed: some values are too many orders of magnitude apart. Check their units.',
  );
}

const unwrap = (a: LibraryMatrix): Matrix => fromRows(a.to2DArray());

/** a⁻¹ b */
export function solve(a: Matrix, b: Matrix): Matrix {
  return unwrap(new LuDecomposition(wrap(a)).solve(wrap(b)));
}

/** The sets of indices that no entry joins to one another. */
function uncoupledGroups(a: Matrix): number[][] {
  const left = new Set(range(a.rows));
  const groups = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const i of group) {
      const joined = [...left].filter((j) => at(a, i, j) !== 0 || at(a, j, i) !== 0);
      for (const j of joined) left.delete(j);
      group.push(...joined);
    }
    groups.push(group.sort((i, j) => i - j));
  }
  return groups;
}

/** a⁻¹, one uncoupled block at a time: a modal model has a block of two for each mode. */
export function inverse(a: Matrix): Matrix {
  const result = zeros(a.rows, a.cols);
  for (const group of uncoupledGroups(a)) {
    const block = generate(group.length, group.length, (i, j) => at(a, group[i], group[j]));
    const inverted = solve(block, identity(group.length));
    group.forEach((row, i) =>
      group.forEach((col, j) => (result.data[row * a.cols + col] = at(inverted, i, j))),
    );
  }
  return result;
}

/** One singular value per column, largest first, and the right singular vectors as columns. */
export function singular(a: Matrix): { values: number[]; vectors: Matrix } {
  // The usual single load needs no library, whose first call is slow.
  const length = a.cols === 1 ? norm(a.data) : NaN;
  if (Number.isFinite(length)) return { values: [length], vectors: identity(1) };
  const tall = stack(a, zeros(Math.max(0, a.cols - a.rows), a.cols));
  const svd = new SingularValueDecomposition(wrap(tall), { computeLeftSingularVectors: false });
  return { values: svd.diagonal, vectors: unwrap(svd.rightSingularVectors) };
}

export interface Complex {
  real: number;
  imaginary: number;
}

/** For a conjugate pair, columns j and j + 1 hold the real and imaginary parts of the vector. */
export function generalEigen(a: Matrix): { values: Complex[]; vectors: Matrix } {
  const eigen = new EigenvalueDecomposition(wrap(a));
  return {
    values: eigen.realEigenvalues.map((real, i) => ({
      real,
      imaginary: eigen.imaginaryEigenvalues[i],
    })),
    vectors: unwrap(eigen.eigenvectorMatrix),
  };
}
