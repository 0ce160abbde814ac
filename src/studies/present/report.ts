import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { release, toRows } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import type { StudyInput } from '../../scenario/files';
import { diagnose, type Diagnosis } from '../diagnosis';
import type { WorkOptions } from '../execution/pool';
import { deviationsAt, type Histories, historiesAt, QUANTITIES, type Quantity } from '../histories';
import { type Refused, type Run, runEstimator, type Score } from '../run/estimator';
import { type PreparedStudy, prepareStudy } from '../study';
import { timeOf } from './clock';

/** One row per sample, and a column per load or point. */
export type HistoryRows = Record<Quantity, number[][]>;

/** The result of `run --json`. */
export interface Report {
  layout: Diagnosis;
  results: ((Score & { histories?: HistoryRows; deviations?: HistoryRows }) | Refused)[];
  /** The standard deviation of each sensor's noise, as the estimators were told it. */
  noiseLevels: number[];
  notes: string[];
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
    QUANTITIES.map((quantity) => [quantity, toRows(histories[quantity])]),
  ) as HistoryRows;
}

export function allPoints({ structure, rows }: PreparedStudy): number[] {
  const count = structure.influence.length;
  if (count * rows <= LIMITS.arrayEntries / 4) return range(count, 1);
  throw new InputError(
    `The histories of ${count} points over ${rows} samples are too large to write out. Shorten the record.`,
  );
}

export async function runScenario(
  input: StudyInput,
  { histories, onRun, ...options }: RunOptions = {},
): Promise<Report> {
  const study = await prepareStudy(input, (fraction) =>
    options.progress?.('Finding the noise levels', fraction),
  );
  const points = histories ? allPoints(study) : undefined;
  const summarise = async (index: number): Promise<Report['results'][number]> => {
    const run = await runEstimator(study, input.scenario.estimators[index], options);
    if ('refused' in run) return run;
    onRun?.(run, index, study);
    const written = points && {
      histories: asRows(historiesAt(run.response, points)),
      deviations: asRows(deviationsAt(study.model, run.uncertainty, points)),
    };
    release(run.response.joint);
    return { ...run.score, ...written };
  };
  const results = [];
  for (const index of input.scenario.estimators.keys()) results.push(await summarise(index));
  return {
    layout: diagnose(study, study.sensors),
    results,
    noiseLevels: study.noiseLevels,
    notes: study.notes,
    time: points && range(study.rows).map((row) => timeOf(study, row)),
    truth: points && study.truth && asRows(historiesAt(study.truth, points)),
  };
}
