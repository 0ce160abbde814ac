import { InputError } from '../../errors';
import { beside, blockDiagonal, blocks, identity, type Matrix, zeros } from '../../linalg/matrix';
import { augmented, unforced } from '../augment';
import type { Method, Problem } from '../method';
import { sizesOf } from '../system';
import { METHOD_TRAITS } from './traits';

export function randomWalkOf({ Qp }: Problem): Matrix {
  if (!Qp) throw new InputError('Qp is missing: give the covariance of one step of the load.');
  return Qp;
}

export const augmentedKalman: Method = {
  ...METHOD_TRAITS.akf,
  formulate(problem) {
    const { n, m } = sizesOf(problem);
    const { A, G, C, H } = problem.dynamics;
    const transition = blocks([
      [A, G],
      [zeros(m, n), identity(m)],
    ]);
    const system = augmented(problem, unforced(transition, beside(C, H)));
    const Q = blockDiagonal(problem.Q, randomWalkOf(problem));
    return { system: { ...system, Q }, y: problem.y };
  },
};
