// The cycles of an output's history, and the damage that they do.
import { peak, sum } from '../../linalg/vector';
import {
  equivalentRange,
  rainflow,
  type RangeHistogram,
  rangeHistogram,
} from '../../signals/rainflow';
import type { Rows } from '../../signals/quiet';

export interface Fatigue {
  /** (Σ n Rᵐ / T)^(1/m) over the rainflow ranges R, with T in seconds. */
  equivalentRange: number;
  histogram: RangeHistogram;
  /** T, where gaps make it less than the whole record. */
  countedSeconds?: number;
}

const HISTOGRAM_BINS = 20;

/** Each stretch is counted by itself. The histograms share their bins, so that they can be compared. */
export function fatigueOf(
  histories: Float64Array[],
  stretches: Rows[],
  slope: number,
  step: number,
): Fatigue[] {
  const rows = sum(stretches.map(([first, end]) => end - first));
  const counted = histories.map((history) =>
    stretches.flatMap((stretch) => rainflow(history.subarray(...stretch))),
  );
  const top = peak(counted.flat().map(({ range }) => range));
  return counted.map((cycles, i) => ({
    equivalentRange: equivalentRange(cycles, slope, rows * step),
    histogram: rangeHistogram(cycles, HISTOGRAM_BINS, top),
    ...(rows < histories[i].length && { countedSeconds: rows * step }),
  }));
}
