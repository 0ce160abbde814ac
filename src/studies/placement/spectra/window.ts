// What a short window adds to the error from spectra. It is a guide for the search, and is never reported.
//
// A load that acted lately has been read only through the start of each channel's impulse response, and
// so has the error that the responses leave when they are cut off early. That reaches an aim through the
// start of its own response.
import { multiply } from '../../../linalg/dense';
import { at, generate, type Matrix, stack, transpose, zeros } from '../../../linalg/matrix';
import { respond, type Transition } from '../../../linalg/response';
import { Information } from './information';
import type { Lines } from './lines';
import type { Responses, Spectra } from './responses';

/**
 * In windows: where the channels' responses have faded out, and the aims'. They were found by trial, on
 * towers and soft frames with windows of 6 to 50, and half as long again does about as well.
 */
export const EARLY = { channels: 8, aims: 12 };
/** A load itself is estimated at the age of one window, where a fade over two is half done. */
export const EARLY_FOR_LOADS = { channels: 2, aims: 1 };

/** As `jointResponses`, with each impulse response faded out over so many steps. */
export function earlyResponses(
  transition: Transition,
  { angles }: Lines,
  powers: Float64Array[],
  steps: number,
): Responses {
  const [{ rows: n, cols: m }, length] = [transition.G, Math.ceil(steps)];
  const result = zeros(n + m, 2 * m * angles.length);
  const turns = generate(length, 2 * angles.length, (k, j) => {
    const phase = k * angles[j >> 1];
    return (
      Math.cos((Math.PI * k) / (2 * steps)) ** 2 *
      (j % 2 === 0 ? Math.cos(phase) : -Math.sin(phase))
    );
  });
  powers.forEach((power, load) => {
    const impulse = generate(length + 1, m, (k, j) => Number(k === 1 && j === load));
    multiply(transpose(respond(transition, impulse)), turns).data.forEach((value, i) => {
      const cell = i >> 1;
      result.data[2 * (cell * m + load) + (i % 2)] = value * Math.sqrt(power[cell % angles.length]);
    });
  });
  return { ...result, lines: angles.length, sources: m };
}

export class Windowed {
  private readonly early: Information;
  /** It reads the aims, and then their early parts. */
  private readonly whole: Information;

  constructor(early: Spectra, { aims, ...whole }: Spectra) {
    this.early = new Information(early);
    this.whole = new Information({ ...whole, aims: { ...aims, ...stack(aims, early.aims) } });
  }

  /** The whole record's, and what the latest loads would gain from it. That is never below nothing. */
  variances(layouts: number[][]): Matrix {
    const [early, whole] = [this.early.variances(layouts), this.whole.variances(layouts)];
    return generate(
      early.rows,
      early.cols,
      (i, j) => at(whole, i, j) + Math.max(0, at(early, i, j) - at(whole, i, early.cols + j)),
    );
  }
}
