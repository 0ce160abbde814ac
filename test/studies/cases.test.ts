import { describe, expect, test } from 'vitest';
import { mean, range } from '../../src/linalg/vector';
import { geometryOf } from '../../src/kinds';
import { worded } from '../../src/messages';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { hasSharedData } from '../support/shared-data';
import { runAll, runEvery, sharedFiles, totalsOf } from './support';

/** The expected figures are those of an independent prototype in numpy, with its own noise. */
const expectNear = (actual, expected) => expect(Math.abs(actual / expected - 1)).toBeLessThan(0.15);
const expectNearOrBetter = (actual, expected) => expect(actual).toBeLessThan(1.15 * expected);
const expectAsDocumented = (actual, expected) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(0.01);

describe('case 1', () => {
  test.each([
    ['case-1.1', 5.51, 0.93, [0.0107, 0.0055]],
    ['case-1.2', 0.0231, 0.0146, []],
    ['case-1.1-noisy', 27.6, 4.65, []],
    ['case-1.2-noisy', 0.116, 0.073, []],
  ])('%s gives %d for uf and %d for us, over five seeds', async (id, uf, us, displacements) => {
    const { noise, estimators, ...document } = findPreset(id).document;
    const errors = [];
    for (const seed of range(5, 1)) {
      const { runs } = await runEvery({
        ...document,
        noise: { ...noise, seed },
        estimators: estimators.slice(0, 2),
      });
      errors.push(runs.map(({ score }) => score.errors));
    }
    const meanOf = (i, key) => mean(errors.map((pair) => pair[i][key]));
    [uf, us].forEach((total, i) => expectNear(meanOf(i, 'total'), total));
    displacements.forEach((value, i) => expectNear(meanOf(i, 'displacement'), value));
  });

  test('latent gives at most 0.10 on layout 1.1 at 5 % noise', async () => {
    const { document } = findPreset('case-1.1-noisy');
    const [total] = await totalsOf({ ...document, estimators: [{ method: 'latent', window: 25 }] });
    expect(total).toBeLessThan(0.1);
  });
});

describe.skipIf(!hasSharedData)('case 2 on Chi-Chi TCU122', () => {
  const file = 'RSN1546_CHICHI_TCU122-N.AT2';
  const files = hasSharedData && sharedFiles(`motions/${file}`);
  const totalsOn = (layout, estimators, residualVectors = false) =>
    totalsOf(
      {
        loads: [{ at: 'ground', signal: { kind: 'record', file, start: 20, end: 65 } }],
        sensors: sensorsFrom(layout, 'relative'),
        time: { step: 0.01, hold: 'same-step' },
        model: { modes: 3, residualVectors },
        estimators,
      },
      files,
    );

  // The prototype's figures, then those of docs/cases.md. The last of each is with a residual vector.
  test.each([
    [
      'd3 d5 d7 v1',
      [0.224, 0.139, 0.26, 0.241, 0.111, 0.068],
      [0.22, 0.139, 0.258, 0.238, 0.11, 0.0649],
    ],
    ['d1 d3 d5 d7', [63, 0.369, 65, 63, 0.151, 0.142], [54.8, 0.377, 55.4, 54.8, 0.149, 0.142]],
    [
      'd3 d5 d7 a1',
      [0.105, 0.256, 0.256, 0.15, 0.105, 0.047],
      [0.104, 0.256, 0.256, 0.148, 0.104, 0.0471],
    ],
    ['v4 a1', [0.331, 0.419, 0.424, 0.392, 0.193, 0.16], [0.259, 0.312, 0.321, 0.293, 0.207, 0.18]],
  ])('%s meets the table', async (layout, prototype, documented) => {
    const feedthrough = layout.includes('a') ? 'df' : 'ndf';
    const totals = await totalsOn(layout, [
      { method: 'us' },
      { method: 'akf', tune: 'truth' },
      { method: `mvuf-${feedthrough}`, tune: 'truth' },
      { method: `mvus-${feedthrough}`, tune: 'truth' },
      { method: 'latent' },
    ]);
    totals.push(...(await totalsOn(layout, [{ method: 'latent' }], true)));
    totals.forEach((total, i) => {
      expectNearOrBetter(total, prototype[i]);
      expectAsDocumented(total, documented[i]);
    });
  });

  test("the search finds PINV's narrow ridge on layout 2.2", async () => {
    const [total] = await totalsOn('d1 d3 d5 d7', [{ method: 'us', tune: 'truth' }]);
    expectNearOrBetter(total, 0.352);
  });

  test('us gives 0.105 on layout 2.3 at Qx = 1e-3', async () => {
    const [total] = await totalsOn('d3 d5 d7 a1', [{ method: 'us', processNoise: 1e-3 }]);
    expectNear(total, 0.105);
  });
});

// The prototype drew another load too, so it is matched only to 30 %. Its figures are for us, uf and latent.
test.each([
  ['case-3.1', { us: 2.44, uf: 3.17, latent: 0.979, 'mvus-ndf': 2.44 }, [2.91, 4.06, 0.97]],
  ['case-3.2', { us: 1.24, uf: 2.6, latent: 0.916, 'mvus-df': 1.16 }, [1.2, 3.12, 0.88]],
  ['case-4', { us: 6, uf: 21.4, latent: 2.08, 'mvus-df': 5.72 }, [7.86, 19.8, 2.3]],
])('%s on the tower gives %j', async (id, documented, prototype) => {
  const { runs } = await runAll(presetScenario(findPreset(id)));
  const of = (method) => runs.find((run) => (run.method ?? run.score.method) === method);
  Object.entries(documented).forEach(([method, expected], i) => {
    const { total } = of(method).score.errors;
    expectAsDocumented(total, expected);
    if (prototype[i]) expect(Math.abs(total / prototype[i] - 1)).toBeLessThan(0.3);
  });
  if (id === 'case-4')
    expect(worded(of('mvuf-df').refused)).toMatch(/H of rank 2, but the rank is 1/);
});

test("the tower at full size has about the paper's nodes and frequencies, and gives the documented errors", async () => {
  const scenario = presetScenario(findPreset('case-4-3d'));
  const { joints } = geometryOf(scenario.structure).wireframe;
  expect(joints.length).toBe(5414);
  expect(joints.every(({ fixed }) => fixed.includes('y') && fixed.includes('z'))).toBe(true);
  const { study, runs } = await runAll(scenario);
  const omegas = study.truth.model.eigenvalues.map(Math.sqrt);
  expect([omegas.length, study.model.eigenvalues.length]).toEqual([50, 40]);
  expectNear(omegas[0], 9.981);
  expectNear(omegas[49], 30.633);
  [157, 210, 261].forEach((total, i) => expectAsDocumented(runs[i].score.errors.total, total));
  expect(worded(runs[3].refused)).toMatch(/H of rank 2, but the rank is 1/);
});
