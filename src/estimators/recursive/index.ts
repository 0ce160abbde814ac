// The recursive engine. docs/engines.md defines its symbols, and derives the equations that it cites.
import { multiply } from '../../linalg/dense';
import { type Matrix, rowRange, transpose } from '../../linalg/matrix';
import { withWorkspace } from '../../linalg/workspace';
import type { VaryingSystem } from '../system';
import { type LoadEstimate, perturbed, requireAgreement } from './precision';
import { type RecursiveOptions, type RecursiveResult, smoothRowByRow } from './row-by-row';
import { smoothWithSteadyGains } from './whole-record';

export { smoothDisturbances } from './disturbances';
export { filterInnovations } from './innovations';
export { logLikelihood } from './likelihood';

/** CG + H must have full column rank. NaN in y marks a missing sample. */
export function smoothRecursively(
  system: VaryingSystem,
  y: Matrix,
  options: RecursiveOptions,
): RecursiveResult {
  const { windows, uncertainty, progress } = options;
  const steady = windows[0] === Infinity && smoothWithSteadyGains(system, y, uncertainty, progress);
  if (steady) return { means: [steady.mean], uncertainty: steady.uncertainty, atRisk: false };
  return withWorkspace((ws) => smoothRowByRow(ws, system, y, options));
}

/** Refuses a result that a second run, rounded differently, does not repeat. `loads` reads them out. */
export function requireRepeatable(
  result: Omit<RecursiveResult, 'atRisk'>,
  system: VaryingSystem,
  y: Matrix,
  longest: number,
  loads: Matrix,
): void {
  const again = smoothRecursively(perturbed(system), y, {
    windows: [longest],
    uncertainty: result.uncertainty && { loads, covariances: false },
  });
  // The last rows, whose window shrinks, can be so wild as to hide a difference in the others.
  const rows = longest < y.rows ? y.rows - longest : y.rows;
  const loadsOf = ({ means, uncertainty }: typeof result): LoadEstimate => ({
    loads: multiply(rowRange(means[means.length - 1], 0, rows), transpose(loads)),
    variance: uncertainty?.inputVariance,
  });
  requireAgreement(loadsOf(result), loadsOf(again));
}
