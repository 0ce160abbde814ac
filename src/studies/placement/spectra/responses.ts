// What each reading takes from the loads, line by line. Each load is scaled to a white source of unit power.
import { multiply } from '../../../linalg/dense';
import { generate, identity, type Matrix, scale, subtract, zeros } from '../../../linalg/matrix';
import { oscillatorsIn, transferAt } from '../../../linalg/oscillators';
import type { Transition } from '../../../linalg/response';
import type { Lines } from './lines';

/**
 * A row for each reading. Along it, each line has a complex number for each source, with the real part
 * first.
 */
export interface Responses extends Matrix {
  lines: number;
  sources: number;
}

/** Of each entry of [x; p]. `powers` holds each load's spectrum. */
export function jointResponses(
  { A, G, laggedG }: Transition,
  { angles, fading }: Lines,
  powers: Float64Array[],
): Responses {
  const [n, m] = [G.rows, G.cols];
  const dynamics = [scale(A, fading), subtract(G, laggedG), scale(laggedG, fading)];
  const direct = generate(n + m, m, (i, j) => Number(i === n + j));
  const { gains } = transferAt(angles, oscillatorsIn(dynamics, identity(n + m, n)), direct);
  const result = zeros(n + m, 2 * m * angles.length);
  for (let line = 0, out = 0; line < angles.length; line++) {
    for (let load = 0; load < m; load++, out += 2) {
      const size = Math.sqrt(powers[load][line]);
      for (let i = 0, from = 2 * line * gains.cols + load; i < n + m; i++, from += m) {
        result.data[i * result.cols + out] = size * gains.data[from];
        result.data[i * result.cols + out + 1] = size * gains.data[from + gains.cols];
      }
    }
  }
  return { ...result, lines: angles.length, sources: m };
}

/** Of the readings whose rows on [x; p] are in `readout`. */
export const responsesOf = (readout: Matrix, joint: Responses): Responses => ({
  ...joint,
  ...multiply(readout, joint),
});

/** Of a structure that is any one of several, with equal chance: the loads on each are sources apart. */
export function mixture(each: Responses[]): Responses {
  if (each.length === 1) return each[0];
  const [{ rows, cols, lines, sources }, size] = [each[0], each.length ** -0.5];
  const [result, width] = [zeros(rows, cols * each.length), 2 * sources];
  each.forEach(({ data }, model) => {
    for (let cell = 0; cell < rows * lines; cell++) {
      const out = (cell * each.length + model) * width;
      for (let j = 0; j < width; j++) result.data[out + j] = size * data[cell * width + j];
    }
  });
  return { ...result, lines, sources: sources * each.length };
}

/** What a layout is judged from. */
export interface Spectra {
  weights: Float64Array;
  /** Of each channel that a layout may have, over its noise. */
  channels: Responses;
  /** Of each quantity that is aimed at, over its peak. */
  aims: Responses;
}

/** The variance of each aim's error, with a row for each layout. A layout lists its channels. */
export type Variances = (layouts: number[][]) => Matrix;
