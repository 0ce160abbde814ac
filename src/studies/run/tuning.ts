import { InputError, orRefusal } from '../../errors';
import { type MethodId, METHODS } from '../../estimators/methods';
import type { ParameterName } from '../../estimators/parameters';
import type { Progress } from '../../estimators/system';
import { type Message, methodRef, say } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import type { Estimator } from '../../scenario/schema';
import { currentTuned } from '../../scenario/tuned-for';
import { caches, keyOf } from '../execution/cache';
import type { WorkOptions } from '../execution/pool';
import { keepTuning, type Tuning } from '../learnt';
import { learnLoads } from '../load-learning';
import { type PreparedStudy, prepareStudy } from '../study';
import { tuneByLikelihood } from '../tuning/likelihood';
import {
  type MethodParameters,
  pinnedIn,
  sizesErrorByMode,
  withErrorAsQx,
  withParameters,
} from '../tuning/parameters';
import { problemOf, requireApplicable } from './method-problem';
import { searchSurface, type Surface, type SurfaceOptions } from './surface';
import { type Objective, searchableParameters, surfaceAxes } from './surface-axes';

const carriedBy = ({ input }: PreparedStudy, estimator: Estimator): Estimator['tuned'] =>
  estimator.tuned && currentTuned(input.scenario, estimator, input.files);

/** ε takes the place of Qx on a recording, and means nothing in a simulation. */
function pinnedOn({ problem }: PreparedStudy, estimator: Estimator): MethodParameters {
  const { modelError, ...pinned } = pinnedIn(estimator);
  if (!sizesErrorByMode(estimator, Boolean(problem.errorShape))) return pinned;
  return { processNoise: 0, ...pinned, ...(modelError !== undefined && { modelError }) };
}

/** Starts from `latent`, whose tuning a study that runs both then shares. */
async function learn(
  study: PreparedStudy,
  estimator: Estimator,
  options: WorkOptions,
): Promise<Tuning> {
  const { method, processNoise, modelError } = estimator;
  const smooth = await tuneEstimator(
    study,
    { method: 'latent', processNoise, modelError },
    options,
  );
  const start = performance.now();
  const problem = withParameters(study.problem, smooth.parameters);
  const isByMode = sizesErrorByMode(estimator, Boolean(study.problem.errorShape));
  const name = isByMode ? 'modelError' : 'processNoise';
  // The learner knows one factor on Q, which may be ε².
  const power = isByMode ? 2 : 1;
  const isHeld = estimator[name] !== undefined;
  const { loads, processNoise: factor } = learnLoads(
    isByMode ? withErrorAsQx(problem) : problem,
    {
      loads: (problem.priors ?? []).map((part) => ({ parts: [part] })),
      processNoise: isHeld ? undefined : Number(smooth.parameters[name]) ** power,
    },
    (fraction) => options.progress?.(say`Learning the load for ${methodRef(method)}`, fraction),
  );
  const parameters: MethodParameters = {
    ...pinnedOn(study, estimator),
    [name]: factor === undefined ? smooth.parameters[name] : factor ** (1 / power),
    learnt: loads,
  };
  const objective = estimator[name] === undefined ? (estimator.tune ?? 'likelihood') : undefined;
  if (objective === 'truth') {
    const search = { axes: ['processNoise' as const], objective, learnt: loads };
    parameters.processNoise =
      carriedBy(study, estimator)?.processNoise ??
      (await searchSurface(study, estimator, search, options)).optimum.parameters.processNoise;
  }
  return {
    parameters,
    tuned: objective ? { [name]: objective } : {},
    seconds: smooth.seconds + (performance.now() - start) / 1000,
  };
}

interface Sought {
  axes: ParameterName[];
  pinned: MethodParameters;
}

/** A filter has the likelihood of its smoother, and dkf that of akf, so one search serves both. */
const SAME_LIKELIHOOD: Partial<Record<MethodId, MethodId>> = {
  uf: 'us',
  dkf: 'akf',
  'mvuf-ndf': 'mvus-ndf',
  'mvuf-df': 'mvus-df',
};
const likeliest = caches.stageOf(
  16,
  (study: PreparedStudy, { id, axes, pinned }: Sought & { id: MethodId }, progress: Progress) =>
    tuneByLikelihood({ ...METHODS[id], parameters: axes }, problemOf(study, id), pinned, progress),
);

function likeliestValues(
  study: PreparedStudy,
  id: MethodId,
  sought: Sought,
  { progress }: WorkOptions,
): MethodParameters {
  // A method that does not apply says so, though its twin may.
  if (id in SAME_LIKELIHOOD) requireApplicable(study, id);
  return likeliest(study, { ...sought, id: SAME_LIKELIHOOD[id] ?? id }, (fraction) =>
    progress?.(say`Tuning ${methodRef(id)}`, fraction),
  );
}

async function findParameters(
  study: PreparedStudy,
  estimator: Estimator,
  options: WorkOptions,
): Promise<Tuning> {
  const start = performance.now();
  const pinned = pinnedOn(study, estimator);
  const { method, tune: objective = 'likelihood' } = estimator;
  const axes = searchableParameters(estimator, objective, Boolean(study.problem.errorShape)).filter(
    (name) => pinned[name] === undefined,
  );
  if (axes.length === 0) return { parameters: pinned, tuned: {}, seconds: 0 };
  const carried = carriedBy(study, estimator);
  const found = axes.every((name) => carried?.[name] !== undefined)
    ? Object.fromEntries(axes.map((name) => [name, carried?.[name]]))
    : objective === 'truth'
      ? (await searchSurface(study, estimator, { axes, objective }, options)).optimum.parameters
      : likeliestValues(study, method, { axes, pinned }, options);
  return {
    parameters: { ...found, ...pinned },
    tuned: Object.fromEntries(axes.map((name) => [name, objective])),
    seconds: (performance.now() - start) / 1000,
  };
}

/** Fills in what the estimator leaves out. The likelihood does not depend on the window. */
export async function tuneEstimator(
  study: PreparedStudy,
  estimator: Estimator,
  options: WorkOptions = {},
): Promise<Tuning> {
  const { learnt } = study.input;
  const key = keyOf([
    estimator.method,
    pinnedIn(estimator),
    estimator.tuned,
    estimator.tunedFor,
    estimator.tune === 'truth' && [estimator.window],
  ]);
  const find = METHODS[estimator.method].learns ? learn : findParameters;
  return learnt.tunings[key] ?? keepTuning(learnt, key, await find(study, estimator, options));
}

export type SurfaceOutcome = Required<Surface> | { method: Estimator['method']; refused: Message };

/** The whole surface of one estimator, whatever it pins, except that a Qx of zero stays zero. */
export async function surfaceOf(
  study: PreparedStudy,
  estimator: Estimator,
  objective: Objective,
  options: SurfaceOptions = {},
): Promise<SurfaceOutcome> {
  if (objective === 'truth' && Boolean(study.problem.errorShape)) {
    throw new InputError('Measured data has no truth to tune against. Tune by likelihood.');
  }
  const axes = surfaceAxes(estimator, objective, Boolean(study.problem.errorShape));
  const search = async (): Promise<Required<Surface>> => {
    // What was learnt of the loads is held.
    const learning = METHODS[estimator.method].learns
      ? await tuneEstimator(study, { ...estimator, tune: undefined }, options)
      : undefined;
    return searchSurface(
      study,
      estimator,
      { axes, objective, learnt: learning?.parameters.learnt },
      options,
    );
  };
  return { method: estimator.method, ...(await orRefusal(search)) };
}

/** Every estimator's surface: against the truth where there is one, unless `against` says not. */
export async function tuneScenario(
  input: StudyInput,
  { against, ...options }: WorkOptions & { against?: Objective } = {},
): Promise<{ results: SurfaceOutcome[] }> {
  const study = await prepareStudy(input);
  const results = [];
  for (const estimator of input.scenario.estimators) {
    const objective = against ?? estimator.tune ?? (study.truth ? 'truth' : 'likelihood');
    results.push(await surfaceOf(study, estimator, objective, options));
  }
  return { results };
}
