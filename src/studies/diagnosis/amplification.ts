// A stable layout may still be useless: how much of the sensors' noise reaches an unbiased estimate.
import { unlessRefused } from '../../errors';
import { expectedCovariance } from '../../estimators/expected-error';
import { METHODS } from '../../estimators/methods';
import { column, diagonalOf, zeros } from '../../linalg/matrix';
import { mean, rms } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { describeSensor } from '../../structure/labels';
import { problemFor } from '../prepare/problem';
import { noiseLevel, signalRms } from '../prepare/simulated-readings';
import type { Truth } from '../prepare/truth';
import type { PreparedStudy } from '../study';
import { likelyCures } from './candidates';

export interface Amplification {
  /** The error in the worst load, over the noise in the readings, each as a share of its own RMS. */
  factor: number;
  /** That error. */
  error: number;
  reason: string;
  /** One more sensor that would cut it to under half. */
  cure?: Sensor;
}

/** It is reported where the error passes this share of the load, and the layout is to blame. */
const TROUBLING = { error: 0.5, factor: 3 };
/** Each cure that is tried costs about as much as a run, so a large model gets few. */
const CURES_TRIED = { most: 12, fewest: 3, work: 4e6 };

/** The error that noise alone leaves in the worst load, and the mean share of noise in a reading. */
function noiseError(
  study: PreparedStudy,
  truth: Truth,
  sensors: Sensor[],
  window: number,
): { error: number; noise: number } {
  const sizes = sensors.map((sensor) => signalRms(truth, sensor));
  const levels = sensors.map(
    (sensor, i) => noiseLevel(sensor, study.input.scenario.noise, sizes[i]).assumed,
  );
  const noise = mean(levels.flatMap((level, i) => (sizes[i] > 0 ? level / sizes[i] : [])));
  const worstError = (): number => {
    const problem = problemFor(study, sensors, zeros(1, sensors.length), levels);
    const variances = diagonalOf(expectedCovariance(METHODS.us, problem, window, study.rows));
    const { loads } = truth;
    const errors = variances
      .subarray(-loads.cols)
      .map((variance, j) => Math.sqrt(variance) / rms(column(loads, j)));
    return Math.max(...errors);
  };
  return { error: levels.includes(0) ? Infinity : unlessRefused(worstError, Infinity), noise };
}

function bestCure(
  study: PreparedStudy,
  errorWith: (extra: Sensor) => number,
  now: number,
): { sensor: Sensor; error: number } | undefined {
  const { most, fewest, work } = CURES_TRIED;
  const count = Math.max(fewest, Math.min(most, Math.floor(work / study.transition.A.rows ** 3)));
  // An accelerometer is the likeliest to feel a load before the structure has dulled it.
  const [best] = likelyCures(study, study.sensors)
    .sort((a, b) => Number(b.kind === 'acceleration') - Number(a.kind === 'acceleration'))
    .slice(0, count)
    .map((sensor) => ({ sensor, error: errorWith(sensor) }))
    .sort((a, b) => a.error - b.error);
  return best?.error < now / 2 ? best : undefined;
}

const rounded = (value: number): string => (+value.toPrecision(2)).toLocaleString('en');
const percent = (share: number): string => `${rounded(100 * share)} %`;

/** It needs a simulated load to size the noise by. Undefined where the layout is not troubled. */
export function amplificationOf(study: PreparedStudy, window: number): Amplification | undefined {
  const { truth, sensors, structure, model } = study;
  if (!truth) return undefined;
  const { error, noise } = noiseError(study, truth, sensors, window);
  const factor = error / noise;
  if (!(error > TROUBLING.error && factor > TROUBLING.factor && factor < Infinity))
    return undefined;
  const cure = bestCure(
    study,
    (extra) => noiseError(study, truth, [...sensors, extra], window).error,
    error,
  );
  const advice = cure
    ? `Adding ${describeSensor(structure.geometry, cure.sensor)} would bring that to ${percent(cure.error)}.`
    : 'No one sensor would mend that. Use a method that assumes something of the load, such as the latent-force smoother.';
  return {
    factor,
    error,
    reason: `The layout amplifies noise ${rounded(factor)} times: ${percent(noise)} of noise in the readings gives an unbiased method an error of ${percent(error)} of the typical size of ${model.loads.length > 1 ? 'one of the loads' : 'the load'}. ${advice}`,
    cure: cure?.sensor,
  };
}
