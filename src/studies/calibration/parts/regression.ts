// Near a fit the misfit is quadratic, so what each part would explain is a matter of linear regression.
import { cholesky, multiply, solveLower } from '../../../linalg/dense';
import {
  at,
  diagonalOf,
  generate,
  type Matrix,
  row,
  rowRange,
  scale,
  subtract,
} from '../../../linalg/matrix';
import { dot, leastBy, range, sum } from '../../../linalg/vector';
import { innerProducts } from '../../../structure/modes/columns';
import type { Quadratic } from '../../optimisers/gauss-newton';
import type { ModelAxis } from '../axes';
import type { Fit, Search } from '../search';

/** Of the logarithm of a part's factor, were it freed. */
export interface Estimate {
  value: number;
  deviation: number;
  /** Twice the log-likelihood that freeing it would gain. It is χ² where the part is as believed. */
  score: number;
}

/** The deviations of the members' own scatter that are tried. */
const SCATTERS = [0.005, 0.01, 0.02, 0.04, 0.08, 0.16];
/** What a scatter must gain, in log-likelihood, to be believed in. */
const SCATTER_CHARGE = 3;

/** The cost of the readings alone, about the believed model. */
export class Regression {
  /**
   * `matrix` is the curvature on the `listed` axes, with the gradient as one more row and column.
   * `cost` is what freeing axes has gained so far, with the volume of their priors.
   */
  private constructor(
    private readonly axes: ModelAxis[],
    private readonly listed: number[],
    private readonly matrix: Matrix,
    private readonly cost: number = 0,
  ) {}

  /** From an expansion at `values` of the `listed` axes, which has no priors in it. */
  static of(
    axes: ModelAxis[],
    listed: number[],
    { gradient, curvature }: Quadratic,
    values: number[],
    redundancy: number,
  ): Regression {
    const slopes = gradient.map((slope, i) => slope - dot(row(curvature, i), values));
    const n = listed.length;
    const matrix = generate(n + 1, n + 1, (i, j) =>
      Math.max(i, j) < n ? at(curvature, i, j) : (slopes[Math.min(i, j)] ?? 0),
    );
    return new Regression(axes, listed, scale(matrix, 1 / redundancy));
  }

  /** Of the `parts`, with all that the fit moves but its own parts left free. */
  static at(search: Search, { point, free }: Fit, parts: number[], redundancy: number): Regression {
    const { axes } = search.family;
    const others = free.filter((i) => !axes[i].part);
    const listed = [...new Set([...free, ...parts])];
    const values = listed.map((i) => point[i]);
    const expansion = search.fitter(listed, point).expand(values);
    return Regression.of(axes, listed, expansion, values, redundancy).freeing(others);
  }

  /** What is left for any axis to explain, once these may move within their priors, or within `deviation`. */
  freeing(freed: number[], deviation?: number): Regression {
    if (freed.length === 0 || deviation === 0) return this;
    const { axes, listed, matrix } = this;
    const places = freed.map((axis) => listed.indexOf(axis));
    const priors = freed.map((axis) => deviation ?? axes[axis].deviation);
    const rows = generate(
      freed.length,
      matrix.cols,
      (i, j) => priors[i] * at(matrix, places[i], j),
    );
    const root = cholesky(
      generate(
        freed.length,
        freed.length,
        (i, j) => at(rows, i, places[j]) * priors[j] + Number(i === j),
      ),
    );
    if (!root) return this;
    const explained = solveLower(root, rows);
    const shared = innerProducts(explained, explained);
    const cost = sum(diagonalOf(root).map(Math.log)) - at(shared, listed.length, listed.length) / 2;
    return new Regression(axes, listed, subtract(matrix, shared), this.cost + cost);
  }

  /** How sharply the readings tell a change along one axis from none: 1 / its variance. */
  precisionOf(axis: number): number {
    const i = this.listed.indexOf(axis);
    return Math.max(0, at(this.matrix, i, i));
  }

  estimateOf(axis: number, prior: number = this.axes[axis].deviation): Estimate {
    const slope = at(this.matrix, this.listed.indexOf(axis), this.listed.length);
    const precision = this.precisionOf(axis) + prior ** -2;
    return {
      value: -slope / precision,
      deviation: precision ** -0.5,
      score: slope ** 2 / precision,
    };
  }

  /** The score of each row's mixture of the listed axes, with a prior of deviation 1. */
  scoresAlong(weights: Matrix): number[] {
    const n = this.listed.length;
    const pulled = multiply(weights, rowRange(this.matrix, 0, n));
    return range(weights.rows).map(
      (i) => at(pulled, i, n) ** 2 / (1 + dot(row(weights, i), row(pulled, i))),
    );
  }

  /**
   * With every member free to stray a little, by as much as is likeliest beside the `changed` parts.
   * No real member is quite as drawn, and one must not take the blame for all.
   */
  withScatter(changed: number[]): { regression: Regression; scatter: number; cost: number } {
    const members = range(this.axes.length).filter((i) => this.axes[i].role === 'member');
    const rest = this.freeing(changed);
    const trials = [0, ...SCATTERS].map((scatter) => ({
      scatter,
      cost: rest.freeing(members, scatter).cost + (scatter > 0 ? SCATTER_CHARGE : 0),
    }));
    const best = leastBy(trials, ({ cost }) => cost);
    return { ...best, regression: this.freeing(members, best.scatter) };
  }
}
