// docs/engines.md, written out with dense matrices that share no code with the engine.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CholeskyDecomposition, determinant, inverse, Matrix, SVD } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { logLikelihood, smoothRecursively } from '../../src/estimators/recursive';
import { GainRecursion } from '../../src/estimators/recursive/gain';
import { prepareSchedule } from '../../src/estimators/recursive/stage';
import { dynamicsAt } from '../../src/estimators/system';
import { generate, identity, row } from '../../src/linalg/matrix';
import { range, sum } from '../../src/linalg/vector';
import { withWorkspace } from '../../src/linalg/workspace';
import { textOf } from '../docs/pages';
import { batchDisturbances, batchEstimate } from '../support/batch';
import { ROOT } from '../support/command';
import { randomMatrices } from '../support/matrices';
import { expectNear, randomProblem } from './random-systems';

const [n, m, r, ROWS] = [3, 2, 2, 6];
const d = m + r;
const shape = { seed: 1, n, m, spare: r, rows: ROWS };

const dense = (a) => Matrix.from1DArray(a.rows, a.cols, a.data);
const t = (a) => a.transpose();
const times = (...factors) => factors.reduce((a, b) => a.mmul(b));
const plus = (...terms) => terms.reduce((a, b) => Matrix.add(a, b));
const minus = (a, b) => Matrix.sub(a, b);
const around = (a, b) => times(a, b, t(a));
const stacked = (...parts) => new Matrix(parts.flatMap((a) => a.to2DArray()));
const first = (a) => a.subMatrix(0, m - 1, 0, a.columns - 1);
const spare = (a) => a.subMatrix(m, d - 1, 0, a.columns - 1);
const root = (a) => new CholeskyDecomposition(plus(a, t(a)).div(2)).lowerTriangularMatrix as Matrix;
const logDet = (a) => Math.log(Math.abs(determinant(a)));
const [I, E, NONE, ORIGIN] = [
  Matrix.eye(n),
  Matrix.eye(n + m, n),
  Matrix.zeros(n, n),
  Matrix.zeros(n, 1),
];
const power = (a, k) => times(I, ...range(k).map(() => a));
const expectSame = (a, b) => expectNear(a.to1DArray(), b.to1DArray());

function expectBatchAt(problem, k, last, mean, covariance) {
  const batch = batchEstimate(problem, problem.y, k, last);
  expectNear(mean.to1DArray(), batch.mean);
  expectNear(covariance.to1DArray(), batch.covariance.data);
}

function filterRow(problem, k, x, P) {
  const matrices = dynamicsAt(problem.dynamics, k);
  const [A, G, sensors, H] = [...'AGCH'].map((name) => dense(matrices[name]));
  // (E1)
  const { factors = [], scales } = problem.varyingNoise ?? {};
  const bursts = factors.map((F, j) => times(dense(F), t(dense(F))).mul(row(scales, k)[j]));
  const Q = plus(dense(problem.Q), ...bursts);
  // (E2) Any rotation that empties the spare channels will do.
  const whiten = inverse(root(dense(problem.R)));
  const direct = plus(times(sensors, G), H);
  const rotation = t(new SVD(around(times(whiten, direct), Matrix.eye(m))).leftSingularVectors);
  const Theta = times(rotation, whiten);
  const [T, C] = [first(times(Theta, direct)), times(Theta, sensors)];
  const y = times(Theta, Matrix.columnVector(Array.from(row(problem.y, k))));
  const Pwv = problem.S ? times(dense(problem.S), t(Theta)) : Matrix.zeros(n, d);

  const prior = plus(around(A, P), Q); // (E3)
  const e = minus(y, times(C, A, x)); // (E4)
  const X = plus(times(C, prior), t(Pwv)); // (E5)
  const V = plus(times(X, t(C)), times(C, Pwv), Matrix.eye(d));
  const [V11, V12, S] = [first(t(first(V))), first(t(spare(V))), spare(t(spare(V)))];
  const J = times(stacked(G, Matrix.eye(m)), inverse(T)); // (E7)
  const K = times(minus(times(E, t(spare(X))), times(J, V12)), inverse(S)); // (E8)
  const L = t(stacked(t(J), t(K)));
  const z = plus(times(E, A, x), times(L, e)); // (E6)
  const Y = minus(times(V11, t(J)).div(2), times(first(X), t(E))); // (E9)
  const Z = minus(plus(around(E, prior), times(J, Y), t(times(J, Y))), around(K, S));
  const [M, kept] = [minus(times(E, prior), times(L, X)), minus(E, times(L, C))]; // (E10)
  const residual = minus(L, plus(times(M, t(C)), times(kept, Pwv)));
  expectSame(plus(times(M, t(E)), times(residual, t(L))), Z);
  const nu = times(inverse(root(S)), spare(e)); // (E11)
  const ell = logDet(Theta) - logDet(T) - logDet(S) / 2 - nu.dot(nu) / 2; // (E12)
  const [Phi, B] = [times(t(E), kept, A), t(times(inverse(root(S)), spare(C), A))]; // (E13)
  expectSame(plus(times(kept, A, x), times(L, y)), z);
  expectSame(minus(times(inverse(root(S)), spare(y)), times(t(B), x)), nu);
  const next = { x: times(t(E), z), P: around(t(E), Z) };
  return { ...next, A, C, Q, prior, e, S, J, kept, z, Z, nu, ell, Phi, B };
}

function filter(
  problem,
  rows = range(ROWS),
  x = Matrix.columnVector(Array.from(problem.x0)),
  P = dense(problem.P0),
) {
  let last = { x, P };
  return rows.map((k) => (last = filterRow(problem, k, last.x, last.P)));
}

/** λ and Λ before the first row, and then at each row. */
function passBack(steps) {
  const all = [{ lambda: ORIGIN, Lambda: NONE }];
  for (const { Phi, B, nu } of steps.toReversed()) {
    all.unshift({
      lambda: plus(times(t(Phi), all[0].lambda), times(B, nu)), // (E18)
      Lambda: plus(around(t(Phi), all[0].Lambda), times(B, t(B))), // (E19)
    });
  }
  return all;
}

describe('with matrices and noise that vary, and correlated noise', () => {
  const factor = randomMatrices(2)(n, 2);
  const problem = {
    ...randomProblem({ ...shape, varying: true, correlated: true }),
    varyingNoise: { factors: [factor], scales: generate(ROWS, 1, (k) => k % 3) },
  };
  const steps = filter(problem);

  test.each([0, 1, 3])('a window of %d gives the batch estimate, as the engine does', (N) => {
    const engine = smoothRecursively(problem, problem.y, {
      windows: [N],
      uncertainty: { loads: identity(n + m), covariances: true },
    });
    // (E17)
    const term = (j, k) =>
      j === 1
        ? times(steps[k + 1].B, steps[k + 1].nu)
        : times(t(steps[k + 1].Phi), term(j - 1, k + 1));
    steps.forEach(({ z, Z }, k) => {
      let [mean, covariance, W] = [z, Z, times(Z, E)];
      steps.slice(k + 1, k + 1 + N).forEach(({ B, Phi, nu }, i) => {
        const gain = times(W, B); // (E14)
        W = times(W, t(Phi));
        mean = plus(mean, times(gain, nu)); // (E15)
        covariance = minus(covariance, times(gain, t(gain))); // (E16)
        expectSame(times(Z, E, term(i + 1, k)), times(gain, nu));
      });
      expectBatchAt(problem, k, Math.min(ROWS - 1, k + N), mean, covariance);
      expectNear(row(engine.means[0], k), mean.to1DArray());
      expectNear(engine.uncertainty.samples[k].covariance.data, covariance.to1DArray());
    });
  });

  test('the pass back gives the batch estimate, the likelihood and its slopes', () => {
    const [back, batch] = [passBack(steps), batchDisturbances(problem, problem.y)];
    expect(sum(steps.map(({ ell }) => ell))).toBeCloseTo(batch.logLikelihood, 8);
    steps.forEach(({ A, C, S, e, kept, z, Z }, k) => {
      const { lambda, Lambda } = back[k + 1];
      const W = times(Z, E);
      expectBatchAt(problem, k, ROWS - 1, plus(z, times(W, lambda)), minus(Z, around(W, Lambda)));
      // (E20)
      const mu = plus(times(t(kept), E, lambda), times(t(spare(C)), inverse(S), spare(e)));
      const Xi = plus(around(times(t(kept), E), Lambda), around(t(spare(C)), inverse(S)));
      expectSame(times(t(A), mu), back[k].lambda);
      expectSame(around(t(A), Xi), back[k].Lambda);
      // (E21)
      const [Ft, { a, b }] = [t(dense(factor)), batch.along(factor, k)];
      expectNear([times(Ft, mu).norm() ** 2, around(Ft, Xi).trace()], [a, b]);
    });
  });

  test('the variance ratio is that which the engine watches', () => {
    const watched = withWorkspace((ws) => {
      const [gain, schedule] = [
        new GainRecursion(ws, problem),
        prepareSchedule(ws, problem, problem.y),
      ];
      range(ROWS).forEach((k) => gain.advance(schedule.at(k), k));
      return gain.largestRatio;
    });
    // (E35)
    const ratios = steps.map(({ prior, C }) => Matrix.mul(prior, times(t(C), C)).trace());
    expectNear([watched], [Math.max(...ratios)]);
  });
});

function posterior(P, Gamma) {
  const { leftSingularVectors, diagonal } = new SVD(Gamma);
  const O = times(Matrix.diag(diagonal.map(Math.sqrt)), t(leftSingularVectors));
  const Omega = plus(I, around(O, P));
  const weight = around(t(O), inverse(Omega));
  return { Omega, weight, narrowed: minus(P, around(P, weight)) }; // (E22)
}

/** (E25) */
function joined(a, b) {
  const { weight, narrowed } = posterior(a.Pi, b.Gamma);
  return {
    Pi: plus(b.Pi, around(b.Psi, narrowed)),
    Gamma: plus(a.Gamma, around(t(a.Psi), weight)),
    Psi: times(b.Psi, minus(I, times(a.Pi, weight)), a.Psi),
  };
}

describe('with constant matrices', () => {
  const problem = randomProblem(shape);
  const [x0, P0] = [Matrix.columnVector(Array.from(problem.x0)), dense(problem.P0)];
  const steps = filter(problem);
  // (E26)
  const [{ A, C, Q }, Jx] = [steps[0], times(t(E), steps[0].J)];
  const single = joined(
    { Psi: A, Pi: Q, Gamma: NONE },
    {
      Psi: minus(I, times(Jx, first(C))),
      Pi: times(Jx, t(Jx)),
      Gamma: times(t(spare(C)), spare(C)),
    },
  );
  const double = joined(single, single);

  test("spans give the filter's covariance, and the smoother's", () => {
    const { Psi, Pi, Gamma } = joined(double, double);
    const { narrowed } = posterior(P0, Gamma);
    expectSame(around(root(P0), inverse(plus(I, around(t(root(P0)), Gamma)))), narrowed); // (E23)
    expectSame(plus(Pi, around(Psi, narrowed)), steps[3].P); // (E24)
    const smoothed = inverse(plus(inverse(steps[1].Z), around(E, Gamma))); // (E27)
    expectNear(smoothed.to1DArray(), batchEstimate(problem, problem.y, 1, 5).covariance.data);
  });

  test('stretches give the likelihood', () => {
    // (E28)
    const stretch = (rows) => {
      const own = filter(problem, rows, ORIGIN, NONE);
      const upTo = (k) =>
        times(
          I,
          ...own
            .slice(0, k)
            .map(({ Phi }) => Phi)
            .reverse(),
        );
      const O = stacked(...own.map(({ B }, k) => times(t(B), upTo(k))));
      const b = times(t(O), stacked(...own.map(({ nu }) => nu)));
      const [{ x, P }, ell] = [own.at(-1), sum(own.map((step) => step.ell))];
      return { Psi: upTo(rows.length), Pi: P, Gamma: times(t(O), O), xi: x, b, ell };
    };
    // (E29)
    const integrated = ({ Psi, Gamma, xi, b, ell }, mean, P) => {
      const { Omega, narrowed } = posterior(P, Gamma);
      const g = minus(b, times(Gamma, mean));
      const best = plus(mean, times(narrowed, g));
      const curved = g.dot(times(narrowed, g)) - mean.dot(times(Gamma, mean)) - logDet(Omega);
      return { best, xi: plus(xi, times(Psi, best)), ell: ell + b.dot(mean) + curved / 2 };
    };
    // (E30)
    const [a, b] = [stretch([0, 1, 2]), stretch([3, 4, 5])];
    const { best, xi, ell } = integrated(b, a.xi, a.Pi);
    const slope = plus(a.b, times(t(a.Psi), minus(b.b, times(b.Gamma, best))));
    const whole = integrated({ ...joined(a, b), xi, b: slope, ell: a.ell + ell }, x0, P0);
    expect(whole.ell).toBeCloseTo(batchDisturbances(problem, problem.y).logLikelihood, 8);
    expect(whole.ell).toBeCloseTo(logLikelihood(problem, problem.y), 8);
    expectSame(whole.xi, steps[ROWS - 1].x);
  });

  // On a record this short, each end is still felt at the other.
  test.each([2, ROWS])('steady gains give the batch estimate of %d rows', (rows) => {
    const P = range(8).reduce((span) => joined(span, span), single).Pi;
    const steady = filter(problem, range(rows), x0, P);
    const { Z, Phi, B, kept } = steady[0];
    expectSame(steady[0].P, P);
    // (E31)
    const Lambda = range(8).reduce(
      (half, j) => plus(half, around(t(power(Phi, 2 ** j)), half)),
      times(B, t(B)),
    );
    const ofRecord = minus(Lambda, around(t(power(Phi, rows)), Lambda));
    // (E32)
    const Sigma = inverse(plus(inverse(minus(P0, P)), ofRecord));
    const shifted = filter(
      problem,
      range(rows),
      plus(x0, times(Sigma, passBack(steady)[0].lambda)),
      P,
    );
    // (E33)
    const Gamma = inverse(minus(inverse(ofRecord), P));
    const widened = plus(I, times(P, Gamma));
    expectSame(minus(around(widened, inverse(plus(inverse(P0), Gamma))), times(widened, P)), Sigma);
    // (E34), whose k is one more.
    const [back, W] = [passBack(shifted), times(Z, E)];
    shifted.forEach(({ z }, k) => {
      const U = times(W, power(t(Phi), rows - 1 - k));
      const fromStart = times(minus(times(kept, A), times(W, Lambda, Phi)), power(Phi, k));
      const D = plus(fromStart, times(U, Lambda, power(Phi, rows)));
      const covariance = plus(minus(Z, around(W, Lambda)), around(U, Lambda), around(D, Sigma));
      expectBatchAt(problem, k, rows - 1, plus(z, times(W, back[k + 1].lambda)), covariance);
    });
  });
});

test('the page numbers its equations in order, and the code and this file cite just those', () => {
  const numbersIn = (text, pattern) => Array.from(text.matchAll(pattern), ([, i]) => Number(i));
  const cited = (text) => [...new Set(numbersIn(text, /\bE(\d+)[,)]/g))].sort((a, b) => a - b);
  const page = textOf('docs/engines.md');
  const defined = numbersIn(page, /^\(E(\d+)\) {2}/gm);
  expect(defined).toEqual(range(defined.length, 1));

  const source = readdirSync(join(ROOT, 'src/estimators'), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => textOf(`src/estimators/${path}`));
  for (const text of [page, source.join(), textOf('test/estimators/engine-equations.test.ts')])
    expect(cited(text)).toEqual(defined);
});
