import type { Axis } from '../structure/direction';
import {
  FACES,
  type Output,
  QUANTITIES,
  SENSOR_KINDS,
  type SensorKind,
} from '../structure/quantities';
import { byPosition, sameSite, type Site, siteFields, siteKey } from '../structure/site';
import type { Scenario, Sensor } from './schema';

export function kindOfCode(code: string): SensorKind | undefined {
  return SENSOR_KINDS.find((kind) => QUANTITIES[kind].sensor.code === code.toLowerCase());
}

function siteFrom(written: string): Site {
  if (written[0] !== '@') return { at: Number(written) };
  const [name, direction] = written.slice(1).split(':');
  if (direction) return { node: name, direction: direction as Axis };
  return Number.isNaN(Number(name)) ? { member: name } : { x: Number(name) };
}

/**
 * Sensors from the short form `d3 a1`: the kind's code, then the floor. `s@2.5` is on a beam,
 * `s@L1L2` on a member, and `a@L4:z` at a node.
 */
export function sensorsFrom(layout: string, frame?: Sensor['frame']): Sensor[] {
  return layout.split(' ').map((name) => {
    const kind = kindOfCode(name[0]) as SensorKind;
    return { kind, ...siteFrom(name.slice(1)), ...(frame && kind === 'acceleration' && { frame }) };
  });
}

const faceOrder = ({ face }: Sensor): number => (face ? FACES.indexOf(face) : -1);

export function compareSensors(a: Sensor, b: Sensor): number {
  return (
    SENSOR_KINDS.indexOf(a.kind) - SENSOR_KINDS.indexOf(b.kind) ||
    byPosition(a, b) ||
    faceOrder(a) - faceOrder(b) ||
    Number(a.weak ?? false) - Number(b.weak ?? false)
  );
}

/** It tells any two slots apart. Noise is seeded from it, so it is a key that must never change. */
export function slotName({ kind, weights, face, weak, ...place }: Sensor): string {
  const terms = weights?.map((term) => `${term.weight}×${siteKey(term)}`);
  const where = terms ? `(${terms.join(',')})` : siteKey(place);
  return QUANTITIES[kind].sensor.code + where + (weak ? '/weak' : '') + (face ? `/${face}` : '');
}

/** What people call it: its name, or else its slot, as `a3`, `s@2.5/top` or `a@L4:z`. */
export const sensorLabel = (sensor: Sensor): string => sensor.name || slotName(sensor);

/** For whatever must not change when a sensor is renamed. */
export const unnamed = (sensors: readonly Sensor[]): Sensor[] =>
  sensors.map((sensor) => ({ ...sensor, name: undefined }));

/** The same for any two layouts that fill the same slots, whatever their sensors are called. */
export function layoutKey(sensors: readonly Sensor[]): string {
  return sensors.toSorted(compareSensors).map(slotName).join(' ');
}

/** For people. A name may hold spaces and commas, so semicolons part a list that has one. */
export function layoutName(sensors: readonly Sensor[]): string {
  const separator = sensors.some(({ name }) => name) ? '; ' : ' ';
  return sensors.toSorted(compareSensors).map(sensorLabel).join(separator);
}

export function sameSlot(a: Sensor, b: Sensor): boolean {
  if (a.kind !== b.kind || a.face !== b.face || !a.weak !== !b.weak || !sameSite(a, b))
    return false;
  return !a.weights || slotName(a) === slotName(b);
}

/** An accelerometer reads absolute acceleration unless it says otherwise. */
export function withFrame<Taken extends Output>(sensor: Taken): Taken {
  return sensor.kind === 'acceleration' ? { ...sensor, frame: sensor.frame ?? 'absolute' } : sensor;
}

/** A new sensor, which reads in the same frame as the accelerometers that are there already. */
export function sensorLike(existing: readonly Sensor[], kind: SensorKind, place: Site): Sensor {
  const frame = kind === 'acceleration' && existing.find((sensor) => sensor.kind === kind)?.frame;
  return { kind, ...siteFields(place), ...(frame && { frame }) };
}

/** A sensor's own noise level, or that of its kind's datasheet. Either replaces the percentage. */
export const statedNoise = (sensor: Sensor, { levels }: Scenario['noise']): number | undefined =>
  sensor.noise ?? levels?.[sensor.kind];

export const hasSlot = (layout: readonly Sensor[], slot: Sensor): boolean =>
  layout.some((sensor) => sameSlot(sensor, slot));
