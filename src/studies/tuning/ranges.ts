import type { Problem } from '../../estimators/method';
import type { ParameterName } from '../../estimators/parameters';
import { PRIOR_PARAMETER_NAMES, PRIOR_PARAMETERS } from '../../estimators/priors';
import { around, type Range } from '../../estimators/priors/prior';
import { whitening } from '../../estimators/whitening';
import { congruence, multiply } from '../../linalg/dense';
import { add, at, beside, column, diagonalOf, scale, transpose, zeros } from '../../linalg/matrix';
import { respond } from '../../linalg/response';
import { dot, mean, range, rms, sum } from '../../linalg/vector';
import { present } from '../../signals/statistics';
import { processCovariance } from './parameters';

export type LikelihoodParameter = Exclude<ParameterName, 'tolerance' | 'truncation'>;

/** Samples of the impulse response that set a load's scale. */
const RESPONSE_ROWS = 1000;
/** From an exact model, through one that is 3 % off, to one that is wholly wrong. */
const MODEL_ERROR: Range = { low: -5, typical: -1.5, high: 0 };
/** With no band, the sensors' drift would pass for a larger error still, and shrink the loads. */
const MOST_UNFILTERED = Math.log10(1 / 3);

/**
 * Where each parameter can sensibly lie, for each load, from the measurements and the model alone.
 * Every range follows the units, so the tuned answer does too.
 */
export function parameterRanges(problem: Problem): Record<LikelihoodParameter, Range[]> {
  const { y, R, step = 1, processShape } = problem;
  const { A, G, C, H } = problem.dynamics;
  const { W } = whitening(R);
  const power = (values: Float64Array): number => dot(values, values);
  // The measurements' mean square, in units of the noise.
  const measured = sum(
    range(y.cols).map((j) => {
      const values = present(column(y, j));
      return power(values) / values.length / at(R, j, j);
    }),
  );

  // The white load that alone would give that much.
  const toSensors = transpose(multiply(W, beside(C, H)));
  const whiteLoads = range(G.cols).map((entry) => {
    const load = problem.loadOrder?.indexOf(entry) ?? entry;
    const impulse = zeros(Math.min(y.rows, RESPONSE_ROWS) + 1, G.cols);
    impulse.data[G.cols + load] = 1;
    const response = multiply(respond({ A, G, laggedG: scale(G, 0) }, impulse), toSensors);
    return Math.log10(measured / (power(response.data) || 1)) / 2;
  });

  // The Qx whose single step shows in the sensors as much as their noise does.
  const shown = multiply(W, C).data.map(
    (gain, i) => gain * Math.sqrt(processShape?.[i % C.cols] ?? 1),
  );
  const visible = -Math.log10(power(shown) || 1);
  const perLoad = PRIOR_PARAMETER_NAMES.map((name) => [
    name,
    whiteLoads.map((size) => PRIOR_PARAMETERS[name].range({ size, step, rows: y.rows })),
  ]);
  return {
    processNoise: [around(visible - 2, 8, Math.log10(1 + measured) + 6)],
    modelError: [problem.inBand?.band ? MODEL_ERROR : { ...MODEL_ERROR, high: MOST_UNFILTERED }],
    ...Object.fromEntries(perLoad),
  };
}

/** In decades, the Qx that with no load at all would move the sensors as much as they moved. */
export function wholeProcessNoise(problem: Problem): number {
  const {
    y,
    dynamics: { A, C },
  } = problem;
  const sizes = range(y.cols).map((j) => rms(present(column(y, j))));
  // Σ Aᵏ Q Aᵏᵀ over the record, by doubling.
  let [spread, power] = [processCovariance(problem, { processNoise: 1 }), A];
  for (let rows = 1; 2 * rows < y.rows; rows *= 2) {
    [spread, power] = [add(spread, congruence(power, spread)), multiply(power, power)];
  }
  return -Math.log10(
    mean(diagonalOf(congruence(C, spread)).map((variance, j) => variance / sizes[j] ** 2)),
  );
}
