import { type Matrix, rowRange } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { withWorkspace, type Workspace } from '../../linalg/workspace';
import type { LinearSystem } from '../system';
import { Filter, withoutGaps } from './filter';
import { filterUntilSteady } from './forward';
import { GainRecursion } from './gain';
import { prepareSchedule } from './stage';
import { likelihoodByStretches, planStretches } from './stretches';

/** Rows that are filtered one by one after a vague start, so that it has narrowed. */
const LEAD_ROWS = 16;

/** Row by row for at least `lead` rows, and then by stretches where that pays. */
function likelihoodIn(ws: Workspace, system: LinearSystem, y: Matrix, lead: number): number | null {
  const schedule = prepareSchedule(ws, system, y);
  const gain = new GainRecursion(ws, system);
  const available = y.rows - Math.max(schedule.constantFrom, lead);
  const plan = available > 0 ? planStretches(gain, schedule.at(y.rows - 1), available) : null;
  const rows = y.rows - (plan ? plan.count * plan.length : 0);
  const filter = new Filter(gain, rowRange(y, 0, rows), system.x0);

  const logScale = (k: number): number => schedule.at(k).logJacobian - gain.logDeterminant();
  let total = 0;
  // The stretches start from the last row's covariance, so the gain may not freeze before them.
  const span = { rows, settling: plan ? Infinity : 0 };
  const { end } = filterUntilSteady(gain, filter, schedule, span, (k) => (total += logScale(k)));
  if (end < rows) {
    filter.finishWithFrozenGain(end, schedule.at(end));
    total += (rows - end) * logScale(end);
  }
  total -= dot(filter.innovations.data, filter.innovations.data) / 2;
  if (!plan) return total;
  const tail = withoutGaps(rowRange(y, rows, y.rows - rows));
  const rest = likelihoodByStretches(gain, schedule.at(rows), tail, filter.state, plan);
  return rest === null ? null : total + rest;
}

/** The exact log-likelihood of y, up to a constant. Unknown loads are integrated out. */
export function logLikelihood(system: LinearSystem, y: Matrix): number {
  const attempt = (lead: number): number | null =>
    withWorkspace((ws) => likelihoodIn(ws, system, y, lead));
  return attempt(0) ?? attempt(LEAD_ROWS) ?? (attempt(Infinity) as number);
}
