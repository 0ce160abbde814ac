import { expect, test } from 'vitest';
import { JOBS } from '../../src/studies/execution/jobs';
import { serialPool } from '../../src/studies/execution/pool';
import { runScenario } from '../../src/studies/present/report';
import { frameStudy, inputOf } from './support';

const study = (name) =>
  inputOf(
    frameStudy('d2 v1', {
      $schema: name,
      structure: { kind: 'shear-frame', storeys: 50 },
      time: { duration: 0.4 },
      estimators: [{ method: 'us' }, { method: 'uf', processNoise: 0 }, { method: 'mvuf-ndf' }],
    }),
  );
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
  const alone = scores(await runScenario(study('alone')));
  expect(alone.every(({ errors }) => errors.total > 0)).toBe(true);
  expect(scores(await runScenario(study('pooled'), { pool }))).toEqual(alone);
  expect(sent).toEqual(['mvuf-ndf']);
  expect(scores(await runScenario(study('broken'), { pool: broken }))).toEqual(alone);
});
