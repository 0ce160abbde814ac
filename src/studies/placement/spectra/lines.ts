// The frequencies at which a layout's error is summed.
import { at } from '../../../linalg/matrix';
import { range, sum } from '../../../linalg/vector';
import type { DesignCase } from '../design-case';

export interface Lines {
  /** ωΔt, ascending from 0 to π. */
  angles: Float64Array;
  /** The share of the spectrum that each stands for. */
  weights: Float64Array;
  /**
   * A record from rest is stood in for by an endless one in which all motion fades by this factor at
   * each step. A drift, or an undamped mode, then has about the variance that it averages over the record.
   */
  fading: number;
}

/** The shares of the lines that are spaced by ratio, evenly, and over the modes' peaks. */
const SHARES = { ratio: 0.45, even: 0.25, peaks: 0.3 };
const COUNT = { least: 64, perMode: 4, most: 192 };
/**
 * Over a record. With 1, a random walk has its true variance. Where nothing is assumed of the load, drifts
 * are steeper, and it takes more to keep them from being overstated.
 */
const FADING = { withPrior: 1, unbiased: 1.9 };
const HALVINGS = 28;

/** `blur` is the share of its frequency by which a peak may lie elsewhere. */
export function linesFor(
  { model, step, rows }: DesignCase,
  hasPrior: boolean,
  blur: number,
): Lines {
  const slowest = FADING[hasPrior ? 'withPrior' : 'unbiased'] / rows;
  const peaks = Array.from(model.eigenvalues, (square, mode) => {
    const angle = Math.sqrt(square) * step;
    return { angle, width: (at(model.damping, mode, mode) * step) / 2 + blur * angle + slowest };
  }).filter(({ angle }, mode) => mode === 0 || angle < Math.PI);
  const overPeaks = (to: number): number =>
    sum(peaks.map(({ angle, width }) => Math.atan2(to * width, width ** 2 + angle * (angle - to))));
  const [allRatios, allPeaks] = [Math.asinh(Math.PI / slowest), overPeaks(Math.PI)];
  const shareBelow = (angle: number): number =>
    (SHARES.ratio * Math.asinh(angle / slowest)) / allRatios +
    (SHARES.even * angle) / Math.PI +
    (SHARES.peaks * overPeaks(angle)) / allPeaks;
  const angleAt = (share: number): number => {
    let [low, high] = [0, Math.PI];
    for (let i = 0; i < HALVINGS; i++) {
      if (shareBelow((low + high) / 2) < share) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return (low + high) / 2;
  };
  const count = Math.min(COUNT.most, COUNT.least + COUNT.perMode * peaks.length);
  const edges = [0, ...range(count - 1, 1).map((i) => angleAt(i / count)), Math.PI];
  return {
    angles: Float64Array.from(range(count), (i) => (edges[i] + edges[i + 1]) / 2),
    weights: Float64Array.from(range(count), (i) => (edges[i + 1] - edges[i]) / Math.PI),
    fading: Math.exp(-slowest),
  };
}
