// Sets a calibration its problem, and puts its model in the place of the believed one.
import { fail } from '../../errors';
import type { Progress } from '../../estimators/system';
import { SAVED_BARE } from '../../formats/models/fit';
import type { Message } from '../../messages';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import { filesNamedBy, type StudyInput } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { withFrame } from '../../scenario/sensors';
import type { Readings } from '../../signals/spectra/lines';
import { discretise } from '../../structure/discretise';
import { modalModel } from '../../structure/modal-model';
import { isForce } from '../../structure/site';
import type { DampedStructure } from '../../structure/structure';
import { calibrate, type Calibration, type CalibrationProblem } from '../calibration';
import { possibleFreedoms, usualFreedoms } from '../calibration/axes';
import { Cache, identitiesOf } from '../execution/cache';
import { type GatheredReadings, readingsFor, withoutHeldOut } from './calibration-readings';
import type { LoadedStructure } from './loaded-structure';
import { withoutLag } from './sensor-lag';

/** A loaded structure whose model is the calibrated one, if the fit was applied. */
export interface CalibratedStructure extends LoadedStructure {
  calibration?: Calibration & {
    /** What it was fitted to. */
    readings: Readings;
  };
}

const calibrations = new Cache<Promise<Calibration & { readings: GatheredReadings }>>(2);

function freedomsFor(
  { free, knownLoads = false }: CalibrationSpec,
  { structure, model, recordings }: LoadedStructure,
): CalibrationProblem['free'] {
  const known = {
    force: knownLoads && model.loads.some(isForce),
    recordedLoad: knownLoads && recordings !== undefined,
  };
  const possible = possibleFreedoms(structure);
  const faults: Partial<Record<string, string | false>> = {
    mass: !known.force && 'only a known force can weigh a structure. Set knownLoads, or remove it.',
    lag:
      !known.recordedLoad &&
      'a lag is measured from a recorded load. Set knownLoads, or remove it.',
  };
  free?.forEach((freedom, i) => {
    const fault = possible.includes(freedom)
      ? faults[freedom]
      : `this structure has no ${freedom} to fit. Choose from ${possible.join(', ')}.`;
    if (fault) fail(['calibration', 'free', i], `${fault}`);
  });
  return free ?? usualFreedoms(structure, known);
}

/** The one place where a calibration is told anything: readings, and loads only if it is to know them. */
export async function calibrationProblem(
  input: StudyInput,
  loaded: LoadedStructure,
  spec: CalibrationSpec,
): Promise<CalibrationProblem & { readings: GatheredReadings }> {
  const { scenario } = input;
  const { structure, damping, model } = loaded;
  const { modes, residualVectors } = scenario.model;
  return {
    believed: { structure, damping },
    loads: model.loads,
    sensors: withoutHeldOut(scenario, scenario.sensors).map(withFrame),
    reduction: { modes, residualVectors },
    hold: scenario.time.hold,
    free: freedomsFor(spec, loaded),
    readings: await readingsFor(input, loaded, spec),
  };
}

/** The same study on another model of its structure. */
export function withModel<Loaded extends LoadedStructure>(
  loaded: Loaded,
  { structure, damping }: DampedStructure,
  { model: { modes, residualVectors }, time }: Scenario,
): Loaded {
  const model = modalModel(structure, damping, loaded.model.loads, { modes, residualVectors });
  const transition = discretise(model, loaded.step, time.hold);
  return { ...loaded, structure, damping, model, transition };
}

async function withCalibration(
  input: StudyInput,
  loaded: LoadedStructure,
  spec: CalibrationSpec,
  progress?: Progress,
): Promise<CalibratedStructure> {
  const { scenario, files } = input;
  const bearing = { ...scenario, name: '', estimators: [], outputs: [], placement: {} };
  const key = [bearing, loaded.model.loads, identitiesOf(files, filesNamedBy(scenario))];
  const calibration = await calibrations.get(key, async () => {
    const problem = await calibrationProblem(input, loaded, spec);
    const { readings } = problem;
    return { ...calibrate(problem, progress), readings };
  });
  const { fitted, record, readings } = calibration;
  if (!record) return { ...loaded, calibration };
  // A fit starts from the model before it, so what that one saw still counts.
  const seen = [...(loaded.structure.fit?.channels ?? []), ...readings.stretches];
  const channels = [...new Map(seen.map((one) => [JSON.stringify(one), one])).values()];
  const structure = { ...fitted.structure, fit: { ...record, channels } };
  const outdated: Message[] = [...(loaded.structure.fit?.remarks ?? []), SAVED_BARE];
  return {
    ...withModel(loaded, { ...fitted, structure }, scenario),
    notes: [...record.remarks, ...loaded.notes.filter((note) => !outdated.includes(note))],
    calibration,
  };
}

/** Calibrates if the scenario asks, and puts the recordings on the resulting model's clock. */
export async function calibrated(
  input: StudyInput,
  loaded: LoadedStructure,
  progress?: Progress,
): Promise<CalibratedStructure> {
  const { calibration: spec } = input.scenario;
  const result = spec ? await withCalibration(input, loaded, spec, progress) : loaded;
  const { recordings, structure } = result;
  return recordings ? { ...result, recordings: withoutLag(recordings, structure) } : result;
}

/** What the wait is for, while a study is prepared. */
export function preparingTask({ calibration }: Scenario): string {
  return calibration ? 'Fitting the model to the readings' : 'Finding the noise levels';
}
