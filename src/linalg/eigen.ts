import { InputError } from '../errors';
import type { Matrix } from './matrix';
import { part, withWorkspace } from './workspace';

/** The eigenvalues of (a + aᵀ) / 2, ascending, and its orthonormal eigenvectors, one per row. */
export function symmetricEigen(a: Matrix): { values: Float64Array; vectors: Matrix } {
  return withWorkspace((ws) => {
    const block = ws.load(a);
    const spectrum = ws.allocate(3, a.rows);
    ws.symmetrise(block);
    if (!ws.symmetricEigen(block, spectrum)) {
      throw new InputError('A matrix has entries too large to compute with: check the units.');
    }
    return { values: ws.read(part(spectrum, 0, 0, 1, a.rows)).data, vectors: ws.read(block) };
  });
}
