import { dot, mean, peak, range } from '../linalg/vector';

/** The samples that are not missing: `values` itself, where none is. */
export function present(values: Float64Array): Float64Array {
  return values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}

export function withoutMean(values: Float64Array): Float64Array {
  const centre = mean(present(values));
  return values.map((value) => value - centre);
}

/** The mean of each of so many equal parts, or of each value where there are fewer. */
export function partMeans(values: Float64Array, parts: number): number[] {
  const count = Math.min(parts, values.length);
  const edge = (i: number): number => Math.round((i * values.length) / count);
  return range(count).map((i) => mean(values.subarray(edge(i), edge(i + 1))));
}

/** From the least value to the greatest. Missing samples are passed over. */
export function peakToPeak(values: Float64Array): number {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return greatest - least;
}

/** Of values in ascending order. It is always one of them: the lower, where it falls between two. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.floor(share * (sorted.length - 1))] ?? NaN;
}

/** Of values in any order, and NaN of none. Of an even count it is one of the middle two, or their mean. */
export function median(
  values: ArrayLike<number>,
  even: 'lower' | 'upper' | 'mean' = 'lower',
): number {
  const sorted = new Float64Array(values).sort();
  const [lower, upper = NaN] = [quantile(sorted, 0.5), sorted.at(sorted.length >> 1)];
  return { lower, upper, mean: (lower + upper) / 2 }[even];
}

/** Of the angle between two series; 0 where either is zero. */
export function cosine(a: Float64Array, b: Float64Array): number {
  // Scaled, because a product of four tiny values would underflow.
  const [x, y] = [a, b].map((values) => {
    const largest = peak(values);
    return values.map((value) => value / largest);
  });
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)) || 0;
}

/** Pearson's correlation; 0 where either series is constant. */
export function correlation(a: Float64Array, b: Float64Array): number {
  return cosine(withoutMean(a), withoutMean(b));
}

/** At lags 1 to `lags`, of a series whose mean is zero. */
export function autocorrelation(values: Float64Array, lags: number): Float64Array {
  const power = dot(values, values) || 1;
  return Float64Array.from({ length: lags }, (_, i) => dot(values.subarray(i + 1), values) / power);
}

/** The standard normal variable exceeds this once in a thousand. */
const NORMAL_QUANTILE = 3.09;

/** What χ² with so many degrees of freedom exceeds once in a thousand, by Wilson and Hilferty. */
export function chiSquareLimit(freedom: number): number {
  const spread = 2 / (9 * freedom);
  return freedom * (1 - spread + NORMAL_QUANTILE * Math.sqrt(spread)) ** 3;
}
