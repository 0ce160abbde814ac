import { z } from 'zod';
import { nonNegative, oneOrList, path, positive } from './common';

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

/** Why the scenario cannot be calibrated as it asks; null if it can. */
export function faultOfCalibration({
  calibration,
  measurements,
  loads,
  sensors,
}: Calibrated): { field: string; cause: string } | null {
  if (!calibration) return null;
  const { knownLoads, on } = calibration;
  if (on && !measurements) {
    return {
      field: 'calibration.on',
      cause: 'another recording goes with measured data, and this study is simulated. Remove it.',
    };
  }
  if (on && (on.start ?? 0) >= (on.end ?? Infinity)) {
    return { field: 'calibration.on.start', cause: 'it must be before end.' };
  }
  const unrecorded = loads.findIndex(({ column }) => column === undefined);
  if (knownLoads && measurements && unrecorded >= 0) {
    return {
      field: `loads[${unrecorded + 1}].column`,
      cause:
        'calibration.knownLoads needs every load, and this one has no column. Name its column, or calibrate with the loads unknown.',
    };
  }
  const used = sensors.filter(({ holdOut }) => !holdOut).length;
  if (knownLoads || used > loads.length) return null;
  return {
    field: 'calibration',
    cause: `with the loads unknown it needs more sensors than loads, and has ${used} for ${loads.length}: any model would explain the readings. Add a sensor, or set knownLoads.`,
  };
}
