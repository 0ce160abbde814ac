// Mends each sensor's column, as far as the column and the scenario tell how.
import { fail } from '../../../errors';
import type { Timed } from '../../../formats/clock/align';
import type { Measured } from '../../../scenario/setup';
import { advanced } from '../../../signals/advance';
import { isForce } from '../../../structure/site';
import { screen, type Screened } from './screening';

/**
 * Makes the faulty samples of the sensors' `channels` missing, in place, unless the study pins Qx.
 * `spans` are the times of its first and last rows, in seconds from each channel's first sample.
 */
export function screenSensors(
  { sensors, loads, pinsQx }: Measured,
  channels: Timed[],
  spans: number[][],
): Screened[] {
  // The ground reaches an ordinary sensor only through the structure, which blunts any blow.
  const mayBeStruck = loads.some(isForce) || sensors.some(({ frame }) => frame === 'relative');
  // A sensor that is held out must have no say in what the estimators are given.
  return [false, true].flatMap((ofHeldOut) => {
    const isJudged = (i: number): boolean => Boolean(sensors[i].holdOut) === ofHeldOut;
    const witnesses = [...sensors.keys()].filter((i) => ofHeldOut || isJudged(i));
    if (!witnesses.some(isJudged)) return [];
    const screenings = witnesses.map((i) => ({
      ...channels[i],
      span: spans[i],
      asRecorded: sensors[i].asRecorded || !isJudged(i),
      isKept: pinsQx,
    }));
    return screen(screenings, mayBeStruck)
      .map((found) => ({ ...found, sensor: witnesses[found.sensor] }))
      .filter(({ sensor }) => isJudged(sensor));
  });
}

/** The column of a sensor, from 0, that reads `delay` seconds late. What it never read is missing. */
export function onTime(
  values: Float64Array,
  delay: number | undefined,
  step: number,
  sensor: number,
): Float64Array {
  if (!delay) return values;
  if (Math.abs(delay) > (values.length * step) / 2)
    fail(
      ['sensors', sensor, 'delay'],
      `${delay} s is more than half of the record.`,
      'Give it in seconds.',
    );
  return advanced(values, delay / step, NaN);
}
