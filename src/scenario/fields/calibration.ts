import { z } from 'zod';
import { fail } from '../../errors';
import { fieldRef, say } from '../../messages';
import { nonNegative, oneOrList, path, positive } from '../../fields';

/** What a calibration may change. */
export const FREEDOMS = [
  'stiffness',
  'storeys',
  'taper',
  'bending',
  'mass',
  'damping',
  'frequencies',
  'lag',
  'sections',
  'groups',
  'members',
] as const;
export type Freedom = (typeof FREEDOMS)[number];

export const calibrationSchema = z.strictObject({
  /** Gives the calibration, and it alone, the loads. */
  knownLoads: z.boolean().optional(),
  /** Another recording with the same columns, in place of the study's own readings. */
  on: z
    .strictObject({
      file: oneOrList(path),
      start: nonNegative.optional(),
      end: positive.optional(),
    })
    .optional(),
  /** Left out, they suit the structure. */
  free: z.array(z.enum(FREEDOMS)).min(1).optional(),
});

export type CalibrationSpec = z.output<typeof calibrationSchema>;

interface Calibrated {
  calibration?: CalibrationSpec;
  measurements?: object;
  loads: { column?: unknown }[];
  sensors: { holdOut?: boolean }[];
}

export function checkCalibration({ calibration, measurements, loads, sensors }: Calibrated): void {
  if (!calibration) return;
  const { knownLoads, on } = calibration;
  if (on && !measurements)
    fail(
      ['calibration', 'on'],
      'another recording goes with measured data, and this study is simulated.',
      'Remove it.',
    );
  if (on && (on.start ?? 0) >= (on.end ?? Infinity))
    fail(['calibration', 'on', 'start'], 'it must be before end.');
  const unrecorded = loads.findIndex(({ column }) => column === undefined);
  if (knownLoads && measurements && unrecorded >= 0) {
    fail(
      ['loads', unrecorded, 'column'],
      say`${fieldRef('calibration', 'knownLoads')} needs every load, and this one has no column.`,
      'Name its column, or calibrate with the loads unknown.',
    );
  }
  const used = sensors.filter(({ holdOut }) => !holdOut).length;
  if (knownLoads || used > loads.length) return;
  fail(
    ['calibration'],
    `with the loads unknown it needs more sensors than loads, and has ${used} for ${loads.length}: any model would explain the readings.`,
    'Add a sensor, or set knownLoads.',
  );
}
