// From the times that a file gives its samples to an even clock.
import { InputError } from '../../errors';
import { type Block, everyNth } from '../records/block';
import { asEven, asEvenWithGaps, asNearlyEven, fitStep, lastDigit, slotsOf } from './even';
import { type ClockOptions, type EvenClock, type Times, timesOf, usualInterval } from './times';
import { resampledClock } from './uneven';

/** The times must not fall. `lines` are theirs, for messages. */
export function evenClock(
  times: ArrayLike<number>,
  lines: number[],
  options: ClockOptions = {},
): EvenClock {
  if (times.length < 2) {
    throw new InputError('A history needs at least two samples. Check that the file is whole.');
  }
  const noise =
    8 * Number.EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
  let clock = timesOf(
    new Float64Array(times).map((time) => time - times[0]),
    noise,
  );
  checkOrder(times, clock.intervals, lines);
  const digit = lastDigit(times, noise);
  const even = asEven(clock, digit);
  if (even) return even;
  const hasTies = clock.sorted[0] === 0;
  if (hasTies) clock = withTiesSpread(clock, digit, lines);
  const resampled = (): EvenClock => resampledClock(clock, usualInterval(clock), options);
  if (options.isTrace || hasTies) return resampled();
  return asEvenWithGaps(clock, digit, lines) ?? asNearlyEven(clock, lines) ?? resampled();
}

/** A history written as time, value, time, value. */
export function evenPairs(
  block: Block,
  notes: string[],
  options?: ClockOptions,
): { values: Float64Array; step: number; start: number } {
  if (block.values.length % 2 === 1) {
    throw new InputError(`Line ${block.lines.at(-1)}: a time has no value. Fetch the file again.`);
  }
  const clock = evenClock(everyNth(block.values, 2, 0), everyNth(block.lines, 2, 0), options);
  if (clock.note) notes.push(clock.note);
  return {
    values: clock.place(everyNth(block.values, 2, 1)),
    step: clock.step,
    start: block.values[0],
  };
}

/** Sorting is never advised: it would shuffle two runs, or the turns of a counter, together. */
function checkOrder(times: ArrayLike<number>, intervals: Float64Array, lines: number[]): void {
  const i = intervals.findIndex((interval) => !(interval >= 0 && interval < Infinity));
  if (i < 0) return;
  if (!Number.isFinite(intervals[i])) {
    throw new InputError(`Line ${lines[i + 1]}: the time is missing or out of range. Correct it.`);
  }
  const [from, to] = [times[i], times[i + 1]].map((time) => Number(time.toPrecision(13)));
  const advice = intervals.every((interval) => interval <= 0)
    ? 'The rows run from the latest to the earliest: reverse them.'
    : times[i + 2] > times[i]
      ? 'Correct or remove that row.'
      : 'The clock may have restarted or wrapped round, or two runs may be joined. Split the ' +
        'file there; or if the samples do follow on, use no time column, and give the step.';
  throw new InputError(
    `Line ${lines[i + 1]}: the time runs back, from ${from} to ${to}. ${advice}`,
  );
}

/**
 * On an uneven clock, samples that come close together may get one stamp. They are spread up to the
 * next. On an even clock, a repeat is a doubled row or another sensor's, and is refused.
 */
function withTiesSpread(times: Times, digit: number, lines: number[]): Times {
  const { elapsed, intervals, noise } = times;
  const distinct = timesOf(
    elapsed.filter((time, i) => time !== elapsed[i - 1]),
    noise,
  );
  const isMostlyDistinct = distinct.intervals.length > intervals.length / 2;
  const isEven = (): boolean =>
    asEven(distinct, digit) !== null ||
    fitStep(distinct.elapsed, slotsOf(distinct), 0, noise) !== null;
  if (!isMostlyDistinct || isEven()) {
    const i = intervals.indexOf(0);
    throw new InputError(
      `Line ${lines[i + 1]}: the time repeats that of line ${lines[i]}. Keep one row for each ` +
        'time; or if the stamps are too coarse, use no time column, and give the step.',
    );
  }
  const spread = elapsed.slice();
  const usual = usualInterval(distinct);
  for (let from = 0, to = 1; from < spread.length; from = to++) {
    while (elapsed[to] === elapsed[from]) to++;
    const room = to < spread.length ? Math.min(usual, elapsed[to] - elapsed[from]) : usual;
    for (let i = from; i < to; i++) spread[i] += (room * (i - from)) / (to - from);
  }
  return timesOf(spread, noise);
}
