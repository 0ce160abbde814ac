import { unlessRefused } from '../../errors';
import type { Problem, Solution, SolveRequest } from '../../estimators/method';
import { type MethodId, METHODS } from '../../estimators/methods';
import { likelihoodOf, solve } from '../../estimators/solve';
import { column, fromColumns, type Matrix, stack, zeros } from '../../linalg/matrix';
import { allFinite, range } from '../../linalg/vector';
import { bridged } from '../../signals/band-pass';
import { caches } from '../execution/cache';
import type { PreparedStudy } from '../study';
import { ANY_PARAMETERS, type MethodParameters, withParameters } from '../tuning/parameters';

function measuredLoads({ recordings }: PreparedStudy): Matrix | undefined {
  const columns = recordings?.loads ?? [null];
  if (!columns.every((values) => values !== null && allFinite(values))) return undefined;
  return stack(zeros(1, columns.length), fromColumns(columns as Float64Array[]));
}

/** A method that assumes nothing of the loads cannot skip every sample, and with PINV it can skip none. */
const canSkip = caches.stageOf(8, ({ problem }: PreparedStudy, method: MethodId): boolean =>
  unlessRefused(() => Number.isFinite(likelihoodOf(METHODS[method], problem)), false),
);

const withoutGaps = caches.stageOf(1, ({ problem: { y } }: PreparedStudy): Matrix =>
  fromColumns(range(y.cols).map((j) => bridged(column(y, j)))),
);

/** Whether the method gets straight lines in place of the samples that the check of the sensors took out. */
export function bridgesFaults(study: PreparedStudy, { method, parameters }: Settled): boolean {
  const { recordings, problem } = study;
  if (METHODS[method].assumes !== 'nothing' || !recordings || recordings.hasGaps) return false;
  if (!problem.y.data.includes(NaN)) return false;
  return (parameters.tolerance ?? parameters.truncation) !== undefined || !canSkip(study, method);
}

/** The one place where a load is passed to an estimator: to the method that is meant to be told it. */
export function problemOf(
  study: PreparedStudy,
  method: MethodId,
  parameters: MethodParameters = {},
): Problem {
  if (bridgesFaults(study, { method, parameters }))
    return { ...study.problem, y: withoutGaps(study) };
  if (METHODS[method].assumes !== 'known') return study.problem;
  return { ...study.problem, knownInput: study.truth?.loads ?? measuredLoads(study) };
}

/** A method with every value settled. */
export interface Settled {
  method: MethodId;
  parameters: MethodParameters;
}

export const settledProblem = (study: PreparedStudy, { method, parameters }: Settled): Problem =>
  withParameters(problemOf(study, method, parameters), parameters);

export const solveStudy = (
  study: PreparedStudy,
  settled: Settled,
  request: SolveRequest,
): Solution => solve(METHODS[settled.method], settledProblem(study, settled), request);

/** Throws the method's refusal, if it has one that no values would lift. */
export function requireApplicable(study: PreparedStudy, method: MethodId): void {
  METHODS[method].formulate(settledProblem(study, { method, parameters: ANY_PARAMETERS }));
}
