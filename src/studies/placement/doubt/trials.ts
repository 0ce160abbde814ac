// Runs the estimator, on its own model, against a structure that differs from it.
import { isInputError } from '../../../errors';
import { column, fromColumns, subtract } from '../../../linalg/matrix';
import { rms } from '../../../linalg/vector';
import { windowOf } from '../../../scenario/parse';
import type { Estimator, Sensor } from '../../../scenario/schema';
import { outputHistory } from '../../histories';
import { simulateSensors } from '../../prepare/simulated-readings';
import { outputPeaks } from '../../prepare/truth';
import { solveStudy } from '../../run/method-problem';
import { tuneEstimator } from '../../run/tuning';
import { DIVERGED_ERROR, type Errors, errorsByPoint, totals } from '../../scoring/scores';
import type { PreparedStudy } from '../../study';
import type { MethodParameters } from '../../tuning/parameters';
import type { DesignCase } from '../design-case';
import { aimOf, type Criterion } from '../prediction/predict';
import { designProblem } from '../recording/model-error';
import { type WrongModel, wrongTruth } from './models';

export interface Trial {
  aim: number;
  errors: Errors;
  /** Pinned and tuned alike. */
  parameters: MethodParameters;
}

function studyOn(design: DesignCase, which: WrongModel, sensors: Sensor[]): PreparedStudy {
  const [truth, { scenario }] = [wrongTruth(design, which), design];
  const noise = { ...scenario.noise, seed: 1 + which.index };
  const { readings, levels } = simulateSensors(truth, sensors, noise);
  return {
    ...design,
    truth,
    input: { scenario, files: {}, learnt: { settings: '', tunings: {} } },
    sensors,
    noiseLevels: levels,
    heldOut: [],
    problem: designProblem(design, sensors, fromColumns(readings), levels),
  };
}

/** Null where the method fails. Without `given` values, it finds its own from the readings, as in any run. */
export async function runTrial(
  design: DesignCase,
  criterion: Criterion,
  estimator: Estimator,
  sensors: Sensor[],
  which: WrongModel,
  given?: MethodParameters,
): Promise<Trial | null> {
  try {
    const study = studyOn(design, which, sensors);
    const { truth = design.truth, model } = study;
    const parameters = given ?? (await tuneEstimator(study, estimator)).parameters;
    const { means } = solveStudy(
      study,
      { method: estimator.method, parameters },
      { windows: [windowOf(estimator)], uncertainty: 'none', innovations: false },
    );
    const response = { model, joint: means[0] };
    const byPoint = errorsByPoint(truth, response);
    const errors = totals(byPoint);
    if (!(errors.total < DIVERGED_ERROR)) return null;
    const aimed = criterion.outputs?.map(({ output }) => output) ?? [];
    const missed = subtract(outputHistory(response, aimed), outputHistory(truth, aimed));
    const outputs = Array.from(
      outputPeaks(truth, aimed),
      (peak, i) => rms(column(missed, i)) / peak,
    );
    return { aim: aimOf({ ...byPoint, outputs }, criterion), errors, parameters };
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}
