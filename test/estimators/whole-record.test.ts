import fc from 'fast-check';
import { expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { smoothRowByRow } from '../../src/estimators/recursive/row-by-row';
import { smoothWithSteadyGains } from '../../src/estimators/recursive/whole-record';
import { solve } from '../../src/estimators/solve';
import { sizesOf } from '../../src/estimators/system';
import { fromRows, identity, rowRange, scale, zeros } from '../../src/linalg/matrix';
import { withWorkspace } from '../../src/linalg/workspace';
import { columnError, randomMatrices } from '../support/matrices';
import { expectNear, forAll, randomProblem, shapes } from './random-systems';

/** `loads` reads out the entries whose variance is wanted at every row. */
function expectSameAsRowByRow(system, y, loads) {
  const uncertainty = { loads, covariances: true };
  const fast = smoothWithSteadyGains(system, y, uncertainty);
  const slow = withWorkspace((ws) =>
    smoothRowByRow(ws, system, y, { windows: [Infinity], uncertainty }),
  );
  expect(columnError(fast.mean, slow.means[0])).toBeLessThan(1e-7);
  expect(columnError(fast.uncertainty.inputVariance, slow.uncertainty.inputVariance)).toBeLessThan(
    1e-7,
  );
  slow.uncertainty.samples.forEach(({ row, covariance }, i) => {
    expect(fast.uncertainty.samples[i].row).toBe(row);
    expectNear(fast.uncertainty.samples[i].covariance.data, covariance.data);
  });
}

/** A mode that loses this share of its amplitude in a step, seen through heavy noise. */
function oscillator(decay, noise) {
  const [cos, sin] = [Math.cos(0.1), Math.sin(0.1)];
  const A = scale(
    fromRows([
      [cos, sin],
      [-sin, cos],
    ]),
    1 - decay,
  );
  return {
    dynamics: { A, C: identity(1, 2), G: zeros(2, 0), H: zeros(1, 0) },
    Q: scale(identity(2), noise),
    R: identity(1),
  };
}

test('steady gains with exact ends give what going row by row does', () => {
  forAll({ ...shapes, m: fc.nat(2), rows: fc.integer({ min: 40, max: 600 }) }, (shape) => {
    const problem = randomProblem(shape);
    const { n, m } = sizesOf(problem);
    expectSameAsRowByRow(problem, problem.y, rowRange(identity(n + m), n - 1, m + 1));
  });
});

test.each([
  ['at rest', undefined],
  ['vague', scale(identity(2), 1e3)],
])(
  'so they do where the filter never settles within the record, from a start that is %s',
  (_, P0) => {
    const [system, y] = [{ ...oscillator(1e-4, 1e-6), P0 }, randomMatrices(1)(700, 1)];
    const request = { windows: [0], uncertainty: { loads: identity(1, 2), covariances: false } };
    const filtered = withWorkspace((ws) => smoothRowByRow(ws, system, y, request));
    const { data } = filtered.uncertainty.inputVariance;
    expect(Math.abs(data[699] / data[683] - 1)).toBeGreaterThan(1e-3);
    expectSameAsRowByRow(system, y, identity(2));
  },
);

test('they are not used on a record with a gap, or a filter with no steady state', () => {
  const y = randomMatrices(1)(500, 1);
  expect(smoothWithSteadyGains({ ...oscillator(0, 0), P0: identity(2) }, y)).toBeNull();
  expect(smoothWithSteadyGains(oscillator(0.01, 1), y)).not.toBeNull();
  y.data[9] = NaN;
  expect(smoothWithSteadyGains(oscillator(0.01, 1), y)).toBeNull();
});

test('the innovations are still those of the true filter', () => {
  const problem = randomProblem({ seed: 1, n: 3, m: 1, spare: 2, rows: 300 });
  const [whole, filter] = [Infinity, 0].map((window) =>
    solve(METHODS.us, problem, { windows: [window], uncertainty: 'none' }),
  );
  expect(columnError(whole.innovations, filter.innovations)).toBeLessThan(1e-9);
});
