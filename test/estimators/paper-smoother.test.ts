import fc from 'fast-check';
import { expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { paperSmoother } from '../../src/estimators/paper-smoother';
import { solve } from '../../src/estimators/solve';
import { beside, fromRows } from '../../src/linalg/matrix';
import { parseProblem } from '../../src/scenario/problem';
import { columnError, readVector } from '../support/matrices';
import { expectNear, forAll, randomProblem, shapes } from './random-systems';

test("the recursive engine gives the paper's estimates and covariances", () => {
  forAll(
    { ...shapes, window: fc.nat(4), varying: fc.boolean(), correlated: fc.boolean() },
    (shape) => {
      const problem = randomProblem({ ...shape, rows: 8 });
      const paper = paperSmoother(problem, problem.y, shape.window);
      const request = { windows: [shape.window], uncertainty: 'full' as const };
      const { means, uncertainty } = solve(METHODS.us, problem, request);
      expectNear(means[0].data, paper.mean.data);
      expectNear(uncertainty.inputVariance.data, paper.inputVariance.data);
      for (const { row, covariance } of uncertainty.samples)
        expectNear(covariance.data, paper.covariances[row].data);
    },
  );
});

test.each(['us-pinv', 'us-correlated-noise'])('it matches the vector %s', (name) => {
  const vector = readVector(name);
  const { problem, window } = parseProblem(vector);
  const { mean } = paperSmoother(problem, problem.y, window, problem.tolerance);
  const { state, input } = vector.expected;
  expect(columnError(mean, beside(fromRows(state), fromRows(input)))).toBeLessThan(1e-6);
});
