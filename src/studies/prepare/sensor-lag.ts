import { advanced } from '../../signals/advance';
import type { Structure } from '../../structure/structure';
import type { Recordings } from './inputs/measurements';

/** A calibrated model may know that its sensors read late. This puts them on the loads' clock. */
export function withoutLag(recordings: Recordings, { sensorLag = 0 }: Structure): Recordings {
  if (sensorLag === 0) return recordings;
  const sensors = recordings.sensors.map((values) => advanced(values, sensorLag / recordings.step));
  return { ...recordings, sensors };
}
