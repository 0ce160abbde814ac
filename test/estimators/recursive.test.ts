import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { logLikelihood } from '../../src/estimators/recursive';
import { smoothRowByRow } from '../../src/estimators/recursive/row-by-row';
import { solve } from '../../src/estimators/solve';
import { listedDynamics } from '../../src/estimators/system';
import { multiply } from '../../src/linalg/dense';
import {
  add,
  at,
  diagonalOf,
  fromRows,
  generate,
  identity,
  row,
  scale,
  stack,
  zeros,
} from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { withWorkspace } from '../../src/linalg/workspace';
import { parseProblem } from '../../src/scenario/problem';
import { batchEstimate } from '../support/batch';
import { columnError, randomMatrices, readVector } from '../support/matrices';
import { expectBatch, expectNear, forAll, randomProblem, shapes } from './random-systems';

const smooth = (problem, ...windows) =>
  solve(METHODS.us, problem, { windows, uncertainty: 'full' });

describe('against brute-force batch least squares', () => {
  test('us, on random systems, with time-varying matrices and correlated noise', () => {
    forAll(
      { ...shapes, window: fc.nat(5), varying: fc.boolean(), correlated: fc.boolean() },
      (shape) => {
        const problem = randomProblem({ ...shape, rows: 7 });
        expectBatch(problem, shape.window, smooth(problem, shape.window));
      },
    );
  });

  test('over the whole record', () => {
    forAll(shapes, (shape) => {
      const problem = randomProblem({ ...shape, rows: 6 });
      expectBatch(problem, Infinity, smooth(problem, Infinity));
    });
  });

  test('with missing samples', () => {
    forAll(shapes, (shape) => {
      const problem = randomProblem({ ...shape, spare: shape.spare + 1, rows: 6 });
      problem.y.data[1] = problem.y.data[3 * problem.y.cols] = NaN;
      expectBatch(problem, 2, smooth(problem, 2));
    });
  });

  test('with a load that shows only after a step', () => {
    forAll({ seed: shapes.seed }, ({ seed }) => {
      const problem = randomProblem({ seed, n: 4, m: 2, spare: 2, rows: 7 });
      const { G, C } = problem.dynamics;
      const random = randomMatrices(seed + 1);
      const [seen, unseen] = [fromRows([[2, -1]]), fromRows([[1], [2]])];
      problem.dynamics.H = add(multiply(random(4, 1), seen), multiply(C, G), -1);
      // The smoother does not know that the unseen load was zero before the record began.
      const before = {
        A: identity(4),
        G: multiply(G, unseen, fromRows([[1, 0]])),
        C,
        H: zeros(4, 2),
      };
      const longer = {
        ...problem,
        Q: zeros(4, 4),
        dynamics: listedDynamics([before, ...range(7).map(() => problem.dynamics)]),
      };
      const y = stack(scale(zeros(1, 4), NaN), problem.y);
      const { means, uncertainty } = smooth({ ...problem, Q: longer.Q }, 3);
      for (let k = 0; k < 6; k++) {
        const batch = batchEstimate(longer, y, k + 1, Math.min(7, k + 4));
        expectNear(row(means[0], k), batch.mean);
        expectNear(uncertainty.samples[k].covariance.data, batch.covariance.data);
      }
      expect(() => smooth(problem, 0)).toThrow(/window must be at least 1/);
      expect(() => METHODS.uf.formulate(problem)).toThrow(/rank 2, but the rank is 1/);
    });
  });
});

describe('frozen gains', () => {
  /** The same system, listed row by row, is never frozen. */
  const unfrozen = (problem) => ({
    ...problem,
    dynamics: listedDynamics(range(problem.y.rows).map(() => problem.dynamics)),
  });

  function expectUnchanged(problem, window) {
    const [fast, slow] = [smooth(problem, window), smooth(unfrozen(problem), window)];
    expect(columnError(fast.means[0], slow.means[0])).toBeLessThan(1e-7);
    expect(
      columnError(fast.uncertainty.inputVariance, slow.uncertainty.inputVariance),
    ).toBeLessThan(1e-7);
    const variances = ({ uncertainty }) =>
      fromRows(uncertainty.samples.map((s) => diagonalOf(s.covariance)));
    expect(columnError(variances(fast), variances(slow))).toBeLessThan(1e-7);
    expect(
      logLikelihood(problem, problem.y) / logLikelihood(unfrozen(problem), problem.y),
    ).toBeCloseTo(1, 8);
    return fast;
  }

  test('change nothing', () => {
    forAll({ ...shapes, window: fc.nat(9), correlated: fc.boolean() }, (shape) => {
      expectUnchanged(randomProblem({ ...shape, rows: 400 }), shape.window);
    });
  });

  test('let the variance of a drifting layout go on growing', () => {
    const { problem } = parseProblem(readVector('us-drift'));
    const y = scale(randomMatrices(1)(4000, 2), 0.01);
    const { inputVariance } = expectUnchanged({ ...problem, y }, 20).uncertainty;
    const growth = (from, to) => at(inputVariance, to, 0) - at(inputVariance, from, 0);
    expect(growth(2900, 3900)).toBeGreaterThan(0.1 * at(inputVariance, 1900, 0));
    expect(growth(2900, 3900) / growth(1900, 2900)).toBeCloseTo(1, 3);
  });
});

test('one pass gives every window of a sweep', () => {
  forAll(shapes, (shape) => {
    const problem = randomProblem({ ...shape, rows: 300 });
    const windows = [0, 1, 4, 9];
    smooth(problem, ...windows).means.forEach((mean, i) => {
      expect(columnError(mean, smooth(problem, windows[i]).means[0])).toBeLessThan(1e-8);
    });
  });
});

test('a record too long for the tape of gains is smoothed from checkpoints', () => {
  const problem = randomProblem({ seed: 1, n: 100, m: 1, spare: 3, rows: 2000 });
  // The system forgets within a few dozen steps, so a long lag equals the whole record.
  const [whole, lagged] = [Infinity, 80].map((window) =>
    withWorkspace((ws) => smoothRowByRow(ws, problem, problem.y, { windows: [window] })),
  );
  expect(columnError(whole.means[0], lagged.means[0])).toBeLessThan(1e-7);
});

test('the likelihood of a scalar random walk is its Gaussian density', () => {
  const one = identity(1);
  const system = {
    dynamics: { A: one, C: one, G: zeros(1, 0), H: zeros(1, 0) },
    Q: scale(one, 2),
    R: scale(one, 3),
  };
  // y has covariance [5, 2; 2, 7], whose determinant is 31.
  const expected = -(Math.log(31) + (7 * 1 - 2 * 2 * 4 + 5 * 16) / 31) / 2;
  expect(logLikelihood(system, fromRows([[1], [4]]))).toBeCloseTo(expected, 12);
});

describe('the likelihood of a long record equals that taken row by row', () => {
  function expectSameLikelihood(problem) {
    const listed = {
      ...problem,
      dynamics: listedDynamics(range(problem.y.rows).map(() => problem.dynamics)),
    };
    expect(logLikelihood(problem, problem.y) / logLikelihood(listed, problem.y)).toBeCloseTo(1, 9);
  }

  test('with a gap, and a sensor that fails for good', () => {
    forAll({ ...shapes, rows: fc.integer({ min: 150, max: 300 }) }, (shape) => {
      const problem = randomProblem({ ...shape, spare: shape.spare + 1 });
      const { data, cols, rows } = problem.y;
      data[20 * cols + 1] = NaN;
      for (let k = 40; k < rows; k++) data[k * cols] = NaN;
      expectSameLikelihood(problem);
    });
  });

  test.each([1, 1e3])('with long runs between gaps, and readings of size %d', (size) => {
    forAll({ ...shapes, gap: fc.integer({ min: 100, max: 300 }) }, (shape) => {
      const problem = randomProblem({ ...shape, rows: 500 });
      const y = scale(problem.y, size);
      y.data[shape.gap * y.cols] = y.data[400 * y.cols] = NaN;
      expectSameLikelihood({ ...problem, y });
    });
  });

  test('to the last digits that tuning needs, with sensors that have almost no noise', () => {
    const problem = randomProblem({ seed: 1, n: 2, m: 0, spare: 1, rows: 1500 });
    const [cos, sin] = [Math.cos(0.1), Math.sin(0.1)];
    const A = fromRows([
      [cos, sin],
      [-sin, cos],
    ]);
    const system = {
      dynamics: { ...problem.dynamics, A, C: identity(1, 2) },
      Q: scale(identity(2), 1e-4),
      R: identity(1),
      x0: Float64Array.of(1e5, 0),
    };
    const y = add(
      generate(1500, 1, (k) => 1e5 * Math.cos(0.1 * (k + 1))),
      problem.y,
    );
    const listed = { ...system, dynamics: listedDynamics(range(1500).map(() => system.dynamics)) };
    expect(logLikelihood(system, y)).toBeCloseTo(logLikelihood(listed, y), 6);
  });

  test.each([0, 1e-12, 1, 1e10])('for an undamped mode with a process noise of %d', (noise) => {
    const [cos, sin] = [Math.cos(0.1), Math.sin(0.1)];
    const A = fromRows([
      [cos, sin],
      [-sin, cos],
    ]);
    expectSameLikelihood({
      dynamics: { A, C: identity(1, 2), G: zeros(2, 0), H: zeros(1, 0) },
      Q: scale(identity(2), noise),
      R: identity(1),
      P0: identity(2),
      y: randomMatrices(1)(1000, 1),
    });
  });
});

test('a short tape of gains, played back as it fills, gives what a whole one does', () => {
  forAll({ ...shapes, window: fc.integer({ min: 1, max: 3 }) }, (shape) => {
    const problem = randomProblem({ ...shape, rows: 120, varying: true });
    const [short, whole] = [smooth(problem, shape.window), smooth(problem, shape.window, 10)];
    expect(columnError(short.means[0], whole.means[0])).toBeLessThan(1e-10);
  });
});
