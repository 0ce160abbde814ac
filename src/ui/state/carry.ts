// Edits of the structure, which take the study's sites along. Each changes a draft of the scenario.

import { geometryOf, type StructureSpec } from '../../kinds';
import { hasNoPlace } from '../../scenario/fields/locate';
import { coincide } from '../../scenario/fields/places';
import { moveBetween } from '../../scenario/move-between';
import { turnOnto } from '../../scenario/onto-framework';
import { refitSensors } from '../../scenario/refit-sensors';
import type { Load, Scenario } from '../../scenario/schema';
import { type Between, mapSites, type Move } from '../../scenario/sites';
import { AXES, type Axis, axisShares, type Direction } from '../../structure/direction';
import { type Geometry, lastPosition, pointGeometry, siteAt } from '../../structure/geometry';
import { isGround, isPointForce, siteFields } from '../../structure/site';
import { keepOutputs, newSignal, unpinLoadParameters } from './edits';
import { useResults } from './results';

/** A file's geometry is known from the last run. */
export const geometryIn = ({ structure }: Scenario): Geometry =>
  geometryOf(structure) ?? useResults.getState().outline ?? pointGeometry(1);

/** Moves every site of the study, and lets go of the settings that counted what is gone. */
export function moveSites(draft: Scenario, between: Between, move: Move): void {
  const { loads, outputs = [] } = draft;
  Object.assign(draft, mapSites(draft, between, move));
  if (draft.loads.length < loads.length) unpinLoadParameters(draft);
  if (draft.placement?.candidates?.length === 0) delete draft.placement.candidates;
  if (draft.outputs && draft.outputs.length < outputs.length) keepOutputs(draft, draft.outputs);
}

/** A framework of beams has more modes than points, so only a count that its points limited is cut. */
export function limitModes({ model }: Scenario, from: Geometry, to: Geometry): void {
  if (!model.modes || to.scale.continuous) return;
  if (to.wireframe && from.wireframe && model.modes > lastPosition(from)) return;
  model.modes = Math.max(1, Math.min(model.modes, lastPosition(to)));
}

export function carrySites(draft: Scenario, from: Geometry, to: Geometry): void {
  const move = moveBetween(from, to);
  draft.sensors = refitSensors(draft.sensors, from, to, move);
  if (draft.placement?.candidates)
    draft.placement.candidates = refitSensors(draft.placement.candidates, from, to, move);
  moveSites(draft, [from, to], move);
  limitModes(draft, from, to);
}

/** A load through the ground, or spread evenly, has no site to move: only a direction to turn. */
function turnLoads(draft: Scenario, from: Geometry, to: Geometry & { groundAxes?: Axis[] }): void {
  const { wireframe, nodes, groundAxes = [] } = to;
  const axes = wireframe
    ? AXES.filter((axis) => nodes.some(({ site }) => site.direction === axis))
    : groundAxes;
  const turn = wireframe ? turnOnto(from, to, wireframe) : (direction?: Direction) => direction;
  const isAllowed = (direction?: Direction): boolean =>
    !direction || axisShares(direction).every(([axis]) => axes.includes(axis));
  const count = draft.loads.length;
  draft.loads = draft.loads.reduce<Load[]>((kept, load) => {
    if (isPointForce(load) || Array.isArray(load.spread)) return [...kept, load];
    const { direction, ...rest }: Load = load;
    const turned = [turn(direction), ...(wireframe ? axes : [undefined])]
      .filter(isAllowed)
      .map((one) => ({ ...rest, direction: one }))
      .find((one) => !kept.some((other) => coincide(one, other)));
    return turned ? [...kept, turned] : kept;
  }, []);
  if (draft.loads.length < count) unpinLoadParameters(draft);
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
  const { catalogue, doubt } = draft.placement ?? {};
  const afresh = {
    damping: undefined,
    calibration: undefined,
    // These two say nothing of a structure.
    placement: (catalogue ?? doubt) === undefined ? undefined : { catalogue, doubt },
    outputs: undefined,
  };
  turnLoads(Object.assign(draft, { structure, model }, afresh), from, to);
  carrySites(draft, from, to);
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
