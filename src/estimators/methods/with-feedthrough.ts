import { Refusal } from '../../errors';
import { beside, identity, stack, zeros } from '../../linalg/matrix';
import { augmented } from '../augment';
import { feedthroughRank, requireFeedthrough, requireSensorPerLoad } from '../conditions';
import type { Formulation, Method, Problem } from '../method';
import { sizesOf } from '../system';
import { METHOD_TRAITS } from './traits';

/** x[k] = A x[k−1] + G p[k−1], as a same-step system whose state is [x; p]. */
function formulate(problem: Problem): Formulation {
  requireSensorPerLoad(problem);
  requireFeedthrough(problem);
  const { n, m, d } = sizesOf(problem);
  const { A, G, C, H } = problem.dynamics;
  const system = augmented(problem, {
    A: stack(beside(A, G), zeros(m, n + m)),
    G: stack(zeros(n, m), identity(m)),
    C: beside(C, H),
    H: zeros(d, m),
  });
  const readout = stack(identity(n, n + 2 * m), beside(zeros(m, n + m), identity(m)));
  return { system, y: problem.y, readout };
}

export const filterWithFeedthrough: Method = {
  ...METHOD_TRAITS['mvuf-df'],
  formulate(problem) {
    const [{ m }, rank] = [sizesOf(problem), feedthroughRank(problem)];
    if (rank === m) return formulate(problem);
    throw new Refusal(
      `It needs H of rank ${m}, but the rank is ${rank}: each load needs an accelerometer that feels it at once.`,
    );
  },
};

export const smootherWithFeedthrough: Method = {
  ...METHOD_TRAITS['mvus-df'],
  formulate,
};
