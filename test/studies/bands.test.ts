import { describe, expect, test } from 'vitest';
import { range } from '../../src/linalg/vector';
import { HOLDS } from '../../src/structure/discretise';
import { deviationsAt, historiesAt } from '../../src/studies/histories';
import { frameStudy, runEvery } from './support';

const QUANTITIES = ['input', 'displacement', 'velocity', 'acceleration'];

const prior = { amplitude: 5000, timeScale: 0.1 };
const latent = { method: 'latent', processNoise: 0, ...prior };
const us = { method: 'us', processNoise: 0 };
const SEEDS = 4;

/** The share of the errors within ±2σ, for each quantity, over every floor. */
async function coverage(estimator, hold, layout) {
  const shares = Object.fromEntries([...QUANTITIES, 'reported'].map((quantity) => [quantity, 0]));
  for (const seed of range(SEEDS, 1)) {
    const { study, runs } = await runEvery(
      frameStudy(layout, {
        loads: [{ at: 2, signal: { kind: 'matern', ...prior, seed } }],
        time: { duration: 60, hold },
        noise: { seed },
        estimators: [estimator],
      }),
    );
    const [{ response, uncertainty, score }] = runs;
    const sites = range(8, 1).map((at) => ({ at }));
    const [truth, estimate] = [
      historiesAt(study.truth, { sites }),
      historiesAt(response, { sites }),
    ];
    const deviations = deviationsAt(study.model, uncertainty, { sites });
    for (const quantity of QUANTITIES) {
      const inside = deviations[quantity].data.filter(
        (sigma, i) => Math.abs(estimate[quantity].data[i] - truth[quantity].data[i]) <= 2 * sigma,
      );
      shares[quantity] += inside.length / truth[quantity].data.length / SEEDS;
    }
    shares.reported += score.coverage / SEEDS;
    expect(score.caveats).toEqual([]);
  }
  return shares;
}

describe('with a right model, ±2σ covers 93 to 97 % of the errors', () => {
  test.each([
    ['us', 'same-step', us, 'd1 d3 d5 d7 a2'],
    ['us', 'same-step', us, 'd1 d3 d5 d7 v2'],
    ['mvus-df', 'lagged', { ...us, method: 'mvus-df' }, 'd1 d3 d5 d7 a2'],
    ['mvus-ndf', 'lagged', { ...us, method: 'mvus-ndf' }, 'd1 d3 d5 d7 v2'],
    ...HOLDS.map((hold) => ['latent', hold, latent, 'd3 d7 a1']),
    ['latent over the whole record', 'linear', { ...latent, window: 'all' }, 'd3 d7 a1'],
    ['latent, tuned', 'linear', { method: 'latent', processNoise: 0 }, 'd3 d7 a1'],
  ])('%s, %s hold', async (_, hold, estimator, layout) => {
    const shares = await coverage(estimator, hold, layout);
    for (const quantity of QUANTITIES) {
      expect(shares[quantity], quantity).toBeGreaterThan(0.93);
      expect(shares[quantity], quantity).toBeLessThan(0.97);
    }
    expect(shares.reported).toBeCloseTo(shares.input, 10);
  });
});

test.each([
  [{ model: { modes: 3 } }, us, /keeps 3 of 8 modes/],
  [{ model: { stiffnessError: 5 } }, us, /model is wrong/],
  [{ time: { duration: 3 } }, us, /assumes the same-step hold/],
  [{}, { ...us, truncation: 0.1 }, /truncation biases/],
  [{}, { method: 'akf', processNoise: 0, inputNoise: 1e6 }, /random walk/],
])('a band that may be too narrow says why: %j %j', async (changes, estimator, cause) => {
  const { runs } = await runEvery(
    frameStudy('d1 d3 d5 d7 v1', { ...changes, estimators: [estimator] }),
  );
  expect(runs[0].score.caveats.join(' ')).toMatch(cause);
});
