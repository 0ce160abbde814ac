import { Refusal } from '../../errors';
import { scale } from '../../linalg/matrix';
import { feedthroughRank, requireLoadsSeenAtOnce, requireSensorPerLoad } from '../conditions';
import type { Formulation, Method, Problem } from '../method';
import { METHOD_TRAITS } from './traits';

/** With H = 0, x[k] = A x[k−1] + G p[k−1] is the same-step system with its load one row late. */
function formulate(problem: Problem): Formulation {
  requireSensorPerLoad(problem);
  const rank = feedthroughRank(problem);
  if (rank > 0) {
    throw new Refusal(
      `It needs H = 0, but H has rank ${rank}: an accelerometer feels the load at once. Use the method with feedthrough.`,
    );
  }
  const { dynamics } = problem;
  const system = { ...problem, dynamics: { ...dynamics, H: scale(dynamics.H, 0) } };
  return { system, y: problem.y, loadsLag: true };
}

export const filterWithoutFeedthrough: Method = {
  ...METHOD_TRAITS['mvuf-ndf'],
  formulate(problem) {
    const formulation = formulate(problem);
    requireLoadsSeenAtOnce(formulation.system);
    return formulation;
  },
};

export const smootherWithoutFeedthrough: Method = {
  ...METHOD_TRAITS['mvus-ndf'],
  formulate,
};
