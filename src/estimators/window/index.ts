import { historyOf } from '../../linalg/history';
import { type Matrix, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import { type Block, withWorkspace, type Workspace } from '../../linalg/workspace';
import { covarianceGrid } from '../covariance-grid';
import { diverged } from '../failures';
import {
  type CovarianceSample,
  type Estimate,
  isConstant,
  type Probe,
  type Progress,
  sizesOf,
  type VaryingSystem,
} from '../system';
import { varianceLogger } from '../variance-logger';
import { Cycle } from './cycle';
import { type Cuts, gainUpdate, heldCuts } from './gain';
import { inNaturalLoadUnits } from './load-units';
import { windowMatrices } from './matrices';
import { meanUpdate, storeRow } from './mean';
import { requireWindowFitsMemory } from './refusals';
import { splitReadings } from './split';
import { errorCovariance, errorUpdate, initialStep } from './step';
import type { Truncation } from './truncated-inverse';

export interface WindowOptions {
  /** N: how many later rows each estimate waits for. */
  window: number;
  /**
   * `tolerance` is the paper's: absolute, on both R̃ and H̆ᵀ R̃⁺ H̆. `relative` is free of units, and
   * cuts the second matrix alone, at that share of its largest eigenvalue.
   */
  truncation: Truncation;
  uncertainty: boolean;
  probe?: Probe;
  progress?: Progress;
}

export interface TruncatedEstimate extends Estimate {
  /** Whether anything was cut before the window began to shrink. */
  truncated: boolean;
}

const PROGRESS_REPORTS = 100;

function smooth(
  ws: Workspace,
  given: VaryingSystem,
  y: Matrix,
  options: WindowOptions,
): TruncatedEstimate {
  const { n, m, d } = sizesOf(given);
  const longest = Math.min(options.window + 1, y.rows);
  const fullWindows = y.rows - longest + 1;
  requireWindowFitsMemory(given, longest, y.rows);
  const system = { ...given, S: given.S ?? zeros(n, d) };
  const step = initialStep(ws, system, longest);
  const estimate = ws.allocate(n + m, 1);
  if (system.x0) ws.heap.set(system.x0, estimate.offset);

  const mean = historyOf(y.rows, n + m, y);
  const inputVariance = zeros(options.uncertainty ? y.rows : 0, m);
  const { probe } = options;
  const grid = options.uncertainty ? (probe?.rows ?? covarianceGrid(y.rows)) : [];
  const probed = zeros(y.rows, probe?.readout.rows ?? 0);
  const logProbed =
    probe && probed.cols > 0 ? varianceLogger(ws, probe.readout, probed) : undefined;
  const samples: CovarianceSample[] = [];
  const reportEvery = Math.ceil(y.rows / PROGRESS_REPORTS);
  const { truncation } = options;
  let cuts: Cuts = {
    loads: truncation,
    weightTolerance: 'tolerance' in truncation ? truncation.tolerance : undefined,
  };
  let truncated = false;

  /** A row's covariance needs Ξ of the window that follows it. */
  const sample = (row: number, nextXi: Block, period?: number): void => {
    const isKept = grid[samples.length] === row;
    const { data, cols } = probed;
    if (period) data.copyWithin(row * cols, (row - period) * cols, (row - period + 1) * cols);
    if (!isKept && (period || !logProbed)) return;
    ws.scoped(() => {
      const block = errorCovariance(ws, step, nextXi);
      logProbed?.(row, block);
      if (!isKept) return;
      const covariance = ws.read(block);
      if (!allFinite(covariance.data)) throw diverged();
      samples.push({ row, covariance });
    });
  };

  /** Estimates `count` rows whose windows have the same matrices. */
  const run = (first: number, count: number): void => {
    const length = Math.min(longest, y.rows - first);
    const matrices = windowMatrices(ws, system, first, length);
    const split = splitReadings(ws, matrices);
    const updateGain = gainUpdate(ws, matrices, split, step, cuts);
    const updateError = errorUpdate(ws, matrices, step, system);
    const updateMean = meanUpdate(ws, matrices, step, y, estimate);
    const cycle = count > 1 ? new Cycle(ws, step, split.factor, count) : undefined;
    for (let row = first; row < first + count; row++) {
      if (row > 0) sample(row - 1, matrices.Xi, cycle?.repeatsAfter);
      if (!cycle?.replay()) {
        if (updateGain() && length === longest) truncated = true;
        updateError();
        cycle?.observe();
      }
      updateMean(row);
      storeRow(ws, mean, row, estimate);
      if (options.uncertainty) storeRow(ws, inputVariance, row, step.inputVariance);
      if (row % reportEvery === 0) options.progress?.(row / y.rows);
    }
    if (longest > 1 && first + count === fullWindows)
      cuts = heldCuts(ws, matrices, split, step, cuts);
  };

  const alike = isConstant(system) ? fullWindows : 1;
  for (let first = 0, count = alike; first < y.rows; first += count, count = 1) {
    ws.scoped(() => run(first, count));
  }
  sample(y.rows - 1, ws.allocate(0, 0));
  options.progress?.(1);
  return {
    mean,
    truncated,
    ...(options.uncertainty && {
      uncertainty: { inputVariance, samples, ...(probe && { probed }) },
    }),
  };
}

/**
 * The universal smoother with truncated inverses (the paper's PINV). The last N rows use a
 * shrinking window. Its covariances are those of the noise alone: what is cut adds a bias.
 */
export function smoothWithTruncation(
  system: VaryingSystem,
  y: Matrix,
  options: WindowOptions,
): TruncatedEstimate {
  const run = (scaled: VaryingSystem, probe?: Probe): TruncatedEstimate =>
    withWorkspace((ws) => smooth(ws, scaled, y, { ...options, probe }));
  return 'relative' in options.truncation
    ? inNaturalLoadUnits(system, options.probe, run)
    : run(system, options.probe);
}
