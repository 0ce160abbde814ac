import { expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { causeOf, missIn } from '../../src/studies/analyses/cause';
import { diagnoseStudy } from '../../src/studies/diagnosis';
import { errorShares } from '../../src/studies/present/views/ranking';
import { runEstimator } from '../../src/studies/run/estimator';
import { prepareStudy } from '../../src/studies/study';
import { readingOf } from '../../src/ui/scoreboard/reading';
import { setDamage } from '../../src/ui/kinds/framework/damage';
import { headlineOf } from '../../src/ui/shell/headline-text';

const scenarioWith = (layout, methods, changes = {}) =>
  parseScenario({
    loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5 } }],
    sensors: layout ? sensorsFrom(layout) : [],
    time: { step: 0.02, duration: 8 },
    noise: { percent: 1 },
    estimators: methods.split(' ').map((method) => ({ method })),
    ...changes,
  });

async function resultsOf(scenario) {
  const study = await prepareStudy({ scenario, files: {} });
  const runs = [];
  for (const estimator of scenario.estimators) runs.push(await runEstimator(study, estimator));
  const layout = diagnoseStudy(study, scenario.estimators);
  const miss = missIn(study, scenario.estimators, runs, layout);
  return {
    scenario,
    layout,
    cause: miss && (await causeOf(miss)),
    results: runs.map((run) => run.score ?? run),
    shares: runs.map(errorShares),
    provisional: [],
  };
}

const read = async (scenario) => readingOf(await resultsOf(scenario));

test.each([
  ['d5 a2 a3 a7', 'uf us', /^The universal smoother does best.*because that one answers at once/],
  // Here the smoother fails as the filter does, so haste is not the cause.
  ['d1 d3 d5 d7', 'us uf latent', /^The latent-force smoother does best.*the sensors' noise\.$/],
  ['d4 a1 a3', 'us uf', /about level with the universal/],
  ['d4 a1 a3', 'kf us', /^The universal smoother misses the load by [\d.]+\s%\.$/],
  ['d3 d5', 'latent mvuf-df', /; the unbiased filter \(feedthrough\) cannot run here\.$/],
])('the sentence reads %s with %s', async (layout, methods, sentence) => {
  expect(await read(scenarioWith(layout, methods))).toMatch(sentence);
});

const PUSHED = { loads: [{ at: 8, signal: { kind: 'step', amplitude: 1e5 } }] };
const SHAKEN = { loads: [{ at: 2, signal: { kind: 'random', amplitude: 1e5 } }] };
const SOFTER = { kind: 'shear-frame', storeys: 8, mass: 625e3, stiffness: 5e8 };

test.each([
  ['drift', 'a2 a8', 'us', { ...PUSHED, noise: { percent: 10 } }],
  ['wrong model', 'd4 d8 a8', 'us', { ...PUSHED, model: { structure: SOFTER } }],
  ['too few modes', 'a2 d8', 'us', { ...SHAKEN, model: { modes: 1, residualVectors: false } }],
])('a miss that is staged by %s is put down to it', async (cause, layout, methods, changes) => {
  expect((await resultsOf(scenarioWith(layout, methods, changes))).cause).toBe(cause);
});

test('an exact model is not blamed', async () => {
  const sentence = await read(scenarioWith('a4', 'latent akf', SHAKEN));
  expect(sentence).toContain("the sensors' noise");
  expect(sentence).not.toContain('model');
});

test('case 2.2 does not blame haste, since the smoother that waits does as badly', async () => {
  const sentence = await read(presetScenario(findPreset('case-2.2')));
  expect(sentence).toContain('misses');
  expect(sentence).not.toContain('at once');
});

test('no method is said to do best while another is running', async () => {
  const finished = await resultsOf(scenarioWith('d5 a2 a3 a7', 'us uf latent'));
  const sentence = readingOf({
    ...finished,
    results: finished.results.with(2, null),
    shares: finished.shares.with(2, undefined),
  });
  expect(sentence).toMatch(/; the latent-force smoother has not answered yet\.$/);
  expect(sentence).not.toContain('best');
});

test('a template with a weakened member keeps its name in the headline', () => {
  const scenario = presetScenario(findPreset('truss-bridge'));
  setDamage(scenario, { member: 'U2L3', loss: 30 });
  expect(headlineOf(scenario)).toMatch(/^This bridge shook/);
});

test('the headline follows the study', () => {
  const force = {
    loads: [{ at: 2, signal: { kind: 'step', amplitude: 1 } }],
    noise: { percent: 0 },
  };
  expect(headlineOf(scenarioWith('d2', 'us', force))).toBe(
    'This building shook. Can one perfect sensor tell us the force on it?',
  );
  const datasheet = { noise: { percent: 0, levels: { acceleration: 0.01 } } };
  expect(headlineOf(scenarioWith('d2', 'us', datasheet))).toContain('perfect');
  expect(headlineOf(scenarioWith('', 'us'))).toContain('Add a sensor');
});

test.each([
  [[[0.97]], /^The universal smoother follows what .* correlation of 0\.97\.$/],
  [[[-1]], /^The universal smoother does not follow what .* correlation of -1\.00\.$/],
  [[[0.97, 0.25]], /does not follow all that .* correlation as low as 0\.25\.$/],
  [[[0.125], [0.25]], /^Even the best, the universal filter, does not follow what/],
])('held-out recordings with correlations %j', (methods, sentence) => {
  const results = methods.map((correlations) => ({
    method: 'us',
    parameters: {},
    agreement: correlations.map((correlation) => ({ correlation, error: 1 - correlation })),
  }));
  const scenario = scenarioWith('d2', methods.length > 1 ? 'us uf' : 'us');
  expect(readingOf({ scenario, results, shares: [], provisional: [] })).toMatch(sentence);
});
