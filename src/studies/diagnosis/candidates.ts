import { column } from '../../linalg/matrix';
import { peakIndex } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { hasSlot, sensorLike } from '../../scenario/sensors';
import { areParallel } from '../../structure/direction';
import { typicalSites } from '../../structure/forces';
import { sitesOf } from '../../structure/geometry';
import { mostYieldingSite } from '../../structure/modal-model';
import { faultOfOutput, usualSensorKinds, weightsOf } from '../../structure/readings';
import {
  byPosition,
  distinctSites,
  isForce,
  type LoadSite,
  type Site,
  unsigned,
} from '../../structure/site';
import { membersMeeting, type Wireframe } from '../../structure/wireframe';
import type { SampledModel } from './scaled';

/** The ground acts at the first node and the liveliest, of those that move in its direction. */
function movedByGround({ structure, model }: SampledModel, load: LoadSite, index: number): Site[] {
  const sites = sitesOf(structure.geometry);
  if (!structure.geometry.wireframe) return [sites[0], sites[peakIndex(column(model.shapes, 0))]];
  const first = sites.find(({ direction = 'x' }) => areParallel(direction, load.direction ?? 'x'));
  return [first ?? sites[0], mostYieldingSite(model, index)];
}

/** The members that meet at a node, and their other ends. */
function aroundNode(wireframe: Wireframe, site: Site): Site[] {
  const members = membersMeeting(wireframe, site);
  const ends = members.flatMap(({ from, to }) => [from, to]);
  return [
    ...members.map(({ name }) => ({ member: name })),
    ...ends.map((joint) => ({ ...site, node: wireframe.joints[joint].name })),
  ];
}

/** The empty slots likeliest to mend a layout, best first: at the loads, then next to them. */
export function likelyCures(sampled: SampledModel, sensors: readonly Sensor[]): Sensor[] {
  const { structure, model } = sampled;
  const [sites, { wireframe }] = [sitesOf(structure.geometry), structure.geometry];
  const loaded = model.loads.flatMap((load, j) =>
    isForce(load) ? typicalSites(structure, load).map(unsigned) : movedByGround(sampled, load, j),
  );
  const neighbours = loaded.flatMap((site) =>
    wireframe
      ? aroundNode(wireframe, site)
      : [
          sites.find((other) => byPosition(other, site) > 0) ?? site,
          sites.findLast((other) => byPosition(other, site) < 0) ?? site,
        ],
  );
  const kinds = usualSensorKinds(structure);
  return distinctSites([...loaded, ...neighbours])
    .flatMap((site) => kinds.map((kind) => sensorLike(sensors, kind, site)))
    .filter((slot) => !faultOfOutput(structure, slot))
    .filter((slot) => weightsOf(structure, slot).length > 0 && !hasSlot(sensors, slot));
}
