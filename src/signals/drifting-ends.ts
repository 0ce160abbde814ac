// A mirror at a record's end folds a drift into a corner, which a band lets through as a swing.
import { peak } from '../linalg/vector';
import { continuation, FEWEST_TO_CONTINUE } from './continuation';
import { partMeans, peakToPeak } from './statistics';

/** A drift of this share of the band's peak, over two periods, leaves a false swing of 3 % of it. */
const HARMFUL_DRIFT = 0.5;
/** An end that moves by less than this share of the band's peak is at rest, and its mirror is right. */
const AT_REST = 0.1;
/** The filter forgets all but a millionth within this many periods of its low edge. */
const MEMORY_PERIODS = 6;
/** Of the drift's polynomial: enough for a warm-up or a slow wave, and another to check it by. */
const DEGREES = [6, 5];
/** The two must differ by less than this share of what they change. At a load's ramp they do not. */
const AGREEMENT = 0.35;

const endsOf = (series: Float64Array, rows: number): Float64Array[] => [
  series.subarray(0, Math.ceil(rows)),
  series.subarray(-Math.ceil(rows)),
];

const difference = (a: Float64Array, b: Float64Array): Float64Array =>
  a.map((value, k) => value - b[k]);

/** Whether what the filter took out moves far near either end. */
function drifts(whole: Float64Array, mirrored: Float64Array, period: number): boolean {
  return endsOf(difference(whole, mirrored), 2 * period).some(
    (end) => peakToPeak(Float64Array.from(partMeans(end, 4))) > HARMFUL_DRIFT * peak(mirrored),
  );
}

/**
 * The record filtered with a forecast past each end at which the mirror does harm. Undefined where
 * there is none. `mirrored` is what `filter` makes of it alone, and `period` is that of the band's
 * low edge, in samples.
 */
export function withDriftContinued(
  whole: Float64Array,
  mirrored: Float64Array,
  period: number,
  filter: (series: Float64Array) => Float64Array,
): Float64Array | undefined {
  const count = whole.length;
  if (count < Math.max(FEWEST_TO_CONTINUE, period) || !drifts(whole, mirrored, period)) {
    return undefined;
  }
  const added = Math.ceil(MEMORY_PERIODS * period);
  const filteredWith = ([before, after]: Float64Array[]): Float64Array => {
    const longer = new Float64Array(before.length + count + after.length);
    longer.set(before);
    longer.set(whole, before.length);
    longer.set(after, before.length + count);
    return filter(longer).subarray(before.length, before.length + count);
  };
  const forecasts = DEGREES.map((degree) => [
    continuation(whole.toReversed(), period, degree, added).reverse(),
    continuation(whole, period, degree, added),
  ]);
  const [continued, check] = forecasts.map(filteredWith);
  const [withMirror, withForecast, change, doubt] = [
    ...[mirrored, continued],
    ...[difference(continued, mirrored), difference(continued, check)],
  ].map((series) => endsOf(series, Math.min(period, count / 2)).map(peak));
  const helps = endsOf(whole, period / 4).map(
    (last, end) =>
      peakToPeak(last) > AT_REST * peak(mirrored) &&
      withForecast[end] < withMirror[end] &&
      doubt[end] < AGREEMENT * change[end],
  );
  if (helps[0] === helps[1]) return helps[0] ? continued : undefined;
  return filteredWith(forecasts[0].map((one, end) => (helps[end] ? one : new Float64Array())));
}
