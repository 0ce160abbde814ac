// A mirror turns a swing back in mid-course, and a straight line cuts it short. Either is a jolt that
// no structure had, which a band spreads into a slow bump, and an estimator into a large slow load.
import { peak } from '../linalg/vector';
import { forecast, type Predictor, predictorOf } from './predictor';
import type { Rows } from './quiet';

/** A forecast looks back over so many lags, and is learnt from a block of so many. */
const [LAGS, BLOCK] = [200, 4096];
/** The lags are spread out until a period of the band's high edge has four, but no farther than this. */
const WIDEST_STRIDE = 16;

interface Reach {
  /** Samples that are forecast, past an end or into a gap. */
  samples: number;
  /** Of a period of the band's high edge. */
  quickest: number;
}

/**
 * The record with its vibration carried on through its `gaps`, across which `whole` has straight
 * lines, and for `reach.samples` past each end.
 */
export function carriedOn(whole: Float64Array, gaps: Rows[], reach: Reach): Float64Array {
  const stride = Math.max(1, Math.min(WIDEST_STRIDE, Math.floor(reach.quickest / 4)));
  const [block, past] = [BLOCK * stride, LAGS * stride];
  const predictors = new Map<number, Predictor>();
  const predictorAt = (row: number): Predictor => {
    const first = Math.max(0, Math.min(whole.length - block, block * Math.floor(row / block)));
    if (!predictors.has(first))
      predictors.set(first, predictorOf(whole.subarray(first, first + block), stride, LAGS));
    return predictors.get(first) as Predictor;
  };
  const longer = new Float64Array(whole.length + 2 * reach.samples);
  const own = longer.subarray(reach.samples, reach.samples + whole.length);
  own.set(whole);
  const onward = (from: number, count: number): Float64Array =>
    forecast(own.subarray(Math.max(0, from - past), from), predictorAt(from - 1), count);
  const backward = (to: number, count: number): Float64Array =>
    forecast(own.subarray(to, to + past).toReversed(), predictorAt(to), count);

  // Among dense gaps a forecast rests on forecasts, and may run away.
  const most = 2 * peak(whole);
  for (const [from, to] of gaps) {
    const count = Math.min(to - from, reach.samples);
    const sides = [from > 0 && onward(from, count), to < whole.length && backward(to, count)];
    sides.forEach((values, side) => {
      if (!values || !(peak(values) < most)) return;
      values.forEach((value, i) => {
        const k = side ? to - 1 - i : from + i;
        own[k] += Math.cos((Math.PI / 2) * ((i + 1) / (count + 1))) ** 2 * (value - whole[k]);
      });
    });
  }
  longer.set(backward(0, reach.samples).reverse());
  longer.set(onward(whole.length, reach.samples), reach.samples + whole.length);
  return longer;
}
