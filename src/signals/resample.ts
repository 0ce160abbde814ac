/** Zero crossings on each side of the interpolating kernel. */
export const LOBES = 16;
/** Times that differ by less than this share of a step are the same. */
const SAME_TIME = 1e-6;

/** A sinc under a Blackman window, for |x| < lobes. */
export function sincKernel(x: number, lobes: number = LOBES): number {
  if (x === 0) return 1;
  const cosine = Math.cos((Math.PI * x) / lobes);
  return ((0.34 + 0.5 * cosine + 0.16 * cosine ** 2) * Math.sin(Math.PI * x)) / (Math.PI * x);
}

/**
 * `count` samples at `start`, `start + newStep`, … of a record whose first sample is at time 0.
 * What the new step cannot carry is filtered out first, so nothing aliases. After the record's
 * end the result is zero.
 */
export function resample(
  values: Float64Array,
  step: number,
  { start, newStep, count }: { start: number; newStep: number; count: number },
): Float64Array {
  const stretch = Math.max(1, newStep / step);
  const last = values.length - 1;
  return Float64Array.from({ length: count }, (_, k) => {
    const position = (start + k * newStep) / step;
    if (position > last + SAME_TIME) return 0;
    const nearest = Math.round(position);
    if (stretch < 1 + SAME_TIME && Math.abs(position - nearest) < SAME_TIME) return values[nearest];
    let total = 0;
    let weights = 0;
    for (let i = Math.ceil(position - LOBES * stretch); i < position + LOBES * stretch; i++) {
      const weight = sincKernel((i - position) / stretch);
      total += weight * values[Math.max(0, Math.min(last, i))];
      weights += weight;
    }
    return total / weights;
  });
}
