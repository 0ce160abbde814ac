import { z } from 'zod';
import { channel, label } from '../../fields';
import { LIMITS } from '../../limits';
import { locateSchema } from './locate';
import { place, pointOrName, weightedPlaces } from './places';
import { signalSchema } from './signals';

export const loadSchema = z.strictObject({
  ...place,
  at: z.union([z.literal('ground'), pointOrName]).optional(),
  /** Shares the load among many places. Its amplitude is their total. */
  spread: z.union([z.literal('uniform'), weightedPlaces(LIMITS.degreesOfFreedom)]).optional(),
  locate: locateSchema.optional(),
  name: label.optional(),
  signal: signalSchema.optional(),
  column: channel.optional(),
  unit: label.optional(),
});
