import type { Matrix } from '../linalg/matrix';
import type { Band } from '../signals/band-pass';
import type { ParameterName } from './parameters';
import { parameterNamesOf, type PriorId, type PriorValues } from './priors';
import type { LoadModel } from './priors/load-model';
import type {
  Dynamics,
  LinearSystem,
  Probe,
  Progress,
  Uncertainty,
  VaryingDynamics,
} from './system';

/** A Matérn-3/2 process: its standard deviation, in the load's unit, and its time scale in s. */
export interface LoadPrior {
  amplitude: number;
  timeScale: number;
}

/** What a likelihood needs that counts only the spectral lines within a band. */
export interface InBand {
  /** Left out, every line counts. */
  band?: Band;
  /** The readings, with no gaps. */
  y: Matrix;
  /**
   * The rows that give the lines. A transform takes them to repeat, as if x were kicked from its
   * state at their end back to that at their start. Without that kick, the ends are faded out.
   */
  ends?: { rows: number[]; kick: number[] };
}

/** All that a method is given. G is the whole response to a load that is held for one step. */
export interface Problem<D extends VaryingDynamics = Dynamics> extends LinearSystem<D> {
  /** One row per sample. NaN marks a missing one. */
  y: Matrix;
  /** The paper's absolute PINV tolerance. */
  tolerance?: number;
  /** Its unit-free counterpart, as a share of the largest eigenvalue. */
  truncation?: number;
  /** The covariance of one step of a random-walk load. */
  Qp?: Matrix;
  /** One for each load. */
  priors?: PriorValues[];
  /**
   * Which entry of a list of values each load takes; left out, its own. Lists follow the order in
   * which located loads were found, so that matching them with the true ones tells a method nothing.
   */
  loadOrder?: number[];
  /** What `adaptive` has learnt of each load. */
  learnt?: LoadModel[];
  /** The diagonal of Q for a Qx of 1. Left out, it is all ones, as in the paper. */
  processShape?: Float64Array;
  /** The diagonal of Q for a model error ε of 1. Only a recording has it. */
  errorShape?: Float64Array;
  inBand?: InBand;
  /** Seconds. */
  step?: number;
  /** The part of G that acts through p[k−1], for the methods that follow the load's true hold. */
  laggedG?: Matrix;
  /** The load itself, with a first row for t = 0. Only `kf` is given it. */
  knownInput?: Matrix;
}

export type VaryingProblem = Problem<VaryingDynamics>;

/** A method, written as a system for the engines. */
export interface Formulation<D extends VaryingDynamics = Dynamics> {
  system: LinearSystem<D>;
  y: Matrix;
  /** Reads the problem's [x; p] out of the system's. Left out where they are the same. */
  readout?: Matrix;
  /** Adds a known part of [x; p] to an estimate of it, in place. */
  addKnown?: (mean: Matrix) => void;
  /** Whether the system's load at row k + 1 is the problem's at row k. */
  loadsLag?: boolean;
}

export interface SolveRequest {
  /** Ascending, or `[Infinity]` for the whole record. */
  windows: number[];
  /** For the longest window: nothing, the loads' variances, or whole covariances too. */
  uncertainty: 'none' | 'loads' | 'full';
  /** Only with `full`. */
  probe?: Probe;
  /** False frees the innovations at once, which on a long record are large. */
  innovations?: boolean;
  progress?: Progress;
}

export interface Solution {
  /** For each window, one row of [x; p] per sample. */
  means: Matrix[];
  uncertainty?: Uncertainty;
  /** Whitened, from the recursive engine. */
  innovations?: Matrix;
  /** Whether PINV cut anything, which biases the estimate. */
  truncated?: boolean;
}

export interface MethodTraits {
  name: string;
  /** One sentence, for the page and the docs. */
  summary: string;
  /** The windows that it takes: none (a filter), a fixed lag, or also the whole record. */
  window: 'none' | 'lag' | 'lag-or-record';
  /** Where it is not the usual one. */
  defaultWindow?: 'all';
  parameters: ParameterName[];
  /** Whether an estimator may name any row of `PRIORS`, whose parameters it then takes. */
  takesPrior?: boolean;
  /** The load's timing that it assumes. Left out where it follows the scenario's. */
  hold?: 'same-step' | 'lagged';
  /** What it assumes of the load. With `nothing` it is unbiased, and the layout's zeros govern it. */
  assumes: 'nothing' | 'random-walk' | 'prior' | 'known';
  /** Whether it learns a model of each load from the whole record. `latent` stands in without one. */
  learns?: boolean;
}

export interface Method extends MethodTraits {
  /** Throws a `Refusal` that names the failed condition where the method does not apply. */
  formulate(problem: Problem): Formulation;
  /** The same, for matrices that vary in time. A method without it refuses them. */
  formulateVarying?: (problem: VaryingProblem) => Formulation<VaryingDynamics>;
  /** For a method that neither engine serves. Its formulation then gives only the likelihood. */
  solve?(problem: Problem, request: SolveRequest): Solution;
}

/** The parameters of a method, with the prior that an estimator names. */
export function parametersOf(
  method: MethodTraits,
  { prior }: { prior?: PriorId } = {},
): ParameterName[] {
  return method.takesPrior ? ['processNoise', ...parameterNamesOf(prior)] : method.parameters;
}
