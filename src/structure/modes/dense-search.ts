import { multiply } from '../../linalg/dense';
import { symmetricEigen } from '../../linalg/eigen';
import {
  add,
  beside,
  columnRange,
  generate,
  type Matrix,
  scale,
  transpose,
  zeros,
} from '../../linalg/matrix';
import { innerProducts } from './columns';
import type { Pencil } from './pencil';

/**
 * Eigenvalues are found to a rounding error of the largest one. Those below this share of it are
 * left to a later stage, which works without the larger ones and so keeps their digits.
 */
export const STAGE_RANGE = 1e-4;

/** The eigenpairs of a matrix that is symmetric but for rounding: largest first, one per column. */
export function descendingEigen(a: Matrix): { values: Float64Array; vectors: Matrix } {
  const { values, vectors } = symmetricEigen(scale(add(a, transpose(a)), 0.5));
  const last = a.rows - 1;
  return {
    values: values.toReversed(),
    vectors: generate(a.rows, a.rows, (i, j) => vectors.data[(last - j) * a.rows + i]),
  };
}

/** Up to `count` leading eigenvectors of C, from the span of an orthonormal `basis`. */
export function denseSearch(pencil: Pencil, basis: Matrix, count: number): Matrix {
  const { values, vectors } = descendingEigen(innerProducts(basis, pencil.apply(basis)));
  const floor = Math.max(STAGE_RANGE * values[0], pencil.smallestValue);
  const found = Math.min(count, values.filter((value) => value > floor).length);
  if (found === 0) return zeros(basis.rows, 0);
  const rotated = multiply(basis, vectors);
  const leading = columnRange(rotated, 0, found);
  if (found === count || found === basis.cols) return leading;
  const rest = columnRange(rotated, found, basis.cols - found);
  return beside(leading, denseSearch(pencil, rest, count - found));
}
