import { bridged } from '../../signals/band-pass';
import { resample } from '../../signals/resample';
import type { Structure } from '../../structure/structure';
import type { Recordings } from './inputs/measurements';

/** Each row takes what was read `rows` later, which need not be a whole number. */
function advanced(values: Float64Array, rows: number): Float64Array {
  const last = values.length - 1;
  const whole = bridged(values);
  const moved = resample(whole, 1, { start: rows, newStep: 1, count: values.length });
  return moved.map((value, k) => {
    if (Number.isNaN(values[Math.round(k + rows)])) return NaN;
    return k + rows > last ? whole[last] : value;
  });
}

/** A calibrated model may know that its sensors read late. This puts them on the loads' clock. */
export function withoutLag(recordings: Recordings, { sensorLag = 0 }: Structure): Recordings {
  if (sensorLag === 0) return recordings;
  const sensors = recordings.sensors.map((values) => advanced(values, sensorLag / recordings.step));
  return { ...recordings, sensors };
}
