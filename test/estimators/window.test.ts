import { describe, expect, it } from 'vitest';
import { Refusal } from '../../src/errors';
import { covarianceGrid } from '../../src/estimators/covariance-grid';
import { paperSmoother } from '../../src/estimators/paper-smoother';
import { smoothWithTruncation } from '../../src/estimators/window';
import { listedDynamics } from '../../src/estimators/system';
import { congruence, multiply } from '../../src/linalg/dense';
import {
  beside,
  columnRange,
  diagonal,
  fromRows,
  identity,
  rowRange,
  scale,
  slice,
  stack,
  transpose,
  zeros,
} from '../../src/linalg/matrix';
import { peak } from '../../src/linalg/vector';
import { columnError, randomMatrices, readVector } from '../support/matrices';

const smooth = (system, y, window, truncation) =>
  smoothWithTruncation(system, y, { window, truncation, uncertainty: true });

function systemOf(vector) {
  const [G, C, H, Q, R, S, P0] = ['G', 'C', 'H', 'Q', 'R', 'S', 'P0'].map(
    (key) => vector[key] && fromRows(vector[key]),
  );
  const A = Array.isArray(vector.A[0][0]) ? vector.A.map(fromRows) : fromRows(vector.A);
  return { dynamics: { A, G, C, H }, Q, R, S, P0, x0: vector.x0 && Float64Array.from(vector.x0) };
}

function randomProblem({ n = 3, m = 1, d = 3, rows = 9, varying = false, delayed = false }) {
  const random = randomMatrices(1);
  const root = random(n + d, 2 * (n + d));
  const noise = scale(multiply(root, transpose(root)), 0.05);
  const draw = () => {
    const [A, G, C, H] = [scale(random(n, n), 0.4), random(n, m), random(d, n), random(d, m)];
    return { A, G, C, H: delayed ? scale(multiply(C, G), -1) : H };
  };
  const dynamics = varying ? listedDynamics(Array.from({ length: rows }, draw)) : draw();
  const [Q, S, R] = [slice(noise, 0, 0, n, n), slice(noise, 0, n, n, d), slice(noise, n, n, d, d)];
  return {
    system: { dynamics, Q, R, S, P0: identity(n), x0: random(1, n).data },
    y: random(rows, d),
  };
}

function expectSame(actual, expected) {
  expect(columnError(actual.mean, expected.mean)).toBeLessThan(1e-6);
  expect(columnError(actual.uncertainty.inputVariance, expected.inputVariance)).toBeLessThan(1e-6);
  expect(actual.uncertainty.samples.map(({ row }) => row)).toEqual(
    covarianceGrid(actual.mean.rows),
  );
  actual.uncertainty.samples.forEach(({ covariance }, i) => {
    expect(columnError(covariance, expected.covariances[i])).toBeLessThan(1e-6);
  });
}

const asExpected = ({ mean, uncertainty: { inputVariance, samples } }) => ({
  mean,
  inputVariance,
  covariances: samples.map(({ covariance }) => covariance),
});

describe('the window engine', () => {
  it.each([
    'pinv',
    'velocity',
    'acceleration',
    'displacement-only',
    'drift',
    'two-loads',
    'initial-state',
    'correlated-noise',
    'time-varying',
  ])('matches the vector us-%s', (name) => {
    const vector = readVector(`us-${name}`);
    const { state, input, inputVariance } = vector.expected;
    const result = smooth(systemOf(vector), fromRows(vector.y), vector.window, {
      tolerance: vector.tolerance ?? 1e-40,
    });
    expect(result.mean.rows).toBe(vector.y.length);
    expect(result.truncated).toBe(name === 'pinv');
    expect(columnError(result.mean, beside(fromRows(state), fromRows(input)))).toBeLessThan(1e-6);
    expect(columnError(result.uncertainty.inputVariance, fromRows(inputVariance))).toBeLessThan(
      1e-6,
    );
  });

  describe.each([
    ['one load', {}, 2],
    ['two loads', { m: 2 }, 2],
    ['no window', { n: 4 }, 0],
    ['time-varying matrices', { varying: true }, 3],
    ['a load that shows after a delay', { delayed: true }, 3],
    ['more loads than sensors', { m: 2, d: 1 }, 3],
    ['a record shorter than the window', { rows: 3 }, 5],
  ])('with %s', (_, shape, window) => {
    it.each([1e-6, 0.1, 0.5, 1.5, 1e3])('follows the paper at a tolerance of %d', (tolerance) => {
      const { system, y } = randomProblem(shape);
      expectSame(
        smooth(system, y, window, { tolerance }),
        paperSmoother(system, y, window, tolerance),
      );
    });
  });

  it.each([
    ['settle', 'us-pinv', 1, 10 ** -4.5],
    ['drift until a cut sets in', 'us-drift', 1, 1e-4],
    ['flicker', 'us-drift', 1, 1e-2],
  ])('gives the same answer from frozen gains where they %s', (_, name, q, tolerance) => {
    const system = { ...systemOf(readVector(name)), Q: scale(identity(6), q) };
    const y = randomMatrices(2)(600, system.R.rows);
    // Gains are never frozen when each row has its own matrices.
    const stepwise = {
      ...system,
      dynamics: listedDynamics(new Array(y.rows).fill(system.dynamics)),
    };
    expectSame(
      smooth(system, y, 6, { tolerance }),
      asExpected(smooth(stepwise, y, 6, { tolerance })),
    );
  });

  it('gives the same relative truncation in any units of sensors and loads', () => {
    const { system, y } = randomProblem({ m: 2, rows: 30 });
    const [sensors, loads] = [diagonal([1e-9, 1, 1e6]), diagonal([1e8, 1e-7])];
    const { A, G, C, H } = system.dynamics;
    const converted = {
      ...system,
      dynamics: {
        A,
        G: multiply(G, loads),
        C: multiply(sensors, C),
        H: multiply(sensors, H, loads),
      },
      R: congruence(sensors, system.R),
      S: multiply(system.S, sensors),
    };
    const plain = smooth(system, y, 4, { relative: 0.5 });
    const other = smooth(converted, multiply(y, sensors), 4, { relative: 0.5 });
    const back = diagonal([1, 1, 1, 1e8, 1e-7]);
    expect(plain.truncated).toBe(true);
    expectSame(plain, {
      mean: multiply(other.mean, back),
      inputVariance: multiply(other.uncertainty.inputVariance, loads, loads),
      covariances: asExpected(other).covariances.map((P) => congruence(back, P)),
    });
  });

  it.each([1e-24, 1e-12])(
    'stays exact where a delay makes R̃ singular, at a tolerance of %d',
    (tolerance) => {
      const plain = { ...systemOf(readVector('us-displacement-only')), Q: zeros(6, 6) };
      const { A, G, C, H } = plain.dynamics;
      // With the load as a state, the sensors read it one row later.
      const joint = {
        dynamics: {
          A: stack(beside(A, G), zeros(1, 7)),
          G: stack(zeros(6, 1), identity(1)),
          C: beside(C, H),
          H,
        },
        Q: zeros(7, 7),
        R: plain.R,
      };
      const y = randomMatrices(4)(300, 4);
      const expected = smooth(plain, rowRange(y, 1, 299), 9, { tolerance }).mean;
      const actual = smooth(joint, y, 10, { tolerance }).mean;
      expect(columnError(columnRange(actual, 6, 1), columnRange(expected, 6, 1))).toBeLessThan(
        1e-6,
      );
    },
  );

  it('holds a relative level as the window shrinks, so that the last rows stay calm', () => {
    const vector = readVector('us-displacement-only');
    const { inputVariance } = smooth(systemOf(vector), fromRows(vector.y), 20, {
      relative: 1e-2,
    }).uncertainty;
    expect(peak(inputVariance.data.slice(-20))).toBeLessThan(
      10 * peak(inputVariance.data.slice(0, -20)),
    );
  });

  it('cuts nothing at a small relative level', () => {
    const { system, y } = randomProblem({ m: 2 });
    const result = smooth(system, y, 2, { relative: 1e-9 });
    expect(result.truncated).toBe(false);
    expectSame(result, paperSmoother(system, y, 2, 0));
  });

  it('reports progress, and leaves out the uncertainty on request', () => {
    const { system, y } = randomProblem({});
    const shares = [];
    const truncation = { tolerance: 0.5 };
    const result = smoothWithTruncation(system, y, {
      window: 2,
      truncation,
      uncertainty: false,
      progress: (share) => shares.push(share),
    });
    expect(result).toEqual({ mean: smooth(system, y, 2, truncation).mean, truncated: true });
    expect(shares).toEqual([...shares].sort());
    expect(shares.at(-1)).toBe(1);
  });

  describe('refuses', () => {
    const expectRefusal = (system, y, window, cause) => {
      const run = () => smooth(system, y, window, { tolerance: 1e-300 });
      expect(run).toThrow(Refusal);
      expect(run).toThrow(cause);
    };

    it('a window that would not fit in memory', () => {
      const { system, y } = randomProblem({ d: 10, rows: 2000 });
      expectRefusal(system, y, 1000, /too much memory/);
    });

    it('readings with no noise', () => {
      const { system, y } = randomProblem({});
      expectRefusal(
        { ...system, Q: zeros(3, 3), R: zeros(3, 3), S: undefined },
        y,
        2,
        /noise R is zero/,
      );
    });

    it('a layout whose inverse is unstable', () => {
      const [A, G, C] = [
        fromRows([
          [0, 1],
          [0, 0],
        ]),
        fromRows([[0], [1]]),
        fromRows([[3, 1]]),
      ];
      const system = { dynamics: { A, G, C, H: zeros(1, 1) }, Q: identity(2), R: identity(1) };
      expectRefusal(system, randomMatrices(3)(1000, 1), 2, /lost all precision/);
    });

    it('an estimate that overflows', () => {
      const dynamics = {
        A: diagonal([0.5, 10]),
        G: fromRows([[1], [1]]),
        C: fromRows([[1, 0]]),
        H: zeros(1, 1),
      };
      const system = { dynamics, Q: identity(2), R: identity(1) };
      expectRefusal(system, randomMatrices(3)(1000, 1), 2, /diverged|lost all precision/);
    });
  });
});
