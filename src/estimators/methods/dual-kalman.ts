import { historyOf } from '../../linalg/history';
import { beside, identity, transpose, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import { type Block, part, withWorkspace, type Workspace } from '../../linalg/workspace';
import { unforced } from '../augment';
import { requireFeedthrough } from '../conditions';
import { covarianceGrid } from '../covariance-grid';
import { diverged } from '../failures';
import type { Method, Problem, Solution, SolveRequest } from '../method';
import { GainRecursion } from '../recursive/gain';
import { prepareSchedule } from '../recursive/stage';
import { type CovarianceSample, type LinearSystem, sizesOf } from '../system';
import { varianceLogger } from '../variance-logger';
import { augmentedKalman, randomWalkOf } from './augmented-kalman';
import { METHOD_TRAITS } from './traits';

/** Two Kalman filters take turns on one vector [x; p], each as if the other were exact. */
function solveDual(ws: Workspace, problem: Problem, request: SolveRequest): Solution {
  const { n, m, d } = sizesOf(problem);
  const { y, R } = problem;
  const { A, G, C, H } = problem.dynamics;
  const joint = ws.allocate(1, n + m);
  const [state, load] = [part(joint, 0, 0, 1, n), part(joint, 0, n, 1, m)];
  const [toState, toSensors] = [ws.load(transpose(beside(A, G))), ws.load(transpose(beside(C, H)))];
  const [predicted, residual, innovation] = [
    ws.allocate(1, n),
    ws.allocate(1, d),
    ws.allocate(1, d),
  ];

  const kalman = (system: LinearSystem, estimate: Block): { Z: Block; update(k: number): void } => {
    const [gain, schedule] = [new GainRecursion(ws, system), prepareSchedule(ws, system, y)];
    const update = (k: number): void => {
      gain.advance(schedule.at(k));
      for (let i = 0; i < d; i++) ws.heap[residual.offset + i] = y.data[k * d + i] || 0;
      ws.multiply(residual, joint, toSensors, -1, true);
      ws.multiply(innovation, residual, schedule.at(k).toChannels);
      ws.multiply(estimate, innovation, gain.Lt, 1, true);
    };
    return { Z: gain.Z, update };
  };
  const loadFilter = kalman(
    { dynamics: unforced(identity(m), H), Q: randomWalkOf(problem), R },
    load,
  );
  const stateFilter = kalman({ dynamics: unforced(A, C), Q: problem.Q, R, P0: problem.P0 }, state);
  if (problem.x0) ws.heap.set(problem.x0, state.offset);

  const [mean, inputVariance] = [historyOf(y.rows, n + m, y), zeros(y.rows, m)];
  const { probe } = request;
  const grid = new Set(
    probe?.rows ?? (request.uncertainty === 'full' ? covarianceGrid(y.rows) : []),
  );
  const probed = zeros(y.rows, probe?.readout.rows ?? 0);
  const covariance = ws.allocate(n + m, n + m);
  const logProbed = probe && varianceLogger(ws, probe.readout, probed);
  const samples: CovarianceSample[] = [];
  const { heap } = ws;
  for (let k = 0; k < y.rows; k++) {
    loadFilter.update(k);
    ws.multiply(predicted, joint, toState);
    ws.copy(state, predicted);
    stateFilter.update(k);
    for (let i = 0; i < n + m; i++) mean.data[k * (n + m) + i] = heap[joint.offset + i];
    for (let i = 0; i < m; i++)
      inputVariance.data[k * m + i] = heap[loadFilter.Z.offset + i * (m + 1)];
    if (!logProbed && !grid.has(k)) continue;
    ws.copy(covariance, stateFilter.Z);
    ws.copy(part(covariance, n, n, m, m), loadFilter.Z);
    logProbed?.(k, covariance);
    if (grid.has(k)) samples.push({ row: k, covariance: ws.read(covariance) });
  }
  if (!allFinite(mean.data) || !allFinite(inputVariance.data)) throw diverged();
  return { means: [mean], uncertainty: { inputVariance, samples, ...(probe && { probed }) } };
}

export const dualKalman: Method = {
  ...METHOD_TRAITS.dkf,
  formulate(problem) {
    requireFeedthrough(problem);
    return augmentedKalman.formulate(problem);
  },
  solve(problem, request) {
    requireFeedthrough(problem);
    return withWorkspace((ws) => solveDual(ws, problem, request));
  },
};
