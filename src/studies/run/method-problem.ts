import type { Problem } from '../../estimators/method';
import { type MethodId, METHODS } from '../../estimators/methods';
import { fromColumns, type Matrix, stack, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import type { PreparedStudy } from '../study';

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
