// The instruments that a layout may be bought from.
import { z } from 'zod';
import { label, name, positive } from '../../fields';
import { LIMITS } from '../../limits';
import { AXES } from '../../structure/direction';
import { SENSOR_KINDS } from '../../structure/quantities';

const instrumentSchema = z.strictObject({
  name,
  kind: z.enum(SENSOR_KINDS),
  /** A standard deviation in the kind's SI unit, unless `unit` says otherwise. */
  noise: positive,
  unit: label.optional(),
  price: positive,
  /** What it reads at once: one direction of any, all three, or the axes that are listed. */
  directions: z.union([z.literal([1, 3]), z.array(z.enum(AXES)).min(1).max(3)]).optional(),
});

export const catalogueSchema = z.array(instrumentSchema).max(LIMITS.instruments);

export type Instrument = z.output<typeof instrumentSchema>;
