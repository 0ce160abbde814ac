// The error that an unbiased method makes by assuming another hold than the scenario's.
import type { Problem } from '../../../estimators/method';
import { type MethodId, METHODS } from '../../../estimators/methods';
import { solve } from '../../../estimators/solve';
import { multiply } from '../../../linalg/dense';
import {
  beside,
  columnRange,
  type Matrix,
  scale,
  subtract,
  transpose,
  zeros,
} from '../../../linalg/matrix';
import { respond, type Transition } from '../../../linalg/response';
import type { Hold } from '../../../structure/discretise';
import { caches } from '../../execution/cache';
import type { DesignCase } from '../design-case';
import { sampledLoads } from './load-sample';

/** An unbiased method's error is the sum of this one and the noise's, whatever the load. */
export function hasHoldError({ setup }: DesignCase, method: MethodId): boolean {
  const { assumes, hold = setup.hold } = METHODS[method];
  return assumes === 'nothing' && hold !== setup.hold;
}

/** The true [x; p], less that which the method's hold gives for the same load, so p is 0. */
const unexplainedMotion = caches.stageOf(
  2,
  ({ A, G, laggedG }: Transition, { loads, hold }: { loads: Matrix; hold?: Hold }) => {
    const missed = hold === 'lagged' ? subtract(laggedG, G) : laggedG;
    const joint = respond({ A, G: scale(G, 0), laggedG: missed }, sampledLoads(loads));
    return beside(columnRange(joint, 0, A.rows), zeros(joint.rows, G.cols));
  },
);

/**
 * The mean of e eᵀ over the record, for that error e in [x; p]. An estimator is linear, so e is its
 * error on noiseless readings of the unexplained motion, which it takes for the work of a load.
 */
export function holdError(
  design: DesignCase,
  method: MethodId,
  problem: Problem,
  window: number,
): Matrix {
  const motion = unexplainedMotion(design.transition, {
    loads: design.truth.loads,
    hold: METHODS[method].hold,
  });
  const { C, H } = problem.dynamics;
  const { means } = solve(
    METHODS[method],
    { ...problem, y: multiply(motion, transpose(beside(C, H))) },
    { windows: [Math.min(window, motion.rows - 1)], uncertainty: 'none', innovations: false },
  );
  const error = subtract(means[0], motion);
  return scale(multiply(transpose(error), error), 1 / design.rows);
}
