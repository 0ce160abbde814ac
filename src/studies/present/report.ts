import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { release, toRows } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { allWorded, type Message, type Worded } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import { sitesOf } from '../../structure/geometry';
import { shortSiteLabel } from '../../structure/labels';
import { MOTIONS } from '../../structure/quantities';
import { positionOf, type Site } from '../../structure/site';
import type { CalibrationSummary } from '../calibration/summary';
import { diagnoseStudy, type Diagnosis } from '../diagnosis';
import type { WorkOptions } from '../execution/pool';
import { deviationsAt, type Histories, historiesAt } from '../histories';
import { preparingTask } from '../prepare/calibrated';
import { timeOf } from '../prepare/clock';
import { type Refused, type Run, runEstimator, type Score } from '../run/estimator';
import { tuneSideBySide } from '../run/on-pool';
import { type ModelCheck, modelCheckOf } from '../scoring/model-check';
import { type OutputResult, outputResults } from '../scoring/outputs';
import { sensorCheckOf } from '../sensor-check';
import type { SensorFinding } from '../sensor-check/finding';
import { type PreparedStudy, prepareStudy } from '../study';
import type { LoadLocation } from './sentences/location';

/** One row per sample, and a column per load, point or output. */
export type HistoryRows = { [Name in keyof Histories]: number[][] };

export interface Result extends Score {
  outputs?: OutputResult[];
  histories?: HistoryRows;
  deviations?: HistoryRows;
}

/** The result of `run --json`. */
export interface Report {
  layout: Worded<Diagnosis>;
  results: (Result | Worded<Refused>)[];
  /** The standard deviation of each sensor's noise, as the estimators were told it. */
  noiseLevels: number[];
  notes: string[];
  calibration?: CalibrationSummary;
  locations?: LoadLocation[];
  modelCheck?: ModelCheck;
  /** With measured data. Empty where all is well. */
  sensorCheck?: SensorFinding[];
  /** Of a beam: where its points are, in metres. */
  x?: number[];
  /** Of a framework, with histories: the node and the direction of each column of its motion. */
  points?: string[];
  time?: number[];
  truth?: HistoryRows;
}

export interface RunOptions extends WorkOptions {
  histories?: boolean;
  /** Sees each run whole, before its histories are let go. */
  onRun?: (run: Run, index: number, study: PreparedStudy) => void;
}

function asRows(histories: Histories): HistoryRows {
  return Object.fromEntries(
    Object.entries(histories).map(([name, history]) => [name, toRows(history)]),
  ) as HistoryRows;
}

export function allNotes(study: PreparedStudy): Message[] {
  const doubt = sensorCheckOf(study)?.doubt;
  return doubt ? [doubt, ...study.notes] : study.notes;
}

/** `held` is how many histories of every point are kept at once. */
export function allSites({ structure, rows }: PreparedStudy, held: number = 1): Site[] {
  const points = sitesOf(structure.geometry);
  const size = points.length * rows;
  if (size <= LIMITS.arrayEntries / 4 && held * size <= LIMITS.workingEntries) return points;
  throw new InputError(
    `The histories of ${points.length} points over ${rows} samples are too large to write out. Shorten the record${held > 1 ? ', run fewer methods at once, or ask for outputs at the places that matter' : ''}.`,
  );
}

/** The report shares nothing with the caches. */
export async function runScenario(
  input: StudyInput,
  { histories, onRun, ...options }: RunOptions = {},
): Promise<Report> {
  const study = await prepareStudy(
    input,
    (fraction) => options.progress?.(preparingTask(input.scenario), fraction),
    options,
  );
  const [{ outputs }, { geometry }] = [input.scenario, study.structure];
  // Each motion of the truth, and of every estimate with its deviation.
  const held =
    MOTIONS.length * (Number(Boolean(study.truth)) + 2 * input.scenario.estimators.length);
  const wanted = histories ? { sites: allSites(study, held), outputs } : undefined;
  const tunings = tuneSideBySide(study, input.scenario.estimators, options.pool);
  const layout = diagnoseStudy(study, input.scenario.estimators);
  const summarise = async (index: number): Promise<Report['results'][number]> => {
    const scoreOnly = !wanted && !outputs && !onRun;
    const run = await runEstimator(study, input.scenario.estimators[index], {
      ...options,
      scoreOnly,
      tuning: tunings[index],
    });
    if ('refused' in run) return allWorded(run);
    onRun?.(run, index, study);
    const written = wanted && {
      histories: asRows(historiesAt(run.response, wanted)),
      deviations: asRows(deviationsAt(study.model, run.uncertainty, wanted)),
    };
    const results = outputs && outputResults(study, run, outputs);
    release(run.response.joint);
    return { ...allWorded({ ...run.score, ...(results && { outputs: results }) }), ...written };
  };
  const results = [];
  for (const index of input.scenario.estimators.keys()) results.push(await summarise(index));
  return {
    layout: allWorded(layout),
    results,
    ...allWorded({
      noiseLevels: study.noiseLevels,
      notes: allNotes(study),
      calibration: study.calibration?.summary,
      locations: study.locations,
      modelCheck: modelCheckOf(study),
      sensorCheck: sensorCheckOf(study)?.findings,
      ...(geometry.scale.continuous && { x: sitesOf(geometry).map((site) => positionOf(site)) }),
    }),
    ...(wanted &&
      geometry.wireframe && { points: wanted.sites.map((site) => shortSiteLabel(geometry, site)) }),
    time: wanted && range(study.rows).map((row) => timeOf(study, row)),
    truth: wanted && study.truth && asRows(historiesAt(study.truth, wanted)),
  };
}
