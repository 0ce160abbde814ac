import { type Method, parametersOf, type Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import type { ParameterName } from '../../estimators/parameters';
import { PRIOR_PARAMETER_NAMES, valuesPerLoad } from '../../estimators/priors';
import { sizesOf } from '../../estimators/system';
import { diagonal, type Matrix } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import type { Estimator } from '../../scenario/schema';

export type MethodParameters = Pick<Estimator, ParameterName | 'prior'> & Pick<Problem, 'learnt'>;

/** The values that an estimator pins, of those that its method uses. */
export function pinnedIn(estimator: Estimator): MethodParameters {
  const method: Method = METHODS[estimator.method];
  const used = [
    ...parametersOf(method, estimator),
    'modelError',
    ...(method.takesPrior ? ['prior'] : []),
    ...(method.assumes === 'nothing' ? ['tolerance', 'truncation'] : []),
  ];
  return Object.fromEntries(
    Object.entries(estimator).filter(([name, value]) => used.includes(name) && value !== undefined),
  );
}

/**
 * Whether the model's error is ε, which is sized mode by mode, or Qx. On a recording it is ε, unless
 * the estimator pins Qx alone.
 */
export const sizesErrorByMode = (
  { processNoise, modelError }: Pick<Estimator, 'processNoise' | 'modelError'>,
  measured: boolean,
): boolean => measured && (processNoise === undefined || modelError !== undefined);

/** Q = Qx · I on the modal state, as in the paper, unless the problem gives it a shape; plus ε² times its own. */
export function processCovariance(
  problem: Problem,
  { processNoise = 0, modelError = 0 }: MethodParameters,
): Matrix {
  const { processShape, errorShape } = problem;
  return diagonal(
    range(sizesOf(problem).n).map(
      (i) => processNoise * (processShape?.[i] ?? 1) + modelError ** 2 * (errorShape?.[i] ?? 0),
    ),
  );
}

/** The same problem, in which a Qx stands for ε². */
export const withErrorAsQx = (problem: Problem): Problem => ({
  ...problem,
  processShape: problem.errorShape,
});

/** With each list in the order of the problem's loads. */
export function inLoadOrder(
  { loadOrder }: Problem,
  parameters: MethodParameters,
): MethodParameters {
  if (!loadOrder) return parameters;
  const lists = PRIOR_PARAMETER_NAMES.flatMap((name) => {
    const values = parameters[name];
    return Array.isArray(values) ? [[name, loadOrder.map((entry) => values[entry])]] : [];
  });
  return { ...parameters, ...Object.fromEntries(lists) };
}

export function withParameters(problem: Problem, given: MethodParameters): Problem {
  const parameters = inLoadOrder(problem, given);
  const { m } = sizesOf(problem);
  const { inputNoise, tolerance, truncation } = parameters;
  const of = (value: number | number[], load: number): number =>
    Array.isArray(value) ? value[load] : value;
  return {
    ...problem,
    Q: processCovariance(problem, parameters),
    Qp: inputNoise ? diagonal(range(m).map((load) => of(inputNoise, load))) : undefined,
    priors: valuesPerLoad(parameters, m),
    learnt: parameters.learnt,
    tolerance,
    truncation,
  };
}

/** Stand-ins, for asking whether a method applies. No rank condition depends on them. */
export const ANY_PARAMETERS: MethodParameters = Object.fromEntries(
  PRIOR_PARAMETER_NAMES.map((name) => [name, 1]),
);
