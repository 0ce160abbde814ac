import type { Method, ParameterName, Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { sizesOf } from '../../estimators/system';
import { diagonal, identity, scale } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import type { Estimator } from '../../scenario/schema';

export type MethodParameters = Pick<Estimator, ParameterName>;

/** The values that an estimator pins, of those that its method uses. */
export function pinnedIn(estimator: Estimator): MethodParameters {
  const { parameters, assumes }: Method = METHODS[estimator.method];
  const used = assumes === 'nothing' ? [...parameters, 'tolerance', 'truncation'] : parameters;
  return Object.fromEntries(
    Object.entries(estimator).filter(([name, value]) => used.includes(name) && value !== undefined),
  );
}

/** Q = Qx · I on the modal state, as in the paper. */
export function withParameters(problem: Problem, parameters: MethodParameters): Problem {
  const { n, m } = sizesOf(problem);
  const { processNoise = 0, inputNoise, amplitude, timeScale, tolerance, truncation } = parameters;
  const of = (value: number | number[], load: number): number =>
    Array.isArray(value) ? value[load] : value;
  return {
    ...problem,
    Q: scale(identity(n), processNoise),
    Qp: inputNoise ? diagonal(range(m).map((load) => of(inputNoise, load))) : undefined,
    priors:
      amplitude && timeScale
        ? range(m).map((load) => ({
            amplitude: of(amplitude, load),
            timeScale: of(timeScale, load),
          }))
        : undefined,
    tolerance,
    truncation,
  };
}

/** Stand-ins, for asking whether a method applies. No rank condition depends on them. */
export const ANY_PARAMETERS: MethodParameters = { inputNoise: 1, amplitude: 1, timeScale: 1 };
