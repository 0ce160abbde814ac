import { expect, test } from 'vitest';
import { varianceHistories } from '../../src/estimators/variances';
import { identity } from '../../src/linalg/matrix';
import { runEstimator } from '../../src/studies/run/estimator';
import { receivedRun, runToSend } from '../../src/studies/run/portable';
import { prepareStudy } from '../../src/studies/study';
import { frameStudy, inputOf } from './support';

test('a run that crosses between threads keeps its exact bands through a burst', async () => {
  const hits = { kind: 'hits', amplitude: 5000, times: [1], sizes: [1] };
  const input = inputOf(
    frameStudy('a1 a4 a8', {
      loads: [{ at: 6, signal: hits }],
      estimators: [{ method: 'adaptive' }],
    }),
  );
  const [study, [estimator]] = [await prepareStudy(input), input.scenario.estimators];
  const here = (await runEstimator(study, estimator)).uncertainty;
  const sent = structuredClone(await runToSend(study, estimator));
  const there = receivedRun(study, estimator, sent).uncertainty;

  expect(here.jumps).toBe(true);
  const readout = identity(here.samples[0].covariance.rows);
  expect(varianceHistories(there, readout)).toEqual(varianceHistories(here, readout));
});
