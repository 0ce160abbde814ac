// The one fitter, moving some of a family's axes.
import { range } from '../../linalg/vector';
import { memo } from '../execution/cache';
import type { Minimum } from '../optimisers/bfgs';
import { Fitter, orInfinity } from '../optimisers/fitter';
import type { Quadratic } from '../optimisers/gauss-newton';
import type { ModelAxis, Role } from './axes';
import { type Candidate, expansionOf, misfitOf } from './misfit';
import type { Family } from './problem';

/** A point of the whole family, and the axes that were free to move. */
export interface Fit extends Minimum {
  free: number[];
}

export const DIFFERENCE_STEP = 1e-5;

export class Search {
  readonly misfitAt = memo(1, (point: number[]) =>
    misfitOf(this.family.candidateAt(point), this.family.lines),
  );

  constructor(
    readonly family: Family,
    readonly onEvaluation: () => void,
    readonly refitEnds: boolean = false,
  ) {}

  axesFor(roles: Role[], wanted: (axis: ModelAxis) => boolean = () => true): number[] {
    const { axes } = this.family;
    return range(axes.length).filter((i) => roles.includes(axes[i].role) && wanted(axes[i]));
  }

  /** A fitter that moves the `free` axes alone, and leaves the others where `held` has them. `expand` has no priors. */
  fitter(
    free: number[],
    held: number[],
  ): { fitter: Fitter<ModelAxis>; expand(part: number[]): Quadratic; whole(found: Minimum): Fit } {
    const { axes, candidateAt, lines } = this.family;
    const pointOf = (part: number[]): number[] =>
      held.map((value, i) => part[free.indexOf(i)] ?? value);
    const neighbour = (part: number[], axis: number) => (): Candidate => {
      this.onEvaluation();
      return candidateAt(pointOf(part.with(axis, part[axis] + DIFFERENCE_STEP)));
    };
    const expand = (part: number[]): Quadratic =>
      expansionOf(
        this.misfitAt(pointOf(part)),
        lines,
        part.map((_, axis) => neighbour(part, axis)),
        DIFFERENCE_STEP,
        this.refitEnds,
      );
    const fitter = new Fitter(
      free.map((i) => axes[i]),
      { cost: (part) => orInfinity(() => this.misfitAt(pointOf(part)).cost), expand },
      this.onEvaluation,
    );
    return { fitter, expand, whole: ({ point, cost }) => ({ point: pointOf(point), cost, free }) };
  }

  /** The axes that are not free go back to the believed model's. */
  descend(free: number[], from: number[], scan?: (axis: ModelAxis) => number | undefined): Fit {
    const { fitter, whole } = this.fitter(
      free,
      from.map(() => 0),
    );
    const start = fitter.at(free.map((i) => from[i]));
    if (free.length === 0) return whole(start);
    return whole(fitter.descend(scan ? fitter.scan(start, scan) : start));
  }
}
