// Fits a model to the readings. docs/calibration.md describes the method.
import type { Progress } from '../../../estimators/system';
import type { Matrix } from '../../../linalg/matrix';
import { dot } from '../../../linalg/vector';
import { type DampedStructure, dampingRatios } from '../../../structure/adjust';
import { type Role, storeyWeights } from './axes';
import {
  covarianceOf,
  determinedCount,
  deviationOf,
  storeyDeviations,
  variantsOf,
} from './posterior';
import { type CalibrationProblem, type Family, familyOf } from './problem';
import { excessOf, recoveryError, unexplainedShare } from './recovery';
import { type Fit, Search } from './search';
import { bestFit } from './stages';
import { type Undetermined, undeterminedIn } from './undetermined';
import { type BeforeAfter, undeterminedReason, UNWEIGHED, verdictOn } from './verdict';

export type { CalibrationProblem } from './problem';

/** A number that was fitted. `deviation` is that of its logarithm where it is a factor. */
export interface FittedParameter {
  name: Role;
  /** Which zone or mode, from 1. */
  index?: number;
  value: number;
  deviation: number;
}

/** What `run --json` and `calibrate --json` say of a calibration, applied or not. */
export interface CalibrationSummary {
  applied: boolean;
  reasons: string[];
  /** In Hz. */
  frequencies: BeforeAfter<number[]>;
  dampingRatios: number[];
  /** For each storey of a frame: the whole factor, and the standard deviation of its logarithm. */
  stiffness: { factor: number; deviation: number }[];
  parameters: FittedParameter[];
  /** The RMS of what the model cannot explain, over that of the readings. */
  unexplained: BeforeAfter;
  loadError?: BeforeAfter;
  undetermined?: Undetermined;
  seconds: number;
}

export interface Calibration {
  summary: CalibrationSummary;
  fitted: DampedStructure;
  /** Models one standard deviation from it. The squares of what they change add up to a variance. */
  variants: DampedStructure[];
}

/** Evaluations for each axis after which the progress shows about two thirds. */
const USUAL_EVALUATIONS = 25;

function parametersOf(family: Family, { point, free }: Fit, covariance: Matrix): FittedParameter[] {
  const { axes } = family;
  return free
    .toSorted((a, b) => a - b)
    .map((i) => {
      const { role: name, index } = axes[i];
      const only = axes.map((_, j) => Number(j === i));
      if (name === 'lag') {
        return {
          name,
          value: family.lagAt(point),
          deviation: family.lagAt(only) * deviationOf(only, covariance),
        };
      }
      // The axis of mass moves the stiffness with it.
      const weights =
        name === 'stiffness'
          ? axes.map(({ role }) => Number(role === name || role === 'mass'))
          : only;
      const value = dot(weights, point);
      return {
        name,
        ...(['zone', 'frequency', 'modeDamping'].includes(name) && { index: index + 1 }),
        value: name === 'bending' || name === 'dampingSlope' ? value : Math.exp(value),
        deviation: deviationOf(weights, covariance),
      };
    });
}

export function calibrate(problem: CalibrationProblem, progress?: Progress): Calibration {
  const start = performance.now();
  const { believed, readings, reduction } = problem;
  const family = familyOf(problem);
  const { axes, lines } = family;
  let evaluations = 0;
  const onEvaluation = (): void =>
    progress?.(1 - Math.exp(-++evaluations / (USUAL_EVALUATIONS * axes.length)));
  const search = new Search(family, onEvaluation);
  const fit = bestFit(search);
  const covariance = covarianceOf(search, family, fit);
  const modelAt = (point: number[]): DampedStructure => {
    const { structure, damping } = family.modelAt(point);
    const lag = (believed.structure.sensorLag ?? 0) + family.lagAt(point);
    return { structure: lag === 0 ? structure : { ...structure, sensorLag: lag }, damping };
  };
  const fitted = modelAt(fit.point);

  const [before, after] = [axes.map(() => 0), fit.point].map((point) => {
    const misfit = search.misfitAt(point);
    const loadError =
      lines.loads && recoveryError(family.candidateAt(point), misfit, lines, lines.loads);
    return { misfit, loadError, unexplained: unexplainedShare(misfit, lines) };
  });
  const unexplained = { before: before.unexplained, after: after.unexplained };
  const loadError = lines.loads && { before: before.loadError ?? 0, after: after.loadError ?? 0 };
  const { applied, reason } = verdictOn({
    gain: before.misfit.cost - fit.cost,
    determined: determinedCount(axes, fit, covariance),
    excess: excessOf(after.misfit, lines.noiseIsKnown),
    unexplained,
    loadError,
  });
  const undetermined = undeterminedIn(problem, { family, search, fit, covariance }, onEvaluation);
  const unweighed = !readings.loads && problem.loads.some((position) => position !== 'ground');

  const kept = <Value>(values: ArrayLike<Value>): Value[] =>
    Array.from(values).slice(0, reduction.modes);
  const hertz = ({ structure }: DampedStructure): number[] =>
    kept(structure.modes.squares).map((square) => Math.sqrt(square) / (2 * Math.PI));
  const storeys = believed.structure.storeys?.mass.length ?? 0;
  const summary: CalibrationSummary = {
    applied,
    reasons: [
      reason,
      ...(undetermined ? [undeterminedReason(undetermined)] : []),
      ...(unweighed ? [UNWEIGHED] : []),
    ],
    frequencies: { before: hertz(believed), after: hertz(fitted) },
    dampingRatios: kept(dampingRatios(fitted)),
    stiffness: storeyDeviations(axes, storeys, covariance).map((deviation, storey) => ({
      factor: Math.exp(dot(storeyWeights(axes, storey, storeys), fit.point)),
      deviation,
    })),
    parameters: parametersOf(family, fit, covariance),
    unexplained,
    loadError,
    undetermined,
    seconds: (performance.now() - start) / 1000,
  };
  return {
    summary,
    fitted,
    variants: applied ? variantsOf(axes, fit, covariance).map(modelAt) : [],
  };
}
