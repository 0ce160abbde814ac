// The noise of a sensor that is yet to be placed.
import { column } from '../../../linalg/matrix';
import { range } from '../../../linalg/vector';
import type { Scenario, Sensor } from '../../../scenario/schema';
import { withFrame } from '../../../scenario/sensors';
import { caches, keyOf } from '../../execution/cache';
import { outputHistory } from '../../histories';
import { noiseLevel, signalRms } from '../../prepare/simulated-readings';
import type { Truth } from '../../prepare/truth';
import type { DesignCase } from '../design-case';
import { inBatches, omittedMotion } from './omitted';

/** The noise that the estimator is told of. It is 0 for a percentage of a point that stays still. */
export function assumedNoise(
  { truth, scenario }: DesignCase,
  sensor: Sensor,
  clean?: Float64Array,
): number {
  return noiseLevel(sensor, scenario.noise, signalRms(truth, sensor, clean)).assumed;
}

const disturbedSoFar = caches.stageOf<
  Truth,
  Map<string, number>,
  Pick<DesignCase, 'model'> & Pick<Scenario, 'noise'>
>(1, () => new Map());

/** For many sensors at once. The modes that the model leaves out disturb each, as more noise would. */
export function disturbedNoise(design: DesignCase, sensors: Sensor[]): number[] {
  const { truth, model, scenario } = design;
  const known = disturbedSoFar(truth, { model, noise: scenario.noise });
  const keys = sensors.map(keyOf);
  const fresh = range(sensors.length).filter((i) => !known.has(keys[i]));
  const framed = fresh.map((i) => withFrame(sensors[i]));
  const omitted = omittedMotion(design)?.readByEach(framed);
  const levels = inBatches(truth, framed, (some) => {
    const clean = outputHistory(truth, some);
    return some.map((sensor, i) => assumedNoise(design, sensor, column(clean, i)));
  });
  levels.forEach((level, i) =>
    known.set(keys[fresh[i]], level && Math.hypot(level, omitted?.[i] ?? 0)),
  );
  return keys.map((key) => known.get(key) ?? 0);
}
