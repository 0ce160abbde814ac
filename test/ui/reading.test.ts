import { expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { sensorsFrom } from '../../src/scenario/sensors';
import { diagnoseStudy } from '../../src/studies/diagnosis';
import { errorShares } from '../../src/studies/present/views/ranking';
import { runEstimator } from '../../src/studies/run/estimator';
import { prepareStudy } from '../../src/studies/study';
import { readingOf } from '../../src/ui/scoreboard/reading';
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

async function read(scenario) {
  const study = await prepareStudy({ scenario, files: {} });
  const runs = [];
  for (const estimator of scenario.estimators) runs.push(await runEstimator(study, estimator));
  return readingOf({
    scenario,
    layout: diagnoseStudy(study, scenario.estimators),
    results: runs.map((run) => run.score ?? run),
    shares: runs.map(errorShares),
    provisional: [],
  });
}

test.each([
  ['d5 a2 a3 a7', 'uf us', /^The universal smoother does best.*because that one answers at once/],
  // Here the smoother fails as the filter does, so haste is not the cause.
  [
    'd1 d3 d5 d7',
    'us uf latent',
    /^The latent-force smoother does best.*because it assumes nothing/,
  ],
  ['d4 a1 a3', 'us uf', /about level with the universal/],
  ['d4 a1 a3', 'kf us', /^The universal smoother misses the load by [\d.]+\s%\.$/],
  ['d3 d5', 'latent mvuf-df', /; the unbiased filter \(feedthrough\) cannot run here\.$/],
])('the sentence reads %s with %s', async (layout, methods, sentence) => {
  expect(await read(scenarioWith(layout, methods))).toMatch(sentence);
});

test('the headline follows the study', () => {
  const force = {
    loads: [{ at: 2, signal: { kind: 'step', amplitude: 1 } }],
    noise: { percent: 0 },
  };
  expect(headlineOf(scenarioWith('d2', 'us', force))).toBe(
    'This building shook. Can one perfect sensor tell us the force on it?',
  );
  expect(headlineOf(scenarioWith('', 'us'))).toContain('Add a sensor');
});
