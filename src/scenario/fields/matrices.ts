import { z } from 'zod';
import { label, nonNegative, oneOrList, path, positive } from '../../fields';

/** `scale` turns the file's numbers into SI. */
export const matrixFile = z.strictObject({
  file: path,
  variable: label.optional(),
  scale: positive.optional(),
});
export type MatrixSource = z.output<typeof matrixFile>;

export const dampingSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('rayleigh'), alpha: nonNegative, beta: nonNegative }),
  z.strictObject({ kind: z.literal('modal'), ratio: oneOrList(nonNegative) }),
  z.strictObject({ kind: z.literal('matrix'), ...matrixFile.shape }),
]);
