import { z } from 'zod';
import { channel, label, nonNegative, path, positive } from './common';

/** A load that is read from a file. */
export const recordSignalSchema = z.strictObject({
  kind: z.literal('record'),
  file: path,
  channel: channel.optional(),
  start: nonNegative.optional(),
  end: positive.optional(),
  scale: z.number().optional(),
  unit: label.optional(),
  step: positive.optional(),
});

export const measurementsSchema = z.strictObject({
  file: path,
  step: positive.optional(),
  start: nonNegative.optional(),
  end: positive.optional(),
  removeMean: z.boolean().optional(),
  band: z.tuple([nonNegative, positive]).optional(),
});
