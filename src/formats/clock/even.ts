// Clocks whose samples are kept as they are.
import { mean, peak } from '../../linalg/vector';
import { quantile } from '../../signals/statistics';
import { checkSampleCount } from '../records/channel';
import { differences, type EvenClock, roundest, type Times, usualInterval } from './times';

/** Times that stray by less than this share of a step are even. */
const JITTER = 0.02;
/** The share of a step by which times that were summed step by step may drift. */
const DRIFT = 1e-4;
/** Rounding spreads times over one unit of their last digit; a fitted line adds a little. */
const ROUNDING_SPREAD = 1.25;
/** Above this share of a step, the last digit cannot tell rounding from a lost sample. */
const COARSE = 0.4;

/** Times that spread about an even clock by less than this share of a step are nearly even. */
const NEAR_SPREAD = 0.5;
/** So is a clock whose rate wanders: by this share of a step at a time, and of its length in all. */
const WANDER = { interval: 0.1, total: 1e-3 };

/** The unit of the last written digit, judged from the latest times, where it is coarsest. */
export function lastDigit(times: ArrayLike<number>, noise: number): number {
  const latest = new Float64Array(times).slice(-200);
  const span = latest[latest.length - 1] - latest[0] || times[times.length - 1] - times[0];
  for (
    let unit = 10 ** Math.ceil(Math.log10(span));
    unit > 4 * noise && unit < Infinity;
    unit /= 10
  ) {
    if (latest.every((time) => Math.abs(time - unit * Math.round(time / unit)) <= 2 * noise)) {
      return unit;
    }
  }
  return 0;
}

export function asEven(
  { elapsed, intervals, sorted, noise }: Times,
  digit: number,
): EvenClock | null {
  const median = quantile(sorted, 0.5);
  const odd = intervals.filter((interval) => Math.abs(interval - median) > 2 * noise).length;
  // Coarse rounding disturbs the intervals again and again; a lost or doubled row, only once.
  const recurs = median === 0 ? odd >= 3 : odd >= Math.max(8, intervals.length / 20);
  const isRounded = odd > 0 && (digit <= COARSE * median || recurs);
  const slots = elapsed.map((_, i) => i);
  const step = fitStep(elapsed, slots, isRounded ? digit : 0, noise);
  return step === null ? null : { step, place: (values) => new Float64Array(values) };
}

export function asEvenWithGaps(times: Times, digit: number, lines: number[]): EvenClock | null {
  const slots = slotsOf(times);
  const rounding = digit <= COARSE * usualInterval(times) ? digit : 0;
  const step = fitStep(times.elapsed, slots, rounding, times.noise);
  return step === null ? null : onSlots(step, slots, lines);
}

/** A sensor samples evenly even where its stamps jitter, so its samples are kept as they are. */
export function asNearlyEven(times: Times, lines: number[]): EvenClock | null {
  const { elapsed, intervals, noise } = times;
  const usual = usualInterval(times);
  const slots = slotsOf(times);
  const counts = differences(slots);
  if (counts.filter((count) => count > 1).length > counts.length / 10) return null;
  const isSteady = intervals.every((gap, i) => Math.abs(gap / usual - counts[i]) < WANDER.interval);
  const wander = isSteady ? WANDER.total * elapsed[intervals.length] : 0;
  const step = fitStep(elapsed, slots, 0, noise, Math.max(NEAR_SPREAD, wander / usual));
  if (step === null) return null;
  const shift = peak(elapsed.map((time, i) => time / step - slots[i]));
  const clock = onSlots(step, slots, lines);
  const note =
    'The clock is nearly even, so the samples were kept and spaced evenly. None moved by more ' +
    `than ${Number(shift.toPrecision(2))} of a step.`;
  return { ...clock, note: clock.note ? `${note} ${clock.note}` : note };
}

/** The number of each sample on an even clock that may skip some. */
export function slotsOf(times: Times): Float64Array {
  const usual = usualInterval(times);
  const slots = new Float64Array(times.elapsed.length);
  times.intervals.forEach(
    (gap, i) => (slots[i + 1] = slots[i] + Math.max(1, Math.round(gap / usual))),
  );
  return slots;
}

function onSlots(step: number, slots: Float64Array, lines: number[]): EvenClock {
  const count = slots[slots.length - 1] + 1;
  checkSampleCount(count);
  const place = (values: ArrayLike<number>): Float64Array => {
    const placed = new Float64Array(count).fill(NaN);
    slots.forEach((slot, i) => (placed[slot] = values[i]));
    return placed;
  };
  const resumes = slots.findIndex((slot, i) => slot !== i);
  if (resumes < 0) return { step, place };
  const note =
    `The clock skips ${count - slots.length} of ${count} samples, first before line ` +
    `${lines[resumes]}. They are marked as missing.`;
  return { step, place, note };
}

/** The step that puts every time on its slot, to within rounding to `digit` or `jitter` steps. Null if none does. */
export function fitStep(
  elapsed: Float64Array,
  slots: Float64Array,
  digit: number,
  noise: number,
  jitter: number = JITTER,
): number | null {
  const middle = mean(slots);
  let [covariance, variance] = [0, 0];
  slots.forEach((slot, i) => {
    covariance += (slot - middle) * elapsed[i];
    variance += (slot - middle) ** 2;
  });
  const slope = covariance / variance;
  const spreadAt = (step: number): number => {
    let [low, high] = [0, 0];
    for (let i = 0; i < slots.length; i++) {
      low = Math.min(low, elapsed[i] - step * slots[i]);
      high = Math.max(high, elapsed[i] - step * slots[i]);
    }
    return high - low;
  };
  const spread = spreadAt(slope);
  if (!(slope > 0 && spread <= Math.max(ROUNDING_SPREAD * digit, jitter * slope) + noise))
    return null;
  const allowed = Math.max(digit, 1.1 * spread, DRIFT * slope) + 2 * noise;
  return roundest(slope, (step) => spreadAt(step) <= allowed);
}
