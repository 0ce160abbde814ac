// The estimator that a placement study has in mind. Nothing here looks at a simulation's sensors.
import type { LoadPrior } from '../../../estimators/method';
import { METHODS } from '../../../estimators/methods';
import { DEFAULT_PRIOR } from '../../../estimators/priors';
import { column, diagonal, fromColumns, identity, zeros } from '../../../linalg/matrix';
import { range, rms } from '../../../linalg/vector';
import { type Message, methodRef, say } from '../../../messages';
import { windowOf } from '../../../scenario/parse';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Estimator, Scenario, Sensor } from '../../../scenario/schema';
import { locates } from '../../../scenario/setup';
import { gaussianSource } from '../../../signals/random';
import type { ModalModel } from '../../../structure/modal-model';
import { caches } from '../../execution/cache';
import { problemFor } from '../../prepare/problem';
import { simulateSensors } from '../../prepare/simulated-readings';
import type { Truth } from '../../prepare/truth';
import { requireWindow } from '../../study';
import { tuneByLikelihood } from '../../tuning/likelihood';
import { type MethodParameters, pinnedIn } from '../../tuning/parameters';
import { chosenEstimator, untuned } from '../chosen-estimator';
import type { DesignCase } from '../design-case';
import { hasHoldError } from './hold-error';
import { keepsEveryMode } from './omitted';
import { movingPoints, spreadPoints } from '../points';
import { modelErrorOn } from '../recording/model-error';
import { recordingNotes } from '../recording/notes';
import type { Assumptions } from '../types';

/**
 * The prior is fitted to the load as if read with this share of noise. Without noise the fit
 * would follow the faint high frequencies that no layout recovers.
 */
const LOAD_NOISE = 0.05;
/** Qx is fitted to displacement and velocity sensors at this many points. */
const REFERENCE_POINTS = 3;

const PINNED_SIZE =
  'The estimator pins the size of its loads, and keeps that in each case that it fits, whether or not it suits the loads there.';

function fitPrior(load: Float64Array, step: number, pinned: Partial<LoadPrior>): LoadPrior {
  const [level, draw, none] = [LOAD_NOISE * rms(load), gaussianSource(1), zeros(1, 1)];
  const direct = {
    dynamics: { A: none, G: none, C: none, H: identity(1) },
    Q: none,
    R: diagonal([level ** 2]),
    y: fromColumns([load.map((value) => value + level * draw())]),
    step,
  };
  const found = tuneByLikelihood(METHODS.latent, direct, { ...pinned, processNoise: 0 });
  return { ...pinned, ...found } as LoadPrior;
}

function designLoads({ loads }: Truth): Float64Array[] {
  return range(loads.cols).map((j) => column(loads, j));
}

const priorsOf = caches.stageOf(
  16,
  (truth: Truth, { step, ...pinned }: MethodParameters & { step: number }): MethodParameters => {
    const priors = designLoads(truth).map((load, j) => {
      const held = Object.entries(pinned).flatMap(([name, value]) =>
        value === undefined ? [] : [[name, Array.isArray(value) ? value[j] : value]],
      );
      return fitPrior(load, step, Object.fromEntries(held) as Partial<LoadPrior>);
    });
    return {
      amplitude: priors.map(({ amplitude }) => amplitude),
      timeScale: priors.map(({ timeScale }) => timeScale),
    };
  },
);

/** The Matérn prior of each design load, keeping what is pinned. */
export function priorsFor(
  { truth, step }: DesignCase,
  { amplitude, timeScale }: MethodParameters = {},
): MethodParameters {
  return priorsOf(truth, { step, amplitude, timeScale });
}

/** The mean square of each design load's steps, from rest. */
function randomWalksFor({ truth }: DesignCase): number[] {
  return designLoads(truth).map(
    (load) => rms(load.map((value, k) => value - (load[k - 1] ?? 0))) ** 2,
  );
}

function modelIsExact({ model, truth, wrongModel }: DesignCase): boolean {
  return !wrongModel && keepsEveryMode(model, truth);
}

/** Qx stands for the model's error, so it is what the likelihood finds on a standard layout. */
const likeliestProcessNoise = caches.stageOf(
  16,
  (
    truth: Truth,
    { noise }: { model: ModalModel; noise: Scenario['noise'] },
    design: DesignCase,
  ) => {
    const sensors = spreadPoints(design, movingPoints(design), REFERENCE_POINTS).flatMap(
      (site): Sensor[] => [
        { kind: 'displacement', ...site },
        { kind: 'velocity', ...site },
      ],
    );
    const { readings, levels } = simulateSensors(truth, sensors, noise);
    const problem = problemFor(design, sensors, fromColumns(readings), levels);
    return tuneByLikelihood(METHODS.latent, problem, priorsFor(design));
  },
);

function processNoiseFor(design: DesignCase, { processNoise }: MethodParameters): MethodParameters {
  const { truth, model, scenario } = design;
  if (processNoise !== undefined) return { processNoise };
  if (modelIsExact(design)) return { processNoise: 0 };
  return likeliestProcessNoise(truth, { model, noise: { ...scenario.noise, seed: 1 } }, design);
}

function caveats(
  design: DesignCase,
  estimator: Estimator,
  { processNoise, modelError }: MethodParameters,
): Message[] {
  const { method, tolerance, truncation } = estimator;
  const { assumes, hold } = METHODS[method];
  const causes: [boolean, Message][] = [
    [
      !modelIsExact(design),
      "The estimator's model is reduced or wrong. The prediction takes its error as white noise, so it is only a guide.",
    ],
    [
      tolerance !== undefined || truncation !== undefined,
      'The prediction is for no PINV truncation.',
    ],
    [
      Boolean(METHODS[method].learns || (estimator.prior && estimator.prior !== DEFAULT_PRIOR)),
      say`${methodRef('latent')} with its Matérn prior stands in for ${estimator.prior ? `the ${estimator.prior} prior` : methodRef(method)} in the prediction, so the real error may be smaller.`,
    ],
    [
      method === 'dkf',
      say`${methodRef('dkf')} has no covariance of its own error, so the prediction is that of ${methodRef('akf')}.`,
    ],
    [assumes === 'random-walk', 'The prediction holds for a load that is a random walk.'],
    [
      assumes === 'known' && processNoise === 0 && !modelError,
      'With the load known and Qx = 0, no layout has any error. Pin processNoise to tell them apart.',
    ],
    [
      hold !== undefined && hold !== design.setup.hold && !hasHoldError(design, method),
      say`The prediction is for the ${`${hold}`} hold that ${methodRef(method)} assumes, which is not the scenario's.`,
    ],
    [
      !design.recorded && locates(design.setup),
      "The prediction is told each load's place, which the study must first find.",
    ],
    [
      !design.recorded && design.scenario.calibration !== undefined,
      'The prediction is for the model before it is fitted.',
    ],
  ];
  return causes.filter(([applies]) => applies).map(([, cause]) => cause);
}

export function assumptionsFor(design: DesignCase, request: PlacementRequest): Assumptions {
  const estimator = chosenEstimator(design.scenario, request);
  const { method } = estimator;
  const { assumes } = METHODS[method];
  const window = windowOf(estimator);
  const index = design.scenario.estimators.indexOf(estimator);
  requireWindow(
    index < 0 ? ['placement', 'method'] : ['estimators', index, 'window'],
    window,
    design.rows,
  );
  const { recorded, model } = design;
  const pinned = pinnedIn(untuned(estimator, model.loads.length));
  const { inputNoise } = pinned;
  const parameters = {
    ...(recorded ? modelErrorOn(recorded, pinned) : processNoiseFor(design, pinned)),
    ...(assumes === 'prior' && priorsFor(design, pinned)),
    ...(assumes === 'random-walk' && { inputNoise: inputNoise ?? randomWalksFor(design) }),
  };
  const notes = [
    ...(recorded ? recordingNotes(recorded, request, parameters) : []),
    ...caveats(design, estimator, parameters),
    ...(request.cases && (pinned.amplitude ?? inputNoise) !== undefined ? [PINNED_SIZE] : []),
  ];
  return { method, window: window === Infinity ? 'all' : window, parameters, notes };
}
