import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { augmented } from '../../src/estimators/augment';
import { METHODS } from '../../src/estimators/methods';
import {
  filterInnovations,
  logLikelihood,
  smoothDisturbances,
} from '../../src/estimators/recursive';
import { solve } from '../../src/estimators/solve';
import { listedDynamics } from '../../src/estimators/system';
import { beside, blockDiagonal, generate, stack, zeros } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { batchDisturbances } from '../support/batch';
import { columnError, randomMatrices } from '../support/matrices';
import { expectBatch, expectNear, forAll, randomProblem, shapes } from './random-systems';

const anyLoads = { ...shapes, m: fc.nat(2), correlated: fc.boolean() };

function withVaryingNoise(shape) {
  const random = randomMatrices(shape.seed + 1);
  const scales = random(shape.rows, 2);
  scales.data.forEach((value, i) => (scales.data[i] = value < -1 ? 0 : Math.exp(value)));
  const factors = [random(shape.n, 2), random(shape.n, 1)];
  return { ...randomProblem(shape), varyingNoise: { factors, scales } };
}

describe('process noise that varies in time', () => {
  test.each([0, 2, Infinity])('is smoothed as in a batch, with a window of %d', (window) => {
    forAll(shapes, (shape) => {
      const problem = withVaryingNoise({ ...shape, rows: 6 });
      const request = { windows: [window], uncertainty: 'full' as const };
      expectBatch(problem, window, solve(METHODS.us, problem, request));
    });
  });

  test('has the likelihood and the disturbances of a batch, gaps included', () => {
    forAll(anyLoads, (shape) => {
      const problem = withVaryingNoise({ ...shape, rows: 6 });
      problem.y.data[2 * problem.y.cols] = NaN;
      const batch = batchDisturbances(problem, problem.y);
      const pass = smoothDisturbances(problem, problem.y);
      const table = (key) =>
        generate(6, 2, (k, j) => batch.along(problem.varyingNoise.factors[j], k)[key]).data;
      expectNear(pass.observed.data, table('a'));
      expectNear(pass.expected.data, table('b'));
      expect(pass.logLikelihood).toBeCloseTo(batch.logLikelihood, 7);
      expect(logLikelihood(problem, problem.y)).toBeCloseTo(batch.logLikelihood, 7);
    });
  });

  test('counts after a long quiet stretch, where a constant gain would have frozen', () => {
    const problem = withVaryingNoise({ seed: 1, n: 3, m: 1, spare: 2, rows: 600 });
    const { scales } = problem.varyingNoise;
    scales.data.fill(1);
    const { observed, expected } = smoothDisturbances(problem, problem.y);
    const likelihoodWith = (scale) => {
      scales.data[1000] = scale;
      return logLikelihood(problem, problem.y);
    };
    const slope = (likelihoodWith(1.001) - likelihoodWith(0.999)) / 0.002;
    expect(slope / (observed.data[1000] - expected.data[1000])).toBeCloseTo(0.5, 5);
  });

  test('has the same likelihood by stretches, where it is constant between bursts', () => {
    forAll(anyLoads, (shape) => {
      const problem = withVaryingNoise({ ...shape, rows: 400 });
      problem.varyingNoise.scales.data.fill(0.1, 20, 300).fill(3, 340);
      const rowByRow = smoothDisturbances(problem, problem.y).logLikelihood;
      expect(logLikelihood(problem, problem.y)).toBeCloseTo(rowByRow, 7);
    });
  });

  test('is carried to a longer state', () => {
    const problem = withVaryingNoise({ seed: 2, n: 3, m: 1, spare: 2, rows: 20 });
    const { A, G, C, H } = problem.dynamics;
    const longer = augmented(problem, {
      A: blockDiagonal(A, zeros(2, 2)),
      G: stack(G, zeros(2, 1)),
      C: beside(C, zeros(3, 2)),
      H,
    });
    expect(logLikelihood(longer, problem.y)).toBeCloseTo(logLikelihood(problem, problem.y), 9);
  });
});

describe('the innovations alone', () => {
  test('freeze early, and match the smoother and the likelihood taken row by row', () => {
    forAll(anyLoads, (shape) => {
      const problem = randomProblem({ ...shape, rows: 400 });
      const listed = {
        ...problem,
        dynamics: listedDynamics(range(400).map(() => problem.dynamics)),
      };
      const fast = filterInnovations(problem, problem.y);
      const slow = filterInnovations(listed, problem.y);
      expect(fast.frozenAt).toBeLessThan(slow.frozenAt);
      expect(columnError(fast.innovations, slow.innovations)).toBeLessThan(1e-7);
      expect(fast.logLikelihood / logLikelihood(listed, problem.y)).toBeCloseTo(1, 8);
    });
  });

  test('do not freeze before the last gap', () => {
    const problem = randomProblem({ seed: 1, n: 3, m: 1, spare: 2, rows: 400 });
    expect(filterInnovations(problem, problem.y).frozenAt).toBeLessThan(200);
    problem.y.data[200 * 3] = NaN;
    expect(filterInnovations(problem, problem.y).frozenAt).toBeGreaterThan(201);
  });
});
