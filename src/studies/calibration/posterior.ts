// How well the readings determine a fit.
import { LIMITS } from '../../limits';
import { cholesky, multiply, positiveInverse } from '../../linalg/dense';
import {
  add,
  at,
  diagonal,
  diagonalOf,
  fromColumns,
  type Matrix,
  subtract,
  zeros,
} from '../../linalg/matrix';
import { dot, range, sum } from '../../linalg/vector';
import { gaussianSource } from '../../signals/random';
import type { SpectralLines } from '../../signals/spectra/lines';
import { clampTo } from '../optimisers/bfgs';
import { type ModelAxis, storeyWeights } from './axes';
import type { Misfit } from './misfit';
import { excessOf, NOISE_ALONE } from './recovery';
import { type Fit, Search } from './search';

/**
 * How many lines count as one. Noise is new at every line, but a fault in the model's form is much
 * the same throughout a group, and more lines do not average it away.
 */
export function redundancyOf(misfit: Misfit, { groupSize, noiseIsKnown }: SpectralLines): number {
  const ofForm = Math.max(0, 1 - (NOISE_ALONE / excessOf(misfit, noiseIsKnown)) ** 2);
  return 1 + ofForm * (groupSize - 1);
}

/** The inverse of the Gauss–Newton matrix, over all the axes. One that was not free has none. */
export function covarianceOf(search: Search, { point, free }: Fit, redundancy: number): Matrix {
  const { axes } = search.family;
  const covariance = zeros(axes.length, axes.length);
  if (free.length === 0) return covariance;
  const { curvature } = search.fitter(free, point).fitter.expand(free.map((i) => point[i]));
  const priors = diagonal(free.map((i) => axes[i].deviation ** -2));
  const own =
    positiveInverse(add(priors, subtract(curvature, priors), 1 / redundancy)) ??
    diagonal(free.map((i) => axes[i].deviation ** 2));
  free.forEach((row, i) => {
    free.forEach((col, j) => (covariance.data[row * axes.length + col] = at(own, i, j)));
  });
  return covariance;
}

/** L, where L Lᵀ is the covariance of the free axes. */
function rootOf(covariance: Matrix, free: number[]): Matrix | null {
  const own = fromColumns(free.map((j) => free.map((i) => at(covariance, i, j))));
  return free.length > 0 ? cholesky(own) : null;
}

/** Two ways to differentiate a smooth misfit do not differ by this factor in the uncertainty's volume. */
const JUMP = 2;

/**
 * Modes that die within a sample are put in order by rounding. Where two swap between neighbouring
 * models, the differences take the jump for a huge curvature, and `own` is far too narrow. The
 * covariance that needs no order is then given instead.
 */
export function clearOfJumps(search: Search, fit: Fit, redundancy: number, own: Matrix): Matrix {
  const careful = covarianceOf(
    new Search(search.family, search.onEvaluation, true),
    fit,
    redundancy,
  );
  const [volume, carefulVolume] = [own, careful].map((covariance) => {
    const root = rootOf(covariance, fit.free);
    return root ? sum(diagonalOf(root).map(Math.log)) : -Infinity;
  });
  return carefulVolume > volume + Math.log(JUMP) ? careful : own;
}

/** The standard deviation of a weighted sum of the axes. */
export function deviationOf(weights: number[], covariance: Matrix): number {
  return Math.sqrt(Math.max(0, dot(weights, multiply(covariance, fromColumns([weights])).data)));
}

export function storeyDeviations(axes: ModelAxis[], count: number, covariance: Matrix): number[] {
  return range(count).map((storey) => deviationOf(storeyWeights(axes, storey, count), covariance));
}

/** How many numbers the readings fixed, rather than the priors. */
export function determinedCount(axes: ModelAxis[], { free }: Fit, covariance: Matrix): number {
  return sum(free.map((i) => 1 - at(covariance, i, i) / axes[i].deviation ** 2));
}

/**
 * Points one standard deviation from the fit, along the columns of L, where L Lᵀ is the covariance.
 * The squares of what they change add up to its variance. Too many columns are summed in batches,
 * with random signs, which keeps that true on average.
 */
export function variantsOf(
  axes: ModelAxis[],
  { point, free }: Fit,
  covariance: Matrix,
  most: number = LIMITS.variations,
): number[][] {
  const root = rootOf(covariance, free);
  if (!root) return [];
  const draw = gaussianSource(1, 0);
  const variants = range(Math.min(most, free.length)).map(() => [...point]);
  free.forEach((_, j) => {
    const sign = Math.sign(draw());
    free.forEach((axis, i) => (variants[j % variants.length][axis] += sign * at(root, i, j)));
  });
  return variants.map((variant) => clampTo(axes, variant));
}
