import { z } from 'zod';
import { channel, label, nonNegative, oneOrList, path, point, positive } from '../../fields';

const rowOrNone = z.union([point, z.literal('none')]);

/** How a plain table is laid out, where the guess is wrong. */
export const tableSchema = z.strictObject({
  sheet: label.optional(),
  headingRow: rowOrNone.optional(),
  unitRow: rowOrNone.optional(),
  firstRow: point.optional(),
  /** A heading, a column's number in the file, or "none". */
  timeColumn: channel.optional(),
});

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
  table: tableSchema.optional(),
});

export const measurementsSchema = z.strictObject({
  file: oneOrList(path),
  table: tableSchema.optional(),
  align: z.enum(['clocks', 'first samples']).optional(),
  step: positive.optional(),
  start: nonNegative.optional(),
  end: positive.optional(),
  removeMean: z.boolean().optional(),
  band: z.tuple([nonNegative, positive]).optional(),
});
