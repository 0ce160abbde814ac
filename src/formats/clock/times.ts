import { mean } from '../../linalg/vector';
import { quantile } from '../../signals/statistics';

/** An even clock for samples with times of their own. */
export interface EvenClock {
  /** In the unit of the times. */
  step: number;
  /** Carries a history from the written times to the even ones. */
  place(values: ArrayLike<number>): Float64Array;
  note?: string;
}

export interface ClockOptions {
  /** The samples are the corners of a digitised curve, so a long interval is no gap. */
  isTrace?: boolean;
}

export interface Times {
  elapsed: Float64Array;
  intervals: Float64Array;
  /** The intervals, from the shortest. */
  sorted: Float64Array;
  /** The floating-point error of a time. */
  noise: number;
}

export function differences(values: Float64Array): Float64Array {
  const changes = values.slice(1);
  for (let i = 0; i < changes.length; i++) changes[i] -= values[i];
  return changes;
}

export function timesOf(elapsed: Float64Array, noise: number): Times {
  const intervals = differences(elapsed);
  return { elapsed, intervals, sorted: intervals.toSorted(), noise };
}

/** The mean of the intervals that span no gap. */
export function usualInterval({ sorted }: Times): number {
  const median = quantile(sorted, 0.5);
  return mean(sorted.filter((interval) => interval < 1.75 * median || interval === median));
}

/** The value nearest `step` that fits and has the fewest digits, as a step or as a rate. */
export function roundest(step: number, fits: (step: number) => boolean): number {
  for (let digits = 1; digits <= 12; digits++) {
    const candidates = [
      Number(step.toPrecision(digits)),
      1 / Number((1 / step).toPrecision(digits)),
    ];
    const found = candidates.find(fits);
    if (found !== undefined) return found;
  }
  return step;
}
