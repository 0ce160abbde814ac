import { expect, test } from 'vitest';
import { range } from '../../src/linalg/vector';
import { sweepWindows } from '../../src/studies/analyses/sweep';
import { JOBS } from '../../src/studies/execution/jobs';
import { frameStudy, inputOf, runEvery } from './support';

const pinv = { method: 'us', processNoise: 0, truncation: 1e-3 };
const study = (...estimators) => frameStudy('d1 d3 a2', { time: { duration: 1 }, estimators });

test('a sweep with PINV streams in from coarse to fine, after the quick methods', async () => {
  const heard = [];
  const input = inputOf(study(pinv, { method: 'us', processNoise: 0 }));
  const sweep = await sweepWindows(input, range(9), { onPoint: (partial) => heard.push(partial) });
  const known = ({ results }, i) => range(9).filter((window) => results[i].total[window] !== null);
  expect([known(heard[0], 0), known(heard[0], 1)]).toEqual([[], range(9)]);
  expect(known(heard[3], 0)).toEqual([0, 4, 8]);
  expect(known(heard[5], 0)).toEqual([0, 2, 4, 6, 8]);
  expect(heard.at(-1)).toEqual(sweep);
  const [single] = (await runEvery(study({ ...pinv, window: 5 }))).runs;
  expect(sweep.results[0]['total'][5]).toBe(single.score.errors.total);
});

test('it goes to the pool, whose order does not matter', async () => {
  let jobs = 0;
  const backwards = {
    async map({ name }, input, args, onResult) {
      const job = JOBS.find((one) => one.name === name);
      for (const i of range(args.length).reverse()) {
        onResult(structuredClone(await job.run(input, structuredClone(args[i]) as never)), i);
        jobs++;
      }
      return [];
    },
  };
  const input = inputOf(study(pinv));
  expect(await sweepWindows(input, range(5), { pool: backwards })).toEqual(
    await sweepWindows(input, range(5)),
  );
  expect(jobs).toBe(5);
});
