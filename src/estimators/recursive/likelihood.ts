import { type Matrix, rowRange } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { withWorkspace, type Workspace } from '../../linalg/workspace';
import type { LinearSystem } from '../system';
import { Filter, withoutGaps } from './filter';
import { GainRecursion } from './gain';
import { filterInnovations } from './innovations';
import { prepareSchedule, type Schedule } from './stage';
import { likelihoodByStretches, planStretches } from './stretches';

/** Rows that are filtered one by one after a vague start, so that it has narrowed. */
const LEAD_ROWS = 16;
/** Samples in one run, which the workspace holds a few times over. */
const RUN_ENTRIES = 2 ** 20;

/** The first row after k whose stage is another: where a sample goes missing, say. */
function endOfRun(schedule: Schedule, k: number, rows: number): number {
  if (k >= schedule.constantFrom) return rows;
  let end = k + 1;
  while (end < rows && schedule.at(end) === schedule.at(k)) end++;
  return end;
}

/** Each long run of rows that are alike goes by stretches. Null where that would lose digits. */
function byRuns(ws: Workspace, system: LinearSystem, y: Matrix, lead: number): number | null {
  const schedule = prepareSchedule(ws, system, y);
  const gain = new GainRecursion(ws, system);
  const filter = new Filter(gain, y, system.x0);
  const longestRun = Math.ceil(RUN_ENTRIES / y.cols);
  let total = 0;
  for (let k = 0; k < y.rows;) {
    const stage = schedule.at(k);
    const end = endOfRun(schedule, k, Math.min(y.rows, k + longestRun));
    const plan = planStretches(gain, stage, end - Math.max(k, lead));
    for (const first = end - (plan ? plan.count * plan.length : 0); k < first; k++) {
      gain.advance(stage);
      filter.step(k, stage);
      total += stage.logJacobian - gain.logDeterminant();
    }
    if (!plan) continue;
    const run = withoutGaps(rowRange(y, k, end - k));
    const gained = ws.scoped(() =>
      likelihoodByStretches(gain, stage, run, filter.state, plan, end < y.rows),
    );
    if (gained === null) return null;
    [total, k] = [total + gained, end];
  }
  return total - dot(filter.innovations.data, filter.innovations.data) / 2;
}

function rowByRow(system: LinearSystem, y: Matrix): number {
  const { innovations, logDeterminant, logJacobian } = filterInnovations(system, y);
  return logJacobian - (logDeterminant + dot(innovations.data, innovations.data)) / 2;
}

/** The exact log-likelihood of y, up to a constant. Unknown loads are integrated out. */
export function logLikelihood(system: LinearSystem, y: Matrix): number {
  if (system.varyingNoise) return rowByRow(system, y);
  const attempt = (lead: number): number | null =>
    withWorkspace((ws) => byRuns(ws, system, y, lead));
  return attempt(0) ?? attempt(LEAD_ROWS) ?? rowByRow(system, y);
}
