import { fail } from '../../errors';
import { column } from '../../linalg/matrix';
import { peak, range, sum } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import type { ModalModel } from '../../structure/modal-model';
import { carriedByGround, modalWeights } from '../../structure/outputs';
import { weightsOf } from '../../structure/readings';
import { placingField } from '../../structure/site';

/** A path from a load to a sensor that is below this share of the strongest possible is rounding. */
const ROUNDING = 1e-10;
/** Modes whose ω² are this close are one repeated mode, whose shapes are an arbitrary mix. */
const REPEATED = 1e-8;

function repeatedModes(eigenvalues: Float64Array): number[][] {
  const groups: number[][] = [];
  eigenvalues.forEach((square, mode) => {
    if (Math.abs(square - eigenvalues[mode - 1]) <= REPEATED * square) groups.at(-1)?.push(mode);
    else groups.push([mode]);
  });
  return groups;
}

/**
 * Refuses a load that reaches no sensor, such as one along x where all of them measure along y.
 * An estimator would take the rounding in the mode shapes for a faint signal, and amplify it.
 */
export function requireLoadsReachSensors(model: ModalModel, sensors: readonly Sensor[]): void {
  const { loadShapes, eigenvalues, damping } = model;
  // Damping that couples the modes may carry a load where no single mode does.
  if (damping.data.some((value, i) => value !== 0 && i % (damping.cols + 1) !== 0)) return;
  const groups = repeatedModes(eigenvalues);
  const largestShape = peak(model.shapes.data);
  const paths = sensors.map((sensor) => {
    const weights = weightsOf(model.structure, sensor);
    const shape = modalWeights(model, sensor);
    // A mesh's weights mix deflections with tilts, so there the sensor's own reading sets the scale.
    const strongest = model.structure.adapter.meshed
      ? peak(shape)
      : largestShape * peak(weights.map(([, weight]) => weight));
    return { sensor, shape, strongest };
  });
  for (const j of range(loadShapes.cols)) {
    const drives = column(loadShapes, j);
    const reached = paths.some(
      ({ sensor, shape, strongest }) =>
        carriedByGround(model, sensor, model.loads[j]) !== 0 ||
        groups.some(
          (modes) =>
            Math.abs(sum(modes.map((i) => shape[i] * drives[i]))) >
            ROUNDING * strongest * peak(drives),
        ),
    );
    if (reached) continue;
    fail(
      ['loads', j, placingField(model.loads[j])],
      'no sensor can feel this load, because no mode of the model joins them.',
      'Put a sensor where the load moves the structure, or keep more modes.',
    );
  }
}
