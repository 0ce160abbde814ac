import { type Matrix, rowRange } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { withWorkspace, type Workspace } from '../../linalg/workspace';
import type { VaryingSystem } from '../system';
import { Filter, withoutGaps } from './filter';
import { GainRecursion } from './gain';
import { filterInnovations } from './innovations';
import { prepareSchedule, type Schedule } from './stage';
import { likelihoodByStretches, planStretches } from './stretches';

/** Where a vague state would lose digits, this many rows narrow it before each further try. */
const LEAD_ROWS = [16, 128];
/** Samples in one run, which the workspace holds a few times over. */
const RUN_ENTRIES = 2 ** 20;

/** The first row after k that is unlike it: where a sample goes missing, or the noise changes. */
function endOfRun(
  schedule: Schedule,
  { varyingNoise }: VaryingSystem,
  k: number,
  rows: number,
): number {
  if (k >= schedule.constantFrom) return rows;
  const { data, cols } = varyingNoise?.scales ?? { data: [], cols: 0 };
  for (let end = k + 1; end < rows; end++) {
    if (schedule.at(end) !== schedule.at(k)) return end;
    for (let j = 0; j < cols; j++) if (data[end * cols + j] !== data[k * cols + j]) return end;
  }
  return rows;
}

/** Each long run of rows that are alike goes by stretches. Null where that would lose digits. */
function byRuns(ws: Workspace, system: VaryingSystem, y: Matrix): number | null {
  const schedule = prepareSchedule(ws, system, y);
  const gain = new GainRecursion(ws, system);
  const filter = new Filter(gain, y, system.x0);
  const longestRun = Math.ceil(RUN_ENTRIES / y.cols);
  let total = 0;
  for (let k = 0, failures = 0; k < y.rows;) {
    const stage = schedule.at(k);
    const end = endOfRun(schedule, system, k, Math.min(y.rows, k + longestRun));
    const plan = planStretches(gain, stage, end - k - (LEAD_ROWS[failures - 1] ?? 0));
    for (const first = end - (plan ? plan.count * plan.length : 0); k < first; k++) {
      gain.advance(stage, k);
      filter.step(k, stage);
      total += stage.logJacobian - gain.logDeterminant();
    }
    if (!plan) continue;
    gain.noise?.moveTo(k);
    const run = withoutGaps(rowRange(y, k, end - k));
    const gained = ws.scoped(() =>
      likelihoodByStretches(gain, stage, run, filter.state, plan, end < y.rows),
    );
    if (gained !== null) [total, k, failures] = [total + gained, end, 0];
    else if (++failures > LEAD_ROWS.length) return null;
  }
  return total - dot(filter.innovations.data, filter.innovations.data) / 2;
}

/** (E12): the exact log-likelihood of y, up to a constant. Unknown loads are integrated out. */
export function logLikelihood(system: VaryingSystem, y: Matrix): number {
  return withWorkspace((ws) => byRuns(ws, system, y)) ?? filterInnovations(system, y).logLikelihood;
}
