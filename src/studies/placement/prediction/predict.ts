import { orRefusal, Refusal } from '../../../errors';
import { expectedCovariance } from '../../../estimators/expected-error';
import { diverged } from '../../../estimators/failures';
import { METHODS } from '../../../estimators/methods';
import { variancesOf } from '../../../estimators/variances';
import { add, diagonalOf, slice, zeros } from '../../../linalg/matrix';
import { sum } from '../../../linalg/vector';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Sensor } from '../../../scenario/schema';
import { compareSensors, withFrame } from '../../../scenario/sensors';
import { stillness } from '../../../structure/labels';
import { outputMatrix } from '../../../structure/outputs';
import type { Output } from '../../../structure/quantities';
import { peaksOf } from '../../prepare/truth';
import {
  DIVERGED_ERROR,
  type ErrorsByPoint,
  relativeTo,
  SCORED,
  type Scored,
  totals,
} from '../../scoring/scores';
import { withParameters } from '../../tuning/parameters';
import type { DesignCase } from '../design-case';
import { hasHoldError, holdError } from './hold-error';
import { assumedNoise } from './noise';
import { omittedMotion } from './omitted';
import { designProblem } from '../recording/model-error';
import type { Assumptions, PredictionOutcome } from '../types';

/** All that the score of a layout depends on, beside the design case. */
export type Criterion = Omit<Assumptions, 'notes'> &
  Pick<PlacementRequest, 'aim' | 'floors'> & {
    /** Of its load case, from 0. */
    index: number;
    /** Where they are the aim, with their true peaks. */
    outputs?: { output: Output; peak: number }[];
  };

/** δ of each point, load and aimed output. */
type Expected = ErrorsByPoint & { outputs: number[] };

function expectedErrors(
  design: DesignCase,
  criterion: Criterion,
  layout: readonly Sensor[],
): Expected {
  const { method, window, parameters, outputs = [] } = criterion;
  const { model, truth, rows } = design;
  const sensors = layout.filter(({ holdOut }) => !holdOut).sort(compareSensors);
  if (sensors.length === 0) throw new Refusal('There are no sensors to estimate from.');
  const levels = sensors.map((sensor) => assumedNoise(design, sensor));
  if (levels.includes(0)) {
    throw new Refusal(
      `Under this load, ${stillness(model.structure.geometry, sensors[levels.indexOf(0)])}, so a percentage gives its sensor no noise level.`,
    );
  }
  // The modes that the model leaves out disturb each sensor, as more noise would.
  const omitted = omittedMotion(design);
  const disturbed = levels.map((level, i) =>
    Math.hypot(level, omitted?.readBy(withFrame(sensors[i])) ?? 0),
  );
  const [r, m] = [model.eigenvalues.length, model.loads.length];
  const problem = withParameters(
    {
      ...designProblem(design, sensors, zeros(1, sensors.length), disturbed),
      knownInput: zeros(2, m),
    },
    parameters,
  );
  const lag = window === 'all' ? Infinity : window;
  const fromNoise = expectedCovariance(METHODS[method], problem, lag, rows);
  const covariance = hasHoldError(design, method)
    ? add(fromNoise, holdError(design, method, problem, lag))
    : fromNoise;
  const peaks = peaksOf(truth);
  const motion = (quantity: Scored, first: number): Float64Array => {
    const variances = variancesOf(model.shapes, slice(covariance, first, first, r, r));
    const errors = relativeTo(peaks[quantity], variances);
    return omitted
      ? errors.map((error, i) => Math.hypot(error, omitted.byPoint[quantity][i]))
      : errors;
  };
  return {
    displacement: motion('displacement', 0),
    velocity: motion('velocity', r),
    input: relativeTo(peaks.input, diagonalOf(covariance).subarray(2 * r)),
    outputs: outputs.map(({ output, peak }) => {
      const [variance] = variancesOf(outputMatrix(model, [output]), covariance);
      return Math.hypot(Math.sqrt(variance), omitted?.readBy(output) ?? 0) / peak;
    }),
  };
}

export function aimOf(byPoint: Expected, { aim = 'all', floors, outputs }: Criterion): number {
  if (outputs || aim === 'outputs') return sum(byPoint.outputs);
  const counted = (aim === 'all' ? SCORED : [aim]).map((quantity) =>
    floors && quantity !== 'input'
      ? floors.map((at) => byPoint[quantity][at - 1])
      : byPoint[quantity],
  );
  return sum(counted.map(sum));
}

/** Among several load cases, a sensor may read nothing in one and still serve in another. */
export const readingIn = (design: DesignCase, sensors: Sensor[], cases: number): Sensor[] =>
  cases > 1 ? sensors.filter((sensor) => assumedNoise(design, sensor) > 0) : sensors;

export function predict(
  design: DesignCase,
  criterion: Criterion,
  sensors: readonly Sensor[],
): Promise<PredictionOutcome> {
  return orRefusal(() => {
    const byPoint = expectedErrors(design, criterion, sensors);
    const errors = totals(byPoint);
    if (!(errors.total < DIVERGED_ERROR)) throw diverged();
    const [displacement, velocity, input] = SCORED.map((quantity) => Array.from(byPoint[quantity]));
    return { errors, byPoint: { displacement, velocity, input }, aim: aimOf(byPoint, criterion) };
  });
}
