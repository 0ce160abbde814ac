import { messageFor, orRefusal } from '../../errors';
import { diverged } from '../../estimators/failures';
import { METHODS } from '../../estimators/methods';
import type { Uncertainty } from '../../estimators/system';
import { at, type Matrix } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { type Message, methodRef, say } from '../../messages';
import { windowOf } from '../../scenario/parse';
import type { Estimator } from '../../scenario/schema';
import { cureFor } from '../diagnosis/applicability';
import { type Unseen, UNSEEN_CAVEAT, unseenBy } from '../diagnosis/unseen';
import type { WorkOptions } from '../execution/pool';
import { type ModalResponse, type RunUncertainty, widened } from '../histories';
import type { Tuning } from '../learnt';
import { fitInUse, wasToldTruth } from '../prepare/fitted-model';
import { bandCaveats, BRIDGED_CAVEAT } from '../scoring/caveats';
import {
  type Agreement,
  agreementOf,
  comparisons,
  overAllFrequencies,
  recordedCoverage,
  type Whiteness,
  whitenessOf,
} from '../scoring/checks';
import {
  DIVERGED_ERROR,
  type Errors,
  type ErrorsByPoint,
  errorsByPoint,
  loadCoverage,
  totals,
} from '../scoring/scores';
import { silenceWarning } from '../scoring/silence';
import type { PreparedStudy } from '../study';
import { type MethodParameters } from '../tuning/parameters';
import { type BandCheck, withBandsChecked } from './band-check';
import { type LearntLoad, learntLoads } from './learnt';
import { bridgesFaults, solveStudy } from './method-problem';
import { withModelUncertainty } from './model-uncertainty';
import { tuneEstimator } from './tuning';

/** What `run --json` says of a method that ran. */
export interface Score {
  method: Estimator['method'];
  parameters: MethodParameters & Pick<Estimator, 'window'>;
  tuned: Tuning['tuned'];
  /** Where there is a truth. */
  errors?: Errors;
  /** Present where the model was fitted with the true loads known, which flatters the errors. */
  inSample?: true;
  /** The share of the loads' errors that lie within ±2σ. */
  coverage?: number;
  /** On a recording: what leaving a sensor out showed of the bands. */
  bandCheck?: BandCheck;
  /** With each measured load and held-out sensor. */
  agreement?: Agreement[];
  whiteness?: Whiteness;
  /** To be shown before all else: the readings say nothing of a load, so its estimate is no answer. */
  warning?: string;
  /** What `adaptive` learnt of each load. */
  learnt?: LearntLoad[];
  /** The loads whose steady part is not estimated. */
  unseen?: Unseen[];
  caveats: string[];
  /** In the estimator alone. */
  seconds: number;
  tuningSeconds: number;
}

export interface Refused {
  method: Estimator['method'];
  refused: Message;
}

export interface EstimatorOptions extends WorkOptions {
  /** Leaves out the bands of the motion, which cost a large model as much as its estimate. */
  scoreOnly?: boolean;
  /** Under way on another thread. Where it comes to null, it is done here. */
  tuning?: Promise<Tuning | null>;
}

export interface Run {
  score: Score;
  response: ModalResponse;
  uncertainty: RunUncertainty;
  byPoint?: ErrorsByPoint;
}

/**
 * Drift raises a variance as a low power of time, and a sensor that fails raises it once. Growth by
 * this much in each of the record's last two quarters is divergence.
 */
const EXPONENTIAL_GROWTH = 100;
const SHORTEST_JUDGED = 40;

export function growsExponentially(variance: Matrix, window: number): boolean {
  const last = variance.rows - 1 - window;
  const growsIn = (quarter: number, j: number): boolean =>
    at(variance, (quarter * last) >> 2, j) >
    EXPONENTIAL_GROWTH * at(variance, ((quarter - 1) * last) >> 2, j);
  return (
    last >= SHORTEST_JUDGED && range(variance.cols).some((j) => growsIn(3, j) && growsIn(4, j))
  );
}

async function attempt(
  study: PreparedStudy,
  estimator: Estimator,
  options: EstimatorOptions,
): Promise<Run> {
  const { method } = estimator;
  const { truth, model, recordings } = study;
  const window = windowOf(estimator);
  const tuning = (await options.tuning) ?? (await tuneEstimator(study, estimator, options));
  const settled = { method, parameters: tuning.parameters };
  const start = performance.now();
  const solution = solveStudy(study, settled, {
    windows: [window],
    uncertainty: options.scoreOnly && !fitInUse(study) ? 'loads' : 'full',
    innovations: Boolean(recordings),
    progress: (fraction) => options.progress?.(say`Running ${methodRef(method)}`, fraction),
  });
  const seconds = (performance.now() - start) / 1000;

  const response = { model, joint: solution.means[0] };
  const own = solution.uncertainty as Uncertainty;
  const { checked, bandCheck } = withBandsChecked(study, { ...settled, window }, response, own);
  const uncertainty = withModelUncertainty(study, { ...settled, window }, response, checked);
  const byPoint = truth && errorsByPoint(truth, response);
  const errors = byPoint && totals(byPoint);
  if (
    (METHODS[method].assumes === 'nothing' &&
      growsExponentially(uncertainty.inputVariance, window)) ||
    (errors && !(errors.total < DIVERGED_ERROR))
  )
    throw diverged();

  const agreement = comparisons(study, response).map(agreementOf);
  const { learnt, ...values } = tuning.parameters;
  const unseen = unseenBy(method, study, study.sensors);
  const score: Score = {
    method,
    parameters: {
      ...(METHODS[method].window !== 'none' && { window: window === Infinity ? 'all' : window }),
      ...values,
    },
    tuned: tuning.tuned,
    errors,
    ...(wasToldTruth(study) && { inSample: true }),
    coverage: truth
      ? loadCoverage(truth, response, uncertainty.inputVariance)
      : recordedCoverage(study, method, response, uncertainty.inputVariance),
    bandCheck,
    agreement: agreement.length > 0 ? agreement : undefined,
    whiteness:
      recordings &&
      solution.innovations &&
      whitenessOf(overAllFrequencies(solution.innovations, study)),
    warning: silenceWarning(
      study,
      method,
      response,
      widened(uncertainty.inputVariance, 1 / (bandCheck?.widening ?? 1)),
    ),
    learnt:
      learnt &&
      learntLoads(study, learnt, {
        joint: response.joint,
        variance: uncertainty.inputVariance,
        window,
      }),
    unseen,
    caveats: [
      ...(bandCheck ? [bandCheck.message] : []),
      ...bandCaveats(study, estimator, solution.truncated ?? false),
      ...(bridgesFaults(study, settled) ? [BRIDGED_CAVEAT] : []),
      ...(unseen ? [UNSEEN_CAVEAT] : []),
    ],
    seconds,
    tuningSeconds: tuning.seconds,
  };
  return { score, response, uncertainty, byPoint };
}

/** Tunes, runs and scores one estimator, or says why it cannot and what would let it. */
export async function runEstimator(
  study: PreparedStudy,
  estimator: Estimator,
  options: EstimatorOptions = {},
): Promise<Run | Refused> {
  const outcome = await orRefusal(() => attempt(study, estimator, options));
  if (!('refused' in outcome)) return outcome;
  const cure = cureFor(estimator.method, study, study.sensors);
  return {
    method: estimator.method,
    refused: messageFor({ cause: outcome.refused, cure }),
  };
}
