import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { identity } from '../../linalg/matrix';
import type { SparseMatrix } from '../../linalg/sparse';
import { sparseDiagonal } from '../../linalg/sparse-entries';
import { denseSearch } from './dense-search';
import { lanczosColumns, lanczosSearch } from './lanczos-search';
import { type Pencil, withPencil } from './pencil';
import { withRigidBodyZeros } from './rigid-body';
import { ascending, type Modes, normalisedModes } from './shapes';

/** Enough to reach past the rigid-body modes of one free body. */
const FEWEST_ON_RETRY = 8;

/**
 * The lowest `count` solutions of K φ = ω² M φ, for symmetric M and K. There are fewer where
 * degrees of freedom are massless, or fixed by a penalty stiffness. Where the structure is known to
 * be held, no mode is taken for a rigid-body one, however soft its springs.
 */
export function lowestModes(
  mass: SparseMatrix,
  stiffness: SparseMatrix,
  count: number,
  isHeld: boolean = false,
  progress?: (fraction: number) => void,
): Modes {
  const available = sparseDiagonal(mass).filter((entry) => entry !== 0).length;
  if (available === 0) throw new InputError('The mass matrix is zero. Give the model some mass.');
  if (!Number.isInteger(count) || count < 1) {
    throw new InputError(`The number of modes is ${count}. Give a whole number, from 1 up.`);
  }
  const most = isSmall(mass.rows, LIMITS.modes) ? available : Math.min(available, LIMITS.modes);
  if (Math.min(count, available) > most) {
    throw new InputError(
      `${count} modes were asked for, and the limit for a model of this size is ${most}. Keep fewer.`,
    );
  }
  return withPencil(mass, stiffness, (pencil) =>
    search(pencil, Math.min(count, most), most, isHeld, progress),
  );
}

function isSmall(dofs: number, count: number): boolean {
  return dofs <= lanczosColumns(count);
}

/** Looks further than `count` where it takes higher modes to tell which are rigid. */
function search(
  pencil: Pencil,
  count: number,
  most: number,
  isHeld: boolean,
  progress?: (fraction: number) => void,
): Modes {
  for (let sought = count; ; sought = Math.min(most, Math.max(2 * sought, FEWEST_ON_RETRY))) {
    const vectors = isSmall(pencil.size, sought)
      ? denseSearch(pencil, identity(pencil.size), sought)
      : lanczosSearch(pencil, sought, progress);
    const raw = normalisedModes(pencil, pencil.factor.backward(vectors));
    if (isHeld) return ascending(raw, count);
    const eigenvalues = withRigidBodyZeros(
      pencil,
      raw,
      sought === most || raw.eigenvalues.length < sought,
    );
    if (eigenvalues) return ascending({ eigenvalues, shapes: raw.shapes }, count);
  }
}
