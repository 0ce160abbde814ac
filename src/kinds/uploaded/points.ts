// The names, places and directions of an uploaded model's points, and how the ground moves them.
import { naming } from '../../errors';
import { partsByAxis } from '../../formats/models/by-axis';
import { geometryOfPoints, type Points } from '../../formats/models/points';
import { pointsFrom } from '../../formats/models/tables/named-points';
import type { Geometry } from '../../structure/geometry';
import { type Influences, influencesOfDirections, readInfluences } from './influence';
import type { ModelReader } from './reader';
import type { UploadedSpec } from './schema';

/** What the scenario gives outranks what the model has of its `own`, and any influence vector outranks directions. */
export async function describedPoints(
  spec: UploadedSpec,
  own: Points,
  count: number,
  read: ModelReader,
): Promise<{ geometry: Geometry; influences: Influences; notes: string[] }> {
  const files = [spec.points ?? []].flat();
  const tables = files.length > 0 && (await read.tables(['points'], files));
  const where = {
    path: [...read.field, 'points'],
    file: files.length === 1 ? files[0] : undefined,
  };
  const listed = tables
    ? await naming(where, () => pointsFrom(tables, count, own.names))
    : undefined;
  const geometry = geometryOfPoints({ ...own, ...listed, axes: listed?.axes ?? own.axes }, count);
  const choices = [await readInfluences(spec, count, read), partsByAxis(own.influence)];
  const influences = choices.find((given) => given.length > 0) ?? influencesOfDirections(geometry);
  return { geometry, influences, notes: listed?.notes ?? [] };
}
