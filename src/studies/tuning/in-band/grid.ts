import type { Problem } from '../../../estimators/method';
import { diagonalOf, type Matrix, zeros } from '../../../linalg/matrix';
import { range } from '../../../linalg/vector';
import { type Band, butterworthPower } from '../../../signals/band-pass';
import { errorSpectrum, type LineModel, loadGains } from './line-model';

export interface Grid extends LineModel {
  /** The share of each line's power that the band-pass lets through. */
  passed: Float64Array;
}

/**
 * The model at `count` lines over the whole spectrum, with no readings, and weights that add up to 1.
 * They are spaced as the squares of their numbers, so that a band's low edge has some.
 */
export function gridOf(problem: Problem, band: Band, partsOfQ: Matrix[], count: number): Grid {
  const { dynamics, step = 1 } = problem;
  const gain = butterworthPower(...band);
  const angles = Float64Array.from(range(count), (i) => Math.PI * ((i + 0.5) / count) ** 2);
  return {
    angles,
    weights: angles.map((_, i) => (2 * i + 1) / count ** 2),
    passed: angles.map((angle) => gain(angle / (2 * Math.PI * step)) ** 2),
    values: zeros(2 * count, dynamics.C.rows),
    gains: loadGains(problem, undefined, angles),
    errors: partsOfQ.map((Q) => errorSpectrum(problem, diagonalOf(Q), angles)),
  };
}
