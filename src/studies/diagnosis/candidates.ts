import { column } from '../../linalg/matrix';
import { peak } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { sameSlot, sensorLike } from '../../scenario/sensors';
import { MOTIONS } from '../../structure/outputs';
import type { SampledModel } from './scaled';

const SENSOR_NAMES = {
  displacement: 'a displacement sensor',
  velocity: 'a velocity sensor',
  acceleration: 'an accelerometer',
};

export function describeSensor({ structure }: SampledModel, { kind, at }: Sensor): string {
  const place = structure.names?.[at - 1] ?? `${structure.isBuilding ? 'floor' : 'point'} ${at}`;
  return `${SENSOR_NAMES[kind]} ${structure.isBuilding ? 'on' : 'at'} ${place}`;
}

/** The empty slots likeliest to mend a layout, best first: at the loads, then next to them. */
export function likelyCures({ model }: SampledModel, sensors: readonly Sensor[]): Sensor[] {
  const sway = column(model.shapes, 0).map(Math.abs);
  const [first, liveliest] = [1, sway.indexOf(peak(sway)) + 1];
  const loaded = model.loads.flatMap((at) => (at === 'ground' ? [first, liveliest] : [at]));
  const points = new Set([...loaded, ...loaded.flatMap((at) => [at + 1, at - 1])]);
  const slots = [...points].filter((at) => at >= 1 && at <= sway.length);
  const all = slots.flatMap((at) => MOTIONS.map((kind) => sensorLike(sensors, kind, at)));
  return all.filter((slot) => !sensors.some((sensor) => sameSlot(sensor, slot)));
}
