import type { InBand, Problem } from '../../../estimators/method';
import { METHODS } from '../../../estimators/methods';
import { diagonalOf } from '../../../linalg/matrix';
import { batchesOf, mean, rms } from '../../../linalg/vector';
import { withoutMean } from '../../../signals/statistics';
import { lineModelOf } from './cost';
import { lineSquares } from './line-model';
import { loadSpectra } from './load-spectra';

const GROUPS = { most: 16, fewestLines: 8 };

/**
 * How far from white the misfit is that no load can explain: the variance of the logarithm of its
 * power over groups of lines, beyond twice what chance gives. Noise has none.
 */
export function colourOfMisfit(problem: Problem, inBand: InBand, modelError: number): number {
  const spare = problem.y.cols - problem.dynamics.G.cols;
  if (spare <= 0) return 0;
  const model = lineModelOf(problem, METHODS.latent, inBand);
  const squares = lineSquares(model, {
    loads: loadSpectra(METHODS.us, problem, model.angles),
    errors: [modelError ** 2],
    noise: diagonalOf(problem.R),
  });
  const size = Math.max(GROUPS.fewestLines, Math.ceil(squares.length / GROUPS.most));
  const groups = batchesOf(Array.from(squares), size).filter(({ length }) => length >= size / 2);
  const logarithms = Float64Array.from(groups, (group) => Math.log(mean(group)));
  return Math.max(0, rms(withoutMean(logarithms)) ** 2 - 2 / (size * spare)) || 0;
}
