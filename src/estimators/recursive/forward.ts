import type { Matrix } from '../../linalg/matrix';
import { CHECK_INTERVAL, ConvergenceWatch } from './convergence';
import type { Filter } from './filter';
import type { GainRecursion } from './gain';
import type { Schedule } from './stage';

/**
 * Advances the gain and the filter row by row, until `settling` rows after the gain converged.
 * Returns the first row that was not visited, and Z as it was when the gain converged.
 */
export function filterUntilSteady(
  gain: GainRecursion,
  filter: Filter,
  schedule: Schedule,
  rows: number,
  settling: number,
  visit: (k: number) => void,
): { end: number; converged?: Matrix } {
  const watch = new ConvergenceWatch(gain.ws, gain.Lt);
  let end = rows;
  let converged: Matrix | undefined;
  for (let k = 0; k < end; k++) {
    const stage = schedule.at(k);
    gain.advance(stage, k);
    filter.step(k, stage);
    visit(k);
    const due = k + 1 + settling < end && k >= schedule.constantFrom && k % CHECK_INTERVAL === 0;
    if (due && watch.settled()) [end, converged] = [k + 1 + settling, gain.ws.read(gain.Z)];
  }
  return { end, converged };
}
