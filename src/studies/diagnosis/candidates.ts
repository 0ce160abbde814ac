import { column } from '../../linalg/matrix';
import { peakIndex } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { hasSlot, sensorLike } from '../../scenario/sensors';
import { sitesOf } from '../../structure/geometry';
import { usualSensorKinds, weightsOf } from '../../structure/readings';
import { byPosition, distinctSites, isForce } from '../../structure/site';
import type { SampledModel } from './scaled';

/** The empty slots likeliest to mend a layout, best first: at the loads, then next to them. */
export function likelyCures(
  { structure, model }: SampledModel,
  sensors: readonly Sensor[],
): Sensor[] {
  const sites = sitesOf(structure.geometry);
  // The ground acts at the first node and the liveliest.
  const byGround = [sites[0], sites[peakIndex(column(model.shapes, 0))]];
  const loaded = model.loads.flatMap((site) => (isForce(site) ? [site] : byGround));
  const neighbours = loaded.flatMap((site) => [
    sites.find((other) => byPosition(other, site) > 0) ?? site,
    sites.findLast((other) => byPosition(other, site) < 0) ?? site,
  ]);
  return distinctSites([...loaded, ...neighbours])
    .flatMap((site) => usualSensorKinds(structure).map((kind) => sensorLike(sensors, kind, site)))
    .filter((slot) => weightsOf(structure, slot).length > 0 && !hasSlot(sensors, slot));
}
