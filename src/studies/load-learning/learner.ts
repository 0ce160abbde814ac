// The moves that learning is made of. It is given a problem, which holds no truth.
import type { Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { parameterNamesOf, type PriorParameterName } from '../../estimators/priors';
import type { LoadModel, LoadPart } from '../../estimators/priors/load-model';
import { likelihoodOf } from '../../estimators/solve';
import { unseenWhenSteady } from '../../estimators/steady-loads';
import { type Axis, Fitter, orInfinity } from '../optimisers/fitter';
import { emptiedCost } from '../tuning/in-band/emptied';
import { processCovariance } from '../tuning/parameters';
import { parameterRanges } from '../tuning/ranges';

export interface Learnt {
  loads: LoadModel[];
  /** Qx. Left out where the problem's own Q holds. */
  processNoise?: number;
}

export interface Fit extends Learnt {
  /** The negative log-likelihood, with no charge for parameters. */
  cost: number;
}

interface PartAxis extends Axis {
  /** −1 for Qx. */
  part: number;
  name: PriorParameterName | 'processNoise';
  valueAt(coordinate: number): number;
}

export interface Search {
  /** The parts whose values may move. By default all may. */
  frees?: (part: LoadPart) => boolean;
  /** The step in which an axis is first scanned over its whole range. Qx always is. */
  scan?: (part: number, name: PriorParameterName) => number | undefined;
  /** The search ends after the scan unless the cost is by then below this. */
  promising?: number;
}

/** Decades. Qx has a plateau, on which a descent would stall. */
const PROCESS_NOISE_STEP = 3;
/** Decades by which a part may be fainter than the faintest whole load. */
const FAINTER = 3;

export class Learner {
  readonly rows: number;
  readonly step: number;
  readonly unseenWhenSteady: boolean[];
  readonly ranges: ReturnType<typeof parameterRanges>;
  private readonly emptied?: ReturnType<typeof emptiedCost>;

  /** `onPass` hears of each pass through the record, and may throw to cancel. */
  constructor(
    private readonly problem: Problem,
    readonly onPass: () => void = () => {},
  ) {
    this.rows = problem.y.rows;
    this.step = problem.step ?? 1;
    this.ranges = parameterRanges(problem);
    this.unseenWhenSteady = unseenWhenSteady(problem);
    this.emptied = problem.inBand?.band && emptiedCost(problem, problem.inBand.band);
  }

  problemOf({ loads, processNoise }: Learnt): Problem {
    const { Q } = this.problem;
    return {
      ...this.problem,
      Q: processNoise === undefined ? Q : processCovariance(this.problem, { processNoise }),
      learnt: loads,
    };
  }

  scored(learnt: Learnt): Fit {
    this.onPass();
    const problem = this.problemOf(learnt);
    const emptied = (): number => this.emptied?.(learnt.loads, learnt.processNoise) ?? 0;
    const cost = orInfinity(() => -likelihoodOf(METHODS.adaptive, problem) - emptied());
    return { ...learnt, cost };
  }

  /** What the Bayesian information criterion charges for these parts. */
  charge(parts: LoadPart[]): number {
    return (parts.flatMap(({ prior }) => parameterNamesOf(prior)).length * Math.log(this.rows)) / 2;
  }

  /** The most likely values of one load's parts, and of Qx, from where they stand. */
  refitted(
    start: Learnt,
    load: number,
    { frees = () => true, scan, promising = Infinity }: Search = {},
  ): Fit {
    const { parts } = start.loads[load];
    const axes = parts.flatMap((values, part) =>
      (frees(values) ? parameterNamesOf(values.prior) : []).map((name) => ({
        part,
        name,
        ...this.axis(values, name, load),
      })),
    ) as PartAxis[];
    if (start.processNoise !== undefined) {
      const range = { ...this.ranges.processNoise[0], typical: Math.log10(start.processNoise) };
      axes.push({ part: -1, name: 'processNoise', ...range, valueAt: (decades) => 10 ** decades });
    }
    const learntAt = (point: number[]): Learnt => {
      const valuesOf = (part: number): object =>
        Object.fromEntries(
          axes.flatMap((axis, i) =>
            axis.part === part ? [[axis.name, axis.valueAt(point[i])]] : [],
          ),
        );
      const moved = parts.map((values, part) => ({ ...values, ...valuesOf(part) }));
      return { ...withLoad(start, load, { parts: moved }), ...valuesOf(-1) };
    };
    const fitter = new Fitter(axes, { cost: (point) => this.scored(learntAt(point)).cost });
    const scanned = fitter.scan(fitter.at(), ({ part, name }) =>
      name === 'processNoise' ? PROCESS_NOISE_STEP : scan?.(part, name),
    );
    const { point, cost } = scanned.cost < promising ? fitter.descend(scanned) : scanned;
    return { ...learntAt(point), cost };
  }

  /** In decades, but for a frequency, whose unit is the width of its peak, however sharp. */
  private axis(
    values: LoadPart,
    name: PriorParameterName,
    load: number,
  ): Omit<PartAxis, 'part' | 'name'> {
    const { low, high } = this.ranges[name][load];
    const now = Math.log10(values[name] as number);
    const unit =
      name === 'frequency'
        ? Math.min(1, (values.dampingRatio ?? 1) + 0.1 / (10 ** now * this.rows * this.step))
        : 1;
    return {
      low: (Math.min(now, name === 'amplitude' ? low - FAINTER : low) - now) / unit,
      high: (Math.max(now, high) - now) / unit,
      typical: 0,
      valueAt: (coordinate) => 10 ** (now + coordinate * unit),
    };
  }
}

export const isResonance = ({ prior }: LoadPart): boolean => prior === 'resonance';

export function withLoad(
  { loads, processNoise }: Learnt,
  load: number,
  changes: Partial<LoadModel>,
): Learnt {
  return { processNoise, loads: loads.with(load, { ...loads[load], ...changes }) };
}

/** The damping ratio at which a tone of this frequency loses its phase once in the record. */
export const wanderingFrom = ({ rows, step }: Learner, hertz: number): number =>
  1 / (2 * Math.PI * hertz * rows * step);
