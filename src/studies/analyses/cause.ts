// Why a method missed a simulated load. Each cause is tested by taking it away, and it counts only
// if the error then falls by half. None of this reaches an estimate or a score.
import { orRefusal } from '../../errors';
import { type MethodId, METHODS } from '../../estimators/methods';
import { solve } from '../../estimators/solve';
import { column } from '../../linalg/matrix';
import { mean, range, rms } from '../../linalg/vector';
import { same } from '../../scenario/same';
import type { Estimator, Scenario } from '../../scenario/schema';
import { locates } from '../../scenario/setup';
import { blurred } from '../../signals/blur';
import type { Diagnosis } from '../diagnosis';
import { isAtOne } from '../diagnosis/zeros';
import { inputHistory, outputHistory } from '../histories';
import { peaksOf, type Truth } from '../prepare/truth';
import { errorShares, failing, ranked } from '../present/views/ranking';
import { type Refused, type Run, runEstimator } from '../run/estimator';
import { settledProblem } from '../run/method-problem';
import { tuneEstimator } from '../run/tuning';
import { errorsByPoint } from '../scoring/scores';
import { type PreparedStudy, withReducedModel } from '../study';

export type Cause = 'haste' | 'drift' | 'noise' | 'wrong model' | 'too few modes';

/** A cause accounts for at least this share of the error. */
const SHARE = 0.5;
/** A drift is what a mean over about this share of the record keeps of the error. */
const DRIFT_SPAN = 0.02;
/** The tests that run the method again are for studies where that is quick. */
const MOST = { rows: 20_000, modes: 40 };

const SMOOTHER_OF: Partial<Record<MethodId, MethodId>> = {
  uf: 'us',
  'mvuf-ndf': 'mvus-ndf',
  'mvuf-df': 'mvus-df',
};

export interface Miss {
  study: PreparedStudy;
  estimator: Estimator;
  run: Run;
  /** All of the study's runs. */
  rivals: Run[];
  layout: Diagnosis;
}

/** The run whose failure the page reads out, if there is one. */
export function missIn(
  study: PreparedStudy,
  estimators: Estimator[],
  outcomes: (Run | Refused | undefined)[],
  layout: Diagnosis,
): Miss | undefined {
  const runs = outcomes.map((outcome) => (outcome && 'score' in outcome ? outcome : undefined));
  const index = failing(
    ranked(runs.map((run) => run?.score)),
    runs.map((run) => run && errorShares(run)),
  );
  if (index === undefined) return undefined;
  const rivals = runs.filter((run) => run !== undefined);
  return { study, estimator: estimators[index], run: runs[index] as Run, rivals, layout };
}

const loadError = ({ byPoint }: Pick<Run, 'byPoint'>): number => mean(byPoint?.input ?? [NaN]);

/** The error of the same method, with the same values, where the study has it wait. */
function afterWaiting({ run: { score }, rivals }: Miss): number | undefined {
  const { window, ...values } = score.parameters;
  const twin = rivals.find(({ score: { method, parameters } }) => {
    const { window: wait, ...others } = parameters;
    return wait && method === (SMOOTHER_OF[score.method] ?? score.method) && same(others, values);
  });
  return window || !twin ? undefined : loadError(twin);
}

function lessItsDrift({ run, layout }: Miss, truth: Truth): number | undefined {
  const blind = layout.zeros.some(isAtOne);
  if (!blind || METHODS[run.score.method].assumes !== 'nothing') return undefined;
  const estimates = inputHistory(run.response);
  return mean(
    range(estimates.cols).map((j) => {
      // The truth has a first row for t = 0.
      const actual = column(truth.loads, j);
      const error = column(estimates, j).map((value, k) => value - actual[k + 1]);
      const drift = blurred(error, DRIFT_SPAN * error.length);
      return rms(error.map((value, k) => value - drift[k])) / peaksOf(truth).input[j];
    }),
  );
}

/** The method as it was tuned, on readings that have no noise. */
async function withoutNoise({ study, estimator, run }: Miss, truth: Truth): Promise<number> {
  const { parameters } = await tuneEstimator(study, estimator);
  const y = outputHistory(truth, study.sensors);
  const problem = { ...settledProblem(study, { method: estimator.method, parameters }), y };
  const { window = 0 } = run.score.parameters;
  const { means } = solve(METHODS[estimator.method], problem, {
    windows: [window === 'all' ? Infinity : window],
    uncertainty: 'none',
  });
  return loadError({ byPoint: errorsByPoint(truth, { model: study.model, joint: means[0] }) });
}

/** The method tuned afresh, on the same readings and another model. */
async function onModel(
  { study, estimator }: Miss,
  model: Scenario['model'],
): Promise<number | undefined> {
  const other = await withReducedModel(study, model);
  const run = await runEstimator(other, { ...estimator, tuned: undefined }, { scoreOnly: true });
  return 'refused' in run ? undefined : loadError(run);
}

/** Undefined where no test finds one. */
export async function causeOf(miss: Miss): Promise<Cause | undefined> {
  const { study, estimator, run } = miss;
  const { truth, rows, wrongModel, input } = study;
  if (!truth) return undefined;
  const { model, calibration } = input.scenario;
  const { modes, residualVectors } = model;
  const quick = rows <= MOST.rows && truth.model.modeCount <= MOST.modes;
  // A fit, a search or what a method learns would have to be done again.
  const refits =
    calibration ||
    locates(study.setup) ||
    estimator.tune === 'truth' ||
    METHODS[estimator.method].learns;
  const mayRemodel = quick && !refits;
  const tests: [Cause, unknown, () => number | undefined | Promise<number | undefined>][] = [
    ['haste', true, () => afterWaiting(miss)],
    ['drift', true, () => lessItsDrift(miss, truth)],
    ['wrong model', mayRemodel && wrongModel, () => onModel(miss, { modes, residualVectors })],
    ['too few modes', mayRemodel && modes, () => onModel(miss, { ...model, modes: undefined })],
    ['noise', quick, () => withoutNoise(miss, truth)],
  ];
  for (const [cause, applies, errorWithout] of tests) {
    const error = applies && (await orRefusal(async () => errorWithout()));
    if (typeof error === 'number' && error < (1 - SHARE) * loadError(run)) return cause;
  }
  return undefined;
}
