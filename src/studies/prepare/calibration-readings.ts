// Gathers the readings that a calibration may see.
import { InputError, isInputError, messageFor } from '../../errors';
import { fromColumns, rowRange } from '../../linalg/matrix';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import type { StudyInput } from '../../scenario/files';
import { type Measured, setupOf, withoutHeldOut } from '../../scenario/setup';
import { bridged } from '../../signals/band-pass';
import { brokenRows, linesOf, liveliest, type Readings } from '../../signals/spectra/lines';
import type { Stretch } from '../../structure/fit-record';
import { loadStretch } from './fitted-model';
import { readRecordings, type Recordings } from './inputs/measurements';
import type { LoadedStructure } from './loaded-structure';
import { withoutLag } from './sensor-lag';
import { simulateSensors } from './simulated-readings';
import type { Truth } from './truth';

export interface GatheredReadings extends Readings {
  /** The recorded channels, or the simulated loads, that they came from. */
  stretches: Stretch[];
}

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
function otherRecording(setup: Measured, spec: CalibrationSpec): Promise<Recordings> {
  const sensors = withoutHeldOut(setup, setup.sensors);
  const loads = spec.knownLoads ? setup.loads : [];
  const measurements = { ...setup.measurements, start: undefined, end: undefined, ...spec.on };
  return onOther(spec, () =>
    readRecordings(
      { ...setup, sensors, loads, measurements, calibration: undefined },
      {
        offer: "It needs the study's own columns, and has:",
      },
    ),
  );
}

/** A fit needs this share of the record in one piece, or it is better off with the faults bridged. */
const LEAST_UNBROKEN = 0.25;

/** A fit uses one unbroken stretch, and a sensor that clips in every swing leaves none. */
function inOnePiece({ sensors, hasGaps }: Recordings): Float64Array[] {
  if (hasGaps || !sensors.some((values) => values.includes(NaN))) return sensors;
  const [from, to] = liveliest(sensors, brokenRows(sensors), Infinity);
  return to - from < LEAST_UNBROKEN * sensors[0].length ? sensors.map(bridged) : sensors;
}

/** The recordings have no sensor that is held out. */
function recordedReadings(
  setup: Measured,
  { knownLoads }: CalibrationSpec,
  recordings: Recordings,
): GatheredReadings {
  const { step, loads, stretches } = recordings;
  return {
    step,
    y: fromColumns(inOnePiece(recordings)),
    noiseLevels: withoutHeldOut(setup, setup.sensors).map(({ noise }) => noise),
    loads: knownLoads ? fromColumns(loads as Float64Array[]) : undefined,
    band: setup.measurements.band,
    stretches: [...stretches.sensors, ...(knownLoads ? (stretches.loads as Stretch[]) : [])],
  };
}

export async function readingsFor(
  { setup, truth, recordings, structure, step }: LoadedStructure,
  spec: CalibrationSpec,
): Promise<GatheredReadings> {
  if (!setup.measurements) {
    const { loads } = truth as Truth;
    const { readings, levels } = simulateSensors(truth as Truth, setup.sensors, setup.noise);
    return {
      step,
      y: fromColumns(withoutHeldOut(setup, readings)),
      noiseLevels: withoutHeldOut(setup, levels),
      loads: spec.knownLoads ? rowRange(loads, 1, loads.rows - 1) : undefined,
      stretches: spec.knownLoads ? setup.loads.map((_, j) => loadStretch(truth as Truth, j)) : [],
    };
  }
  const own = recordings as Recordings;
  const used = spec.on
    ? await otherRecording(setup, spec)
    : {
        ...own,
        sensors: withoutHeldOut(setup, own.sensors),
        stretches: { ...own.stretches, sensors: withoutHeldOut(setup, own.stretches.sensors) },
      };
  return recordedReadings(setup, spec, withoutLag(used, structure));
}

/** Throws, with the cause, unless a fit can be made on the recording in `calibration.on`. */
export async function checkOtherRecording(input: StudyInput): Promise<void> {
  const setup = setupOf(input);
  const spec = setup.calibration;
  if (!spec?.on || !setup.measurements) return;
  const readings = recordedReadings(setup, spec, await otherRecording(setup, spec));
  await onOther(spec, () => linesOf(readings));
}
