// Resampling of a clock that is truly uneven.
import { LIMITS } from '../../limits';
import { mean } from '../../linalg/vector';
import { present, quantile } from '../../signals/statistics';
import { checkSampleCount } from '../records/channel';
import { type ClockOptions, type EvenClock, roundest, type Times } from './times';

/** Times within this share of a step are the same. */
const SAME_TIME = 0.02;
/** So many short intervals in a row are a stretch that was sampled finely, and not chance. */
const FINE_RUN = 16;
const MOST_REFINEMENT = 16;

/**
 * A monotone cubic through the samples, except across an interval so long that it is a gap. The
 * curve never overshoots, and each peak is put on the nearest even time, so peaks keep their height.
 */
export function resampledClock(times: Times, usual: number, { isTrace }: ClockOptions): EvenClock {
  const { elapsed, intervals, sorted } = times;
  const wanted = wantedStep(elapsed, usual);
  // The traces of one instrument should get one step, so theirs is rounded further.
  const least = isTrace ? 0.85 : 0.99;
  const step = roundest(wanted, (one) => one > least * wanted && one < 1.01 * wanted);
  const longest = isTrace ? Infinity : Math.max(2.5 * usual, 2 * quantile(sorted, 0.9));
  const count = Math.floor(elapsed[intervals.length] / step + SAME_TIME) + 1;
  checkSampleCount(count);

  const place = (values: ArrayLike<number>): Float64Array => {
    const chords = intervals.map((gap, i) =>
      gap > longest ? NaN : (values[i + 1] - values[i]) / gap,
    );
    let i = 0;
    const placed = new Float64Array(count).map((_, k) => {
      while (i + 1 < intervals.length && elapsed[i + 1] <= k * step) i++;
      const share = Math.min(1, (k * step - elapsed[i]) / intervals[i]);
      if (Number.isNaN(chords[i])) {
        const nearest = i + Math.round(share);
        return Math.abs(elapsed[nearest] - k * step) < SAME_TIME * step ? values[nearest] : NaN;
      }
      const [from, to] = [i, i + 1].map((j) => slopeAt(j, chords, intervals) - chords[i]);
      const bend = (1 - share) * (from * (1 - share) - to * share);
      return values[i] + share * intervals[i] * (chords[i] + bend);
    });
    restorePeaks(placed, step, elapsed, values);
    return placed;
  };
  const gaps = sorted[sorted.length - 1] > longest ? ' Its gaps are marked as missing.' : '';
  const note =
    `The clock is uneven, so its ${elapsed.length} samples were resampled to ${count} even ones, ` +
    `with their peaks kept.${gaps}`;
  return { step, place, note };
}

/** The usual interval, unless a stretch such as an impact was sampled far more finely. */
function wantedStep(elapsed: Float64Array, usual: number): number {
  let finest = usual;
  for (let i = FINE_RUN; i < elapsed.length; i++) {
    finest = Math.min(finest, (elapsed[i] - elapsed[i - FINE_RUN]) / FINE_RUN);
  }
  if (finest > usual / 3) return usual;
  const affordable = (1.2 * elapsed[elapsed.length - 1]) / LIMITS.samples;
  return Math.min(usual, Math.max(finest, usual / MOST_REFINEMENT, affordable));
}

/** Fritsch and Butland's weighted harmonic mean of the chords on either side; zero at a peak. */
function slopeAt(i: number, chords: Float64Array, intervals: Float64Array): number {
  const [before = NaN, after = NaN] = [chords[i - 1], chords[i]];
  if (Number.isNaN(before)) return after;
  if (Number.isNaN(after)) return before;
  if (Math.sign(before) * Math.sign(after) <= 0) return 0;
  const [early, late] = [intervals[i - 1] + 2 * intervals[i], 2 * intervals[i - 1] + intervals[i]];
  return (early + late) / (early / before + late / after);
}

function restorePeaks(
  placed: Float64Array,
  step: number,
  elapsed: Float64Array,
  values: ArrayLike<number>,
): void {
  const level = mean(present(placed));
  const taken = new Uint8Array(placed.length);
  for (let i = 0; i < elapsed.length; i++) {
    const [before, value, after] = [values[i - 1], values[i], values[i + 1]];
    const rises = value > before || value > after;
    const falls = value < before || value < after;
    // The first sample is on the even clock already, and the last may lie beyond its end.
    if (rises === falls || i === 0) continue;
    const k = Math.min(placed.length - 1, Math.round(elapsed[i] / step));
    const isFarther = !(Math.abs(value - level) <= Math.abs(placed[k] - level));
    // Where two peaks fall on one time, the one farther from the mean is kept.
    if (taken[k] || k === 0 ? isFarther : !(rises ? placed[k] > value : placed[k] < value)) {
      placed[k] = value;
    }
    taken[k] = 1;
  }
}
