import { dot } from '../linalg/vector';

/** Σ weights[i] · x[k − i · stride] is what cannot be predicted of x[k]. weights[0] is 1. */
export interface Predictor {
  weights: number[];
  stride: number;
}

/** By Burg's method, whose forecast never grows. It serves as well backwards in time. */
export function predictorOf(values: Float64Array, stride: number, mostLags: number): Predictor {
  let [forward, backward, weights] = [values.slice(), values.slice(), [1]];
  while (weights.length <= Math.min(mostLags, values.length / stride / 3)) {
    [forward, backward] = [forward.subarray(stride), backward.subarray(0, -stride)];
    const reflection =
      (-2 * dot(forward, backward)) / (dot(forward, forward) + dot(backward, backward)) || 0;
    for (let k = 0; k < forward.length; k++) {
      const late = forward[k];
      forward[k] += reflection * backward[k];
      backward[k] += reflection * late;
    }
    weights = [...weights, 0].map(
      (weight, i, all) => weight + reflection * all[all.length - 1 - i],
    );
  }
  return { weights, stride };
}

/** The `count` samples that follow `known`. Before its first sample, it is taken to hold that. */
export function forecast(
  known: Float64Array,
  { weights, stride }: Predictor,
  count: number,
): Float64Array {
  const past = (weights.length - 1) * stride;
  const series = new Float64Array(past + count).fill(known[0], 0, past);
  series.set(known.subarray(Math.max(0, known.length - past)), Math.max(0, past - known.length));
  for (let k = past; k < series.length; k++) {
    for (let i = 1; i < weights.length; i++) series[k] -= weights[i] * series[k - i * stride];
  }
  return series.subarray(past);
}
