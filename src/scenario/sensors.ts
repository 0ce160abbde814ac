import { type Output, QUANTITIES, SENSOR_KINDS, type SensorKind } from '../structure/quantities';
import { byPosition, sameSite, type Site, siteFields, siteKey } from '../structure/site';
import type { Scenario, Sensor } from './schema';

export function kindOfCode(code: string): SensorKind | undefined {
  return SENSOR_KINDS.find((kind) => QUANTITIES[kind].sensor.code === code.toLowerCase());
}

/** Sensors from the short form `d3 a1`: the kind's code, then the floor. `s@2.5` is on a beam. */
export function sensorsFrom(layout: string, frame?: Sensor['frame']): Sensor[] {
  return layout.split(' ').map((name) => {
    const kind = kindOfCode(name[0]) as SensorKind;
    const place = name[1] === '@' ? { x: Number(name.slice(2)) } : { at: Number(name.slice(1)) };
    return { kind, ...place, ...(frame && kind === 'acceleration' && { frame }) };
  });
}

export function compareSensors(a: Sensor, b: Sensor): number {
  return SENSOR_KINDS.indexOf(a.kind) - SENSOR_KINDS.indexOf(b.kind) || byPosition(a, b);
}

/** It tells any two slots apart. Noise is seeded from it, so it is a key that must never change, and no label. */
export function slotName({ kind, weights, ...place }: Sensor): string {
  const terms = weights?.map((term) => `${term.weight}×${siteKey(term)}`);
  return QUANTITIES[kind].sensor.code + (terms ? `(${terms.join(',')})` : siteKey(place));
}

export function layoutName(sensors: readonly Sensor[]): string {
  return sensors.toSorted(compareSensors).map(slotName).join(' ');
}

export function sameSlot(a: Sensor, b: Sensor): boolean {
  if (a.kind !== b.kind || !sameSite(a, b)) return false;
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
