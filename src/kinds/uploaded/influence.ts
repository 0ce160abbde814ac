// How far the ground moves each point of an uploaded model.
import { z } from 'zod';
import { fail } from '../../errors';
import { matrixFile, type MatrixSource } from '../../fields';
import { toDense } from '../../linalg/sparse';
import type { ModelReader } from '../kind';

export const influenceSchema = z.union([z.array(z.number()), matrixFile]).optional();
type Given = z.output<typeof influenceSchema>;

export const influenceSources = (given: Given): MatrixSource[] =>
  given && !Array.isArray(given) ? [given] : [];

export async function readInfluence(
  given: Given,
  points: number,
  read: ModelReader,
): Promise<Float64Array | undefined> {
  if (!given) return undefined;
  const vector = Array.isArray(given) ? given : (await read.matrix('influence', given)).matrix;
  const [rows, cols] = Array.isArray(vector) ? [vector.length, 1] : [vector.rows, vector.cols];
  if (rows !== points || cols !== 1) {
    fail(
      [...read.field, 'influence'],
      `it is ${rows} × ${cols}, and the model has ${points} points.`,
      'Give one value for each.',
    );
  }
  return Array.isArray(vector) ? Float64Array.from(vector) : toDense(vector).data;
}
