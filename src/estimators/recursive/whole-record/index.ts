// Smooths a whole record with no matrix work for each row. Both passes use the steady gains from the
// first row to the last, and what the true filter does otherwise at the two ends is put right exactly.
import { unlessRefused } from '../../../errors';
import { columns, product, rows, transposed, upsideDown } from '../../../linalg/blocks';
import { historyOf } from '../../../linalg/history';
import { type Matrix, release, rowRange } from '../../../linalg/matrix';
import { allFinite } from '../../../linalg/vector';
import { type Block, withWorkspace, type Workspace } from '../../../linalg/workspace';
import { covarianceGrid } from '../../covariance-grid';
import {
  type Estimate,
  isConstant,
  type LinearSystem,
  type Progress,
  sizesOf,
  type VaryingSystem,
} from '../../system';
import { BAND_ROWS, Filter } from '../filter';
import { SAFE_RATIO } from '../precision';
import { prepareSchedule } from '../stage';
import { type UncertaintyRequest, VarianceLog } from '../variance-log';
import { startOf } from './start';
import { type SteadyFilter, steadyFilter } from './steady-filter';
import { logVariances } from './variances';

/** Whether it takes fewer multiplications than going row by row. */
function isCheaper(system: LinearSystem, count: number, covariances: boolean): boolean {
  const { n, d } = sizesOf(system);
  const grid = covariances ? covarianceGrid(count).length : 0;
  return (250 + 6 * grid) * n ** 3 + 1e6 < count * (n ** 2 * (12 * d + 40) + 50_000);
}

/** Filters y from x0, smooths `mean` if it is given, and returns λ before the first row. */
function bothPasses(steady: SteadyFilter, y: Matrix, x0?: Float64Array, mean?: Matrix): Block {
  const { gain, stage, fromState, B } = steady;
  const { ws, n, r, joint, Z } = gain;
  const filter = new Filter(gain, y, x0, mean);
  filter.finishWithFrozenGain(0, stage);

  const [Phi, Bt] = [transposed(ws, columns(fromState, 0, n)), transposed(ws, B)];
  const [innovations, estimates] = [ws.allocate(BAND_ROWS, r), ws.allocate(BAND_ROWS, joint)];
  // Row i holds λ at the row before the band's i-th. The first is carried to the next band.
  const lambdas = ws.allocate(BAND_ROWS + 1, n);
  for (let end = y.rows; end > 0; end -= BAND_ROWS) {
    const count = Math.min(BAND_ROWS, end);
    // (E18)
    ws.copy(rows(lambdas, count, 1), rows(lambdas, 0, 1));
    ws.write(innovations, rowRange(filter.innovations, end - count, count));
    ws.multiply(lambdas, rows(innovations, 0, count), Bt);
    ws.recur(upsideDown(rows(lambdas, 0, count + 1)), Phi);
    if (!mean) continue;
    const band = rowRange(mean, end - count, count);
    ws.write(estimates, band);
    ws.multiply(estimates, rows(lambdas, 1, count), rows(Z, 0, n), 1, true);
    ws.read(rows(estimates, 0, count), band);
  }
  release(filter.innovations);
  return rows(lambdas, 0, 1);
}

function smoothIn(
  ws: Workspace,
  system: LinearSystem,
  y: Matrix,
  uncertainty?: UncertaintyRequest,
  progress?: Progress,
): Estimate | null {
  const steady = steadyFilter(ws, system, prepareSchedule(ws, system, y).at(0), y.rows);
  if (!steady || !(steady.gain.largestRatio < SAFE_RATIO)) return null;
  const start = startOf(steady, system.P0, y.rows);
  if (!start) return null;
  progress?.(0.25);

  // (E32) Rows beyond the filter's memory add nothing to λ.
  const lambda = bothPasses(steady, rowRange(y, 0, Math.min(y.rows, steady.memory)), system.x0);
  const shift = ws.read(product(ws, lambda, start.covariance)).data;
  const mean = historyOf(y.rows, steady.gain.joint, y);
  bothPasses(
    steady,
    y,
    shift.map((value, i) => value + (system.x0?.[i] ?? 0)),
    mean,
  );
  if (!allFinite(mean.data)) return null;
  progress?.(0.75);

  const log = uncertainty && new VarianceLog(ws, uncertainty, y.rows);
  if (log) logVariances(steady, start, log);
  return { mean, uncertainty: log?.result() };
}

/** Null where the record must be taken row by row: it has gaps, say, or the filter never settles. */
export function smoothWithSteadyGains(
  system: VaryingSystem,
  y: Matrix,
  uncertainty?: UncertaintyRequest,
  progress?: Progress,
): Estimate | null {
  if (!isConstant(system) || system.varyingNoise || system.S || y.data.includes(NaN)) return null;
  if (!isCheaper(system, y.rows, uncertainty?.covariances ?? false)) return null;
  // Going row by row may well keep the digits that are lost here.
  return unlessRefused(
    () => withWorkspace((ws) => smoothIn(ws, system, y, uncertainty, progress)),
    null,
  );
}
