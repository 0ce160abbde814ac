// A swing's crest seldom falls on a sample. This finds it between them, by band-limited
// interpolation, but only where the samples show a swing: not at a step, and not in noise.
// NaN marks a gap, which is an end like any other.
import { dot, norm, peak, peakIndex, range, sum } from '../linalg/vector';
import { LOBES, sincKernel } from './resample';
import { median, peakToPeak } from './statistics';

export interface Crest {
  /** Its magnitude. */
  size: number;
  /** The sample that it belongs to, and how many steps after that it comes. */
  row: number;
  offset: number;
}

/** The history is interpolated at this many points in a step. */
const POINTS = 8;
/** A sample that is within this share of the history's amplitude of its crest stands for it. */
const NEAR_ENOUGH = 0.005;
/** At three samples a cycle, a crest rises above its sample by a third of the fall beside it. */
const MOST_RISE = 0.5;
/** A swing falls by this many deviations of the noise on both sides of its crest. */
const CLEAR_OF_NOISE = 5;
/** A tone falls at most three times as far on one side as on the other. So much more is a jump. */
const LOPSIDED = 8;
/** The noise is judged at no more than this many places. */
const NOISE_PROBES = 500;
/** The median magnitude of a standard normal variable. */
const NORMAL_MEDIAN = 0.6745;

/** It passes only what has fewer than 2.4 samples a cycle. */
const FASTEST = range(25, 1).map((i) => (-1) ** i * Math.sin((Math.PI * i) / 26) ** 2);

/** The deviation of white noise that would account for the fastest part of the history. */
function noiseIn(history: Float64Array): number {
  const places = history.length - FASTEST.length + 1;
  const count = Math.max(0, Math.min(places, NOISE_PROBES));
  const sizes = range(count).map((i) =>
    Math.abs(dot(FASTEST, history.subarray(Math.floor((i * places) / count)))),
  );
  return median(sizes.filter(Number.isFinite)) / norm(FASTEST) / NORMAL_MEDIAN || 0;
}

/** By the kernel's lobes and then the point: the weights of the samples around a step. */
const WEIGHTS = range(LOBES + 1).map((lobes) =>
  range(POINTS).map((point) => {
    const weights = range(2 * lobes, 1 - lobes).map((i) => sincKernel(i - point / POINTS, lobes));
    const total = sum(weights);
    return Float64Array.from(weights, (weight) => weight / total);
  }),
);

/** At `point` / POINTS steps from the start. Near an end the kernel shortens, so as to assume nothing past it. */
function valueAt(history: Float64Array, point: number): number {
  const row = Math.floor(point / POINTS);
  if (point % POINTS === 0) return history[row];
  const lobes = Math.min(LOBES, row + 1, history.length - 1 - row);
  const weights = WEIGHTS[lobes][point % POINTS];
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * history[row + 1 - lobes + i];
  return total;
}

/** The crest (`sign` 1) or trough (−1) within a step of a sample, as its rise above that sample. */
function summitNear(
  history: Float64Array,
  row: number,
  sign: number,
): { rise: number; offset: number } {
  let [first, last] = [row, row];
  while (first > row - LOBES && Number.isFinite(history[first - 1])) first--;
  while (last < row + LOBES && Number.isFinite(history[last + 1])) last++;
  const around = history.subarray(first, last + 1);
  const riseAt = (point: number): number =>
    sign * (valueAt(around, (row - first) * POINTS + point) - history[row]);
  let [point, before, here, after] = [0, riseAt(-1), 0, riseAt(1)];
  for (; after > here && point < POINTS - 1; point++) {
    [before, here, after] = [here, after, riseAt(point + 2)];
  }
  for (; before > here && point > 1 - POINTS; point--) {
    [before, here, after] = [riseAt(point - 2), before, here];
  }
  // The top of the parabola through the best three points.
  const isTop = here >= Math.max(before, after);
  const shift = (isTop && (after - before) / (2 * (2 * here - before - after))) || 0;
  return { rise: here + ((after - before) * shift) / 4, offset: (point + shift) / POINTS };
}

/**
 * How far the history could rise past a sample, or 0 where it does not turn there. Beside a step it
 * is level on one side, which leaves no room for the interpolation to ring.
 */
function roomAbove(history: Float64Array, row: number, sign: number, noise: number): number {
  const fall = (steps: number): number => sign * (history[row] - history[row + steps]);
  if (!(fall(-1) > 0 && fall(1) >= 0)) return 0;
  const [before, after] = [Math.max(fall(-1), fall(-2)), Math.max(fall(1), fall(2))];
  const lesser = Math.min(before, after);
  const isSwing = lesser > Math.max(CLEAR_OF_NOISE * noise, Math.max(before, after) / LOPSIDED);
  return isSwing ? MOST_RISE * Math.min(lesser, fall(-1) + fall(1)) : 0;
}

/** Visits each crest and trough that its sample misses, of those that could pass `worthFrom()` in magnitude. */
function eachMissedCrest(
  history: Float64Array,
  worthFrom: () => number,
  visit: (value: number, row: number, offset: number) => void,
): void {
  const [noise, least] = [noiseIn(history), (NEAR_ENOUGH * peakToPeak(history)) / 2];
  for (let row = 2; row < history.length - 2; row++) {
    const sign = Math.sign(history[row] - history[row - 1]);
    const room = roomAbove(history, row, sign, noise);
    if (room <= least || Math.abs(history[row]) + room <= worthFrom()) continue;
    const { rise, offset } = summitNear(history, row, sign);
    if (rise > least) visit(history[row] + sign * Math.min(rise, room), row, offset);
  }
}

/** The history, with each sample at which it turns moved out to the crest or trough beside it. */
export function withCrests(history: Float64Array): Float64Array {
  const crested = history.slice();
  eachMissedCrest(
    history,
    () => 0,
    (value, row) => (crested[row] = value),
  );
  return crested;
}

export function highestSample(history: Float64Array): Crest {
  return { size: peak(history), row: peakIndex(history), offset: 0 };
}

/** The largest magnitude of `withCrests`, and when it comes. */
export function highestCrest(history: Float64Array): Crest {
  let highest = highestSample(history);
  eachMissedCrest(
    history,
    () => highest.size,
    (value, row, offset) => {
      if (Math.abs(value) > highest.size) highest = { size: Math.abs(value), row, offset };
    },
  );
  return highest;
}
