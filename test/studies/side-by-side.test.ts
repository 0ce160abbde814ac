import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { caches } from '../../src/studies/execution/cache';
import { JOBS } from '../../src/studies/execution/jobs';
import { afterPatience, serialPool } from '../../src/studies/execution/pool';
import { runScenario } from '../../src/studies/present/report';
import { frameStudy, inputOf } from './support';

/** With nothing remembered of it. */
function study() {
  caches.clear();
  return inputOf(
    frameStudy('d2 v1', {
      structure: { kind: 'shear-frame', storeys: 50 },
      time: { duration: 0.4 },
      estimators: [{ method: 'us' }, { method: 'uf', processNoise: 0 }, { method: 'mvuf-ndf' }],
    }),
  );
}
const scores = ({ results }) => results.map(({ parameters, errors }) => ({ parameters, errors }));

test('a large model has its later methods tuned on the pool, with the same answers', async () => {
  const sent = [];
  const pool = {
    map({ name }, input, args, onResult) {
      sent.push(...args.map(({ method }) => method));
      return serialPool.map<never, never>(
        JOBS.find((job) => job.name === name) as never,
        input,
        args,
        onResult,
      );
    },
  };
  const broken = { map: () => Promise.reject(new Error('The thread died')) };
  const alone = scores(await runScenario(study()));
  expect(alone.every(({ errors }) => errors.total > 0)).toBe(true);
  expect(scores(await runScenario(study(), { pool }))).toEqual(alone);
  expect(sent).toEqual(['mvuf-ndf']);
  expect(scores(await runScenario(study(), { pool: broken }))).toEqual(alone);
});

test.each([
  [Infinity, []],
  [0.001, [2, 3, 4]],
  [0, [1, 2, 3, 4]],
])('with a patience of %d s the pool is sent %j, and the order holds', async (seconds, later) => {
  const [sent, heard] = [[], []];
  const job = { name: 'tenfold', run: (_, n) => setTimeout(5, 10 * n) };
  const pool = {
    map(job, input, args, onResult) {
      sent.push(...args);
      return serialPool.map<never, never>(job, input, args, onResult);
    },
  };
  const patient = afterPatience(pool, seconds);
  const results = await patient.map(job, study(), [1, 2, 3, 4], (n, i) => (heard[i] = n));
  expect([results, heard]).toEqual(Array(2).fill([10, 20, 30, 40]));
  expect(sent).toEqual(later);
});
