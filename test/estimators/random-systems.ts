import fc from 'fast-check';
import { expect } from 'vitest';
import { listedDynamics } from '../../src/estimators/system';
import { congruence } from '../../src/linalg/dense';
import { add, diagonalOf, identity, row, scale, slice } from '../../src/linalg/matrix';
import { peak, range } from '../../src/linalg/vector';
import { batchEstimate } from '../support/batch';
import { randomMatrices } from '../support/matrices';

export function randomProblem({ seed, n, m, spare, rows, varying = false, correlated = false }) {
  const random = randomMatrices(seed);
  const d = m + spare;
  const noise = add(congruence(random(n + d, n + d), identity(n + d)), identity(n + d));
  const draw = () => ({
    A: scale(random(n, n), 0.5 / Math.sqrt(n)),
    G: random(n, m),
    C: random(d, n),
    H: random(d, m),
  });
  return {
    dynamics: varying ? listedDynamics(range(rows).map(draw)) : draw(),
    Q: slice(noise, 0, 0, n, n),
    R: slice(noise, n, n, d, d),
    S: correlated ? slice(noise, 0, n, n, d) : undefined,
    x0: random(1, n).data,
    P0: congruence(random(n, n), identity(n)),
    y: random(rows, d),
  };
}

export const shapes = {
  seed: fc.nat(),
  n: fc.integer({ min: 1, max: 5 }),
  m: fc.integer({ min: 1, max: 2 }),
  spare: fc.integer({ min: 1, max: 3 }),
};
export const forAll = (record, check) =>
  fc.assert(fc.property(fc.record(record), check), { seed: 1, numRuns: 25 });

export function expectNear(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  const differences = Array.from(expected, (value, i) => Math.abs(value - actual[i]));
  expect(Math.max(...differences)).toBeLessThan(1e-7 * peak(expected));
}

export function expectBatch(problem, window, { means, uncertainty }) {
  const n = problem.Q.rows;
  for (let k = 0; k < problem.y.rows; k++) {
    const batch = batchEstimate(problem, problem.y, k, Math.min(problem.y.rows - 1, k + window));
    expectNear(row(means[0], k), batch.mean);
    expectNear(uncertainty.samples[k].covariance.data, batch.covariance.data);
    expectNear(row(uncertainty.inputVariance, k), diagonalOf(batch.covariance).slice(n));
  }
}
