import { z } from 'zod';
import { LIMITS } from './limits';

export const positive = z.number().positive();
export const nonNegative = z.number().nonnegative();
export const seed = z
  .int()
  .min(0)
  .max(2 ** 32 - 1)
  .default(1);
export const point = z.int().min(1);
export const modeCount = z.int().min(1).max(LIMITS.modes);
export const label = z.string().max(200);
/** Of a node, a member or a point. */
export const name = label.min(1);
export const vector = z
  .tuple([z.number(), z.number(), z.number()])
  .refine((parts) => parts.some((part) => part !== 0), 'a vector of zeros points nowhere.');
export const path = z.string().min(1).max(1000);
export const oneOrList = <Item extends z.ZodType>(
  item: Item,
): z.ZodUnion<[Item, z.ZodArray<Item>]> => z.union([item, z.array(item).min(1)]);

/** A channel's name, or its number as `hindsight inspect` lists it. */
export const channel = z.union([z.string(), point]);

/** `scale` turns the file's numbers into SI. */
export const matrixFile = z.strictObject({
  file: path,
  variable: label.optional(),
  scale: positive.optional(),
});
export type MatrixSource = z.output<typeof matrixFile>;
