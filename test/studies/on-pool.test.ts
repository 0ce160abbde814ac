import { expose } from 'comlink';
import { expect, test, vi } from 'vitest';
import { varianceHistories } from '../../src/estimators/variances';
import { identity } from '../../src/linalg/matrix';
import { caches } from '../../src/studies/execution/cache';
import { outputDeviation } from '../../src/studies/histories';
import { runEstimator } from '../../src/studies/run/estimator';
import { runOnPool } from '../../src/studies/run/on-pool';
import { tuneEstimator } from '../../src/studies/run/tuning';
import { prepareStudy } from '../../src/studies/study';
import { WorkerPool } from '../../workers/pool';
import { frameStudy, inputOf } from './support';

/** Copies what a thread would copy, and remembers nothing of this one's. */
const elsewhere = {
  async map(job, input, [argument]) {
    caches.clear();
    return [structuredClone(await job.run(structuredClone(input), argument))];
  },
};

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
  const there = (await runOnPool(study, estimator, elsewhere)).uncertainty;

  expect(here.jumps).toBe(true);
  const readout = identity(here.samples[0].covariance.rows);
  expect(varianceHistories(there, readout)).toEqual(varianceHistories(here, readout));
});

test("a run that crosses between threads keeps a calibrated model's own uncertainty", async () => {
  const input = inputOf(
    frameStudy('d3 d5 a1 a8', {
      model: { stiffnessError: 10 },
      calibration: {},
      estimators: [{ method: 'latent' }],
    }),
  );
  const [study, [estimator]] = [await prepareStudy(input), input.scenario.estimators];
  const here = await runEstimator(study, estimator);
  const there = await runOnPool(study, estimator, elsewhere);

  expect(here.uncertainty.spread.variants.length).toBeGreaterThan(0);
  const [expected, found] = [here, there].map(({ response, uncertainty }) =>
    outputDeviation(response.model, uncertainty, [{ kind: 'shear', at: 1 }]),
  );
  expect(found).toEqual(expected);
});

test('what the other thread learnt is not learnt again on this one', async () => {
  const input = inputOf(frameStudy('a1 a8', { estimators: [{ method: 'adaptive' }] }));
  const [study, [estimator]] = [await prepareStudy(input), input.scenario.estimators];
  const progress = vi.fn();
  const { score } = await runOnPool(study, estimator, elsewhere);
  expect((await tuneEstimator(study, estimator, { progress })).seconds).toBe(score.tuningSeconds);
  expect(progress).not.toHaveBeenCalled();
});

test('a pool ends the thread that is at work when it is told to stop, and starts another', async () => {
  const threads = [];
  const pool = new WorkerPool(() => {
    const { port1, port2 } = new MessageChannel();
    const isFirst = threads.length === 0;
    expose({ run: (_name, _input, n) => (isFirst ? new Promise(() => undefined) : n + 1) }, port2);
    threads.push({ endpoint: port1, onCrash: vi.fn(), terminate: vi.fn(() => port1.close()) });
    return threads.at(-1);
  }, 1);
  const [job, input, stop] = [{ name: 'next' }, inputOf(frameStudy('a1')), new AbortController()];
  const endless = pool.map(job, input, [1], undefined, stop.signal);
  stop.abort(new Error('Overtaken'));
  await expect(endless).rejects.toThrow('Overtaken');
  expect(await pool.map(job, input, [1])).toEqual([2]);
  expect(threads.map(({ terminate }) => terminate.mock.calls.length)).toEqual([1, 0]);
  pool.close();
});
