// The one fitter, behind tuning, sensor noise and calibration. It knows axes and a cost, no more.
import { unlessRefused } from '../../errors';
import { add, diagonal } from '../../linalg/matrix';
import { range, sum } from '../../linalg/vector';
import { best, clampTo, type Cost, minimise, type Minimum } from './bfgs';
import { gaussNewton, type Quadratic } from './gauss-newton';

/** One number to be found, on a scale where a step of 1 is a large one: a logarithm, as a rule. */
export interface Axis {
  low: number;
  high: number;
  typical: number;
  /** Of a Gaussian prior about `typical`. Left out, every value in the range is as likely. */
  deviation?: number;
}

/** What is minimised, in units of log-likelihood. */
export interface Objective {
  cost: Cost;
  /** A sum of squares knows its own gradient and curvature, which saves most of the search. */
  expand?: (point: number[]) => Quadratic;
}

/** A model that is refused, or that cannot be computed, costs Infinity. */
export function orInfinity(cost: () => number): number {
  const value = unlessRefused(cost, Infinity);
  return Number.isNaN(value) ? Infinity : value;
}

/** The moves of a search. Every cost that it gives includes the axes' priors. */
export class Fitter<A extends Axis = Axis> {
  private readonly precisions: number[];

  /** `onEvaluation` is for progress, and may throw to cancel. */
  constructor(
    readonly axes: readonly A[],
    private readonly objective: Objective,
    private readonly onEvaluation?: () => void,
  ) {
    this.precisions = axes.map(({ deviation = Infinity }) => deviation ** -2);
  }

  readonly cost: Cost = (point) => {
    this.onEvaluation?.();
    const penalties = this.pulls(point).map((pull, i) => pull * (point[i] - this.axes[i].typical));
    return this.objective.cost(point) + sum(penalties) / 2;
  };

  /** A start, brought within the axes' ranges. By default it is the typical point. */
  at(point: number[] = this.axes.map(({ typical }) => typical)): Minimum {
    const within = clampTo(this.axes, point);
    return { point: within, cost: this.cost(within) };
  }

  /** The cost at even steps over the whole of one axis, with the others held. */
  along(from: number[], axis: number, step: number): Minimum[] {
    const { low, high } = this.axes[axis];
    return range(Math.floor((high - low) / step) + 1).map((i) =>
      this.at(from.with(axis, low + i * step)),
    );
  }

  /** Moves each axis that has a step, in turn, to its best value. This crosses plateaus and ridges. */
  scan(start: Minimum, stepOf: (axis: A) => number | undefined): Minimum {
    return this.axes.reduce((current, axis, i) => {
      const step = stepOf(axis);
      return step ? best([...this.along(current.point, i, step), current]) : current;
    }, start);
  }

  /** Down to the nearest minimum. */
  descend(start: Minimum): Minimum {
    return this.objective.expand
      ? gaussNewton(this.cost, (point) => this.expand(point), this.axes, start)
      : minimise(this.cost, this.axes, start);
  }

  /** For an objective that can be expanded. At a minimum, the curvature's inverse is the covariance. */
  expand(point: number[]): Quadratic {
    if (!this.objective.expand) throw new TypeError('The objective is not a sum of squares');
    const { gradient, curvature } = this.objective.expand(point);
    return {
      gradient: this.pulls(point).map((pull, i) => gradient[i] + pull),
      curvature: add(curvature, diagonal(this.precisions)),
    };
  }

  /** The gradient of the priors' cost. */
  private pulls(point: number[]): number[] {
    return this.axes.map(({ typical }, i) => this.precisions[i] * (point[i] - typical));
  }
}
