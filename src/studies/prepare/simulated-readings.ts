import { fail } from '../../errors';
import { LIMITS } from '../../limits';
import { column, release } from '../../linalg/matrix';
import { allFinite, peak, rms } from '../../linalg/vector';
import type { Scenario, Sensor } from '../../scenario/schema';
import { sameSlot, slotName, statedNoise, withFrame } from '../../scenario/sensors';
import { gaussianSource, hash } from '../../signals/random';
import { stillness } from '../../structure/labels';
import { type Output, QUANTITIES } from '../../structure/quantities';
import { caches } from '../execution/cache';
import { outputHistory } from '../histories';
import { isStill, type Truth } from './truth';

/** The estimators weigh a sensor by its noise, so they take it as at least this share of the RMS. */
const NOISE_FLOOR = 1e-5;
const COUNTED_KINDS = 3;

/** The standard deviation of a sensor's noise, and what the estimators are told that it is. */
export function noiseLevel(
  sensor: Sensor,
  noise: Scenario['noise'],
  signalRms: number,
): { actual: number; assumed: number } {
  const actual = statedNoise(sensor, noise) ?? (noise.percent / 100) * signalRms;
  return { actual, assumed: Math.max(actual, NOISE_FLOOR * signalRms) };
}

const sizeOfSignal = caches.stageOf(
  Infinity,
  (truth: Truth, output: Output, clean?: Float64Array) => {
    const size = rms(clean ?? outputHistory(truth, [output]).data);
    return isStill(truth, output, size) ? 0 : size;
  },
);

/** The RMS of what a sensor would read without noise: 0 for a point that stays still. */
export const signalRms = (truth: Truth, sensor: Sensor, clean?: Float64Array): number =>
  sizeOfSignal(truth, withFrame(sensor), clean);

/**
 * Each slot has its own stream, so that no sensor's noise depends on the others or their order.
 * Links depend on these numbers: a motion at a numbered point counts, and other slots are hashed.
 */
function noiseStream(sensors: readonly Sensor[], index: number): number {
  const sensor = sensors[index];
  const twins = sensors.slice(0, index).filter((other) => sameSlot(other, sensor)).length;
  const { stream } = QUANTITIES[sensor.kind].sensor;
  if (sensor.at && stream < COUNTED_KINDS)
    return -(stream + COUNTED_KINDS * sensor.at + twins * 2 ** 20);
  const slot = JSON.stringify([stream, slotName(sensor).slice(1), twins]);
  return -(2 ** 30 + (hash(new TextEncoder().encode(slot)) >>> 2));
}

const isComputable = (size: number): boolean =>
  size === 0 || (size >= 1 / LIMITS.magnitude && size <= LIMITS.magnitude);

/** Each sensor's noisy reading of the truth, and the noise level that the estimators are told. */
export function simulateSensors(
  truth: Truth,
  sensors: readonly Sensor[],
  noise: Scenario['noise'],
): { readings: Float64Array[]; levels: number[] } {
  const clean = outputHistory(truth, sensors.map(withFrame));
  const levels: number[] = [];
  const readings = sensors.map((sensor, i) => {
    const values = column(clean, i);
    const { actual, assumed } = noiseLevel(sensor, noise, signalRms(truth, sensor, values));
    const size = allFinite(values) ? peak(values) : Infinity;
    if (![size, assumed].every(isComputable)) {
      fail(
        ['sensors', i],
        `it would read ${+size.toPrecision(2)}, with noise of ${+assumed.toPrecision(2)}, which is too extreme to compute with.`,
        'Check the units of the load, the structure and the noise.',
      );
    }
    if (assumed === 0) {
      fail(
        ['sensors', i],
        `${stillness(truth.model.structure.geometry, sensor)} under this load, so a percentage gives it no noise level.`,
        'Remove the sensor, or set its noise.',
      );
    }
    levels.push(assumed);
    const draw = gaussianSource(noise.seed, noiseStream(sensors, i));
    for (let k = 0; k < values.length; k++) values[k] += actual * draw();
    return values;
  });
  release(clean);
  return { readings, levels };
}
