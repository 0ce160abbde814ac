// Tuning by maximum likelihood. It is given a problem, which holds no truth.
import type { Method, Problem } from '../../estimators/method';
import type { Range } from '../../estimators/priors/prior';
import { likelihoodOf } from '../../estimators/solve';
import type { Progress } from '../../estimators/system';
import { column, rowRange } from '../../linalg/matrix';
import { range, rms } from '../../linalg/vector';
import { present } from '../../signals/statistics';
import { best, type Cost, type Minimum } from '../optimisers/bfgs';
import { Fitter, orInfinity } from '../optimisers/fitter';
import { costInBand, samplesCounted } from './in-band/cost';
import { ANY_PARAMETERS, type MethodParameters, withErrorAsQx, withParameters } from './parameters';
import { type LikelihoodParameter, parameterRanges, wholeProcessNoise } from './ranges';

export interface TuningAxis extends Range {
  name: LikelihoodParameter | 'sensorNoise';
}

/** Decades between the values that are tried along each axis that is scanned. */
type Scan = Partial<Record<TuningAxis['name'], number>>;

/** The noise variances have plateaus, on which a descent would stall. */
const PLATEAUS: Scan = { processNoise: 2, modelError: 1, inputNoise: 2 };
const LOAD_SIZES: Scan = { amplitude: 1, inputNoise: 2 };
/** Offsets of the time scale, in decades, from which the search starts. */
const TIME_SCALE_STARTS = [0, 1.2];
/** A second start is followed down only if it begins within this many units of log-likelihood per sample. */
const PROMISING = 0.1;
/** Loads are idle if they add less than this to the log-likelihood of each sample. */
const IDLE = 0.02;
/** The shares of the readings' RMS that the noises are then held to, in turn. */
const NOISE_PARTS = [2 / 3, 1 / 3];
/** A free decay is quieter in each of this many stretches than in the one before. */
const DECAY_STRETCHES = 6;

export function likelihoodParameters(method: Method): LikelihoodParameter[] {
  return method.parameters.filter((name) => name !== 'tolerance' && name !== 'truncation');
}

export function negativeLogLikelihood(
  method: Method,
  problem: Problem,
  parameters: MethodParameters,
): number {
  const { inBand } = problem;
  return orInfinity(() =>
    inBand
      ? costInBand(method, { ...problem, inBand }, parameters)
      : -likelihoodOf(method, withParameters(problem, parameters)),
  );
}

export function tuningAxes(names: LikelihoodParameter[], problem: Problem): TuningAxis[] {
  const ranges = parameterRanges(problem);
  return names.flatMap((name) => ranges[name].map((span) => ({ name, ...span })));
}

export function parametersAt(axes: TuningAxis[], point: number[]): MethodParameters {
  const parameters: Record<string, number | number[]> = {};
  for (const { name } of axes) {
    const values = point.filter((_, i) => axes[i].name === name).map((decades) => 10 ** decades);
    if (name !== 'sensorNoise') parameters[name] = values.length === 1 ? values[0] : values;
  }
  return parameters;
}

const isModelsError = (name: string): boolean => name === 'processNoise' || name === 'modelError';

/** A large Qx can stand in for a load whose prior is too small or too slow, at a false maximum. */
function mayHideLoad(axes: TuningAxis[], point: number[]): boolean {
  return (
    axes.some(({ name }) => name in LOAD_SIZES) &&
    axes.some(({ name, typical }, i) => isModelsError(name) && point[i] > typical)
  );
}

/** A start at which the prior is large and quick enough for any load. */
function ampleLoad({ name, low, typical, high }: TuningAxis): number {
  if (name === 'timeScale') return low;
  return name in LOAD_SIZES ? (typical + high) / 2 : typical;
}

function exactModel({ name, low, typical }: TuningAxis): number {
  return isModelsError(name) ? low : typical;
}

export function likeliestPoint(
  axes: TuningAxis[],
  cost: Cost,
  rows: number,
  progress?: Progress,
): number[] {
  let evaluations = 0;
  // How long the descent takes is not known, so the share creeps up on 1.
  const fitter = new Fitter(axes, { cost }, () =>
    progress?.(1 - Math.exp(-++evaluations / (25 * axes.length))),
  );
  const scanned = (start: Minimum, scan: Scan = PLATEAUS): Minimum =>
    fitter.scan(start, ({ name }) => scan[name]);
  const descend = (start: Minimum, rival: Minimum): Minimum =>
    start.cost < rival.cost + PROMISING * rows ? fitter.descend(start) : start;
  const first = scanned(fitter.at());
  const offsets = axes.some(({ name }) => name === 'timeScale') ? TIME_SCALE_STARTS : [0];
  let found = best(
    offsets.map((offset) => {
      const point = first.point.map((at, i) => at + (axes[i].name === 'timeScale' ? offset : 0));
      return descend(offset === 0 ? first : fitter.at(point), first);
    }),
  );
  if (mayHideLoad(axes, found.point)) {
    for (const start of [scanned(fitter.at(axes.map(ampleLoad))), fitter.at(axes.map(exactModel))])
      found = best([found, descend(scanned(start, LOAD_SIZES), found)]);
  }
  const again = scanned(found);
  return (again.cost < found.cost - 1 ? fitter.descend(again) : found).point;
}

/** Whether a structure that may start in motion only dies away, which takes no load. */
export function isFreeDecay({ y, P0 }: Problem): boolean {
  if (!P0) return false;
  const length = Math.floor(y.rows / DECAY_STRETCHES);
  const stretches = range(DECAY_STRETCHES).map((i) => rowRange(y, i * length, length));
  return range(y.cols).every((j) => {
    const sizes = stretches.map((stretch) => rms(present(column(stretch, j))));
    return sizes.slice(1).every((size, i) => size < sizes[i]);
  });
}

/**
 * On a wrong model, and above all on a band-passed recording, the likelihood can peak where Qx or the
 * sensors' noise is all that was read, and the load is nothing. But a study says that its loads move
 * the structure. So where they are idle, this takes the best point at which the noises are only a part.
 */
export function searchWithLoadsAtWork(
  axes: TuningAxis[],
  cost: Cost,
  problem: Problem,
  progress?: Progress,
): number[] {
  const rows = samplesCounted(problem);
  const isIdle = (point: number[]): boolean => {
    const unloaded = point.map((value, i) => (axes[i].name in LOAD_SIZES ? axes[i].low : value));
    return (
      axes.some(({ name }) => name in LOAD_SIZES) && cost(unloaded) - cost(point) < IDLE * rows
    );
  };
  let found = likeliestPoint(axes, cost, rows, progress);
  if (isFreeDecay(problem)) return found;
  for (const part of NOISE_PARTS) {
    if (!isIdle(found)) break;
    const most: Scan = {
      processNoise: wholeProcessNoise(problem) + 2 * Math.log10(part),
      modelError: wholeProcessNoise(withErrorAsQx(problem)) / 2 + Math.log10(part),
      sensorNoise: Math.log10(part),
    };
    const capped = axes.map((axis) => {
      const cap = (value: number): number => Math.min(value, most[axis.name] ?? Infinity);
      return { ...axis, low: cap(axis.low), typical: cap(axis.typical), high: cap(axis.high) };
    });
    if (capped.some(({ high }, i) => found[i] > high))
      found = likeliestPoint(capped, cost, rows, progress && (() => progress(1)));
  }
  return found;
}

/** The values of the method's parameters that `pinned` leaves out. */
export function tuneByLikelihood(
  method: Method,
  problem: Problem,
  pinned: MethodParameters,
  progress?: Progress,
): MethodParameters {
  const names = likelihoodParameters(method).filter((name) => pinned[name] === undefined);
  if (names.length === 0) return {};
  // A method that does not apply says so here, before any search.
  method.formulate(withParameters(problem, ANY_PARAMETERS));
  const axes = tuningAxes(names, problem);
  const cost: Cost = (point) =>
    negativeLogLikelihood(method, problem, { ...pinned, ...parametersAt(axes, point) });
  return parametersAt(axes, searchWithLoadsAtWork(axes, cost, problem, progress));
}
