import { describe, expect, it } from 'vitest';
import { semidefiniteFactor } from '../../src/estimators/doubling/factor';
import { expectedCovariance } from '../../src/estimators/expected-error';
import { METHOD_IDS, METHODS } from '../../src/estimators/methods';
import { solve } from '../../src/estimators/solve';
import { multiply } from '../../src/linalg/dense';
import { at, diagonalOf, fromRows, transpose, zeros } from '../../src/linalg/matrix';
import { withWorkspace } from '../../src/linalg/workspace';
import { prepareStudy } from '../../src/studies/study';
import { withParameters } from '../../src/studies/tuning/parameters';
import { frameStudy, inputOf } from '../studies/support';

const ROWS = 1000;
const parameters = { processNoise: 1e-9, inputNoise: 1e6, amplitude: 5000, timeScale: 0.1 };

async function problemOn(layout, changes = {}) {
  const time = { step: 0.01, duration: ROWS / 100, hold: 'same-step' };
  const { problem } = await prepareStudy(inputOf(frameStudy(layout, { time, ...changes })));
  const knownInput = zeros(ROWS + 1, problem.dynamics.G.cols);
  return withParameters({ ...problem, knownInput }, parameters);
}

/** The engine's variances of [x; p], averaged over the record by the trapezium rule. */
function engineVariances(method, problem, window) {
  const { samples } = solve(method, problem, {
    windows: [window],
    uncertainty: 'full',
  }).uncertainty;
  return diagonalOf(samples[0].covariance).map((_, j) => {
    const areas = samples.slice(1).map(({ row, covariance }, i) => {
      return (
        ((row - samples[i].row) * (at(covariance, j, j) + at(samples[i].covariance, j, j))) / 2
      );
    });
    return areas.reduce((a, b) => a + b) / samples.at(-1).row;
  });
}

async function expectLikeEngine(id, layout, window, tolerance, changes = {}) {
  const problem = await problemOn(layout, changes);
  const doubled = diagonalOf(expectedCovariance(METHODS[id], problem, window, ROWS));
  engineVariances(METHODS[id], problem, window).forEach((variance, j) => {
    expect(Math.abs(Math.sqrt(doubled[j]) - Math.sqrt(variance))).toBeLessThanOrEqual(
      tolerance * Math.sqrt(variance),
    );
  });
}

describe('the expected covariance', () => {
  it.each(METHOD_IDS.filter((id) => !METHODS[id].solve))("is the engine's mean for %s", (id) =>
    expectLikeEngine(
      id,
      id.endsWith('-ndf') ? 'd1 d2 v2 d5' : 'd1 d2 a2 d5',
      METHODS[id].window === 'none' ? 0 : 13,
      0.03,
    ),
  );

  it.each(['v2', 'a2 a6'])('follows the drift of %s over the record', (layout) =>
    expectLikeEngine('us', layout, 20, 0.05),
  );

  it('smooths over the whole record', () => expectLikeEngine('latent', 'd2 a2', Infinity, 0.05));

  it('serves loads that are seen a step late', () => {
    const loads = [2, 6].map((at) => ({
      at,
      signal: { kind: 'random', amplitude: 5000, seed: at },
    }));
    return expectLikeEngine('mvus-df', 'd2 a2 d6', 8, 0.05, { loads });
  });

  it('is the steady state, to rounding, over an endless record', async () => {
    const problem = await problemOn('d2 a2 d5');
    const { inputVariance } = solve(METHODS.us, problem, {
      windows: [20],
      uncertainty: 'loads',
    }).uncertainty;
    const steady = expectedCovariance(METHODS.us, problem, 20, 1e12).data.at(-1);
    expect(steady / inputVariance.data[ROWS - 50]).toBeCloseTo(1, 5);
  });

  it('never rises with the window', async () => {
    const problem = await problemOn('d2 v5');
    const variances = [0, 1, 2, 5, 20, 100].map((window) =>
      expectedCovariance(METHODS.latent, problem, window, 1e5).data.at(-1),
    );
    expect(variances).toEqual(variances.toSorted((a, b) => b - a));
  });

  it('refuses a layout that diverges', async () => {
    const problem = await problemOn('d4');
    expect(() => expectedCovariance(METHODS.us, problem, 20, ROWS)).toThrow(/diverged|precision/);
  });
});

it('factors a singular matrix whose entries span many decades', () => {
  const root = fromRows([
    [1e-12, 2, 0, 3e6],
    [-2e-12, 1, 0, 5e6],
  ]);
  const a = multiply(transpose(root), root);
  const factor = withWorkspace((ws) => ws.read(semidefiniteFactor(ws, ws.load(a))));
  expect(factor.rows).toBe(2);
  multiply(transpose(factor), factor).data.forEach((value, k) => {
    const size = Math.sqrt(at(a, k >> 2, k >> 2) * at(a, k % 4, k % 4));
    expect(Math.abs(value - a.data[k])).toBeLessThanOrEqual(1e-14 * size);
  });
});
