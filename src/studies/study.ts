import { fail } from '../errors';
import type { Problem } from '../estimators/method';
import type { Progress } from '../estimators/system';
import { column, fromColumns, type Matrix, release } from '../linalg/matrix';
import { fieldRef, type Message, type Path, say } from '../messages';
import { bareStudy, type StudyInput } from '../scenario/files';
import { windowOf } from '../scenario/parse';
import type { Scenario, Sensor } from '../scenario/schema';
import { layoutName } from '../scenario/sensors';
import { type Measured, setupOf, withoutHeldOut } from '../scenario/setup';
import { passedShare } from '../signals/band-pass';
import { caches } from './execution/cache';
import type { WorkOptions } from './execution/pool';
import { absorb, type Learnt, type LearntInput, learntOf } from './learnt';
import { structureOf } from './prepare/belief';
import { calibrated, type CalibratedStructure } from './prepare/calibrated';
import { isInSample } from './prepare/fitted-model';
import { isLifeless } from './prepare/inputs/screening';
import { requireLoadsReachSensors } from './prepare/load-paths';
import { requireOutputs } from './prepare/loaded-structure';
import { type Located, located } from './prepare/located';
import { requireSetupFitsMemory, requireStudyFitsMemory } from './prepare/memory';
import { problemFor } from './prepare/problem';
import { simulateSensors } from './prepare/simulated-readings';
import { fitRecording, fittedProblem } from './tuning/recording';
import { isAtFloor, tuneSensorNoise, withNoise } from './tuning/sensor-noise';

/** A loaded structure, with what its sensors read. The choice of estimators does not change it. */
export interface PreparedStudy extends CalibratedStructure, Located {
  /** Without its estimators and outputs, and with what has been learnt so far, for another thread. */
  input: Required<LearntInput>;
  /** Those that the estimators are given, and their noise as standard deviations. */
  sensors: Sensor[];
  noiseLevels: number[];
  /** One is in-sample if a saved model was fitted to it. */
  heldOut: { sensor: Sensor; values: Float64Array; inSample: boolean }[];
  /** Holds nothing of the truth but the sensors' readings. */
  problem: Problem;
}

function floorNotes(sensors: Sensor[], y: Matrix, levels: number[]): Message[] {
  const quiet = sensors.filter(
    (sensor, j) => sensor.noise === undefined && isAtFloor(levels[j], column(y, j)),
  );
  if (quiet.length === 0) return [];
  return [
    say`The likelihood finds almost no noise in ${layoutName(quiet)}. If the recording was filtered before, give its band in ${fieldRef('measurements', 'band')}, or the estimates will trust it too much.`,
  ];
}

type Posed = Pick<PreparedStudy, 'noiseLevels' | 'problem'>;

/** Finds a recording's noise levels, unless they have been learnt. `bare` has none yet. */
function posedByReadings(
  { setup, model, step }: CalibratedStructure,
  bare: Problem,
  learnt: Learnt,
  progress?: Progress,
): Posed {
  const {
    measurements: { band },
    pinsQx,
  } = setup as Measured;
  const known = withoutHeldOut(setup, setup.sensors).map(({ noise }) => noise);
  if (!pinsQx) {
    const fit = (learnt.recording ??= fitRecording(
      bare,
      { known, band, eigenvalues: model.eigenvalues },
      progress,
    ));
    return { noiseLevels: fit.levels, problem: fittedProblem(bare, fit, band) };
  }
  const noiseLevels = (learnt.noiseLevels ??= known.includes(undefined)
    ? tuneSensorNoise(bare, known, band ? passedShare(step, band) : 1, progress).levels
    : (known as number[]));
  return { noiseLevels, problem: withNoise(bare, noiseLevels) };
}

async function observe(
  input: StudyInput,
  learnt: Learnt,
  progress?: Progress,
  work?: WorkOptions,
): Promise<PreparedStudy> {
  const loaded = await calibrated(await located(input, learnt, work), learnt, progress);
  const { setup, truth, recordings } = loaded;
  const band = setup.measurements?.band;
  const simulated = truth && simulateSensors(truth, setup.sensors, input.scenario.noise);
  const readings = simulated?.readings ?? recordings?.sensors ?? [];
  const used = <T>(list: T[]): T[] => withoutHeldOut(setup, list);
  const [sensors, y] = [used(setup.sensors), fromColumns(used(readings))];
  if (simulated) for (const data of used(readings)) release({ data });
  requireLoadsReachSensors(loaded.model, sensors);
  const levels = simulated && used(simulated.levels);
  const bare = problemFor(loaded, sensors, y, levels);
  const { noiseLevels, problem } = levels
    ? { noiseLevels: levels, problem: bare }
    : posedByReadings(loaded, bare, learnt, progress);
  return {
    ...loaded,
    input: { ...input, learnt },
    sensors,
    noiseLevels,
    notes: [...loaded.notes, ...(recordings && !band ? floorNotes(sensors, y, noiseLevels) : [])],
    heldOut: setup.sensors.flatMap((sensor, i) =>
      sensor.holdOut && !isLifeless(recordings?.screened ?? [], i)
        ? [{ sensor, values: readings[i], inSample: isInSample(loaded, 'sensors', i) }]
        : [],
    ),
    problem,
  };
}

const observed = caches.stage(1, observe);

export function requireWindow(field: Path, window: number, rows: number): void {
  if (window === Infinity || window < rows) return;
  fail(
    field,
    `a window of ${window} samples does not fit in a record of ${rows}.`,
    'Shorten the window, or lengthen the record.',
  );
}

/** Reads the files, finds the modes, and simulates or conditions the measurements. */
export async function prepareStudy(
  input: LearntInput,
  progress?: Progress,
  work?: WorkOptions,
): Promise<PreparedStudy> {
  const { scenario } = input;
  if (scenario.sensors.every(({ holdOut }) => holdOut)) {
    const cause = scenario.sensors.length > 0 ? 'every one is held out' : 'there are none';
    fail(
      ['sensors'],
      `${cause}, so there is nothing to estimate from.`,
      'Add at least one sensor for each load.',
    );
  }
  requireSetupFitsMemory(setupOf(input), scenario.estimators);
  // What follows finds it in the cache. Only this call can tell of the wait.
  await structureOf(setupOf(input), work);
  const study = await observed(bareStudy(input), learntOf(input), progress, work);
  // The study may have outlived the record that it began with.
  absorb(study.input.learnt, input.learnt);
  requireOutputs(study.structure, ['outputs'], scenario.outputs ?? []);
  const [trueModes, modes] = [
    study.truth?.model.eigenvalues.length ?? 0,
    study.model.eigenvalues.length,
  ];
  requireStudyFitsMemory(study.setup, scenario.estimators, { rows: study.rows, trueModes, modes });
  scenario.estimators.forEach((estimator, i) =>
    requireWindow(['estimators', i, 'window'], windowOf(estimator), study.rows),
  );
  return study;
}

/** The same readings on another reduced model. The study itself stays in the cache. */
export function withReducedModel(
  { input }: PreparedStudy,
  model: Scenario['model'],
): Promise<PreparedStudy> {
  const other = { ...input, scenario: { ...input.scenario, model } };
  return observe(other, learntOf(other));
}
