import type { Problem, Solution, SolveRequest } from '../../estimators/method';
import { type MethodId, METHODS } from '../../estimators/methods';
import { solve } from '../../estimators/solve';
import { fromColumns, type Matrix, stack, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import type { PreparedStudy } from '../study';
import { ANY_PARAMETERS, type MethodParameters, withParameters } from '../tuning/parameters';

function measuredLoads({ recordings }: PreparedStudy): Matrix | undefined {
  const columns = recordings?.loads ?? [null];
  if (!columns.every((values) => values !== null && allFinite(values))) return undefined;
  return stack(zeros(1, columns.length), fromColumns(columns as Float64Array[]));
}

/** The one place where a load is passed to an estimator: to the method that is meant to be told it. */
export function problemOf(study: PreparedStudy, method: MethodId): Problem {
  if (METHODS[method].assumes !== 'known') return study.problem;
  return { ...study.problem, knownInput: study.truth?.loads ?? measuredLoads(study) };
}

/** A method with every value settled. */
export interface Settled {
  method: MethodId;
  parameters: MethodParameters;
}

export const settledProblem = (study: PreparedStudy, { method, parameters }: Settled): Problem =>
  withParameters(problemOf(study, method), parameters);

export const solveStudy = (
  study: PreparedStudy,
  settled: Settled,
  request: SolveRequest,
): Solution => solve(METHODS[settled.method], settledProblem(study, settled), request);

/** Throws the method's refusal, if it has one that no values would lift. */
export function requireApplicable(study: PreparedStudy, method: MethodId): void {
  METHODS[method].formulate(settledProblem(study, { method, parameters: ANY_PARAMETERS }));
}
