import { Refusal } from '../../errors';
import { multiply, solveLower } from '../../linalg/dense';
import { diagonalOf, identity, type Matrix, row, stack, transpose } from '../../linalg/matrix';
import { qr } from '../../linalg/qr';
import { sum } from '../../linalg/vector';
import type { Block, Operator, Workspace } from '../../linalg/workspace';
import { methodRef, say } from '../../messages';
import { type Dynamics, dynamicsAt, isConstant, type VaryingSystem } from '../system';
import { directResponse, loadScales, visibleLoads } from '../visibility';
import { whitening } from '../whitening';

/** One row's matrices, in the channels (E2). */
export interface Stage {
  A: Operator;
  At: Operator;
  C: Block;
  Ct: Block;
  /** The diagonal of Cᵀ C, for (E35). */
  sensitivities: Block;
  /** Θᵀ */
  toChannels: Block;
  /** (E7), m × (n + m). */
  Jt: Block;
  /** Where the noises are correlated. */
  correlation?: Record<'Pwv' | 'Pvw' | 'CPwv', Block>;
  /** log |det Θ| − log |det T|, for (E12). */
  logJacobian: number;
}

export interface Schedule {
  at(row: number): Stage;
  /** From this row on, the stage and the process noise stay the same. */
  constantFrom: number;
}

function prepareStage(
  ws: Workspace,
  system: VaryingSystem,
  dynamics: Dynamics,
  { W, logDeterminant }: ReturnType<typeof whitening>,
): Omit<Stage, 'A' | 'At'> {
  const { rotation, triangle } = qr(multiply(W, directResponse(dynamics)));
  const toChannels = multiply(rotation, W);
  const C = multiply(toChannels, dynamics.C);
  const loadToJoint = stack(dynamics.G, identity(triangle.rows));
  const Pwv = system.S && multiply(system.S, transpose(toChannels));
  const sensors = ws.load(C);
  const sensitivities = ws.allocate(1, C.cols);
  ws.addColumnSquares(sensitivities, sensors, 1);
  return {
    C: sensors,
    Ct: ws.load(transpose(C)),
    sensitivities,
    toChannels: ws.load(transpose(toChannels)),
    Jt: ws.load(solveLower(transpose(triangle), transpose(loadToJoint))),
    correlation: Pwv && {
      Pwv: ws.load(Pwv),
      Pvw: ws.load(transpose(Pwv)),
      CPwv: ws.load(multiply(C, Pwv)),
    },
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
      ? say`Sample ${k + 1} is missing from too many sensors for this method to see every load. Use ${methodRef('latent')} or ${methodRef('akf')}, which skip missing samples.`
      : `At sample ${k + 1}, CG + H has rank ${rank}, short of the ${loads} loads. Give a tolerance, or add a sensor near the load.`,
  );
}

/** Makes the stage of row k from the sensors that are absent there. A constant A is loaded once. */
export function stageMaker(
  ws: Workspace,
  system: VaryingSystem,
): (absent: readonly boolean[], k: number) => Stage {
  const loaded = (A: Matrix): Pick<Stage, 'A' | 'At'> => ({
    A: ws.operator(A),
    At: ws.operator(transpose(A)),
  });
  const transitions = [system.dynamics.A].flat().map(loaded);
  return (absent, k) => {
    const dynamics = dynamicsAt(system.dynamics, k);
    const whitened = whitening(system.R, (sensor) => absent[sensor] ?? false);
    const missing = absent.includes(true);
    if (missing || !isConstant(system)) requireVisibleLoads(dynamics, whitened.W, k, missing);
    return {
      ...(transitions[k] ?? transitions[0]),
      ...prepareStage(ws, system, dynamics, whitened),
    };
  };
}

/** Prepares each distinct pairing of a row's matrices and its missing (NaN) samples. */
function prepareStages(ws: Workspace, system: VaryingSystem, y: Matrix): Schedule {
  const varying = !isConstant(system);
  const stageOf = stageMaker(ws, system);
  if (!varying && !y.data.includes(NaN)) {
    const stage = stageOf([], 0);
    return { at: () => stage, constantFrom: 0 };
  }
  const prepared = new Map<string, Stage>();
  const stages = Array.from({ length: y.rows }, (_, k) => {
    const sample = row(y, k);
    const absent = sample.some(Number.isNaN) ? Array.from(sample, Number.isNaN) : [];
    if (varying) return stageOf(absent, k);
    const key = absent.join();
    const stage = prepared.get(key) ?? stageOf(absent, k);
    prepared.set(key, stage);
    return stage;
  });
  const last = stages[y.rows - 1];
  return { at: (k) => stages[k], constantFrom: stages.findLastIndex((s) => s !== last) + 1 };
}

export function prepareSchedule(ws: Workspace, system: VaryingSystem, y: Matrix): Schedule {
  const schedule = prepareStages(ws, system, y);
  if (!system.varyingNoise) return schedule;
  const { factors, scales } = system.varyingNoise;
  if (scales.rows < y.rows || scales.cols !== factors.length) {
    throw new RangeError('The varying noise needs a scale for each row and factor');
  }
  return { ...schedule, constantFrom: y.rows };
}
