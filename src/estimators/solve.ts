import { Refusal } from '../errors';
import { multiply } from '../linalg/dense';
import { identity, type Matrix, release, rowRange, zeros } from '../linalg/matrix';
import { methodRef, say } from '../messages';
import { countOf } from './conditions';
import { covarianceGrid } from './covariance-grid';
import { type Delayed, withLoadsSeenAtOnce } from './delay';
import { requireRunFitsMemory } from './memory';
import type {
  Formulation,
  Method,
  Problem,
  Solution,
  SolveRequest,
  VaryingProblem,
} from './method';
import { observablePart } from './observable-part';
import { probeBehind, readMean, readUncertainty } from './readout';
import {
  probeOfLaggingLoads,
  shiftedUp,
  uncertaintyShiftedUp,
  uncertaintyWithLoadsShiftedUp,
} from './realign';
import {
  filterInnovations,
  logLikelihood,
  requireRepeatable,
  smoothRecursively,
} from './recursive';
import {
  type Dynamics,
  isConstant,
  sizesOf,
  type Uncertainty,
  type VaryingDynamics,
} from './system';
import { loadsJump } from './variances';
import { smoothWithTruncation } from './window';

/** The two functions may overwrite what they are given, so `solution` is spent. */
function mapped(
  solution: Solution,
  onMean: (mean: Matrix) => Matrix,
  onUncertainty: (uncertainty: Uncertainty) => Uncertainty = (same) => same,
): Solution {
  const { means, uncertainty } = solution;
  return {
    ...solution,
    means: means.map(onMean),
    uncertainty: uncertainty && onUncertainty(uncertainty),
  };
}

function readOut(solution: Solution, readout?: Matrix): Solution {
  return mapped(
    solution,
    (mean) => readMean(mean, readout),
    (uncertainty) => readUncertainty(uncertainty, readout),
  );
}

/** The system that the recursive engine runs on, with a readout that leads back to the problem's. */
export function recursiveForm<D extends VaryingDynamics>(
  formulation: Formulation<D>,
  shortest: number,
): Delayed<D | Dynamics> {
  const { system, delay, readout: undelay } = withLoadsSeenAtOnce(formulation.system);
  if (shortest < delay) {
    throw new Refusal(
      `CG + H is short of rank: a load shows only after ${countOf(delay, 'step')}, so the window must be at least ${delay}.`,
    );
  }
  const readouts = [formulation.readout, undelay].filter((matrix) => matrix !== undefined);
  return { system, delay, readout: readouts.length > 0 ? multiply(...readouts) : undefined };
}

function onRecursiveEngine(
  formulation: Formulation<VaryingDynamics>,
  problem: VaryingProblem,
  request: SolveRequest,
): Solution {
  const { n, m, d } = sizesOf(problem);
  const { y } = formulation;
  const { system, delay, readout } = recursiveForm(formulation, request.windows[0]);
  const covariances = request.uncertainty === 'full';
  const joint = readout?.cols ?? n + m;
  requireRunFitsMemory({ joint, m, d, rows: y.rows, windows: request.windows, covariances });
  const loads = rowRange(readout ?? identity(n + m), n, m);
  const windows = request.windows.map((window) => window - delay);
  const probe = request.probe && probeBehind(request.probe, readout, y.rows, delay);
  const { atRisk, ...result } = smoothRecursively(system, y, {
    windows,
    progress: request.progress,
    uncertainty: request.uncertainty === 'none' ? undefined : { loads, covariances, probe },
  });
  if (atRisk) requireRepeatable(result, system, y, windows[windows.length - 1], loads);
  const solution = readOut(result, readout);
  for (const mean of solution.means) formulation.addKnown?.(mean);
  if (delay === 0) return solution;
  return mapped(
    solution,
    (mean) => shiftedUp(mean, delay),
    (u) => uncertaintyShiftedUp(u, delay),
  );
}

function onWindowEngine(
  { system, y, readout }: Formulation<VaryingDynamics>,
  truncation: { tolerance: number } | { relative: number },
  { windows, uncertainty, probe, progress }: SolveRequest,
): Solution {
  const missing = y.data.findIndex(Number.isNaN);
  if (missing >= 0) {
    throw new Refusal(
      say`Sample ${Math.floor(missing / y.cols) + 1} is missing, and PINV cannot skip it. Leave out the tolerance, or use ${methodRef('latent')}.`,
    );
  }
  const estimates = windows.map((window, i) =>
    smoothWithTruncation(system, y, {
      window,
      truncation,
      uncertainty: uncertainty !== 'none' && i === windows.length - 1,
      probe: probe && probeBehind(probe, readout, y.rows),
      progress: progress && ((fraction) => progress((i + fraction) / windows.length)),
    }),
  );
  const longest = estimates[estimates.length - 1];
  const means = estimates.map(({ mean }) => mean);
  return readOut(
    { means, uncertainty: longest.uncertainty, truncated: longest.truncated },
    readout,
  );
}

function truncationOf(
  method: Method,
  { tolerance, truncation }: VaryingProblem,
): Parameters<typeof onWindowEngine>[1] | null {
  if (method.assumes !== 'nothing') return null;
  if (tolerance !== undefined) return { tolerance };
  return truncation === undefined ? null : { relative: truncation };
}

/** The system's load at row k + 1 is the problem's at row k. */
function withLaggingLoads(
  problem: VaryingProblem,
  request: SolveRequest,
  run: (request: SolveRequest) => Solution,
): Solution {
  const [{ n, m }, count] = [sizesOf(problem), problem.y.rows];
  const usual = { readout: zeros(0, n + m), rows: covarianceGrid(count) };
  const wanted = request.uncertainty === 'full' ? (request.probe ?? usual) : undefined;
  return mapped(
    run({ ...request, probe: wanted && probeOfLaggingLoads(wanted, n, count) }),
    (mean) => shiftedUp(mean, 1, n),
    (u) => uncertaintyWithLoadsShiftedUp(u, n, wanted?.rows ?? []),
  );
}

/** Steady gains do not give the true filter's innovations, which can cost more than the estimate. */
function withInnovationsOnDemand(
  solution: Solution,
  { system, y }: Formulation<VaryingDynamics>,
): Solution {
  let found: Matrix | undefined;
  return {
    ...solution,
    get innovations() {
      return (found ??= filterInnovations(withLoadsSeenAtOnce(system).system, y).innovations);
    },
  };
}

function withoutInnovations({ innovations, ...solution }: Solution): Solution {
  if (innovations) release(innovations);
  return solution;
}

function formulationOf(method: Method, problem: VaryingProblem): Formulation<VaryingDynamics> {
  if (isConstant(problem)) return method.formulate(problem);
  if (method.formulateVarying) return method.formulateVarying(problem);
  throw new Refusal('It needs constant matrices, but these vary in time.');
}

function onEngine(method: Method, problem: VaryingProblem, request: SolveRequest): Solution {
  if (method.solve && isConstant(problem)) return method.solve(problem, request);
  const formulation = formulationOf(method, problem);
  const truncation = truncationOf(method, problem);
  const run = (asked: SolveRequest): Solution =>
    truncation
      ? onWindowEngine(formulation, truncation, asked)
      : onRecursiveEngine(formulation, problem, asked);
  const solution = formulation.loadsLag ? withLaggingLoads(problem, request, run) : run(request);
  if (request.innovations === false) return withoutInnovations(solution);
  return truncation || solution.innovations
    ? solution
    : withInnovationsOnDemand(solution, formulation);
}

/** Only for a problem that does not vary in time. */
function firstRows(problem: VaryingProblem, count: number): VaryingProblem {
  const { y, knownInput } = problem;
  if (count >= y.rows) return problem;
  return {
    ...problem,
    y: rowRange(y, 0, count),
    knownInput: knownInput && rowRange(knownInput, 0, count + 1),
  };
}

/** Runs the method again for each probe, and keeps nothing else of that run. */
export function prober(
  method: Method,
  problem: VaryingProblem,
  window: number,
): Uncertainty['probe'] {
  return (probe, rows = Infinity) => {
    const shortened = firstRows(problem, Number.isFinite(window) ? rows + window : rows);
    const { means, uncertainty } = onEngine(method, shortened, {
      windows: [window],
      uncertainty: 'full',
      innovations: false,
      probe,
    });
    means.forEach(release);
    return uncertainty as Uncertainty;
  };
}

function variesInTime(problem: VaryingProblem): boolean {
  const { y, varyingNoise, learnt = [] } = problem;
  const hasEnvelope = learnt.some(({ envelope }) => envelope);
  return hasEnvelope || varyingNoise !== undefined || !isConstant(problem) || y.data.includes(NaN);
}

/** Runs a method on the engine that suits it. Throws a `Refusal` where it gives no answer. */
export function solve(method: Method, problem: VaryingProblem, request: SolveRequest): Solution {
  const solution = onEngine(method, problem, request);
  const { uncertainty } = solution;
  if (uncertainty && request.uncertainty === 'full') {
    // Truncation can flicker between two ranks, however steady the problem.
    uncertainty.jumps = variesInTime(problem) || loadsJump(uncertainty);
    uncertainty.probe = prober(method, problem, request.windows[request.windows.length - 1]);
  }
  return solution;
}

/** Whether each window needs a run of its own. */
export function truncates(method: Method, problem: Problem): boolean {
  return truncationOf(method, problem) !== null;
}

/** How likely the measurements are under the method's model, without truncation. */
export function likelihoodOf(method: Method, problem: Problem): number {
  const { system, y } = method.formulate(observablePart(problem, method.assumes === 'nothing'));
  return logLikelihood(withLoadsSeenAtOnce(system).system, y);
}

/** The shortest window with which a smoother can see every load. */
export function shortestWindow(method: Method, problem: Problem): number {
  const { system } = method.formulate(problem);
  return truncates(method, problem) ? 0 : withLoadsSeenAtOnce(system).delay;
}
