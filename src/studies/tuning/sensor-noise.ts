// The noise of measured channels, found by maximum likelihood.
import type { Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import type { Progress } from '../../estimators/system';
import { column, diagonal, type Matrix } from '../../linalg/matrix';
import { dot, range, rms, sum } from '../../linalg/vector';
import { powerSpectrum } from '../../signals/spectra/power';
import { present, withoutMean } from '../../signals/statistics';
import { best, type Cost } from '../optimisers/bfgs';
import { samplesCounted } from './in-band/cost';
import {
  likeliestPoint,
  likelihoodParameters,
  negativeLogLikelihood,
  parametersAt,
  searchWithLoadsAtWork,
  tuningAxes,
  type TuningAxis,
} from './likelihood';
import type { MethodParameters } from './parameters';

/** A spectrum is flat if it fills this share of the band. */
const FLAT = 0.7;
/** A sensor's noise lies between these shares of its RMS. Without a floor it can run to zero. */
const SENSOR_NOISE = { low: Math.log10(0.005), typical: -1, high: 0 };

/** Whether the power is spread evenly over the `passed` share of the spectrum, as that of noise is. */
function isFlat(values: Float64Array, passed: number): boolean {
  const { density } = powerSpectrum(values, 1);
  return sum(density) ** 2 >= FLAT * passed * density.length * dot(density, density);
}

/** Whether a fitted noise level has run down to its bound. */
export function isAtFloor(level: number, readings: Float64Array): boolean {
  return level < 1.01 * 10 ** SENSOR_NOISE.low * rms(present(readings));
}

/** The sum of the squares of some levels, in decades, about their mean. */
export function unlikeness(levels: number[]): number {
  const apart = withoutMean(Float64Array.from(levels));
  return dot(apart, apart);
}

export interface NoiseFit {
  levels: number[];
  /** Of `latent`, which were found with them. */
  parameters: MethodParameters;
}

export const withNoise = (problem: Problem, levels: number[]): Problem => ({
  ...problem,
  R: diagonal(levels.map((level) => level ** 2)),
});

/** The white noise that would be as large as each channel, before a band-pass left `passed` of it. */
export const channelSizes = (y: Matrix, passed: number): number[] =>
  range(y.cols).map((j) => rms(present(column(y, j))) / Math.sqrt(passed));

/**
 * The noise of each measured channel that `known` leaves out, found together with the parameters
 * of `latent`. Every method then shares these levels. `passed` is the share of white noise that a
 * band-pass has left in y, and a level is that of the noise before it. The problem's R is ignored.
 * `pull` draws the levels, as shares of each RMS, towards each other: it is a cost for each sample and
 * each decade squared.
 */
export function tuneSensorNoise(
  problem: Problem,
  known: (number | undefined)[],
  passed: number,
  progress?: Progress,
  pull: number = 0,
): NoiseFit {
  const { y, inBand, errorShape } = problem;
  const sizes = channelSizes(y, passed);
  const counts = range(y.cols).map((j) => present(column(y, j)).length);
  const unknown = range(y.cols).filter((j) => known[j] === undefined);
  const levelsAt = (point: number[]): number[] =>
    known.map((level, j) => level ?? sizes[j] * 10 ** point[unknown.indexOf(j)]);

  const method = METHODS.latent;
  const noiseAxes = unknown.map((): TuningAxis => ({ name: 'sensorNoise', ...SENSOR_NOISE }));
  const typical = withNoise(problem, levelsAt(noiseAxes.map((axis) => axis.typical)));
  const names = likelihoodParameters(method).with(0, errorShape ? 'modelError' : 'processNoise');
  const axes = [...noiseAxes, ...tuningAxes(names, typical)];
  const samples = samplesCounted(problem);
  const fitAt = (point: number[]): NoiseFit => ({
    levels: levelsAt(point),
    parameters: parametersAt(axes, point),
  });
  const cost: Cost = (point) => {
    const { levels, parameters } = fitAt(point);
    // In time, each sample adds log σ to the cost. Those that the filter emptied would draw σ to zero.
    const emptied =
      (inBand ? 0 : 1 - passed) *
      dot(
        counts,
        levels.map((level, j) => Math.log(level / sizes[j])),
      );
    const unlike = pull * samples * unlikeness(point.slice(0, unknown.length));
    return negativeLogLikelihood(method, withNoise(problem, levels), parameters) - emptied + unlike;
  };
  if (unknown.length === 0 || !unknown.every((j) => isFlat(column(y, j), passed)))
    return fitAt(searchWithLoadsAtWork(axes, cost, typical, progress));
  // The readings may be noise and no more, which the usual start is too far from to find.
  const noisy = axes.map((axis) =>
    axis.name === 'sensorNoise' ? { ...axis, typical: axis.high } : axis,
  );
  const found = [axes, noisy].map((starts) => likeliestPoint(starts, cost, samples, progress));
  return fitAt(best(found.map((point) => ({ point, cost: cost(point) }))).point);
}
