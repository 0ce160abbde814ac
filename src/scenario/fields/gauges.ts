// Sensors and outputs: a quantity, and where it is taken.
import { z } from 'zod';
import { LIMITS } from '../../limits';
import { FACES, QUANTITY_KINDS, SENSOR_KINDS } from '../../structure/quantities';
import { channel, label, positive } from '../../fields';
import { place, weightedPlaces } from './places';

const MOST_WEIGHTS = 1000;

const gauge = {
  ...place,
  frame: z.enum(['relative', 'absolute']).optional(),
  /** Of a beam or a member, for a strain or a stress. */
  face: z.enum(FACES).optional(),
  /** On a member, for the bending that `weakInertia` resists. */
  weak: z.boolean().optional(),
  weights: weightedPlaces(MOST_WEIGHTS).optional(),
};

export const sensorSchema = z.strictObject({
  kind: z.enum(SENSOR_KINDS),
  ...gauge,
  name: label.optional(),
  /** A standard deviation, in the sensor's SI unit. */
  noise: positive.optional(),
  /** Its name in the placement's catalogue, which gives its price. */
  instrument: label.optional(),
  column: channel.optional(),
  unit: label.optional(),
  /** Multiplies its column. */
  scale: z
    .number()
    .refine((scale) => scale !== 0, 'a scale of 0 would leave nothing of the column.')
    .optional(),
  /** Seconds by which its column is late. */
  delay: z.number().optional(),
  /** Keeps the samples that look clipped, stuck or spiky. */
  asRecorded: z.boolean().optional(),
  holdOut: z.boolean().optional(),
});

const outputSchema = z.strictObject({
  kind: z.enum(QUANTITY_KINDS),
  ...gauge,
  modulus: positive.optional(),
  height: positive.optional(),
  name: label.optional(),
  /** On the output's magnitude, in its SI unit. */
  limit: positive.optional(),
  /** `slope` is the exponent m of the S–N curve. */
  fatigue: z.strictObject({ slope: z.number().min(1).max(50).default(3) }).optional(),
});

export const outputsSchema = z.array(outputSchema).max(LIMITS.sensors);
export type OutputSpec = z.output<typeof outputSchema>;
