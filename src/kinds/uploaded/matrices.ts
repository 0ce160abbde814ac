import { z } from 'zod';
import { matrixFile, modeCount } from '../../fields';
import { structureKind } from '../kind';
import { influenceSchema, influenceSources, readInfluence } from './influence';

export const matricesKind = structureKind({
  name: 'Mass and stiffness matrices',
  schema: z.strictObject({
    kind: z.literal('matrices'),
    mass: matrixFile,
    stiffness: matrixFile,
    influence: influenceSchema,
    modes: modeCount.optional(),
  }),
  sources: ({ mass, stiffness, influence }) => [mass, stiffness, ...influenceSources(influence)],
  async build({ mass, stiffness, influence }, _, read) {
    const pair = await read.matrices(mass, stiffness);
    return { ...pair, influence: await readInfluence(influence, pair.matrices.mass.rows, read) };
  },
});
