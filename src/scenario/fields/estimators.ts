import { z } from 'zod';
import { METHOD_IDS } from '../../estimators/methods';
import { LIMITS } from '../../limits';
import { nonNegative, oneOrList, positive } from './common';

const parameters = z.strictObject({
  processNoise: nonNegative.optional(),
  inputNoise: oneOrList(positive).optional(),
  amplitude: oneOrList(positive).optional(),
  timeScale: oneOrList(positive).optional(),
  tolerance: nonNegative.optional(),
  truncation: positive.max(1).optional(),
});

export const estimatorSchema = z.strictObject({
  method: z.enum(METHOD_IDS),
  window: z.union([z.int().min(0).max(LIMITS.window), z.literal('all')]).optional(),
  ...parameters.shape,
  tune: z.enum(['likelihood', 'truth']).optional(),
  /** What tuning found for this very study, to save the wait. The page drops it at an edit. */
  tuned: parameters.optional(),
});
