import { fail } from '../errors';
import type { Problem } from '../estimators/method';
import type { Progress } from '../estimators/system';
import { column, fromColumns, type Matrix, release } from '../linalg/matrix';
import { fieldRef, type Message, type Path, say } from '../messages';
import { bareStudy, type StudyInput } from '../scenario/files';
import { windowOf } from '../scenario/parse';
import type { Estimator, Scenario, Sensor } from '../scenario/schema';
import { layoutName } from '../scenario/sensors';
import { setupOf, withoutHeldOut } from '../scenario/setup';
import { passedShare } from '../signals/band-pass';
import { caches } from './execution/cache';
import type { WorkOptions } from './execution/pool';
import { absorb, type Learnt, type LearntInput, learntOf } from './learnt';
import { calibrated, type CalibratedStructure } from './prepare/calibrated';
import { isInSample } from './prepare/fitted-model';
import { requireLoadsReachSensors } from './prepare/load-paths';
import { requireOutputs } from './prepare/loaded-structure';
import { type Located, located } from './prepare/located';
import { requireSetupFitsMemory, requireStudyFitsMemory } from './prepare/memory';
import { problemFor } from './prepare/problem';
import { simulateSensors } from './prepare/simulated-readings';
import { sizesErrorByMode } from './tuning/parameters';
import { fitRecording, fittedProblem } from './tuning/recording';
import { isAtFloor, tuneSensorNoise, withNoise } from './tuning/sensor-noise';

/** A loaded structure, with what its sensors read. The choice of estimators does not change it. */
export interface Observed extends CalibratedStructure, Located {
  /** Without its estimators and outputs, and with what has been learnt so far, for another thread. */
  input: Required<LearntInput>;
  /** Those that the estimators are given, and a column of readings for each. */
  sensors: Sensor[];
  y: Matrix;
  simulatedNoise?: number[];
  /** One is in-sample if a saved model was fitted to it. */
  heldOut: { sensor: Sensor; values: Float64Array; inSample: boolean }[];
}

export interface PreparedStudy extends Observed {
  /** The noise of the sensors that the estimators are given, as standard deviations. */
  noiseLevels: number[];
  /** Holds nothing of the truth but the sensors' readings. */
  problem: Problem;
  /** The same study before those two. */
  observed: Observed;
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

async function observe(
  input: StudyInput,
  learnt: Learnt,
  progress?: Progress,
  work?: WorkOptions,
): Promise<Observed> {
  const loaded = await calibrated(await located(input, learnt, work), learnt, progress);
  const { setup, truth, recordings } = loaded;
  const simulated = truth && simulateSensors(truth, setup.sensors, input.scenario.noise);
  const readings = simulated?.readings ?? recordings?.sensors ?? [];
  const used = <T>(list: T[]): T[] => withoutHeldOut(setup, list);
  const [sensors, y] = [used(setup.sensors), fromColumns(used(readings))];
  if (simulated) for (const data of used(readings)) release({ data });
  requireLoadsReachSensors(loaded.model, sensors);
  return {
    ...loaded,
    input: { ...input, learnt },
    sensors,
    y,
    simulatedNoise: simulated && used(simulated.levels),
    heldOut: setup.sensors.flatMap((sensor, i) =>
      sensor.holdOut
        ? [{ sensor, values: readings[i], inSample: isInSample(loaded, 'sensors', i) }]
        : [],
    ),
  };
}

const observedStage = caches.stage(1, observe);

function noiseAndProblem(
  observed: Observed,
  byMode: boolean,
  progress?: Progress,
): Pick<PreparedStudy, 'noiseLevels' | 'problem'> {
  const {
    sensors,
    y,
    simulatedNoise,
    setup,
    step,
    model,
    input: { learnt },
  } = observed;
  if (simulatedNoise)
    return {
      noiseLevels: simulatedNoise,
      problem: problemFor(observed, sensors, y, simulatedNoise),
    };
  const [band, known] = [setup.measurements?.band, sensors.map(({ noise }) => noise)];
  const bare = problemFor(
    observed,
    sensors,
    y,
    sensors.map(() => 1),
  );
  if (byMode) {
    const fit = (learnt.recording ??= fitRecording(
      bare,
      { known, band, eigenvalues: model.eigenvalues },
      progress,
    ));
    return { noiseLevels: fit.levels, problem: fittedProblem(bare, fit, band) };
  }
  const noiseLevels = (learnt.noiseUnderQx ??= known.includes(undefined)
    ? tuneSensorNoise(bare, known, band ? passedShare(step, band) : 1, progress).levels
    : (known as number[]));
  return { noiseLevels, problem: withNoise(bare, noiseLevels) };
}

const withProblem = caches.stageOf(
  2,
  (observed: Observed, byMode: boolean, progress?: Progress): PreparedStudy => {
    const { sensors, y, setup, notes } = observed;
    const { noiseLevels, problem } = noiseAndProblem(observed, byMode, progress);
    const isUnfiltered = setup.measurements && !setup.measurements.band;
    return {
      ...observed,
      observed,
      noiseLevels,
      problem,
      notes: [...notes, ...(isUnfiltered ? floorNotes(sensors, y, noiseLevels) : [])],
    };
  },
);

/** A recording's noise levels depend on what the model's error is taken for, which a pinned Qx decides. */
export const studyFor = (study: PreparedStudy, estimator: Estimator): PreparedStudy =>
  study.truth ? study : withProblem(study.observed, sizesErrorByMode(estimator, true));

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
  const study = await observedStage(bareStudy(input), learntOf(input), progress, work);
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
  const { estimators } = scenario;
  const pinsQx = estimators.length > 0 && !estimators.some((one) => sizesErrorByMode(one, true));
  return withProblem(study, !study.truth && !pinsQx, progress);
}

/** The same readings on another reduced model. The study itself stays in the cache. */
export async function withReducedModel(
  { input }: PreparedStudy,
  model: Scenario['model'],
): Promise<PreparedStudy> {
  const other = { ...input, scenario: { ...input.scenario, model } };
  const observed = await observe(other, learntOf(other));
  return withProblem(observed, !observed.truth);
}
