import { applyGain, powerOfTwoAbove } from './fourier';

/** The power gain of a fourth-order Butterworth band-pass. A `low` of 0 makes it a low-pass. */
export function butterworthPower(low: number, high: number): (hertz: number) => number {
  return (hertz) => 1 / (1 + (low > 0 ? (low / hertz) ** 8 : 0)) / (1 + (hertz / high) ** 8);
}

/** Straight lines across the gaps, so that a filter does not ring at them. */
function bridged(values: Float64Array): Float64Array {
  const result = values.slice();
  for (let i = 0, before = -1; i <= values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const [left, right] = [values[before] ?? values[i], values[i] ?? values[before]];
    for (let k = before + 1; k < i; k++) {
      result[k] = left + ((right - left) * (k - before)) / (i - before);
    }
    before = i;
  }
  return result;
}

/** Filters forwards and backwards, so with no delay. Missing samples stay missing. */
export function bandPass(
  values: Float64Array,
  step: number,
  low: number,
  high: number,
): Float64Array {
  const whole = bridged(values);
  const count = whole.length;
  // The transform wraps round, so each end continues into its own mirror image.
  const padded = new Float64Array(powerOfTwoAbove(2 * count));
  const half = (padded.length - count) / 2;
  for (let i = 0; i < padded.length; i++) {
    const mirrored = i - count < half ? 2 * count - 2 - i : padded.length - i;
    padded[i] = whole[i < count ? i : Math.max(0, Math.min(count - 1, mirrored))];
  }
  const filtered = applyGain(padded, step, butterworthPower(low, high));
  return values.map((value, i) => (Number.isNaN(value) ? NaN : filtered[i]));
}
