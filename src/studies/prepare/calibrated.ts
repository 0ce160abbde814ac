// Sets a calibration its problem, and puts its model in the place of the believed one.
import { fail } from '../../errors';
import type { Progress } from '../../estimators/system';
import { SAVED_BARE } from '../../formats/models/fit';
import type { Message } from '../../messages';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import type { Scenario } from '../../scenario/schema';
import { withoutHeldOut } from '../../scenario/setup';
import type { Readings } from '../../signals/spectra/lines';
import { isForce } from '../../structure/site';
import type { DampedStructure } from '../../structure/structure';
import { calibrate, type Calibration, changedModel } from '../calibration';
import { possibleFreedoms, usualFreedoms } from '../calibration/axes';
import type { CalibrationProblem } from '../calibration/problem';
import type { Learnt } from '../learnt';
import { type GatheredReadings, readingsFor } from './calibration-readings';
import { type LoadedStructure, withModel } from './loaded-structure';
import { withoutLag } from './sensor-lag';

/** A loaded structure whose model is the calibrated one, if the fit was applied. */
export interface CalibratedStructure extends LoadedStructure {
  calibration?: Calibration & {
    believed: DampedStructure;
    fitted: DampedStructure;
    /** What it was fitted to. */
    readings: Readings;
  };
}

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
  loaded: LoadedStructure,
  spec: CalibrationSpec,
): Promise<CalibrationProblem & { readings: GatheredReadings }> {
  const { structure, damping, model, setup } = loaded;
  return {
    believed: { structure, damping },
    loads: model.loads,
    sensors: withoutHeldOut(setup, setup.sensors),
    reduction: setup.reduction,
    hold: setup.hold,
    free: freedomsFor(spec, loaded),
    readings: await readingsFor(loaded, spec),
  };
}

async function withCalibration(
  loaded: LoadedStructure,
  spec: CalibrationSpec,
  learnt: Learnt,
  progress?: Progress,
): Promise<CalibratedStructure> {
  const problem = await calibrationProblem(loaded, spec);
  const { record, change } = (learnt.calibration ??= calibrate(problem, progress));
  const [fitted, { readings }] = [changedModel(problem.believed, change), problem];
  const calibration = { ...learnt.calibration, believed: problem.believed, fitted, readings };
  if (!record) return { ...loaded, calibration };
  // A fit starts from the model before it, so what that one saw still counts.
  const seen = [...(loaded.structure.fit?.channels ?? []), ...readings.stretches];
  const channels = [...new Map(seen.map((one) => [JSON.stringify(one), one])).values()];
  const structure = { ...fitted.structure, fit: { ...record, channels } };
  const outdated: Message[] = [...(loaded.structure.fit?.remarks ?? []), SAVED_BARE];
  return {
    ...withModel(loaded, { ...fitted, structure }),
    notes: [...record.remarks, ...loaded.notes.filter((note) => !outdated.includes(note))],
    calibration,
  };
}

/** Calibrates if the scenario asks, and puts the recordings on the resulting model's clock. */
export async function calibrated(
  loaded: LoadedStructure,
  learnt: Learnt,
  progress?: Progress,
): Promise<CalibratedStructure> {
  const { calibration: spec } = loaded.setup;
  const result = spec ? await withCalibration(loaded, spec, learnt, progress) : loaded;
  const { recordings, structure } = result;
  return recordings ? { ...result, recordings: withoutLag(recordings, structure) } : result;
}

/** What the wait is for, while a study is prepared. */
export function preparingTask({ calibration }: Scenario): string {
  return calibration ? 'Fitting the model to the readings' : 'Finding the noise levels';
}
