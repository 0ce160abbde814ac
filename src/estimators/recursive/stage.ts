import { Refusal } from '../../errors';
import { multiply, solveLower } from '../../linalg/dense';
import { diagonalOf, identity, type Matrix, row, stack, transpose } from '../../linalg/matrix';
import { qr } from '../../linalg/qr';
import { sum } from '../../linalg/vector';
import type { Block, Operator, Workspace } from '../../linalg/workspace';
import type { Dynamics, LinearSystem } from '../system';
import { directResponse, loadScales, visibleLoads } from '../visibility';
import { whitening } from '../whitening';

/**
 * One row's matrices. The sensors are whitened and rotated so that CG + H = [T; 0]: the first m
 * channels carry the load, and the other r = d − m are the part that it cannot reach.
 */
export interface Stage {
  A: Operator;
  At: Operator;
  C: Block;
  Ct: Block;
  /** A row of y times this gives the channels. */
  toChannels: Block;
  /** Jᵀ = ([G; I] T⁻¹)ᵀ, m × (n + m). */
  Jt: Block;
  /** Sᵀ and C S in the channels, where the noises are correlated. */
  correlation?: { St: Block; CS: Block };
  /** What the change of variables adds to each row's log-likelihood. */
  logJacobian: number;
}

export interface Schedule {
  at(row: number): Stage;
  /** From this row on, the stage is the same. */
  constantFrom: number;
}

function prepareStage(
  ws: Workspace,
  system: LinearSystem,
  dynamics: Dynamics,
  { W, logDeterminant }: ReturnType<typeof whitening>,
): Stage {
  const { rotation, triangle } = qr(multiply(W, directResponse(dynamics)));
  const toChannels = multiply(rotation, W);
  const C = multiply(toChannels, dynamics.C);
  const loadToJoint = stack(dynamics.G, identity(triangle.rows));
  const S = system.S && multiply(system.S, transpose(toChannels));
  return {
    A: ws.operator(dynamics.A),
    At: ws.operator(transpose(dynamics.A)),
    C: ws.load(C),
    Ct: ws.load(transpose(C)),
    toChannels: ws.load(transpose(toChannels)),
    Jt: ws.load(solveLower(transpose(triangle), transpose(loadToJoint))),
    correlation: S && { St: ws.load(transpose(S)), CS: ws.load(multiply(C, S)) },
    logJacobian: logDeterminant - sum(diagonalOf(triangle).map((t) => Math.log(Math.abs(t)))),
  };
}

function requireVisibleLoads(dynamics: Dynamics, W: Matrix, k: number, missing: boolean): void {
  const loads = dynamics.G.cols;
  if (loads === 0) return;
  const { rank } = visibleLoads(multiply(W, directResponse(dynamics)), loadScales(dynamics, W));
  if (rank === loads) return;
  throw new Refusal(
    missing
      ? `Sample ${k + 1} is missing from too many sensors for this method to see every load. Use latent or akf, which skip missing samples.`
      : `At sample ${k + 1}, CG + H has rank ${rank}, short of the ${loads} loads. Give a tolerance, or add a sensor near the load.`,
  );
}

/** Prepares each distinct pairing of a row's matrices and its missing (NaN) samples. */
export function prepareSchedule(ws: Workspace, system: LinearSystem, y: Matrix): Schedule {
  const varying = system.dynamics.length > 1;
  if (!varying && !y.data.some(Number.isNaN)) {
    const stage = prepareStage(ws, system, system.dynamics[0], whitening(system.R));
    return { at: () => stage, constantFrom: 0 };
  }
  const prepared = new Map<string, Stage>();
  const stages = Array.from({ length: y.rows }, (_, k) => {
    const absent = Array.from(row(y, k), Number.isNaN);
    const key = `${varying ? k : 0}:${absent.join()}`;
    let stage = prepared.get(key);
    if (!stage) {
      const dynamics = system.dynamics[varying ? k : 0];
      const whitened = whitening(system.R, (sensor) => absent[sensor]);
      requireVisibleLoads(dynamics, whitened.W, k, absent.includes(true));
      prepared.set(key, (stage = prepareStage(ws, system, dynamics, whitened)));
    }
    return stage;
  });
  const last = stages[y.rows - 1];
  return { at: (k) => stages[k], constantFrom: stages.findLastIndex((s) => s !== last) + 1 };
}
