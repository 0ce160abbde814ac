// Gathers what a calibration may see, and puts its model in the place of the believed one.
import { InputError, isInputError } from '../../errors';
import type { Progress } from '../../estimators/system';
import { LIMITS } from '../../limits';
import { fromColumns, rowRange } from '../../linalg/matrix';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import { filesNamedBy, type StudyInput } from '../../scenario/files';
import type { Scenario, Sensor } from '../../scenario/schema';
import { withFrame } from '../../scenario/sensors';
import type { DampedStructure } from '../../structure/adjust';
import { discretise } from '../../structure/discretise';
import { modalModel } from '../../structure/modal-model';
import { Cache, identitiesOf } from '../execution/cache';
import { calibrate, type Calibration, type CalibrationProblem } from '../fitting/calibration';
import { possibleFreedoms, usualFreedoms } from '../fitting/calibration/axes';
import type { Readings } from '../fitting/calibration/lines';
import { readRecordings, type Recordings } from './inputs/measurements';
import type { LoadedStructure } from './loaded-structure';
import { withoutLag } from './sensor-lag';
import { simulateSensors } from './simulated-readings';

/** A loaded structure whose model is the calibrated one, if the fit was applied. */
export interface CalibratedStructure extends LoadedStructure {
  calibration?: Calibration & {
    /** What it was fitted to. */
    readings: Readings;
    /** Whether those are, at least in part, the readings that the study is scored on. */
    inSample: boolean;
  };
}

const calibrations = new Cache<Promise<Calibration & { readings: Readings }>>(2);

export const statedNoise = (
  { kind, noise }: Sensor,
  { levels }: Scenario['noise'],
): number | undefined => noise ?? levels?.[kind];

const withoutHeldOut = <Item>({ sensors }: Scenario, list: Item[]): Item[] =>
  list.filter((_, i) => !sensors[i].holdOut);

/** Only the columns that the calibration uses need be there. */
async function otherRecording(
  { scenario, files }: StudyInput,
  { on, knownLoads }: CalibrationSpec,
): Promise<Recordings> {
  const sensors = withoutHeldOut(scenario, scenario.sensors);
  const loads = knownLoads ? scenario.loads : [];
  const measurements = {
    file: '',
    ...scenario.measurements,
    start: undefined,
    end: undefined,
    ...on,
  };
  try {
    const needed = { ...scenario, sensors, loads, calibration: undefined };
    return await readRecordings({ scenario: needed, files }, measurements);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const cause = error.message.replace(
      /^(measurements\.file \(.*?\)|sensors\[\d+\]\.column): /,
      '',
    );
    throw new InputError(`calibration.on (${on?.file}): ${cause}`);
  }
}

async function readingsFor(
  input: StudyInput,
  { truth, recordings, structure, step }: LoadedStructure,
  spec: CalibrationSpec,
): Promise<Readings> {
  const { scenario } = input;
  if (truth) {
    const { readings, levels } = simulateSensors(truth, scenario.sensors, scenario.noise);
    return {
      step,
      y: fromColumns(withoutHeldOut(scenario, readings)),
      noiseLevels: withoutHeldOut(scenario, levels),
      loads: spec.knownLoads ? rowRange(truth.loads, 1, truth.loads.rows - 1) : undefined,
    };
  }
  const own = recordings as Recordings;
  const used = withoutLag(
    spec.on
      ? await otherRecording(input, spec)
      : { ...own, sensors: withoutHeldOut(scenario, own.sensors) },
    structure,
  );
  return {
    step: used.step,
    y: fromColumns(used.sensors),
    noiseLevels: withoutHeldOut(scenario, scenario.sensors).map((sensor) =>
      statedNoise(sensor, scenario.noise),
    ),
    loads: spec.knownLoads ? fromColumns(used.loads as Float64Array[]) : undefined,
    band: scenario.measurements?.band,
  };
}

function freedomsFor(
  { free, knownLoads = false }: CalibrationSpec,
  { structure, model, recordings }: LoadedStructure,
): CalibrationProblem['free'] {
  const known = {
    force: knownLoads && model.loads.some((position) => position !== 'ground'),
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
    if (fault) throw new InputError(`calibration.free[${i + 1}]: ${fault}`);
  });
  return free ?? usualFreedoms(structure, known);
}

/** The one place where a calibration is told anything: readings, and loads only if it is to know them. */
export async function calibrationProblem(
  input: StudyInput,
  loaded: LoadedStructure,
  spec: CalibrationSpec,
): Promise<CalibrationProblem> {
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

function overlaps({ measurements }: Scenario, { on }: CalibrationSpec): boolean {
  if (!on || !measurements) return true;
  const [own, other] = [measurements, on].map(({ start = 0, end = Infinity }) => ({ start, end }));
  const sameFile = [on.file].flat().some((name) => [measurements.file].flat().includes(name));
  return sameFile && own.start < other.end && other.start < own.end;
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
  const found = await calibrations.get(key, async () => {
    const problem = await calibrationProblem(input, loaded, spec);
    return { ...calibrate(problem, progress), readings: problem.readings };
  });
  const calibration = { ...found, inSample: overlaps(scenario, spec) };
  return {
    ...(found.summary.applied ? withModel(loaded, found.fitted, scenario) : loaded),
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

/** Whether there is room to keep a history for each variant. */
export function variantsFit({ calibration, rows, model }: CalibratedStructure): boolean {
  const width = 2 * model.squares.length + model.loads.length;
  return (calibration?.variants.length ?? 0) * rows * width <= LIMITS.arrayEntries;
}

/** What the wait is for, while a study is prepared. */
export function preparingTask({ calibration }: Scenario): string {
  return calibration ? 'Fitting the model to the readings' : 'Finding the noise levels';
}
