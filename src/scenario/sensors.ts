import { MOTIONS } from '../structure/outputs';
import type { Sensor } from './schema';

/** Sensors from the short form `d3 d5 a1`: the kind's first letter, then the floor. */
export function sensorsFrom(layout: string, frame?: Sensor['frame']): Sensor[] {
  return layout.split(' ').map((name) => {
    const kind = MOTIONS['dva'.indexOf(name[0])];
    return { kind, at: Number(name.slice(1)), ...(frame && kind === 'acceleration' && { frame }) };
  });
}

export function compareSensors(a: Sensor, b: Sensor): number {
  return MOTIONS.indexOf(a.kind) - MOTIONS.indexOf(b.kind) || a.at - b.at;
}

export function layoutName(sensors: readonly Sensor[]): string {
  return sensors
    .toSorted(compareSensors)
    .map(({ kind, at }) => `${kind[0]}${at}`)
    .join(' ');
}

export function sameSlot(a: Sensor, b: Sensor): boolean {
  return a.kind === b.kind && a.at === b.at;
}

/** An accelerometer reads absolute acceleration unless it says otherwise. */
export function withFrame(sensor: Sensor): Sensor {
  return sensor.kind === 'acceleration' ? { ...sensor, frame: sensor.frame ?? 'absolute' } : sensor;
}

/** A new sensor, which reads in the same frame as the accelerometers that are there already. */
export function sensorLike(existing: readonly Sensor[], kind: Sensor['kind'], at: number): Sensor {
  const frame = kind === 'acceleration' && existing.find((sensor) => sensor.kind === kind)?.frame;
  return frame ? { kind, at, frame } : { kind, at };
}
