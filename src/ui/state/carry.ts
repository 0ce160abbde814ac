// Edits of the structure, which take the study's sites along. Each changes a draft of the scenario.

import { geometryOf, type StructureSpec } from '../../kinds';
import { hasNoPlace } from '../../scenario/fields/locate';
import { moveBetween } from '../../scenario/move-between';
import type { Scenario, Sensor } from '../../scenario/schema';
import { hasSlot } from '../../scenario/sensors';
import { mapSites } from '../../scenario/sites';
import { type Geometry, lastPosition, pointGeometry, siteAt } from '../../structure/geometry';
import { isMotion } from '../../structure/quantities';
import { isGround, siteFields, siteOf } from '../../structure/site';
import { newSignal, unpinLoadParameters } from './edits';
import { useResults } from './results';

/** A file's geometry is known from the last run. */
export const geometryIn = ({ structure }: Scenario): Geometry =>
  geometryOf(structure) ?? useResults.getState().outline ?? pointGeometry(1);

/** On another scale the structure may not have a sensor's quantity, but any has a displacement. */
function asMotion(sensor: Sensor): Sensor[] {
  if (isMotion(sensor.kind)) return [sensor];
  return sensor.column === undefined
    ? [{ kind: 'displacement', ...siteOf(sensor), name: sensor.name }]
    : [];
}

export function carrySites(draft: Scenario, from: Geometry, to: Geometry): void {
  if (from.scale.continuous !== to.scale.continuous) {
    draft.sensors = draft.sensors
      .flatMap(asMotion)
      .filter((sensor, i, all) => sensor.column !== undefined || !hasSlot(all.slice(0, i), sensor));
  }
  const loads = draft.loads.length;
  Object.assign(draft, mapSites(draft, [from, to], moveBetween(from, to)));
  if (draft.loads.length < loads) unpinLoadParameters(draft);
  if (draft.model.modes && !to.scale.continuous)
    draft.model.modes = Math.min(draft.model.modes, lastPosition(to));
}

/** For a change of its size. */
export function reshape(draft: Scenario, structure: StructureSpec): void {
  const from = geometryIn(draft);
  draft.structure = structure;
  carrySites(draft, from, geometryIn(draft));
}

/** Puts another structure under the study. Its damping and the estimator's model start afresh. */
export function placeStructure(
  draft: Scenario,
  { structure, model }: Pick<Scenario, 'structure' | 'model'>,
  to: Geometry,
  from: Geometry = geometryIn(draft),
): void {
  const afresh = {
    damping: undefined,
    calibration: undefined,
    placement: undefined,
    outputs: undefined,
  };
  carrySites(Object.assign(draft, { structure, model }, afresh), from, to);
}

/** Back from measured data to a simulation, with a usual load at each place. */
export function leaveMeasurements(draft: Scenario): void {
  if (!draft.measurements) return;
  delete draft.measurements;
  delete draft.calibration;
  draft.loads = draft.loads.map((load) => ({
    ...(hasNoPlace(load) ? siteAt(geometryIn(draft), 1) : siteFields(load)),
    locate: load.locate,
    name: load.name,
    signal: newSignal(draft, isGround(load) ? 'earthquake' : 'random', load),
  }));
  draft.sensors = draft.sensors.map(({ kind, weights, frame, face, weak, name, ...site }) => ({
    kind,
    ...siteFields(site),
    weights,
    frame,
    face,
    weak,
    name,
  }));
}
