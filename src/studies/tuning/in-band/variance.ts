// A band-passed recording asks only for what lies within the band. A method's variance also holds all
// that its prior puts outside the band, which can be many times as much.
import type { Method, Problem } from '../../../estimators/method';
import { processOf } from '../../../estimators/priors';
import { at, columnRange, diagonalOf, generate, type Matrix, stack } from '../../../linalg/matrix';
import { dot, range } from '../../../linalg/vector';
import { gridOf } from './grid';
import { predictedLines } from './line-model';
import { totalSpectrum } from './load-spectra';

const LINES = 600;

/**
 * `variances` has a column for each row of `readout` · [x; p]. Off each comes the part that a smoother
 * of an endless record has outside the band. No shorter window has less there, so this errs on the
 * wide side. Only a prior that is the same throughout tells that part; otherwise nothing comes off.
 */
export function varianceInBand(
  { assumes }: Method,
  problem: Problem,
  readout: Matrix,
  variances: Matrix,
): Matrix {
  const { dynamics, Q, R, learnt, priors = [], step = 1 } = problem;
  const band = problem.inBand?.band;
  if (!band || assumes !== 'prior' || learnt?.some(({ envelope }) => envelope)) return variances;
  const { C, H } = dynamics;
  const wanted = {
    ...dynamics,
    C: stack(C, columnRange(readout, 0, C.cols)),
    H: stack(H, columnRange(readout, C.cols, H.cols)),
  };
  const grid = gridOf({ ...problem, dynamics: wanted }, band, [Q], LINES);
  const parts = learnt?.map((load) => load.parts) ?? priors.map((values) => [values]);
  const levels = {
    loads: parts.map((of) =>
      totalSpectrum(
        of.map((part) => processOf(part, step)),
        grid.angles,
      ),
    ),
    errors: [1],
    noise: [...diagonalOf(R), ...range(readout.rows).map(() => 0)],
  };
  const steady = range(readout.rows).map((j) => {
    const { variance } = predictedLines(grid, levels, range(C.rows), C.rows + j);
    const weighted = variance.map((value, i) => value * grid.weights[i]);
    return { whole: dot(variance, grid.weights), inside: dot(weighted, grid.passed) };
  });
  return generate(variances.rows, variances.cols, (k, j) => {
    const [{ whole, inside }, variance] = [steady[j], at(variances, k, j)];
    return whole > 0 ? Math.max(variance - whole + inside, (variance * inside) / whole) : variance;
  });
}
