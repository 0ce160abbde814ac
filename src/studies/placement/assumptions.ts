// The estimator that a placement study has in mind. Nothing here looks at the scenario's sensors.
import type { LoadPrior } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { column, diagonal, fromColumns, identity, zeros } from '../../linalg/matrix';
import { range, rms } from '../../linalg/vector';
import type { PlacementRequest } from '../../scenario/placement';
import { windowOf } from '../../scenario/parse';
import type { Estimator, Scenario, Sensor } from '../../scenario/schema';
import { gaussianSource } from '../../signals/random';
import { Cache, identityOf, perObject } from '../execution/cache';
import { problemFor, simulateSensors } from '../prepare/simulated-readings';
import { type Parameters, pinnedIn } from '../fitting/parameters';
import type { Truth } from '../prepare/loaded-structure';
import { requireWindow } from '../study';
import { tuneByLikelihood } from '../fitting/likelihood';
import { movingPoints, spreadPoints } from './points';
import type { Site } from './design-case';
import type { Assumptions } from './types';

/**
 * The prior is fitted to the load as if read with this share of noise. Without noise the fit
 * would follow the faint high frequencies that no layout recovers.
 */
const LOAD_NOISE = 0.05;
/** Qx is fitted to displacement and velocity sensors at this many points. */
const REFERENCE_POINTS = 3;

export function chosenEstimator({ estimators }: Scenario, { method }: PlacementRequest): Estimator {
  if (method) return estimators.find((one) => one.method === method) ?? { method };
  return (
    estimators.find((one) => one.method === 'latent') ??
    estimators.find((one) => METHODS[one.method].window !== 'none') ??
    estimators[0] ?? { method: 'latent' }
  );
}

function fitPrior(load: Float64Array, step: number, pinned: Partial<LoadPrior>): LoadPrior {
  const [level, draw, none] = [LOAD_NOISE * rms(load), gaussianSource(1), zeros(1, 1)];
  const direct = {
    dynamics: [{ A: none, G: none, C: none, H: identity(1) }],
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

const fits = perObject<Truth, Cache<Parameters>>(() => new Cache(16));

/** The Matérn prior of each design load, keeping what is pinned. */
export function priorsFor({ truth, step }: Site, pinned: Parameters = {}): Parameters {
  return fits(truth).get([pinned.amplitude, pinned.timeScale], () => {
    const priors = designLoads(truth).map((load, j) => {
      const held = (['amplitude', 'timeScale'] as const).flatMap((name) => {
        const value = pinned[name];
        return value === undefined ? [] : [[name, Array.isArray(value) ? value[j] : value]];
      });
      return fitPrior(load, step, Object.fromEntries(held) as Partial<LoadPrior>);
    });
    return {
      amplitude: priors.map(({ amplitude }) => amplitude),
      timeScale: priors.map(({ timeScale }) => timeScale),
    };
  });
}

/** The mean square of each design load's steps, from rest. */
function randomWalksFor({ truth }: Site): number[] {
  return designLoads(truth).map(
    (load) => rms(load.map((value, k) => value - (load[k - 1] ?? 0))) ** 2,
  );
}

function modelIsExact({ model, truth, scenario }: Site): boolean {
  return model.modeCount === truth.model.modeCount && !scenario.model.stiffnessError;
}

/** Qx stands for the model's error, so it is what the likelihood finds on a standard layout. */
function processNoiseFor(site: Site): Parameters {
  if (modelIsExact(site)) return { processNoise: 0 };
  const { truth, model, scenario } = site;
  const noise = { ...scenario.noise, seed: 1 };
  return fits(truth).get([identityOf(model), noise], () => {
    const sensors = spreadPoints(site, movingPoints(site), REFERENCE_POINTS).flatMap(
      (at): Sensor[] => [
        { kind: 'displacement', at },
        { kind: 'velocity', at },
      ],
    );
    const { readings, levels } = simulateSensors(truth, sensors, noise);
    const problem = problemFor(site, sensors, fromColumns(readings), levels);
    return tuneByLikelihood(METHODS.latent, problem, priorsFor(site));
  });
}

function caveats(site: Site, estimator: Estimator, { processNoise }: Parameters): string[] {
  const { method, tolerance, truncation } = estimator;
  const { assumes, hold } = METHODS[method];
  const causes: [boolean, string][] = [
    [
      !modelIsExact(site),
      "The estimator's model is reduced or wrong. The prediction takes its error as white noise, so it is only a guide.",
    ],
    [
      tolerance !== undefined || truncation !== undefined,
      'The prediction is for no PINV truncation.',
    ],
    [method === 'dkf', 'dkf has no covariance of its own error, so the prediction is that of akf.'],
    [assumes === 'random-walk', 'The prediction holds for a load that is a random walk.'],
    [
      assumes === 'known' && processNoise === 0,
      'With the load known and Qx = 0, no layout has any error. Pin processNoise to tell them apart.',
    ],
    [
      hold !== undefined && hold !== site.scenario.time.hold,
      `The prediction is for the ${hold} hold that ${method} assumes, which is not the scenario's.`,
    ],
  ];
  return causes.filter(([applies]) => applies).map(([, cause]) => cause);
}

export function assumptionsFor(site: Site, request: PlacementRequest): Assumptions {
  const estimator = chosenEstimator(site.scenario, request);
  const { method } = estimator;
  const { assumes } = METHODS[method];
  const window = windowOf(estimator);
  const index = site.scenario.estimators.indexOf(estimator);
  requireWindow(
    index < 0 ? 'placement.method' : `estimators[${index + 1}].window`,
    window,
    site.rows,
  );
  const { processNoise, inputNoise, ...pinned } = pinnedIn(estimator);
  const parameters = {
    ...(processNoise === undefined ? processNoiseFor(site) : { processNoise }),
    ...(assumes === 'prior' && priorsFor(site, pinned)),
    ...(assumes === 'random-walk' && { inputNoise: inputNoise ?? randomWalksFor(site) }),
  };
  const notes = caveats(site, estimator, parameters);
  return { method, window: window === Infinity ? 'all' : window, parameters, notes };
}
