import type { Problem } from '../../estimators/method';
import { at, diagonal, generate, type Matrix, row, zeros } from '../../linalg/matrix';
import { norm, range } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import type { LoadedStructure } from '../prepare/loaded-structure';
import { dynamicsFor } from '../prepare/problem';

/** All that a diagnosis needs. Of `recordings`, it matters only that no sensor can be added to them. */
export type SampledModel = Pick<
  LoadedStructure,
  'structure' | 'model' | 'transition' | 'step' | 'recordings'
>;

/**
 * The system in units of its own, so that nothing found from it depends on the user's. The state
 * is [ω q; q̇], whose squares are energies, and each sensor's noise is the size of its row of C.
 */
export function scaledProblem(sampled: SampledModel, sensors: readonly Sensor[]): Problem {
  const { A, G, C, H } = dynamicsFor(sampled, sensors);
  const { eigenvalues } = sampled.model;
  const slowest = Math.sqrt(eigenvalues.find((square) => square > 0) ?? sampled.step ** -2);
  const units = [
    ...eigenvalues.map((square) => Math.max(Math.sqrt(square), slowest)),
    ...eigenvalues.map(() => 1),
  ];
  const rescaled = (a: Matrix, rows: boolean, columns: boolean): Matrix =>
    generate(
      a.rows,
      a.cols,
      (i, j) => (at(a, i, j) * (rows ? units[i] : 1)) / (columns ? units[j] : 1),
    );
  const scaledC = rescaled(C, false, true);
  return {
    dynamics: { A: rescaled(A, true, true), G: rescaled(G, true, false), C: scaledC, H },
    Q: zeros(A.rows, A.rows),
    R: diagonal(range(C.rows).map((i) => norm(row(scaledC, i)) ** 2 || 1)),
    y: zeros(1, C.rows),
    step: sampled.step,
    knownInput: zeros(2, G.cols),
  };
}
