import { z } from 'zod';
import { LIMITS } from '../../limits';
import { label, modeCount, nonNegative, oneOrList, path, positive } from './common';

/** `scale` turns the file's numbers into SI. */
const matrixSource = { file: path, variable: label.optional(), scale: positive.optional() };
export const matrixFile = z.strictObject(matrixSource);
const influence = z.union([z.array(z.number()), matrixFile]).optional();

export const structureSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('shear-frame'),
    storeys: z.int().min(1).max(LIMITS.degreesOfFreedom).optional(),
    mass: oneOrList(positive).default(625e3),
    stiffness: oneOrList(positive).default(1e9),
    modes: modeCount.optional(),
  }),
  z.strictObject({ kind: z.literal('tower'), modes: modeCount.optional() }),
  z.strictObject({
    kind: z.literal('matrices'),
    mass: matrixFile,
    stiffness: matrixFile,
    influence,
    modes: modeCount.optional(),
  }),
  z.strictObject({ kind: z.literal('file'), file: path, influence, modes: modeCount.optional() }),
]);

export const dampingSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('rayleigh'), alpha: nonNegative, beta: nonNegative }),
  z.strictObject({ kind: z.literal('modal'), ratio: oneOrList(nonNegative) }),
  z.strictObject({ kind: z.literal('matrix'), ...matrixSource }),
]);
