// One sensor is left out, and a method predicts it from the rest.
import type { Problem } from '../../estimators/method';
import { type MethodId, METHODS } from '../../estimators/methods';
import { solve } from '../../estimators/solve';
import { withSensors } from '../../estimators/some-sensors';
import { multiply } from '../../linalg/dense';
import { at, beside, column, type Matrix, rowRange, transpose } from '../../linalg/matrix';
import { range, sum } from '../../linalg/vector';
import { type Band, passedShare } from '../../signals/band-pass';
import { powerSpectrum } from '../../signals/spectra/power';
import { median, present, quantile } from '../../signals/statistics';
import { varianceInBand } from '../tuning/in-band/variance';

export interface Miss {
  /** The factor that its band would need, to hold what it should of the rows that are counted. */
  straying: number;
  /** The RMS of its error, less white noise, over that of its readings. */
  share: number;
}

/** What ±2σ should hold. */
const HELD = 0.9545;
/** A method that misses a sensor by this many times its size has diverged without it. */
const USELESS = 3;

function shareBeyondNoise(
  errors: Float64Array,
  readings: Float64Array,
  step: number,
  [low, high]: Band,
): number {
  const [missed, read] = [errors, readings].map((values) => {
    const { hertz, density } = powerSpectrum(values, step);
    return density.filter((_, i) => hertz[i] >= low && hertz[i] <= high);
  });
  return Math.sqrt(Math.max(0, sum(missed) - missed.length * median(missed)) / sum(read)) || 0;
}

/** Undefined where no row that is `counted` was read, or the method diverges. Throws the method's refusal. */
export function missOf(
  problem: Problem,
  { method, window }: { method: MethodId; window: number },
  sensor: number,
  counted: boolean[],
): Miss | undefined {
  const { y, R, dynamics, step = 1, inBand } = problem;
  const readout = rowRange(beside(dynamics.C, dynamics.H), sensor, 1);
  const others = withSensors(problem, range(y.cols).toSpliced(sensor, 1));
  const { means, uncertainty } = solve(METHODS[method], others, {
    windows: [window],
    uncertainty: 'full',
    probe: { readout, rows: [] },
    innovations: false,
  });
  const [readings, predicted] = [column(y, sensor), multiply(means[0], transpose(readout)).data];
  const errors = readings.map((value, k) => value - predicted[k]);
  const variances = varianceInBand(
    METHODS[method],
    others,
    readout,
    uncertainty?.probed as Matrix,
  ).data;
  const noise = (inBand?.band ? passedShare(step, inBand.band) : 1) * at(R, sensor, sensor);
  const distances = errors.map((error, k) =>
    counted[k] ? Math.abs(error) / Math.sqrt(variances[k] + noise) : NaN,
  );
  const sorted = present(distances).sort();
  const share = shareBeyondNoise(errors, readings, step, inBand?.band ?? [0, Infinity]);
  if (sorted.length === 0 || !(share < USELESS)) return undefined;
  return { straying: quantile(sorted, HELD) / 2, share };
}
