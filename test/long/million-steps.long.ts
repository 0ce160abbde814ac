import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { createSmoother } from '../../src/studies/raw-problem/streaming';
import { EVERY_METHOD, expectCovariances, frameStudy, runEvery } from '../studies/support';
import { readVector } from '../support/matrices';

const STEPS = 1_000_000;

// A drifting layout never settles, so its covariance is updated at every one of the steps.
const drifting = { name: 'us, where it drifts', estimator: { method: 'us' }, layout: 'v4 a2' };

test.each([...EVERY_METHOD, drifting])(
  '$name keeps its covariances symmetric and non-negative over a million steps',
  async ({ estimator, layout, hold = 'same-step' }) => {
    const study = (duration, chosen) =>
      frameStudy(layout, {
        time: { step: 0.01, duration, hold },
        model: { modes: 4 },
        estimators: [chosen],
      });
    const [brief] = (await runEvery(study(10, estimator))).runs;
    const [{ uncertainty, score }] = (
      await runEvery(study(0.01 * STEPS, { ...estimator, ...brief.parameters }))
    ).runs;
    expect(uncertainty.inputVariance.rows).toBe(STEPS);
    expectCovariances(uncertainty);
    // Drift has no bound. Every other estimate stays within the size of the load.
    expect(score.errors.input).toBeLessThan(layout === drifting.layout ? Infinity : 1);
  },
);

test('the streaming smoother holds no more after a million samples than after ten thousand', () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { y, ...problem } = readVector('us-acceleration');
  const smoother = createSmoother(problem);
  const bytesAfter = (samples) => {
    for (let k = 0; k < samples; k++) smoother.push(y[k % y.length]);
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const early = bytesAfter(10_000);
  // Keeping a single number for each sample would take 8 MB.
  expect(bytesAfter(STEPS) - early).toBeLessThan(2e6);
  expect(smoother.flush().at(-1).index).toBe(STEPS + 10_000 - 1);
});
