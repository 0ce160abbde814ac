import { batchesOf, range, sum } from '../linalg/vector';
import { carriedOn } from './carried-on';
import { withDriftContinued } from './drifting-ends';
import type { Rows } from './quiet';
import { gaussianSource } from './random';
import { applyGain, powerOfTwoAbove } from './spectra/transform';

/** Its edges, in Hz. */
export type Band = [low: number, high: number];

/** The power gain of a fourth-order Butterworth band-pass. A `low` of 0 makes it a low-pass. */
export function butterworthPower(low: number, high: number): (hertz: number) => number {
  return (hertz) => 1 / (1 + (low > 0 ? (low / hertz) ** 8 : 0)) / (1 + (hertz / high) ** 8);
}

/** Frequencies at which the band is sampled, evenly in their logarithm, over nine decades. */
const SHARE_POINTS = 2000;

/** The share of white noise's variance that `bandPass` lets through. */
export function passedShare(step: number, [low, high]: Band): number {
  const gain = butterworthPower(low, high);
  const spacing = Math.log(1e9) / SHARE_POINTS;
  const shares = range(SHARE_POINTS).map((i) => Math.exp(-(i + 0.5) * spacing));
  return spacing * sum(shares.map((share) => share * gain((0.5 / step) * share) ** 2));
}

/** What `bandPass` takes out of white noise of unit variance: added to the rest, it is white again. */
export function stopBandNoise(
  count: number,
  step: number,
  [low, high]: Band,
  stream: number,
): Float64Array {
  const gain = butterworthPower(low, high);
  const white = Float64Array.from({ length: powerOfTwoAbove(count) }, gaussianSource(1, stream));
  return applyGain(white, step, (hertz) => Math.sqrt(1 - gain(hertz) ** 2)).slice(0, count);
}

/** Straight lines across the gaps, so that a filter does not ring at them. */
export function bridged(values: Float64Array): Float64Array {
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

/** The transform wraps round, so each end continues into its own mirror image. */
function mirroredPass(whole: Float64Array, step: number, [low, high]: Band): Float64Array {
  const count = whole.length;
  const padded = new Float64Array(powerOfTwoAbove(2 * count));
  const half = (padded.length - count) / 2;
  for (let i = 0; i < padded.length; i++) {
    const mirrored = i - count < half ? 2 * count - 2 - i : padded.length - i;
    padded[i] = whole[i < count ? i : Math.max(0, Math.min(count - 1, mirrored))];
  }
  return applyGain(padded, step, butterworthPower(low, high)).subarray(0, count);
}

/**
 * In periods of the low edge. The line across a longer gap holds the swings at its ends for so long
 * that they pass for a drift, so the record is filtered as if it ended there.
 */
const LONGEST_BRIDGE = 0.125;

/** The rows from a first sample to a last, between the gaps of more than `longest` samples. */
function piecesOf(values: Float64Array, longest: number): Rows[] {
  const pieces: Rows[] = [];
  values.forEach((value, k) => {
    if (Number.isNaN(value)) return;
    const last = pieces.at(-1);
    if (last && k - last[1] <= longest) last[1] = k + 1;
    else pieces.push([k, k + 1]);
  });
  return pieces;
}

/** A gap of up to this many samples is well bridged by a line. */
const BRIEF_GAP = 2;
/** In periods of the low edge: a jolt this far from the record no longer reaches it. */
const FORECAST_PERIODS = 4;

function carriedPass(values: Float64Array, step: number, [low, high]: Band): Float64Array {
  const edges = [0, ...piecesOf(values, BRIEF_GAP).flat(), values.length];
  const gaps = (batchesOf(edges, 2) as Rows[]).filter(([from, to]) => to > from);
  const samples = Math.min(values.length, Math.ceil(FORECAST_PERIODS / (low * step)));
  const longer = carriedOn(bridged(values), gaps, { samples, quickest: 1 / (high * step) });
  return mirroredPass(longer, step, [low, high]).subarray(samples, samples + values.length);
}

/**
 * Filters forwards and backwards, so with no delay. Missing samples stay missing. Past an end that does
 * not drift, the record is taken to go on as its mirror image, or as its vibration is forecast to.
 */
export function bandPass(
  values: Float64Array,
  step: number,
  low: number,
  high: number,
  ends: 'mirrored' | 'carried on' = 'mirrored',
): Float64Array {
  const whole = bridged(values);
  const filter = (series: Float64Array): Float64Array => mirroredPass(series, step, [low, high]);
  const once = filter(whole);
  const isCarried = ends === 'carried on' && low > 0;
  const passed = isCarried ? carriedPass(values, step, [low, high]) : once;
  const period = 1 / (low * step);
  const pieces = low > 0 ? piecesOf(values, LONGEST_BRIDGE * period) : [];
  for (const piece of pieces.filter(([first, end]) => end - first >= period)) {
    const own = whole.subarray(...piece);
    const mirrored = pieces.length > 1 ? filter(own) : once.subarray(...piece);
    const drifting = withDriftContinued(own, mirrored, period, filter);
    if (drifting || !isCarried) passed.set(drifting ?? mirrored, piece[0]);
  }
  return values.map((value, i) => (Number.isNaN(value) ? NaN : passed[i]));
}
