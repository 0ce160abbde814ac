// The error that an unbiased method makes by assuming another hold than the scenario's.
import type { Problem } from '../../estimators/method';
import { type MethodId, METHODS } from '../../estimators/methods';
import { solve } from '../../estimators/solve';
import { multiply } from '../../linalg/dense';
import {
  beside,
  columnRange,
  type Matrix,
  scale,
  subtract,
  transpose,
  zeros,
} from '../../linalg/matrix';
import { respond, type Transition } from '../../linalg/response';
import { Cache, identityOf, perObject } from '../execution/cache';
import type { DesignCase } from './design-case';
import { sampledLoads } from './load-sample';

/** An unbiased method's error is the sum of this one and the noise's, whatever the load. */
export function hasHoldError({ scenario }: DesignCase, method: MethodId): boolean {
  const { assumes, hold = scenario.time.hold } = METHODS[method];
  return assumes === 'nothing' && hold !== scenario.time.hold;
}

const motions = perObject<Transition, Cache<Matrix>>(() => new Cache(2));

/** The true [x; p], less that which the method's hold gives for the same load, so p is 0. */
function unexplainedMotion({ transition, truth }: DesignCase, method: MethodId): Matrix {
  const { A, G, laggedG } = transition;
  const { hold } = METHODS[method];
  return motions(transition).get([identityOf(truth), hold], () => {
    const missed = hold === 'lagged' ? subtract(laggedG, G) : laggedG;
    const joint = respond({ A, G: scale(G, 0), laggedG: missed }, sampledLoads(truth.loads));
    return beside(columnRange(joint, 0, A.rows), zeros(joint.rows, G.cols));
  });
}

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
  const motion = unexplainedMotion(design, method);
  const { C, H } = problem.dynamics;
  const { means } = solve(
    METHODS[method],
    { ...problem, y: multiply(motion, transpose(beside(C, H))) },
    { windows: [Math.min(window, motion.rows - 1)], uncertainty: 'none', innovations: false },
  );
  const error = subtract(means[0], motion);
  return scale(multiply(transpose(error), error), 1 / design.rows);
}
