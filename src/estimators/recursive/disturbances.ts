import { type Matrix, zeros } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { part, withWorkspace } from '../../linalg/workspace';
import type { VaryingNoise, VaryingSystem } from '../system';
import { Filter } from './filter';
import { filterUntilSteady } from './forward';
import { GainRecursion } from './gain';
import { GainTape } from './gain-tape';
import { prepareSchedule, type Stage } from './stage';
import type { NoiseFactors } from './varying-noise';

/** The two terms of (E21), each with the shape of the scales. */
export interface Disturbances {
  logLikelihood: number;
  observed: Matrix;
  expected: Matrix;
}

/** Returns the step back over row k, at which the gain must stand. It fills that row of `result`. */
function backwardStep(
  gain: GainRecursion,
  { Ft, owners }: NoiseFactors,
  innovations: Matrix,
  result: Disturbances,
): (k: number, stage: Stage) => void {
  const { ws, n, m, d, r, stateLt, rootS } = gain;
  // (E20) on [Ξ, μ] side by side, so that each product from the left serves both.
  const [both, moved] = [ws.allocate(n, n + 1), ws.allocate(n, n + 1)];
  const [Xi, movedXi] = [part(both, 0, 0, n, n), part(moved, 0, 0, n, n)];
  const [channels, sensed] = [ws.allocate(d, n + 1), ws.allocate(r, n + 1)];
  const [channelsXi, sensedXi] = [part(channels, 0, 0, d, n), part(sensed, 0, 0, r, n)];
  const projected = ws.allocate(Ft.rows, n + 1);

  const stepBack = ws.routine((stage: Stage) => {
    // [Λ, λ], from the row after.
    ws.apply(moved, stage.At, both);
    ws.transpose(Xi, movedXi);
    ws.apply(movedXi, stage.At, Xi);
    // Λ (I − Eᵀ L C)
    ws.multiply(channelsXi, stateLt, movedXi);
    ws.multiplyTransposed(movedXi, channelsXi, stage.C, -1, true);
    // [Ξ, μ]
    ws.copy(sensedXi, part(stage.C, m, 0, r, n));
    ws.solveLower(rootS, sensedXi);
    ws.solveLowerTransposed(rootS, sensed);
    ws.multiply(channels, stateLt, moved, -1);
    ws.add(part(channels, m, 0, r, n + 1), sensed);
    ws.copy(both, moved);
    ws.multiply(both, stage.Ct, channels, 1, true);
    ws.symmetrise(Xi);
    ws.multiply(projected, Ft, both);
  });

  return (k, stage) => {
    const { heap } = ws;
    for (let i = 0; i < r; i++) heap[sensed.offset + i * (n + 1) + n] = innovations.data[k * r + i];
    stepBack(stage);
    for (let i = 0; i < owners.length; i++) {
      const [row, factor] = [projected.offset + i * (n + 1), Ft.offset + i * n];
      let expected = 0;
      for (let j = 0; j < n; j++) expected += heap[row + j] * heap[factor + j];
      result.expected.data[k * result.expected.cols + owners[i]] += expected;
      result.observed.data[k * result.observed.cols + owners[i]] += heap[row + n] ** 2;
    }
  };
}

/** CG + H must have full column rank. NaN in y marks a missing sample. */
export function smoothDisturbances(
  system: VaryingSystem & { varyingNoise: VaryingNoise },
  y: Matrix,
): Disturbances {
  return withWorkspace((ws) => {
    const schedule = prepareSchedule(ws, system, y);
    const gain = new GainRecursion(ws, system);
    const filter = new Filter(gain, y, system.x0);
    const tape = new GainTape(gain, schedule, y.rows, Infinity, gain.gainAlone);
    let logScale = 0;
    filterUntilSteady(gain, filter, schedule, y.rows, Infinity, (k) => {
      tape.record(k);
      logScale += schedule.at(k).logJacobian - gain.logDeterminant();
    });

    const { innovations } = filter;
    const { cols } = system.varyingNoise.scales;
    const result = {
      logLikelihood: logScale - dot(innovations.data, innovations.data) / 2,
      observed: zeros(y.rows, cols),
      expected: zeros(y.rows, cols),
    };
    if (!gain.noise) return result;
    const stepBack = backwardStep(gain, gain.noise, innovations, result);
    for (let k = y.rows - 1; k >= 0; k--) {
      tape.seek(k);
      stepBack(k, schedule.at(k));
    }
    return result;
  });
}
