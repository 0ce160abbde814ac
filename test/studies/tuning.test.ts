import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src/estimators/methods';
import { likelihoodOf } from '../../src/estimators/solve';
import { tuneEstimator } from '../../src/studies/run/tuning';
import { prepareStudy } from '../../src/studies/study';
import { withParameters } from '../../src/studies/tuning/parameters';
import { EVERY_METHOD, frameStudy, inputOf, runEvery, totalsOf } from './support';

const reduced = { model: { modes: 4 } };

/** The same readings, from a study whose truth throws if it is touched, and which has learnt nothing yet. */
const blinded = (study) => ({
  ...study,
  get truth() {
    throw new Error('The truth was read.');
  },
  get setup() {
    throw new Error('The set-up, which describes the load, was read.');
  },
  input: {
    files: {},
    learnt: { tunings: {} },
    scenario: new Proxy(
      {},
      {
        get() {
          throw new Error('The scenario, which describes the load, was read.');
        },
      },
    ),
  },
});

describe('tuning by likelihood cannot reach the truth', () => {
  // kf is told the load by definition.
  test.each(EVERY_METHOD.filter(({ name }) => name !== 'kf'))(
    'for $name',
    async ({ estimator, layout }) => {
      const study = await prepareStudy(inputOf(frameStudy(layout, reduced)));
      expect(Object.keys(study.problem).sort()).toEqual([
        'Q',
        'R',
        'dynamics',
        'laggedG',
        'step',
        'y',
      ]);
      const { parameters, tuned } = await tuneEstimator(blinded(study), estimator);
      expect(tuned.processNoise).toBe('likelihood');
      expect(parameters).toEqual((await tuneEstimator(study, estimator)).parameters);
    },
  );

  test('whereas the search against the truth does', async () => {
    const study = await prepareStudy(inputOf(frameStudy('d1 d3 a2', reduced)));
    await expect(tuneEstimator(blinded(study), { method: 'uf', tune: 'truth' })).rejects.toThrow(
      /was read/,
    );
  });
});

test('the likelihood finds the prior that drew the load, at a maximum', async () => {
  const prior = { amplitude: 5000, timeScale: 0.1 };
  const { study, runs } = await runEvery(
    frameStudy('d3 d7 a2', {
      loads: [{ at: 2, signal: { kind: 'matern', ...prior } }],
      time: { duration: 60 },
      estimators: [{ method: 'latent', processNoise: 0 }],
    }),
  );
  const { parameters } = runs[0].score;
  const likelihoodAt = (changes) =>
    likelihoodOf(METHODS.latent, withParameters(study.problem, { ...parameters, ...changes }));
  for (const [name, value] of Object.entries(prior)) {
    expect(Math.abs(parameters[name] / value - 1), name).toBeLessThan(0.15);
    for (const factor of [0.95, 1.05])
      expect(likelihoodAt({ [name]: factor * parameters[name] })).toBeLessThan(likelihoodAt({}));
  }
});

test('the search against the truth is no worse than the likelihood', async () => {
  const estimators = [{ method: 'uf', tune: 'truth' }, { method: 'uf' }];
  const [againstTruth, byLikelihood] = await totalsOf(
    frameStudy('d1 d3 d7 a2', { ...reduced, estimators }),
  );
  expect(againstTruth).toBeLessThanOrEqual(byLikelihood);
});

// With a coarse step, a sine is a quick load, and a huge Qx with no load is a false maximum.
test.each([
  ['latent', 'd1 d3 d5 d7 a1', 0.1, 8, { amplitude: 3500, timeScale: 0.2 }],
  ['latent', 'v1 v2', 0.05, 25, { amplitude: 3500, timeScale: 0.1 }],
  ['akf', 'v1 v2', 0.05, 25, { inputNoise: 1.7e7 }],
])('%s on %s does not let Qx stand in for the load', async (method, layout, step, omega, fair) => {
  const { study, runs } = await runEvery(
    frameStudy(layout, {
      loads: [{ at: 2, signal: { kind: 'sine', amplitude: 5000, omega } }],
      time: { step, duration: 30, hold: method === 'akf' ? 'lagged' : 'same-step' },
      noise: { percent: 1 },
      estimators: [{ method }],
    }),
  );
  const likelihoodAt = (values) =>
    likelihoodOf(METHODS[method], withParameters(study.problem, values));
  expect(likelihoodAt(runs[0].score.parameters)).toBeGreaterThan(
    likelihoodAt({ ...fair, processNoise: 0 }) - 1,
  );
});
