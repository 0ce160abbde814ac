import { z } from 'zod';
import { nonNegative, positive, seed } from '../../fields';
import { recordSignalSchema } from './recordings';

const amplitude = z.number();
const MOST_TERMS = 100;
const listOf = (item: z.ZodNumber): z.ZodArray<z.ZodNumber> => z.array(item).min(1).max(MOST_TERMS);
/** A factor on the amplitude for each tone or hit, in order. Those beyond the list have 1. */
const sizes = listOf(z.number()).optional();

export const signalSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('sine'), amplitude, omega: positive }),
  z.strictObject({
    kind: z.literal('sweep'),
    amplitude,
    from: nonNegative.default(0.2),
    to: positive.default(10),
  }),
  z.strictObject({
    kind: z.literal('impulse'),
    amplitude,
    time: nonNegative.default(1),
    width: positive.default(0.2),
  }),
  z.strictObject({ kind: z.literal('step'), amplitude, time: nonNegative.default(1) }),
  z.strictObject({
    kind: z.literal('random'),
    amplitude,
    low: nonNegative.default(0),
    high: positive.default(5),
    seed,
  }),
  z.strictObject({
    kind: z.literal('wind'),
    amplitude,
    speed: positive.default(30),
    turbulence: nonNegative.default(0.2),
    seed,
  }),
  z.strictObject({ kind: z.literal('earthquake'), amplitude, seed }),
  z.strictObject({ kind: z.literal('matern'), amplitude, timeScale: positive.default(0.1), seed }),
  z.strictObject({
    kind: z.literal('tones'),
    amplitude,
    /** In Hz. */
    frequencies: listOf(positive).default([1.3, 4.9]),
    sizes,
  }),
  z.strictObject({
    kind: z.literal('hits'),
    amplitude,
    times: listOf(nonNegative).default([1, 4, 6]),
    width: positive.default(0.05),
    sizes,
  }),
  recordSignalSchema,
]);
