import { type Matrix, rowRange } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { withWorkspace, type Workspace } from '../../linalg/workspace';
import type { LinearSystem } from '../system';
import { Filter, withoutGaps } from './filter';
import { filterUntilSteady } from './forward';
import { GainRecursion } from './gain';
import { prepareSchedule } from './stage';
import { likelihoodByStretches, planStretches } from './stretches';

/** Rows that are filtered one by one in any case, so that a vague start has narrowed. */
const LEAD_ROWS = 16;

/** Row by row, but for the end of the record where that can go `byStretches`. */
function likelihoodIn(
  ws: Workspace,
  system: LinearSystem,
  y: Matrix,
  byStretches: boolean,
): number | null {
  const schedule = prepareSchedule(ws, system, y);
  const gain = new GainRecursion(ws, system);
  const available = y.rows - Math.max(schedule.constantFrom, LEAD_ROWS);
  const plan = byStretches ? planStretches(gain, available) : null;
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
  const attempt = (byStretches: boolean): number | null =>
    withWorkspace((ws) => likelihoodIn(ws, system, y, byStretches));
  return attempt(true) ?? (attempt(false) as number);
}
