import { range } from '../linalg/vector';

/** The kernel is cut at this many standard deviations. */
const REACH = 4;
/** A wide blur is worked out on bins, of which a standard deviation spans at least this many. */
const BINS_PER_WIDTH = 4;

/**
 * A Gaussian mean about each sample, with a standard deviation of `width` samples. It only adds,
 * so values that are not negative keep their precision beside far larger ones.
 */
export function blurred(values: Float64Array, width: number): Float64Array {
  const size = Math.max(1, Math.floor(width / BINS_PER_WIDTH));
  const count = Math.ceil(values.length / size);
  const [sums, counts] = [new Float64Array(count), new Float64Array(count)];
  values.forEach((value, k) => {
    sums[Math.floor(k / size)] += value;
    counts[Math.floor(k / size)]++;
  });
  const reach = Math.ceil((REACH * width) / size);
  const kernel = range(reach + 1).map((i) => Math.exp(-(((i * size) / width) ** 2) / 2));
  const means = sums.map((_, bin) => {
    let [total, weight] = [0, 0];
    for (let i = Math.max(0, bin - reach); i <= Math.min(count - 1, bin + reach); i++) {
      total += kernel[Math.abs(i - bin)] * sums[i];
      weight += kernel[Math.abs(i - bin)] * counts[i];
    }
    return total / weight;
  });
  return values.map((_, k) => {
    const position = Math.min(count - 1, Math.max(0, (k + 0.5) / size - 0.5));
    const [below, share] = [Math.floor(position), position % 1];
    return share > 0 ? (1 - share) * means[below] + share * means[below + 1] : means[below];
  });
}
