import { expect, test } from 'vitest';
import { worded } from '../../src/messages';
import { parseScenario } from '../../src/scenario/parse';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { compareLayouts, placeSensors } from '../../src/studies/placement';
import { frameStudy, inputOf, predictLayout, runAll } from '../studies/support';

const PARTS = ['displacement', 'velocity', 'input'];

test.each(['waiting', 'hindsight'])('the best layout on %s gives what it promises', async (id) => {
  const scenario = presetScenario(findPreset(id));
  const found = await placeSensors({ scenario, files: {} }, { frame: 'absolute' });
  const estimators = scenario.estimators.filter(({ method }) => method === found.method);
  for (const { sensors, predicted } of [found, ...found.baselines]) {
    const [{ score }] = (await runAll(parseScenario({ ...scenario, sensors, estimators }))).runs;
    for (const part of ['input', 'total'])
      expect(Math.abs(predicted[part] / score.errors[part] - 1)).toBeLessThan(0.15);
  }
});

/** With so little noise, all of a run's error is that of the hold. */
async function ratios(layout, method, time, signal) {
  const document = frameStudy(layout, {
    loads: [{ at: 2, signal: { amplitude: 5000, ...signal } }],
    time,
    noise: { percent: 0.001 },
    estimators: [{ method, processNoise: 0 }],
  });
  const { errors } = await predictLayout(inputOf(document), sensorsFrom(layout));
  const [{ score }] = (await runAll(document)).runs;
  return PARTS.map((part) => errors[part] / score.errors[part]);
}

test.each([
  ['d2 a2 a5', 'us', 'linear'],
  ['d2 a2', 'uf', 'lagged'],
  ['d2 v2', 'mvus-ndf', 'linear'],
  ['d2 a2', 'mvuf-df', 'same-step'],
])('the error of %s is predicted for %s under the %s hold', async (layout, method, hold) => {
  // The sweep starts from 0, as the lagged methods take a load to.
  const time = { step: 0.01, duration: 4, hold };
  for (const ratio of await ratios(layout, method, time, { kind: 'sweep' }))
    expect(ratio).toBeCloseTo(1, 2);
});

test.each(['random', 'impulse', 'sweep'])(
  'a sample of a long %s load stands for it',
  async (kind) => {
    const time = { step: 0.01, duration: 60, hold: 'linear' };
    for (const ratio of await ratios('d2 v2 a5', 'us', time, { kind }))
      expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  },
);

test('a prediction says that it is told a place which the study must find', async () => {
  const found = await placeSensors(
    { scenario: presetScenario(findPreset('where-hit')), files: {} },
    { count: 1 },
  );
  expect(found.notes.join()).toMatch(/must first find/);
});

test('a layout that the structure has outgrown leaves the others compared', async () => {
  const input = inputOf(frameStudy('d2', { estimators: [{ method: 'us', processNoise: 0 }] }));
  const layouts = ['d2 a2', 'd2 a12', 'd2 v3'].map(sensorsFrom);
  const [first, outdated, last] = await compareLayouts(input, layouts, { floors: [12] });
  expect([first, last]).toEqual(await compareLayouts(input, [layouts[0], layouts[2]]));
  expect(outdated).toMatchObject({ outdated: true, predicted: null, simulated: null });
  expect(worded(outdated.refused)).toMatch(/a12.*from 1 to 8/);
});
