// The error that the model showed on a recording stays with it, so that no layout is chosen to suit a perfect model.
import type { Problem } from '../../../estimators/method';
import type { Matrix } from '../../../linalg/matrix';
import { respond } from '../../../linalg/response';
import type { Sensor } from '../../../scenario/schema';
import type { ModalModel } from '../../../structure/modal-model';
import { caches } from '../../execution/cache';
import { problemFor } from '../../prepare/problem';
import { errorShapeIn } from '../../tuning/error-shapes';
import type { MethodParameters } from '../../tuning/parameters';
import type { DesignCase } from '../design-case';
import type { Recorded } from './recorded';

/** What the estimator pins of Qx and ε. If that is neither, what `latent` has on the recording. */
export function modelErrorOn({ parameters }: Recorded, pinned: MethodParameters): MethodParameters {
  const isPinned = (pinned.processNoise ?? pinned.modelError) !== undefined;
  const { processNoise = 0, modelError } = isPinned ? pinned : parameters;
  return { processNoise, ...(modelError !== undefined && { modelError }) };
}

/** What Qx and ε mean on the recording, for this model's modes. ε follows how the design load moves them. */
const shapesOf = caches.stageOf(
  1,
  (
    model: ModalModel,
    _: undefined,
    { transition, truth, step }: DesignCase,
    { study, passed }: Recorded,
  ): Pick<Problem, 'processShape' | 'errorShape'> => {
    const { sensors, problem } = study;
    return {
      processShape:
        problem.processShape &&
        problemFor({ ...study, model, transition }, sensors, problem.y).processShape,
      errorShape:
        problem.errorShape &&
        errorShapeIn(respond(transition, truth.loads), model.eigenvalues, step, passed),
    };
  },
);

/** As `problemFor`, with the model's error sized as it is on the recording, if there is one. */
export function designProblem(
  design: DesignCase,
  sensors: readonly Sensor[],
  y: Matrix,
  noiseLevels: readonly number[],
): Problem {
  const { model, recorded } = design;
  const problem = problemFor(design, sensors, y, noiseLevels);
  return recorded ? { ...problem, ...shapesOf(model, undefined, design, recorded) } : problem;
}
