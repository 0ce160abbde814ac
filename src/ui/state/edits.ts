// The edits that more than one control makes. Each changes a draft of the scenario.
import { InputError } from '../../errors';
import { METHODS } from '../../estimators/methods';
import { PRIOR_PARAMETER_NAMES } from '../../estimators/priors';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Files } from '../../scenario/files';
import { windowOf } from '../../scenario/parse';
import type { Estimator, Load, Scenario, Sensor, Signal } from '../../scenario/schema';
import { compareSensors, sameSlot, sensorLike } from '../../scenario/sensors';
import { currentTuned } from '../../scenario/tuned-for';
import { type Place, placeAt, placeOf } from '../../structure/site';
import { MOTIONS, type SensorKind } from '../../structure/quantities';
import type { LoadPosition } from '../../structure/structure';
import type { WindowSweep } from '../../studies/analyses/sweep';

export type GeneratedKind = Exclude<Signal['kind'], 'record'>;

/** A strong earthquake in m/s², and a force in N that sways the frame by a millimetre or so. */
const USUAL_AMPLITUDE = { ground: 2.5, force: 1e5 };

/** How this scenario writes a position. */
export function placeIn<At extends LoadPosition>({ structure }: Scenario, position: At): Place<At> {
  return placeAt({ form: structure.kind === 'beam' ? 'beam' : 'points' }, position);
}

export function toggleSensor(draft: Scenario, kind: SensorKind, position: number): void {
  const sensor = sensorLike(draft.sensors, kind, placeIn(draft, position));
  const others = draft.sensors.filter((other) => !sameSlot(other, sensor));
  const adding = others.length === draft.sensors.length;
  if (adding && draft.measurements) {
    throw new InputError(
      'A sensor on measured data needs a column. Choose "Map the columns" to add one.',
    );
  }
  draft.sensors = adding ? [...others, sensor].sort(compareSensors) : others;
}

export function applyLayout(draft: Scenario, sensors: Sensor[]): void {
  draft.sensors = sensors.toSorted(compareSensors);
}

export function removeOutput(draft: Scenario, index: number): void {
  const kept = draft.outputs?.toSpliced(index, 1);
  draft.outputs = kept?.length ? kept : undefined;
  // An aim that names an output by its number would now name another.
  if (draft.placement?.output ?? draft.placement?.aim === 'outputs') {
    draft.placement = { ...draft.placement, aim: undefined, output: undefined };
  }
}

/** The schema fills in the rest. */
export function newSignal(kind: GeneratedKind, at?: LoadPosition, previous?: Signal): Signal {
  const amplitude =
    previous && 'amplitude' in previous
      ? previous.amplitude
      : USUAL_AMPLITUDE[at === 'ground' ? 'ground' : 'force'];
  return { kind, amplitude, ...(kind === 'sine' && { omega: 8 }) } as Signal;
}

/** Values that are pinned in a load's unit, or per load, mean nothing once the loads change. */
export function unpinLoadParameters(draft: Scenario): void {
  for (const estimator of draft.estimators) {
    for (const name of PRIOR_PARAMETER_NAMES) estimator[name] = undefined;
  }
}

/** Between a floor and the ground the unit changes, so the signal starts afresh at a usual size. */
export function moveLoad(draft: Scenario, index: number, at: LoadPosition): void {
  const load = draft.loads[index];
  const place = { at: undefined, x: undefined, ...placeIn(draft, at) };
  if ((load.at === 'ground') === (at === 'ground')) return void Object.assign(load, place);
  const kind = load.signal?.kind;
  const fresh = at === 'ground' ? 'earthquake' : 'random';
  const carriesOver = kind !== 'record' && kind !== 'earthquake' && kind !== 'wind';
  const moved: Load = {
    ...place,
    name: load.name,
    signal: kind && newSignal(carriesOver ? kind : fresh, at),
  };
  draft.loads[index] = moved;
  unpinLoadParameters(draft);
}

/** Keeps only the settings that have no unit, so that the rest are tuned again. */
export function unpinParameters(draft: Scenario): void {
  draft.estimators = draft.estimators.map(({ method, window, truncation, prior }) => ({
    method,
    prior,
    window,
    truncation,
  }));
}

/** The opening study's methods, which were chosen to teach. */
export const hasOpeningPair = ({ estimators }: Scenario): boolean =>
  estimators.map(({ method }) => method).join() === 'us,uf';
export const NEXT_METHOD = { method: 'adaptive' } as const;

const hasLag = (estimator: Estimator): boolean =>
  METHODS[estimator.method].window !== 'none' && windowOf(estimator) !== Infinity;

/** The lag that the smoothers share, which is the first one's. */
export function sharedWindow({ estimators }: Scenario): number | undefined {
  const smoother = estimators.find(hasLag);
  return smoother && windowOf(smoother);
}

/** Leaves a smoother of the whole record alone. What is tuned against the truth is tuned again. */
export function setWindow(draft: Scenario, window: number): void {
  for (const estimator of draft.estimators.filter(hasLag)) {
    if (estimator.tune === 'truth' && windowOf(estimator) !== window) delete estimator.tuned;
    estimator.window = window;
  }
}

/** Makes every smoother the run that a sweep drew at this window, with the values that it held. */
export function pickWindow(
  draft: Scenario,
  window: number,
  swept: WindowSweep['results'],
  files?: Files,
): void {
  draft.estimators = draft.estimators.map((estimator, i) => {
    if (METHODS[estimator.method].window === 'none') return estimator;
    if (estimator.tune !== 'truth') return { ...estimator, window };
    const curve = swept[i];
    const tuned = curve && 'tuned' in curve ? curve.tuned : currentTuned(draft, estimator, files);
    return { ...estimator, window, tuned, tunedFor: undefined };
  });
}

/** Sensors and loads above the new top come down to it, or go where their slot is taken. */
export function fitToPoints(draft: Scenario, points: number): void {
  const lowered = <Placed extends Place & Pick<Sensor, 'weights'>>(one: Placed): Placed => ({
    ...one,
    at: one.at && Math.min(one.at, points),
    weights: one.weights?.map(lowered),
  });
  const sensors = draft.sensors.map(lowered);
  draft.outputs = draft.outputs?.map(lowered);
  draft.sensors = sensors.filter(
    (sensor, i) =>
      sensor.at === draft.sensors[i].at ||
      sensors.findIndex((other) => sameSlot(other, sensor)) === i,
  );
  const loads = draft.loads.map((load) => ({
    ...load,
    at: load.at === 'ground' ? load.at : load.at && Math.min(load.at, points),
  }));
  const distinct = loads.filter((load, i) => loads.findIndex(({ at }) => at === load.at) === i);
  if (distinct.length < loads.length) unpinLoadParameters(draft);
  draft.loads = distinct;
  if (draft.model.modes) draft.model.modes = Math.min(draft.model.modes, points);
}

/** What was on a beam goes to the point as far along, and reads a motion that any structure has. */
function leaveBeam(draft: Scenario, length: number, points: number): void {
  const moved = ({ x = 0 }: Place<LoadPosition>): Place => ({
    at: Math.max(1, Math.round((points * x) / length)),
    x: undefined,
  });
  const sensors = draft.sensors.map((sensor): Sensor =>
    MOTIONS.some((kind) => kind === sensor.kind)
      ? { ...sensor, ...moved(sensor) }
      : { kind: 'displacement', ...moved(sensor), column: sensor.column },
  );
  draft.sensors = sensors.filter(
    (sensor, i) => sensors.findIndex((one) => sameSlot(one, sensor)) === i,
  );
  draft.loads = draft.loads.map((load) =>
    load.at === 'ground' ? load : { ...load, ...moved(load) },
  );
}

/** Puts another structure under the study. Its damping and the estimator's model start afresh. */
export function placeStructure(
  draft: Scenario,
  structure: Scenario['structure'],
  points: number,
  model: Scenario['model'],
): void {
  if (draft.structure.kind === 'beam') leaveBeam(draft, draft.structure.length, points);
  Object.assign(draft, {
    structure,
    model,
    damping: undefined,
    calibration: undefined,
    placement: undefined,
    outputs: undefined,
  });
  fitToPoints(draft, points);
}

/** Back from measured data to a simulation, with a usual load at each place. */
export function leaveMeasurements(draft: Scenario): void {
  if (!draft.measurements) return;
  delete draft.measurements;
  delete draft.calibration;
  draft.loads = draft.loads.map((load) => ({
    ...(hasNoPlace(load) ? placeIn(draft, 1) : placeOf(load)),
    locate: load.locate,
    name: load.name,
    signal: newSignal(load.at === 'ground' ? 'earthquake' : 'random', load.at),
  }));
  draft.sensors = draft.sensors.map(({ kind, at, x, weights, frame }) => ({
    kind,
    at,
    x,
    weights,
    frame,
  }));
}
