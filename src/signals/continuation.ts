// What a record would have read next, for a filter that must look past its end.
import { solve } from '../linalg/general';
import { fromRows, generate } from '../linalg/matrix';
import { dot, range } from '../linalg/vector';
import { forecast, type Predictor, predictorOf } from './predictor';

/** The forecast learns from this many periods at the record's end. */
const PERIODS = 2;
const REFITS = 2;
/** The vibration is predicted from at most so many earlier samples, at so many to a period. */
const LAGS = { most: 24, perPeriod: 32 };
/** With fewer samples than this, a drift cannot be told from the vibration. */
export const FEWEST_TO_CONTINUE = 56;

/** The errors of predicting forwards, and then those of predicting backwards. */
function surprises(values: Float64Array, { weights, stride }: Predictor): Float64Array {
  const order = weights.length - 1;
  const count = values.length - order * stride;
  const errors = new Float64Array(2 * count);
  weights.forEach((weight, i) => {
    for (let k = 0; k < count; k++) {
      errors[k] += weight * values[k + (order - i) * stride];
      errors[count + k] += weight * values[k + i * stride];
    }
  });
  return errors;
}

/** The polynomial, as a function of the row, that is nearest to the values once both are `weighed`. */
function driftOf(
  values: Float64Array,
  degree: number,
  weighed: (series: Float64Array) => Float64Array,
): (row: number) => number {
  const along = (row: number): number => (2 * row) / (values.length - 1) - 1;
  const powers = range(degree + 1).map((power) => weighed(values.map((_, k) => along(k) ** power)));
  const target = weighed(values);
  const { data: factors } = solve(
    generate(powers.length, powers.length, (i, j) => dot(powers[i], powers[j])),
    fromRows(powers.map((power) => [dot(power, target)])),
  );
  return (row) => factors.reduceRight((total, factor) => total * along(row) + factor, 0);
}

/**
 * The `count` samples after the last of `values`, which has no gaps: its drift goes on as a polynomial,
 * and its vibration as predicted. A drift is what is slower than `period`, in samples.
 */
export function continuation(
  values: Float64Array,
  period: number,
  degree: number,
  count: number,
): Float64Array {
  const known = values.subarray(-Math.max(FEWEST_TO_CONTINUE, Math.round(PERIODS * period)));
  const { length } = known;
  const stride = Math.max(1, Math.round(Math.min(period, length) / LAGS.perPeriod));
  const vibrationAbout = (drift: (row: number) => number): Float64Array =>
    known.map((value, k) => value - drift(k));
  // A plain fit would bend to the last swing. So it is made again, on what the swings do not predict.
  let drift = driftOf(known, degree, (series) =>
    series.map((value, k) => value * Math.sin((Math.PI * (k + 0.5)) / length)),
  );
  for (let refit = 0; refit < REFITS; refit++) {
    const predictor = predictorOf(vibrationAbout(drift), stride, LAGS.most);
    drift = driftOf(known, degree, (series) => surprises(series, predictor));
  }

  const vibration = vibrationAbout(drift);
  return forecast(vibration, predictorOf(vibration, stride, LAGS.most), count).map(
    (value, k) => value + drift(length + k),
  );
}
