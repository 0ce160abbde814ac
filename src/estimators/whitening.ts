import { Refusal } from '../errors';
import { cholesky, solveLower } from '../linalg/dense';
import { at, diagonalOf, generate, type Matrix } from '../linalg/matrix';
import { sum } from '../linalg/vector';

/** W with W R Wᵀ = I, and log det W. The row and column of an absent sensor are zero. */
export function whitening(
  R: Matrix,
  absent: (sensor: number) => boolean = () => false,
): { W: Matrix; logDeterminant: number } {
  const factor = cholesky(
    generate(R.rows, R.cols, (i, j) => (absent(i) || absent(j) ? Number(i === j) : at(R, i, j))),
  );
  if (!factor) throw new Refusal('R must be positive definite: give every sensor some noise.');
  const inverse = solveLower(factor);
  return {
    W: generate(R.rows, R.cols, (i, j) => (absent(i) ? 0 : at(inverse, i, j))),
    logDeterminant: sum(diagonalOf(inverse).map(Math.log)),
  };
}
