// How a scenario names the files of an uploaded model.
import { z } from 'zod';
import { matrixFile, type MatrixSource, modeCount, oneOrList, path } from '../../fields';
import { orByAxis, partsByAxis } from '../../formats/models/by-axis';

/** How far the ground moves each point. */
const influence = orByAxis(z.union([z.array(z.number()), matrixFile])).optional();

/** A table of the points' names and places, with any of lines between them. */
const points = oneOrList(path).optional();

export const matricesSchema = z.strictObject({
  kind: z.literal('matrices'),
  mass: matrixFile,
  stiffness: matrixFile,
  influence,
  points,
  modes: modeCount.optional(),
});

export const modelFileSchema = z.strictObject({
  kind: z.literal('file'),
  /** Several are the tables of one framework. */
  file: oneOrList(path),
  influence,
  points,
  modes: modeCount.optional(),
});

export type MatricesSpec = z.output<typeof matricesSchema>;
export type ModelFileSpec = z.output<typeof modelFileSchema>;
export type UploadedSpec = MatricesSpec | ModelFileSpec;

/** The files that say more of a model's points. */
export const sourcesOnPoints = ({
  influence,
  points = [],
}: UploadedSpec): (MatrixSource | string)[] =>
  [partsByAxis(influence).flatMap(([, one]) => (Array.isArray(one) ? [] : one)), points].flat();
