// What a model makes of the readings, in figures that a person can judge.
import { multiply, positiveInverse } from '../../linalg/dense';
import {
  at,
  column,
  generate,
  type Matrix,
  rowRange,
  subtract,
  transpose,
  zeros,
} from '../../linalg/matrix';
import { dot, mean, range, rms } from '../../linalg/vector';
import type { SpectralLines } from '../../signals/spectra/lines';
import { chiSquareLimit } from '../../signals/statistics';
import { type Candidate, delayed, freeVibration, type Misfit } from './misfit';

/** The RMS of the residual over that of the readings, with every sensor counted alike. */
export function unexplainedShare({ residual }: Misfit, { y }: SpectralLines): number {
  const left = { ...y, data: residual.data };
  const squares = range(y.cols).map((j) => (rms(column(left, j)) / rms(column(y, j))) ** 2 || 0);
  return Math.sqrt(mean(squares));
}

/** The variance of the white noise that would be as large as each sensor's misfit. */
export function whiteVariances({ variances }: Misfit): number[] {
  return range(variances.cols).map((j) => Math.max(1, mean(column(variances, j))));
}

/**
 * The loads at each line, from the sensors alone. Where the lines hold the loads, only their power
 * in each group is used, as a smoother would use its prior.
 */
export function recoveredLoads(candidate: Candidate, misfit: Misfit, lines: SpectralLines): Matrix {
  const { y, loads, groupSize } = lines;
  const [d, m] = [y.cols, candidate.gains.cols / y.cols];
  const forced = subtract(y, freeVibration(candidate, lines, misfit.ends));
  const weights = whiteVariances(misfit).map((variance) => variance ** -0.5);
  const result = zeros(y.rows, m);
  for (let top = 0; top < y.rows; top += 2) {
    // The complex gains as a real matrix, [re −im; im re], beside the readings.
    const system = generate(2 * d, 2 * m + 1, (i, j) => {
      const [s, part] = [i % d, Number(i >= d)];
      if (j === 2 * m) return weights[s] * at(forced, top + part, s);
      const gain = at(candidate.gains, top + (part ^ Number(j >= m)), s * m + (j % m));
      return weights[s] * (part === 0 && j >= m ? -gain : gain);
    });
    const gram = multiply(transpose(system), system);
    const group = loads && rowRange(loads, top - (top % (2 * groupSize)), 2 * groupSize);
    const inverse = positiveInverse(
      generate(
        2 * m,
        2 * m,
        (i, j) => at(gram, i, j) + (group && i === j ? rms(column(group, i % m)) ** -2 : 0),
      ),
    );
    if (inverse)
      result.data.set(
        multiply(
          inverse,
          generate(2 * m, 1, (i) => at(gram, i, 2 * m)),
        ).data,
        top * m,
      );
  }
  return delayed(result, lines, -candidate.lag);
}

/** The RMS error of the loads that the model recovers, over the RMS of the known ones. */
export function recoveryError(
  candidate: Candidate,
  misfit: Misfit,
  lines: SpectralLines,
  loads: Matrix,
): number {
  const error = subtract(recoveredLoads(candidate, misfit, lines), loads);
  return Math.sqrt(
    mean(range(loads.cols).map((j) => (rms(column(error, j)) / rms(column(loads, j))) ** 2)),
  );
}

/** An excess up to this comes about by chance. */
export const NOISE_ALONE = 1.15;

/** The RMS of the misfit over the noise's. Where the noise is not known, the quieter groups of lines stand for it. */
export function excessOf({ variances }: Misfit, noiseIsKnown: boolean): number {
  const sorted = variances.data.toSorted();
  return Math.sqrt(mean(sorted) / (noiseIsKnown ? 1 : Math.max(1, sorted[sorted.length >> 2])));
}

/** Whether the residual is no larger than the known noise, by a χ² test. */
export function leavesOnlyNoise(
  { residual, directions }: Misfit,
  { y, noiseIsKnown }: SpectralLines,
): boolean {
  const freedom = y.rows * (y.cols - (directions?.cols ?? 0));
  return noiseIsKnown && dot(residual.data, residual.data) < chiSquareLimit(freedom);
}
