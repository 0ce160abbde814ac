import type { Problem } from '../../estimators/method';
import { type MethodId, METHODS } from '../../estimators/methods';
import { fromColumns, type Matrix, stack, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import { errorsByPoint, type Errors, totals } from '../scoring/scores';
import type { Truth } from '../prepare/loaded-structure';
import type { PreparedStudy } from '../study';

/** An error this many times the true peak is no estimate. */
export const DIVERGED_ERROR = 1e9;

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

/** Null where the estimate has diverged. */
export function errorsOf({ model }: PreparedStudy, truth: Truth, joint: Matrix): Errors | null {
  const errors = totals(errorsByPoint(truth, { model, joint }));
  return errors.total < DIVERGED_ERROR ? errors : null;
}

/** The work's result, or the reason why the method gave none. */
export async function orRefusal<T>(work: () => T | Promise<T>): Promise<T | { refused: string }> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Error && error.name === 'Refusal') return { refused: error.message };
    throw error;
  }
}
