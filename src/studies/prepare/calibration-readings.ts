// Gathers the readings that a calibration may see.
import { InputError, isInputError, messageFor } from '../../errors';
import { fromColumns, rowRange } from '../../linalg/matrix';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import type { StudyInput } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { statedNoise } from '../../scenario/sensors';
import { linesOf, type Readings } from '../../signals/spectra/lines';
import type { Stretch } from '../../structure/fit-record';
import { loadStretch } from './fitted-model';
import { readRecordings, type Recordings } from './inputs/measurements';
import type { LoadedStructure } from './loaded-structure';
import { withoutLag } from './sensor-lag';
import { simulateSensors } from './simulated-readings';

export interface GatheredReadings extends Readings {
  /** The recorded channels, or the simulated loads, that they came from. */
  stretches: Stretch[];
}

export const withoutHeldOut = <Item>({ sensors }: Scenario, list: Item[]): Item[] =>
  list.filter((_, i) => !sensors[i].holdOut);

/** Blames the other recording for any bad input that `work` meets. */
async function onOther<Result>(
  { on }: CalibrationSpec,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { path, cause, cure } = error.fault;
    // The study's own columns and file are not at fault, but its other settings may be.
    const own = path?.[0] === 'measurements' && path[1] !== 'file';
    const where = { path: ['calibration', 'on'], file: `${on?.file}` };
    throw new InputError({ ...where, cause: own ? messageFor({ path, cause }) : cause, cure });
  }
}

/** Only the columns that the calibration uses need be there. */
function otherRecording(
  { scenario, files }: StudyInput,
  spec: CalibrationSpec,
): Promise<Recordings> {
  const sensors = withoutHeldOut(scenario, scenario.sensors);
  const loads = spec.knownLoads ? scenario.loads : [];
  const measurements = {
    file: '',
    ...scenario.measurements,
    start: undefined,
    end: undefined,
    ...spec.on,
  };
  const needed = { ...scenario, sensors, loads, calibration: undefined };
  return onOther(spec, () =>
    readRecordings({ scenario: needed, files }, measurements, {
      offer: "It needs the study's own columns, and has:",
    }),
  );
}

/** The recordings have no sensor that is held out. */
function recordedReadings(
  scenario: Scenario,
  { knownLoads }: CalibrationSpec,
  { step, sensors, loads, stretches }: Recordings,
): GatheredReadings {
  return {
    step,
    y: fromColumns(sensors),
    noiseLevels: withoutHeldOut(scenario, scenario.sensors).map((sensor) =>
      statedNoise(sensor, scenario.noise),
    ),
    loads: knownLoads ? fromColumns(loads as Float64Array[]) : undefined,
    band: scenario.measurements?.band,
    stretches: [...stretches.sensors, ...(knownLoads ? (stretches.loads as Stretch[]) : [])],
  };
}

export async function readingsFor(
  input: StudyInput,
  { truth, recordings, structure, step }: LoadedStructure,
  spec: CalibrationSpec,
): Promise<GatheredReadings> {
  const { scenario } = input;
  if (truth) {
    const { readings, levels } = simulateSensors(truth, scenario.sensors, scenario.noise);
    return {
      step,
      y: fromColumns(withoutHeldOut(scenario, readings)),
      noiseLevels: withoutHeldOut(scenario, levels),
      loads: spec.knownLoads ? rowRange(truth.loads, 1, truth.loads.rows - 1) : undefined,
      stretches: spec.knownLoads ? scenario.loads.map((_, j) => loadStretch(truth, j)) : [],
    };
  }
  const own = recordings as Recordings;
  const used = spec.on
    ? await otherRecording(input, spec)
    : {
        ...own,
        sensors: withoutHeldOut(scenario, own.sensors),
        stretches: { ...own.stretches, sensors: withoutHeldOut(scenario, own.stretches.sensors) },
      };
  return recordedReadings(scenario, spec, withoutLag(used, structure));
}

/** Throws, with the cause, unless a fit can be made on the recording in `calibration.on`. */
export async function checkOtherRecording(input: StudyInput): Promise<void> {
  const { scenario } = input;
  const spec = scenario.calibration;
  if (!spec?.on) return;
  const readings = recordedReadings(scenario, spec, await otherRecording(input, spec));
  await onOther(spec, () => linesOf(readings));
}
