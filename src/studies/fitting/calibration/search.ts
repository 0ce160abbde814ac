// The likelihood has many maxima, so the search goes from the plainest model to the freest.
import { range } from '../../../linalg/vector';
import { chiSquareLimit } from '../../../signals/statistics';
import { dampingRatios } from '../../../structure/adjust';
import { Cache } from '../../execution/cache';
import { Fitter, orInfinity } from '../fitter';
import { best, type Minimum } from '../minimise';
import type { ModelAxis, Role } from './axes';
import { expansionOf, type Misfit, misfitOf } from './misfit';
import type { Family } from './problem';

/** A point of the whole family, and the axes that were free to move. */
export interface Fit extends Minimum {
  free: number[];
}

const DIFFERENCE_STEP = 1e-5;
const SCAN_STEP = 0.1;
const STARTS = 3;
/** A start is followed further only while it is within this share of the best one's gain. */
const PROMISING = 0.3;
/** A resonance must be about this broad for the scan not to step over it. */
const SCAN_DAMPING = 0.03;
const BENDING_STARTS = [0.35, 0.7];
const FREQUENCY_STEP = 0.02;

const OVERALL: Role[] = ['stiffness', 'damping', 'mass'];
const FORM: Role[] = ['taper', 'bending', 'dampingSlope', 'lag'];

export class Search {
  private readonly misfits = new Cache<Misfit>(1);

  constructor(
    private readonly family: Family,
    private readonly onEvaluation: () => void,
  ) {}

  misfitAt(point: number[]): Misfit {
    const { candidateAt, lines } = this.family;
    return this.misfits.get(point, () => misfitOf(candidateAt(point), lines));
  }

  /** A fitter that moves the `free` axes alone, and leaves the others where `held` has them. */
  fitter(
    free: number[],
    held: number[],
  ): { fitter: Fitter<ModelAxis>; whole(found: Minimum): Fit } {
    const { axes, candidateAt, lines } = this.family;
    const pointOf = (part: number[]): number[] =>
      held.map((value, i) => part[free.indexOf(i)] ?? value);
    const neighbour = (part: number[], axis: number) => () => {
      this.onEvaluation();
      return candidateAt(pointOf(part.with(axis, part[axis] + DIFFERENCE_STEP)));
    };
    const fitter = new Fitter(
      free.map((i) => axes[i]),
      {
        cost: (part) => orInfinity(() => this.misfitAt(pointOf(part)).cost),
        expand: (part) =>
          expansionOf(
            this.misfitAt(pointOf(part)),
            lines,
            part.map((_, axis) => neighbour(part, axis)),
            DIFFERENCE_STEP,
          ),
      },
      this.onEvaluation,
    );
    return { fitter, whole: ({ point, cost }) => ({ point: pointOf(point), cost, free }) };
  }

  private axesFor(roles: Role[], wanted: (axis: ModelAxis) => boolean = () => true): number[] {
    const { axes } = this.family;
    return range(axes.length).filter((i) => roles.includes(axes[i].role) && wanted(axes[i]));
  }

  /** The axes that are not free go back to the believed model's. */
  private descend(
    free: number[],
    from: number[],
    scan?: (axis: ModelAxis) => number | undefined,
  ): Fit {
    const { fitter, whole } = this.fitter(
      free,
      from.map(() => 0),
    );
    const start = fitter.at(free.map((i) => from[i]));
    if (free.length === 0) return whole(start);
    return whole(fitter.descend(scan ? fitter.scan(start, scan) : start));
  }

  /** The best few valleys along the overall stiffness. */
  private starts(): number[][] {
    const { axes, modelAt } = this.family;
    const believed = axes.map(() => 0);
    const free = this.axesFor(['stiffness']);
    if (free.length === 0) return [believed];
    const ratio = dampingRatios(modelAt(believed)).find((value) => value > 0) ?? SCAN_DAMPING;
    const broad = axes.map(({ role }) => (role === 'damping' ? Math.log(SCAN_DAMPING / ratio) : 0));
    const bending = this.axesFor(['bending']);
    const forms = [
      broad,
      ...bending.flatMap((i) =>
        BENDING_STARTS.map((share) => broad.with(i, Math.min(share, axes[i].high))),
      ),
    ];
    return forms.flatMap((form) => {
      const { fitter, whole } = this.fitter(free, form);
      const trials = fitter.along([0], 0, SCAN_STEP).map(whole);
      return trials
        .filter(({ cost }, i) =>
          [-1, 1].every((side) => cost <= (trials[i + side]?.cost ?? Infinity)),
        )
        .sort((a, b) => a.cost - b.cost)
        .slice(0, STARTS)
        .map(({ point }) => point);
    });
  }

  /** The freer of two fits is taken only if it gains more than chance would. */
  private simplest(plain: Fit, freer: Fit): Fit {
    const more = freer.free.length - plain.free.length;
    return more > 0 && 2 * (plain.cost - freer.cost) > chiSquareLimit(more) ? freer : plain;
  }

  /** Physical parameters come first, and only then each mode's own: freed at once, modes cross. */
  run(): Fit {
    const { axes, lines, modelAt } = this.family;
    const believed = this.descend(
      [],
      axes.map(() => 0),
    );
    const rough = this.starts().map((start) =>
      this.descend(this.axesFor([...OVERALL, ...FORM]), start),
    );
    const leader = best(rough);
    const rivals = rough
      .filter(({ cost }) => cost - leader.cost <= PROMISING * Math.abs(believed.cost - leader.cost))
      .sort((a, b) => a.cost - b.cost)
      .filter(({ cost }, i, sorted) => i === 0 || cost > sorted[i - 1].cost + 1)
      .slice(0, STARTS);
    const physical = this.axesFor([...OVERALL, 'zone']);
    const formed = best(
      rivals.map(({ point }) => this.descend([...physical, ...this.axesFor(FORM)], point)),
    );
    const plain = best([formed, believed].map(({ point }) => this.descend(physical, point)));
    const shaped = this.simplest(plain, formed);

    const { squares } = modelAt(shaped.point).structure.modes;
    const highest = (1.1 * (lines.angles.at(-1) ?? 0)) / lines.step;
    const heard = ({ index }: ModelAxis): boolean =>
      squares[index] > 0 && squares[index] <= highest ** 2;
    const withFrequencies = [...shaped.free, ...this.axesFor(['frequency'], heard)];
    const tuned = this.descend(withFrequencies, shaped.point, ({ role, deviation }) =>
      role === 'frequency' && deviation > 2 * FREQUENCY_STEP ? FREQUENCY_STEP : undefined,
    );
    const freest = this.descend(
      [...withFrequencies, ...this.axesFor(['modeDamping'], heard)],
      tuned.point,
    );
    return this.simplest(this.simplest(shaped, tuned), freest);
  }
}
