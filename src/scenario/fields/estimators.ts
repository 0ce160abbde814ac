import { z } from 'zod';
import { METHOD_IDS } from '../../estimators/methods/traits';
import { PARAMETERS } from '../../estimators/parameters';
import {
  parameterNamesOf,
  PRIOR_IDS,
  PRIOR_PARAMETER_NAMES,
  type PriorParameterName,
} from '../../estimators/priors';
import type { Parameter } from '../../estimators/priors/prior';
import { LIMITS } from '../../limits';
import { label, oneOrList } from '../../fields';

const MOST_PARTS = 8;

function boundedNumber({ least, above, most }: Parameter): z.ZodNumber {
  let number = z.number();
  if (least !== undefined) number = number.min(least);
  if (above !== undefined) number = number.gt(above);
  return most === undefined ? number : number.max(most);
}

/** The parameters of every prior, each as one value for all loads or as a list. */
export const priorFields = Object.fromEntries(
  PRIOR_PARAMETER_NAMES.map((name) => [
    name,
    oneOrList(boundedNumber(PARAMETERS[name])).optional(),
  ]),
) as Record<PriorParameterName, z.ZodOptional<ReturnType<typeof oneOrList<z.ZodNumber>>>>;

const parameters = z.strictObject({
  processNoise: boundedNumber(PARAMETERS.processNoise).optional(),
  modelError: boundedNumber(PARAMETERS.modelError).optional(),
  ...priorFields,
  tolerance: boundedNumber(PARAMETERS.tolerance).optional(),
  truncation: boundedNumber(PARAMETERS.truncation).optional(),
});

export const estimatorSchema = z.strictObject({
  method: z.enum(METHOD_IDS),
  window: z.union([z.int().min(0).max(LIMITS.window), z.literal('all')]).optional(),
  /** What `latent` takes each load for. Left out, it is `matern`. */
  prior: z.enum(PRIOR_IDS).optional(),
  ...parameters.shape,
  tune: z.enum(['likelihood', 'truth']).optional(),
  /** What tuning found before, to save the wait, and the fingerprint of the study that it was for. */
  tuned: parameters.optional(),
  tunedFor: label.optional(),
});

const partFields = Object.fromEntries(
  PRIOR_PARAMETER_NAMES.map((name) => [name, boundedNumber(PARAMETERS[name]).optional()]),
) as Record<PriorParameterName, z.ZodOptional<z.ZodNumber>>;

const part = z
  .object({ prior: z.enum(PRIOR_IDS).optional(), steady: z.boolean().optional(), ...partFields })
  .refine((values) => parameterNamesOf(values.prior).every((name) => values[name] !== undefined), {
    error: 'it lacks a parameter of its prior',
  });

/** What `adaptive` has learnt of each load, as a result gives it. */
export const learntSchema = z.array(
  z.object({
    parts: z.array(part).min(1).max(MOST_PARTS),
    envelope: z.array(z.number().nonnegative()).optional(),
  }),
);
