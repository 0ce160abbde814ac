// Scores a place for each load by the part of the readings that no load there could explain.
import { column } from '../../linalg/matrix';
import { range, sum } from '../../linalg/vector';
import { type SpectralLines, thinned } from '../../signals/spectra/lines';
import type { LoadSite } from '../../structure/site';
import type { Role } from '../calibration/axes';
import { costOfVariance } from '../calibration/misfit';
import { type CalibrationProblem, familyOf } from '../calibration/problem';
import { Search } from '../calibration/search';
import { best } from '../optimisers/bfgs';
import { orInfinity } from '../optimisers/fitter';

/** All that a search is given. It has readings and a believed model, and no load or place. */
export interface LocationProblem extends Omit<CalibrationProblem, 'loads'> {
  lines: SpectralLines;
  /** Whether the readings are a recording, whose load follows no known rule between samples. */
  isRecorded: boolean;
}

/**
 * How far the model may give way at each place: not at all, in its overall stiffness and damping by
 * a little or by a lot, or storey by storey too.
 */
export type ModelFreedom = 'none' | 'slight' | 'wide' | 'full';

export interface Trial {
  /** One for each load. */
  sites: LoadSite[];
  freedom: ModelFreedom;
}

/** In units of log-likelihood. */
export interface PlaceScore {
  cost: number;
  /** The part of the cost that noise cannot account for. */
  excess: number;
  /** The cost of each group of lines. Only with several loads, since one load's lead holds as it is. */
  byGroup?: number[];
}

/** A step this many times shorter stands for continuous time. */
const FINER = 16;
const OVERALL: Role[] = ['stiffness', 'damping'];
const LOCAL: Role[] = ['zone', 'taper', 'bending'];
/** The logarithm of the stiffness is scanned in these steps, so many each way. */
const SCAN = { step: 0.1, slight: 3, wide: 15, full: 15 };
/** A group's variance is beyond chance from this many of its standard deviations. */
const BEYOND_CHANCE = 4;
/** What one of many groups may add even so, in units of log-likelihood. */
const STRAY_GROUP = 5;

function excessOf(groups: number[], { lines, readings }: LocationProblem, spare: number): number {
  const scatter = 1 / Math.sqrt(lines.groupSize * spare);
  // Where the noise is not known, the quieter groups stand for it.
  const quiet = readings.noiseLevels.includes(undefined)
    ? groups.toSorted((a, b) => a - b)[groups.length >> 2] * (1 + scatter)
    : 1;
  const limit = Math.max(1, quiet) * (1 + BEYOND_CHANCE * scatter);
  const beyond = sum(groups.map((variance) => Math.log(Math.max(1, variance / limit))));
  return Math.max(0, lines.groupSize * spare * beyond - STRAY_GROUP);
}

function scoreOn(
  lines: SpectralLines,
  problem: LocationProblem,
  { sites, freedom }: Trial,
): PlaceScore {
  const { axes, setup, on } = familyOf({ ...problem, loads: sites }, lines);
  const searchOn = (used: SpectralLines): Search => new Search(on(setup, used), () => {});
  const search = searchOn(lines);
  const believed = axes.map(() => 0);
  const fitted = (): number[] => {
    if (freedom === 'none') return believed;
    const rough = searchOn(thinned(lines));
    const { fitter, whole } = rough.fitter(rough.axesFor(['stiffness']), believed);
    const steps = range(2 * SCAN[freedom] + 1, -SCAN[freedom]);
    const start = whole(best(steps.map((i) => fitter.at([i * SCAN.step]))));
    const overall = rough.descend(rough.axesFor(OVERALL), start.point).point;
    return freedom === 'full'
      ? search.descend(search.axesFor([...OVERALL, ...LOCAL]), overall).point
      : overall;
  };

  const spare = problem.sensors.length - sites.length;
  let groups: number[] = [];
  const cost = orInfinity(() => {
    const point = fitted();
    groups = Array.from(column(search.misfitAt(point).variances, 0));
    return search.fitter(range(axes.length), point).fitter.cost(point);
  });
  return {
    cost,
    excess: excessOf(groups, problem, spare),
    ...(sites.length > 1 && {
      byGroup: groups.map((variance) => lines.groupSize * spare * costOfVariance(variance)),
    }),
  };
}

/**
 * A sampled model has aliases, which an accelerometer at the load shows plainly and a filtered
 * recording lacks. They must not rule a place out, so a recording is also tried without them.
 */
export function scorePlaces(problem: LocationProblem, trial: Trial): PlaceScore {
  const { lines } = problem;
  const sampled = scoreOn(lines, problem, trial);
  if (!problem.isRecorded) return sampled;
  const finer = {
    ...lines,
    step: lines.step / FINER,
    angles: lines.angles.map((angle) => angle / FINER),
  };
  const continuous = scoreOn(finer, problem, trial);
  return continuous.cost < sampled.cost ? continuous : sampled;
}
