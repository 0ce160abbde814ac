// What a short window adds to the error from spectra. It is a guide for the search, and is never reported.
//
// A load that acted lately has been read only through the start of each channel's impulse response. So the
// loads are parted by age. Those of each age have the error that the responses leave when cut off there,
// and they reach an aim through the part of its own response that is of their age.
import { multiply } from '../../../linalg/dense';
import { at, generate, type Matrix, stack, transpose, zeros } from '../../../linalg/matrix';
import { respond, type Transition } from '../../../linalg/response';
import { Information } from './information';
import type { Lines } from './lines';
import type { Responses, Spectra } from './responses';

/** For each age but the oldest, in windows: where the channels' responses have faded out, and the aims'. */
export const AGES: [channels: number, aims: number][] = [
  [2, 2],
  [6, 12],
];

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
  /** Each reads the aims of its own age, and then those of the age before. */
  private readonly ages: Information[];

  /** Youngest first. The last is the whole record's. */
  constructor(ages: Spectra[]) {
    this.ages = ages.map(({ aims, ...spectra }, i) => {
      const both = i > 0 ? stack(aims, ages[i - 1].aims) : aims;
      return new Information({ ...spectra, aims: { ...aims, ...both } });
    });
  }

  /** The whole record's, and what each age would gain by growing older. That is never below nothing. */
  variances(layouts: number[][]): Matrix {
    const each = this.ages.map((age) => age.variances(layouts));
    const [{ cols: count }, whole] = [each[0], each[each.length - 1]];
    return generate(layouts.length, count, (i, j) => {
      let variance = at(whole, i, j);
      for (let age = 1; age < each.length; age++)
        variance += Math.max(0, at(each[age - 1], i, j) - at(each[age], i, count + j));
      return variance;
    });
  }
}
