// What a sensor becomes on a structure that may not have its quantity. Its site is moved afterwards.
import type { Geometry } from '../structure/geometry';
import { isMotion } from '../structure/quantities';
import { siteFields, siteOf } from '../structure/site';
import { memberAt } from '../structure/wireframe';
import type { Sensor } from './schema';
import { hasSlot } from './sensors';
import type { Move } from './sites';

/** Any structure has a displacement. */
function asMotion(sensor: Sensor): Sensor[] {
  if (isMotion(sensor.kind)) return [sensor];
  return sensor.column === undefined
    ? [{ kind: 'displacement', ...siteOf(sensor), name: sensor.name }]
    : [];
}

const withoutRepeats = (sensors: Sensor[]): Sensor[] =>
  sensors.filter(
    (sensor, i) => sensor.column !== undefined || !hasSlot(sensors.slice(0, i), sensor),
  );

export function refitSensors(
  sensors: Sensor[],
  from: Geometry,
  to: Geometry,
  move: Move,
): Sensor[] {
  const { wireframe } = to;
  if (from.scale.continuous !== to.scale.continuous || !from.wireframe !== !wireframe)
    return withoutRepeats(sensors.flatMap(asMotion));
  // A bar has no faces.
  const onBars = sensors.filter(
    (sensor) =>
      sensor.face &&
      wireframe &&
      memberAt(wireframe, move(siteFields(sensor)) ?? {})?.kind === 'bar',
  );
  if (onBars.length === 0) return sensors;
  const unfaced = { face: undefined, weak: undefined, along: undefined };
  return withoutRepeats(
    sensors.map((one) => (onBars.includes(one) ? { ...one, ...unfaced } : one)),
  );
}
