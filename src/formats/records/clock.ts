import { InputError } from '../../errors';
import { mean } from '../../linalg/vector';
import { type Block, everyNth } from './block';
import { checkSampleCount } from './channel';

/** An even clock for samples with times of their own. */
export interface EvenClock {
  /** In the unit of the times. */
  step: number;
  /** Carries a history from the written times to the even ones. */
  place(values: ArrayLike<number>): Float64Array;
  note?: string;
}

/** Times that stray by less than this share of a step are even. */
const JITTER = 0.02;
/** The share of a step by which times that were summed step by step may drift. */
const DRIFT = 1e-4;
/** Rounding spreads times over one unit of their last digit; a fitted line adds a little. */
const ROUNDING_SPREAD = 1.25;
/** Above this share of a step, the last digit cannot tell rounding from a lost sample. */
const COARSE = 0.4;

export function differences(values: Float64Array): Float64Array {
  const changes = values.slice(1);
  for (let i = 0; i < changes.length; i++) changes[i] -= values[i];
  return changes;
}

/** The times must not fall. `lines` are theirs, for messages. */
export function evenClock(times: ArrayLike<number>, lines: number[]): EvenClock {
  if (times.length < 2) {
    throw new InputError('A history needs at least two samples. Check that the file is whole.');
  }
  const elapsed = new Float64Array(times).map((time) => time - times[0]);
  const intervals = differences(elapsed);
  const refuse = (i: number, fault: string): void => {
    if (i < 0) return;
    throw new InputError(
      `Line ${lines[i + 1]}: the time ${fault} that of line ${lines[i]}. Sort the rows by time, ` +
        'and keep one row for each.',
    );
  };
  refuse(
    intervals.findIndex((interval) => !(interval >= 0 && interval < Infinity)),
    'is earlier than',
  );
  const noise =
    8 * Number.EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[intervals.length]));
  const clock = { elapsed, intervals, sorted: intervals.toSorted(), noise };
  const digit = lastDigit(times, noise);
  const even = asEven(clock, digit);
  if (even) return even;
  refuse(intervals.indexOf(0), 'repeats');
  return asEvenWithGaps(clock, digit, lines) ?? asUneven(clock);
}

/** A history written as time, value, time, value. */
export function evenPairs(block: Block, notes: string[]): { values: Float64Array; step: number } {
  if (block.values.length % 2 === 1) {
    throw new InputError(`Line ${block.lines.at(-1)}: a time has no value. Fetch the file again.`);
  }
  const clock = evenClock(everyNth(block.values, 2, 0), everyNth(block.lines, 2, 0));
  if (clock.note) notes.push(clock.note);
  return { values: clock.place(everyNth(block.values, 2, 1)), step: clock.step };
}

interface Times {
  elapsed: Float64Array;
  intervals: Float64Array;
  /** The intervals, from the shortest. */
  sorted: Float64Array;
  /** The floating-point error of a time. */
  noise: number;
}

const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.floor(share * (sorted.length - 1))];

/** The unit of the last written digit, judged from the latest times, where it is coarsest. */
function lastDigit(times: ArrayLike<number>, noise: number): number {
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

function asEven({ elapsed, intervals, sorted, noise }: Times, digit: number): EvenClock | null {
  const median = quantile(sorted, 0.5);
  const odd = intervals.filter((interval) => Math.abs(interval - median) > 2 * noise).length;
  // Coarse rounding disturbs the intervals again and again; a lost or doubled row, only once.
  const recurs = median === 0 ? odd >= 3 : odd >= Math.max(8, intervals.length / 20);
  const isRounded = odd > 0 && (digit <= COARSE * median || recurs);
  const slots = elapsed.map((_, i) => i);
  const step = fitStep(elapsed, slots, isRounded ? digit : 0, noise);
  return step === null ? null : { step, place: (values) => new Float64Array(values) };
}

function asEvenWithGaps(times: Times, digit: number, lines: number[]): EvenClock | null {
  const { elapsed, intervals, noise } = times;
  const usual = usualInterval(times);
  const slots = new Float64Array(elapsed.length);
  intervals.forEach((gap, i) => (slots[i + 1] = slots[i] + Math.max(1, Math.round(gap / usual))));
  const step = fitStep(elapsed, slots, digit <= COARSE * usual ? digit : 0, noise);
  if (step === null) return null;
  const count = slots[intervals.length] + 1;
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

/** Linear interpolation, except across an interval so long that it is a gap. */
function asUneven(times: Times): EvenClock {
  const { elapsed, intervals, sorted } = times;
  const usual = usualInterval(times);
  const step = roundest(usual, (candidate) => Math.abs(candidate / usual - 1) < JITTER / 2);
  const longest = Math.max(2.5 * step, 2 * quantile(sorted, 0.9));
  const count = Math.floor(elapsed[intervals.length] / step + JITTER) + 1;
  checkSampleCount(count);
  const place = (values: ArrayLike<number>): Float64Array => {
    let i = 0;
    return new Float64Array(count).map((_, k) => {
      while (i + 1 < intervals.length && elapsed[i + 1] <= k * step) i++;
      const share = Math.min(1, (k * step - elapsed[i]) / intervals[i]);
      const blend = values[i] + share * (values[i + 1] - values[i]);
      if (intervals[i] <= longest && !Number.isNaN(blend)) return blend;
      const nearest = i + Math.round(share);
      return Math.abs(elapsed[nearest] - k * step) < JITTER * step ? values[nearest] : NaN;
    });
  };
  const note =
    `The clock is uneven, so its ${elapsed.length} samples were resampled to ${count} even ones ` +
    `by linear interpolation.${intervals.some((gap) => gap > longest) ? ' Its gaps are marked as missing.' : ''}`;
  return { step, place, note };
}

/** The mean of the intervals that span no gap. */
function usualInterval({ sorted }: Times): number {
  const median = quantile(sorted, 0.5);
  return mean(sorted.filter((interval) => interval < 1.75 * median || interval === median));
}

/** The step that puts every time on its slot, to within rounding to `digit`. Null if none does. */
function fitStep(
  elapsed: Float64Array,
  slots: Float64Array,
  digit: number,
  noise: number,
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
  if (!(slope > 0 && spread <= Math.max(ROUNDING_SPREAD * digit, JITTER * slope) + noise))
    return null;
  const allowed = Math.max(digit, 1.1 * spread, DRIFT * slope) + 2 * noise;
  return roundest(slope, (step) => spreadAt(step) <= allowed);
}

/** The value nearest `step` that fits and has the fewest digits, as a step or as a rate. */
function roundest(step: number, fits: (step: number) => boolean): number {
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
