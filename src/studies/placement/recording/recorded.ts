// What a recording tells a placement, whatever the design load: its model, its sensors' noise and the model's error.
import { column } from '../../../linalg/matrix';
import { range, rms } from '../../../linalg/vector';
import type { Estimator, Scenario, Sensor } from '../../../scenario/schema';
import { passedShare } from '../../../signals/band-pass';
import { liveliest } from '../../../signals/spectra/lines';
import { median, present } from '../../../signals/statistics';
import { caches } from '../../execution/cache';
import type { WorkOptions } from '../../execution/pool';
import type { LearntInput } from '../../learnt';
import { preparingTask } from '../../prepare/calibrated';
import { tuneEstimator } from '../../run/tuning';
import { type PreparedStudy, prepareStudy } from '../../study';
import type { MethodParameters } from '../../tuning/parameters';

export interface Recorded {
  study: PreparedStudy;
  /** Of `latent`, pinned or tuned as in a run. */
  parameters: MethodParameters;
  /** The first row of the stretch that stands for the recording, and the one after its last. */
  stretch: [number, number];
  /** Those in use, each with the noise that was found or stated for it. */
  sensors: Sensor[];
  /** The RMS of what each read over the stretch. */
  sizes: number[];
  /** The median of their noise, in per cent of that. */
  percent: number;
  /** The share of white noise that the frequency band passes. A noise level is of the whole. */
  passed: number;
  /** The factor on the estimated loads, where they were too small to serve. */
  enlarged?: number;
}

/** A longer recording is cut to this many samples, or to as many as hold so many of its longest periods. */
const STRETCH = { rows: 8192, periods: 30 };

function stretchOf({ problem: { y }, model, structure, step }: PreparedStudy): [number, number] {
  const lowest = Math.sqrt(model.eigenvalues[structure.modes.rigidBodyModes] ?? Infinity);
  const longest = Math.max(
    STRETCH.rows,
    Math.ceil((STRETCH.periods * 2 * Math.PI) / (lowest * step)),
  );
  if (y.rows <= longest) return [0, y.rows];
  const readings = range(y.cols).map((j) => column(y, j));
  return liveliest(readings, new Uint8Array(y.rows), longest);
}

const recordedIn = caches.stageOf(
  1,
  (study: PreparedStudy, parameters: MethodParameters): Recorded => {
    const { noiseLevels, problem, setup, step } = study;
    const band = setup.measurements?.band;
    const stretch = stretchOf(study);
    const sizes = noiseLevels.map((_, j) =>
      rms(present(column(problem.y, j).subarray(...stretch))),
    );
    const shares = noiseLevels.map((level, j) => level / sizes[j]);
    return {
      study,
      parameters,
      stretch,
      sensors: study.sensors.map((sensor, j) => ({ ...sensor, noise: noiseLevels[j] })),
      sizes,
      passed: band ? passedShare(step, band) : 1,
      percent: 100 * median(shares.filter(Number.isFinite)),
    };
  },
);

const latentOf = ({ estimators }: Scenario): Estimator =>
  estimators.find(({ method }) => method === 'latent') ?? { method: 'latent' };

/** Locates, calibrates and tunes as a run does, unless that has been learnt. */
export async function prepareRecorded(input: LearntInput, work: WorkOptions): Promise<Recorded> {
  const { scenario } = input;
  const study = await prepareStudy(
    input,
    (fraction) => work.progress?.(preparingTask(scenario), fraction),
    work,
  );
  return recordedIn(study, (await tuneEstimator(study, latentOf(scenario), work)).parameters);
}
