import { expect, test } from 'vitest';
import { run } from '../../src/index';
import { toRows } from '../../src/linalg/matrix';
import { sensorsFrom } from '../../src/scenario/sensors';
import { frameStudy, runEvery, textFile } from './support';

const PRIOR = { method: 'latent', processNoise: 0, amplitude: 1000, timeScale: 0.1 };
const wind = (at) => ({ at, signal: { kind: 'wind', amplitude: 5000 } });
const unseenIn = async (layout, changes) =>
  (await run(frameStudy(layout, { estimators: [PRIOR], ...changes }))).results[0].unseen;

test('each method with a prior says that accelerometers miss a steady force, and names a cure that works', async () => {
  const estimators = [
    PRIOR,
    { method: 'akf', processNoise: 0, inputNoise: 1e4 },
    { method: 'us', processNoise: 0 },
  ];
  const { results } = await run(frameStudy('a1 a4 a6', { loads: [wind(6)], estimators }));
  const message = expect.stringMatching(
    /only the varying part.*add a displacement sensor on floor 6/,
  );
  const unseen = [{ load: 1, message, cure: { kind: 'displacement', at: 6 } }];
  expect(results.map((result) => result.unseen)).toEqual([unseen, unseen, undefined]);
  expect(await unseenIn('a1 a4 a6 d6', { loads: [wind(6)] })).toBeUndefined();
});

test.each([
  ['v2 a8', undefined, [2], [1]],
  ['d1', undefined, [8], []],
  ['a1 a8', 'absolute', ['ground'], []],
  ['a1 a8', 'relative', ['ground'], [1]],
  ['a1 a4 a8', 'absolute', ['ground', 6], [2]],
  ['d8 a1 a4', undefined, [2, 6], [1, 2]],
  ['d3 d8', undefined, [2, 6], []],
])('%s (%s) under loads at %j misses %j', async (layout, frame, places, missed) => {
  const unseen = await unseenIn(layout, {
    sensors: sensorsFrom(layout, frame),
    loads: places.map(wind),
  });
  expect(unseen?.map(({ load }) => load) ?? []).toEqual(missed);
});

test.each([
  ['a@40 a@80', true],
  ['a@80 s@2', false],
])('on a beam, %s misses a steady force: %s', async (layout, misses) => {
  const structure = {
    kind: 'beam',
    length: 80,
    bendingStiffness: 4e11,
    massPerLength: 4000,
    fibre: 3,
    supports: [{ x: 0, kind: 'clamped' }],
  };
  const unseen = await unseenIn(layout, { structure, loads: [{ ...wind(undefined), x: 80 }] });
  expect(unseen !== undefined).toBe(misses);
});

test('a recording is advised a method, and no sensor', async () => {
  const { study } = await runEvery(frameStudy('a2 a8', { estimators: [] }));
  const lines = toRows(study.problem.y).map((sample, k) => [0.01 * k, ...sample].join());
  const { layout, results } = await run(
    {
      loads: [{ at: 2 }],
      sensors: [2, 8].map((at) => ({ kind: 'acceleration', at, column: `a${at}` })),
      measurements: { file: 'a.csv' },
      estimators: [PRIOR],
    },
    { files: { 'a.csv': textFile(['time (s),a2 (m/s2),a8 (m/s2)', ...lines].join('\n')) } },
  );
  expect(layout.reasons.at(-1)).toMatch(/^Use adaptive or latent/);
  expect(JSON.stringify([layout.reasons, layout.cure, results[0].unseen])).not.toMatch(
    /\badd\b|displacement/i,
  );
  expect(results[0].unseen[0].message).toMatch(/only the varying part/);
});
