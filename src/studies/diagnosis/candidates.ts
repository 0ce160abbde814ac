import { column } from '../../linalg/matrix';
import { peak } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { sameSlot, sensorLike } from '../../scenario/sensors';
import { placeAt } from '../../structure/site';
import { QUANTITIES, usualSensorKinds } from '../../structure/quantities';
import type { SampledModel } from './scaled';

/** The positions at which the loads act. The ground acts at the first point and the liveliest. */
function loadedPositions({ model, structure }: SampledModel): number[] {
  const sway = column(model.shapes, 0).map(Math.abs);
  const byGround = [0, sway.indexOf(peak(sway))].map((index) => structure.points[index]);
  return model.loads.flatMap((position) => (position === 'ground' ? byGround : [position]));
}

/** The empty slots likeliest to mend a layout, best first: at the loads, then next to them. */
export function likelyCures(sampled: SampledModel, sensors: readonly Sensor[]): Sensor[] {
  const { structure } = sampled;
  const loaded = loadedPositions(sampled);
  const neighbours = loaded.flatMap((position) => [
    structure.points.find((point) => point > position) ?? position,
    structure.points.findLast((point) => point < position) ?? position,
  ]);
  const all = [...new Set([...loaded, ...neighbours])].flatMap((position) =>
    usualSensorKinds(structure).map((kind) =>
      sensorLike(sensors, kind, placeAt(structure, position)),
    ),
  );
  return all.filter(
    (slot) =>
      QUANTITIES[slot.kind].weights(structure, slot).length > 0 &&
      !sensors.some((sensor) => sameSlot(sensor, slot)),
  );
}
