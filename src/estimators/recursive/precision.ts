// No bound from the covariances alone tells whether their digits are gone: a variance far above the
// noise is harmless in one layout and fatal in the next. So a run that is at risk is repeated with
// its matrices changed in their last bit, and the two answers must agree.
import { column, type Matrix } from '../../linalg/matrix';
import { peak, range } from '../../linalg/vector';
import { uniformSource } from '../../signals/random';
import { lostPrecision } from '../failures';
import { dynamicsAt, isConstant, listedDynamics, rowsListed, type VaryingSystem } from '../system';

/** When a difference is this small a share of its terms, too few of its digits are right. */
export const CANCELLATION_LIMIT = 1e-12;
/** Below this variance ratio (E35), rounding is harmless. */
export const SAFE_RATIO = 1e6;
/** Below this one, a covariance may be updated by a subtraction, which costs far less. */
export const SLIGHT_RATIO = 1e4;
/** How far the two runs may differ: the loads as a share of their peak, and each variance. */
const AGREEMENT = { loads: 0.01, variance: 0.1 };

/** The same system, rounded differently. */
export function perturbed(system: VaryingSystem): VaryingSystem {
  const draw = uniformSource(1);
  const nudged = (a: Matrix): Matrix => ({
    ...a,
    data: a.data.map((value) => value * (1 + 2 * Number.EPSILON * (2 * draw() - 1))),
  });
  const rows = range(rowsListed(system.dynamics)).map((k) => {
    const { A, G, C, H } = dynamicsAt(system.dynamics, k);
    return { A: nudged(A), G: nudged(G), C: nudged(C), H };
  });
  return { ...system, dynamics: isConstant(system) ? rows[0] : listedDynamics(rows) };
}

export interface LoadEstimate {
  loads: Matrix;
  variance?: Matrix;
}

export function requireAgreement(first: LoadEstimate, second: LoadEstimate): void {
  const loadsAgree = range(first.loads.cols).every((j) => {
    const [a, b] = [column(first.loads, j), column(second.loads, j)];
    return peak(a.map((value, k) => value - b[k])) <= AGREEMENT.loads * peak(a);
  });
  const [a, b] = [first.variance?.data ?? [], second.variance?.data ?? []];
  const variancesAgree = a.every(
    (value, i) => Math.abs(value - b[i]) <= AGREEMENT.variance * value,
  );
  if (!loadsAgree || !variancesAgree) throw lostPrecision();
}
