// The edits that more than one control makes. Each changes a draft of the scenario.
import { InputError } from '../../errors';
import { METHOD_TRAITS } from '../../estimators/methods/traits';
import { PRIOR_PARAMETER_NAMES } from '../../estimators/priors';
import { geometryOf } from '../../kinds';
import { sum } from '../../linalg/vector';
import type { Files } from '../../scenario/files';
import { windowOf } from '../../scenario/parse';
import type { Estimator, Load, Scenario, Sensor, Signal } from '../../scenario/schema';
import { compareSensors, sameSlot, sensorLike } from '../../scenario/sensors';
import { currentTuned } from '../../scenario/tuned-for';
import type { Face, Gauge, SensorKind } from '../../structure/quantities';
import { isGround, type LoadSite, siteFields, withoutSite } from '../../structure/site';
import type { WindowSweep } from '../../studies/analyses/sweep';

export type GeneratedKind = Exclude<Signal['kind'], 'record'>;

/** A strong earthquake in m/s², and a force in N that sways the frame by a millimetre or so. */
const USUAL_AMPLITUDE = { ground: 2.5, force: 1e5, onBareMembers: 1e3 };

export function toggleSensor(
  draft: Scenario,
  kind: SensorKind,
  site: Gauge,
  face: Face | undefined = site.face,
): void {
  const sensor = {
    ...sensorLike(draft.sensors, kind, site),
    ...(face && { face }),
    ...(site.weak && { weak: true }),
  };
  const others = draft.sensors.filter((other) => !sameSlot(other, sensor));
  const adding = others.length === draft.sensors.length;
  if (adding && draft.measurements) {
    throw new InputError(
      'A sensor on measured data needs a column. Choose "Map the columns" to add one.',
    );
  }
  draft.sensors = adding ? [...others, sensor].sort(compareSensors) : others;
}

/** A sensor that stays in its slot keeps its name. */
export function applyLayout(draft: Scenario, sensors: Sensor[]): void {
  const leaving = draft.sensors.filter((sensor) => !sensors.includes(sensor));
  draft.sensors = sensors.toSorted(compareSensors).map((sensor) => {
    const name = sensor.name ?? leaving.find((other) => sameSlot(other, sensor))?.name;
    return name ? { ...sensor, name } : sensor;
  });
}

export const removeOutput = (draft: Scenario, index: number): void =>
  keepOutputs(draft, draft.outputs?.toSpliced(index, 1));

export function keepOutputs(draft: Scenario, kept: Scenario['outputs']): void {
  draft.outputs = kept?.length ? kept : undefined;
  // An aim that names an output by its number would now name another.
  if (draft.placement?.output ?? draft.placement?.aim === 'outputs') {
    draft.placement = { ...draft.placement, aim: undefined, output: undefined };
  }
}

/** A framework may be a mast or a bridge, so its force is about a tenth of the weight that it carries. */
function usualAmplitude({ structure }: Scenario, site: LoadSite): number {
  if (isGround(site)) return USUAL_AMPLITUDE.ground;
  const joints = geometryOf(structure)?.wireframe?.joints;
  if (!joints) return USUAL_AMPLITUDE.force;
  return +sum(joints.map(({ mass }) => mass)).toPrecision(1) || USUAL_AMPLITUDE.onBareMembers;
}

/** The schema fills in the rest. */
export function newSignal(
  scenario: Scenario,
  kind: GeneratedKind,
  site: LoadSite,
  previous?: Signal,
): Signal {
  const amplitude =
    previous && 'amplitude' in previous ? previous.amplitude : usualAmplitude(scenario, site);
  return { kind, amplitude, ...(kind === 'sine' && { omega: 8 }) } as Signal;
}

/** Values that are pinned in a load's unit, or per load, mean nothing once the loads change. */
export function unpinLoadParameters(draft: Scenario): void {
  for (const estimator of draft.estimators) {
    for (const name of PRIOR_PARAMETER_NAMES) estimator[name] = undefined;
  }
}

/** Between a floor and the ground the unit changes, so the signal starts afresh at a usual size. */
export function moveLoad(draft: Scenario, index: number, site: LoadSite): void {
  const load = draft.loads[index];
  const place = siteFields(site);
  if (isGround(load) === isGround(site)) {
    draft.loads[index] = {
      ...withoutSite(load),
      ...place,
      ...(site.spread && { locate: undefined }),
    };
    return;
  }
  const kind = load.signal?.kind;
  const fresh = isGround(site) ? 'earthquake' : 'random';
  const carriesOver = kind !== 'record' && kind !== 'earthquake' && kind !== 'wind';
  const moved: Load = {
    ...place,
    name: load.name,
    signal: kind && newSignal(draft, carriesOver ? kind : fresh, site),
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
  METHOD_TRAITS[estimator.method].window !== 'none' && windowOf(estimator) !== Infinity;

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
    if (METHOD_TRAITS[estimator.method].window === 'none') return estimator;
    if (estimator.tune !== 'truth') return { ...estimator, window };
    const curve = swept[i];
    const tuned = curve && 'tuned' in curve ? curve.tuned : currentTuned(draft, estimator, files);
    return { ...estimator, window, tuned, tunedFor: undefined };
  });
}
