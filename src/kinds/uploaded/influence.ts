// How far the ground moves each point of an uploaded model, in each direction.
import { fail } from '../../errors';
import type { MatrixSource } from '../../fields';
import { type AxisPart, partsByAxis } from '../../formats/models/by-axis';
import { toDense } from '../../linalg/sparse';
import type { Path } from '../../messages';
import { AXES } from '../../structure/direction';
import type { GroundCoupling, StructureDynamics } from '../../structure/dynamics';
import type { Geometry } from '../../structure/geometry';
import type { ModelReader } from './reader';
import type { UploadedSpec } from './schema';

export type Influences = AxisPart<ArrayLike<number>>[];

async function readVector(
  given: number[] | MatrixSource,
  part: Path,
  points: number,
  read: ModelReader,
): Promise<ArrayLike<number>> {
  const vector = Array.isArray(given) ? given : (await read.matrix(part, given)).matrix;
  const [rows, cols] = Array.isArray(vector) ? [vector.length, 1] : [vector.rows, vector.cols];
  if (rows !== points || cols !== 1) {
    fail(
      [...read.field, ...part],
      `it is ${rows} × ${cols}, and the model has ${points} points.`,
      'Give one value for each.',
    );
  }
  return Array.isArray(vector) ? vector : toDense(vector).data;
}

/** Those that the scenario gives. */
export async function readInfluences(
  { influence }: UploadedSpec,
  points: number,
  read: ModelReader,
): Promise<Influences> {
  const found: Influences = [];
  for (const [axis, given] of partsByAxis(influence)) {
    const part = axis ? ['influence', axis] : ['influence'];
    found.push([axis, await readVector(given, part, points, read)]);
  }
  return found;
}

/** A point moves with the ground as far as its own direction lies along the ground's. */
export function influencesOfDirections({ nodes }: Geometry): Influences {
  const all = AXES.map((axis, i): AxisPart<number[]> => [
    axis,
    nodes.map((node) => node.axis?.[i] ?? 0),
  ]);
  return all.filter(([, shares]) => shares.some((share) => share !== 0));
}

/** Ground motion that names no direction goes by the first. */
export function groundCouplings(
  influences: Influences,
  participationOf?: (influence: Influences[number], index: number) => Float64Array | undefined,
): Partial<Pick<StructureDynamics, 'influence' | 'participation' | 'groundAxes'>> {
  const couplings = influences.map((part, i): AxisPart<GroundCoupling> => [
    part[0],
    { influence: Float64Array.from(part[1]), participation: participationOf?.(part, i) },
  ]);
  const [[axis, first] = []] = couplings;
  return { ...first, ...(axis && { groundAxes: Object.fromEntries(couplings) as object }) };
}
