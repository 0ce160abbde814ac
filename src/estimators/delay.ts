import { Refusal } from '../errors';
import { multiply } from '../linalg/dense';
import {
  beside,
  blockDiagonal,
  blocks,
  columnRange,
  identity,
  type Matrix,
  stack,
  zeros,
} from '../linalg/matrix';
import { augmented } from './augment';
import { countOf, visibleIn } from './conditions';
import {
  type Dynamics,
  isConstant,
  type LinearSystem,
  sizesOf,
  type VaryingDynamics,
} from './system';
import { directResponse } from './visibility';

/** Each step of delay doubles the state. */
const LONGEST_DELAY = 4;
const MOST_STATES = 2000;

export interface Delayed<D extends VaryingDynamics = Dynamics> {
  system: LinearSystem<D>;
  /** Row k + delay of the new system holds row k of the old one. */
  delay: number;
  /** Reads the old [x; p] out of the new. Left out where there is no delay. */
  readout?: Matrix;
}

/**
 * With p = V₁ p₁ + V₂ p₂ and (CG + H) V₂ = 0, the sensors see p₂ a step late. On x′ = x − G V₂ p₂:
 *   x′[k] = A x′[k−1] + G V₁ p₁[k] + A G V₂ p₂[k−1],   y[k] = C x′[k] + H V₁ p₁[k].
 * The new loads are [p₁[k]; p₂[k−1]]. The new state is [x′; p₁] at k and at k − 1.
 */
function delayOnce(system: LinearSystem, rank: number, basis: Matrix): Required<Delayed> {
  const { n, m, d } = sizesOf(system);
  const { A, G, C, H } = system.dynamics;
  const [V1, V2] = [columnRange(basis, 0, rank), columnRange(basis, rank, m - rank)];
  const half = n + rank;
  return {
    delay: 1,
    system: augmented(system, {
      A: beside(stack(blockDiagonal(A, zeros(rank, rank)), identity(half)), zeros(2 * half, half)),
      G: stack(beside(multiply(G, V1), multiply(A, G, V2)), identity(rank, m), zeros(half, m)),
      C: beside(C, zeros(d, rank + half)),
      H: beside(multiply(H, V1), zeros(d, m - rank)),
    }),
    readout: blocks([
      [zeros(n, half), identity(n, half), zeros(n, rank), multiply(G, V2)],
      [zeros(m, half + n), V1, zeros(m, rank), V2],
    ]),
  };
}

/**
 * Re-times the loads that the sensors see late, until CG + H has full rank. A system that varies
 * has no one delay, so it is left as it is, and the engine refuses any row that is short of rank.
 */
export function withLoadsSeenAtOnce<D extends VaryingDynamics>(
  original: LinearSystem<D>,
): Delayed<D | Dynamics> {
  const { m } = sizesOf(original);
  if (m === 0 || !isConstant(original)) return { system: original, delay: 0 };
  for (let result: Delayed = { system: original, delay: 0 }; ;) {
    const { system, delay, readout } = result;
    const { rank, basis } = visibleIn(system, directResponse(system.dynamics));
    if (rank === m) return result;
    if (delay === LONGEST_DELAY || 2 * sizesOf(system).n > MOST_STATES) {
      throw new Refusal(
        `CG + H has rank ${rank} of ${m} even ${countOf(delay, 'step')} after the load acts: the sensors cannot see every load apart, or are too far from one for this time step.`,
      );
    }
    const next = delayOnce(system, rank, basis);
    result = {
      system: next.system,
      delay: delay + 1,
      readout: readout ? multiply(readout, next.readout) : next.readout,
    };
  }
}
