// A recording's own sensors, among those that a request names.
import type { Slot } from '../../../scenario/ranges';
import type { Sensor } from '../../../scenario/schema';
import { sameSlot } from '../../../scenario/sensors';
import { sameSite, siteKey, siteOf, unsigned } from '../../../structure/site';
import type { DesignCase } from '../design-case';
import { keysAround } from '../layouts/places';

/** A request's places name neither a gauge's face nor a direction's sign. */
export const isInPlaceOf = (own: Sensor, slot: Sensor): boolean =>
  own.weights || slot.face || slot.weak
    ? sameSlot(own, slot)
    : own.kind === slot.kind && sameSite(unsigned(siteOf(own)), unsigned(siteOf(slot)));

/** Whether a request's fixed place holds the sensor. */
export const isNamedBy = ({ kind, ...place }: Slot, own: Sensor): boolean =>
  (kind ?? own.kind) === own.kind &&
  keysAround(unsigned(siteOf(own))).includes(siteKey(unsigned(place)));

/** The fields that tie a sensor to a recording. */
const OF_RECORDING = ['column', 'unit', 'scale', 'delay', 'asRecorded', 'holdOut'];

export const asNew = (sensor: Sensor): Sensor =>
  Object.fromEntries(
    Object.entries(sensor).filter(([field]) => !OF_RECORDING.includes(field)),
  ) as Sensor;

/** Each sensor that fills the slot of one of the recording's has that one's noise. */
export const withRecordedNoise = ({ recorded }: DesignCase, layout: Sensor[]): Sensor[] =>
  layout.map((sensor) => {
    const inSlot = recorded?.sensors.filter((own) => sameSlot(own, sensor)) ?? [];
    const own = inSlot.find(({ column }) => column === sensor.column) ?? inSlot[0];
    return own && !sensor.instrument ? { ...sensor, noise: own.noise } : sensor;
  });
