import { column, fromRows } from '../../linalg/matrix';
import { peak, range, sum } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import type { ModalModel } from '../../structure/modal-model';
import { modalWeights } from '../../structure/outputs';
import { atEach, QUANTITIES, type SensorKind, sitesFor } from '../../structure/quantities';
import { memo } from '../execution/cache';

/** For each mode, the best of the sensors' readings, each over the largest that its kind reads anywhere. */
export function modesSeen(model: ModalModel, sensors: readonly Sensor[]): number[] {
  const largest = memo(Infinity, (kind: SensorKind) => {
    const outputs = atEach(sitesFor(model.structure.geometry, kind), { kind });
    const shapes =
      kind === 'displacement'
        ? model.shapes
        : fromRows(outputs.map((one) => modalWeights(model, one)));
    return range(shapes.cols).map((mode) => peak(column(shapes, mode)));
  });
  const shares = sensors.map((sensor) => {
    const anywhere = largest(
      QUANTITIES[sensor.kind].rate || sensor.weights ? 'displacement' : sensor.kind,
    );
    const gain = sum((sensor.weights ?? [{ weight: 1 }]).map(({ weight }) => Math.abs(weight)));
    return modalWeights(model, sensor).map((value, mode) => value / (gain * anywhere[mode] || 1));
  });
  return range(model.modeCount).map((mode) =>
    Math.min(1, peak(shares.map((share) => share[mode]))),
  );
}
