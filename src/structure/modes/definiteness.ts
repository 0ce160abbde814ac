import { InputError } from '../../errors';
import type { SparseMatrix } from '../../linalg/sparse';
import { SparseCholesky } from '../../linalg/sparse-cholesky';
import { forEachEntry, sparseDiagonal } from '../../linalg/sparse-entries';
import { factorLayout } from '../../linalg/sparse-layout';
import { withWorkspace } from '../../linalg/workspace';
import { COARSEST_ROUNDING } from './rounding';

export type MatrixRole = 'mass' | 'stiffness' | 'damping';

/** `dof` counts from 0. */
export function indefinite(role: MatrixRole, dof: number): InputError {
  return new InputError(
    `The ${role} matrix is indefinite: a motion that involves degree of freedom ${dof + 1} has ` +
      `negative ${role}. Check the signs and sizes in row ${dof + 1}, or export it with more digits.`,
  );
}

export function lostToRounding(dof: number): InputError {
  return new InputError(
    `The stiffness at degree of freedom ${dof + 1} is so large that its rounding error hides the ` +
      'lowest modes. Soften the link or lengthen the elements there, or use a constraint instead.',
  );
}

/** Refuses a matrix that is further from semi-definite than rounding could have taken it. */
export function requireSemidefinite(a: SparseMatrix, role: MatrixRole): void {
  const roots = sparseDiagonal(a).map(Math.sqrt);
  const couplings = new Float64Array(a.rows);
  const raised = { ...a, values: a.values.slice() };
  let entry = 0;
  forEachEntry(a, (i, j, value) => {
    if (i === j) raised.values[entry] *= 1 + COARSEST_ROUNDING;
    else couplings[i] += Math.abs(value) / (roots[i] * roots[j]);
    entry++;
  });
  // A diagonally dominant matrix, such as a lumped mass, needs no factor to prove it.
  if (couplings.every((sum, i) => sum <= 1 && roots[i] >= 0)) return;
  const held = withWorkspace((ws) => new SparseCholesky(ws, factorLayout(a)).factorise(raised, 0));
  const dof = held.find((i) => a.rowStart[i + 1] > a.rowStart[i]);
  if (dof !== undefined) throw indefinite(role, dof);
}
