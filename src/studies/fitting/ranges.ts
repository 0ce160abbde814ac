import type { ParameterName, Problem } from '../../estimators/method';
import { whitening } from '../../estimators/whitening';
import { multiply } from '../../linalg/dense';
import { at, beside, column, scale, transpose, zeros } from '../../linalg/matrix';
import { dot, range, sum } from '../../linalg/vector';
import { present } from '../../signals/statistics';
import { respond } from '../../structure/response';

/** In decades. */
export interface Range {
  low: number;
  high: number;
  typical: number;
}

export type LikelihoodParameter = Exclude<ParameterName, 'tolerance' | 'truncation'>;

/** Samples of the impulse response that set a load's scale. */
const RESPONSE_ROWS = 1000;

const around = (typical: number, below: number, above: number): Range => ({
  typical,
  low: typical - below,
  high: typical + above,
});

/**
 * Where each parameter can sensibly lie, for each load, from the measurements and the model alone.
 * Every range follows the units, so the tuned answer does too.
 */
export function parameterRanges(problem: Problem): Record<LikelihoodParameter, Range[]> {
  const { y, R, step = 1 } = problem;
  const { A, G, C, H } = problem.dynamics[0];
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
  const whiteLoads = range(G.cols).map((load) => {
    const impulse = zeros(Math.min(y.rows, RESPONSE_ROWS) + 1, G.cols);
    impulse.data[G.cols + load] = 1;
    const response = multiply(respond({ A, G, laggedG: scale(G, 0) }, impulse), toSensors);
    return Math.log10(measured / (power(response.data) || 1)) / 2;
  });

  // The Qx whose single step shows in the sensors as much as their noise does.
  const visible = -Math.log10(power(multiply(W, C).data) || 1);
  const [shortest, longest] = [Math.log10(step / 2), Math.log10((step * y.rows) / 2)];
  return {
    processNoise: [around(visible - 2, 8, Math.log10(1 + measured) + 6)],
    amplitude: whiteLoads.map((size) => around(size - 0.3, 2.5, 3)),
    inputNoise: whiteLoads.map((size) => around(2 * size - 2, 7, 7)),
    timeScale: whiteLoads.map(() => ({
      low: shortest,
      high: longest,
      typical: Math.min(longest, shortest + 1.3),
    })),
  };
}
