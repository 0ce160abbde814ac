import { expect, test } from 'vitest';
import { mean, range } from '../../src/linalg/vector';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { gaussianSource } from '../../src/signals/random';
import { measureOwnLayout, placeSensors } from '../../src/studies/placement';
import { prepareDesignCase } from '../../src/studies/placement/design-case';
import { asked, force, quake, rankEvery } from '../placement/support';
import { runEvery } from '../studies/support';

const preset = (id) => ({ ...presetScenario(findPreset(id)), sensors: [] });

test('on a truss under two forces, the answer for all the axial forces is the best of every layout', async () => {
  const loads = ['L2', 'L5'].map((node, i) => ({
    node,
    direction: '-z',
    signal: { kind: 'random', amplitude: 4e4, high: 6, seed: i + 1 },
  }));
  const { members, joints } = (await prepareDesignCase(asked(preset('truss-bridge'), {})[0]))
    .structure.geometry.wireframe;
  const outputs = members.map(({ name }) => ({ kind: 'axial', member: name }));
  const candidates = [
    ...members.slice(0, 14).map(({ name }) => ({ kind: 'strain', member: name })),
    ...joints
      .filter(({ fixed }) => fixed.length === 0)
      .slice(0, 7)
      .map(({ name }) => ({ kind: 'acceleration', node: name, direction: 'z' })),
  ];
  const study = asked(
    { ...preset('truss-bridge'), loads, outputs },
    { count: 3, aim: 'outputs', candidates, search: 'quick' },
  );
  const [found, ranked] = [await placeSensors(...study), await rankEvery(...study)];
  expect(ranked).toHaveLength(1330);
  expect(found.aimed).toBe(ranked[0].aimed);
  expect(found.floor).toBeLessThan(ranked[0].aimed);
});

test('in doubt, the answer beats even spacing on frames and earthquakes that it never saw', async () => {
  const document = {
    loads: quake,
    time: { step: 0.02, duration: 16 },
    noise: { percent: 1 },
    estimators: [{ method: 'latent' }],
  };
  const found = await placeSensors(...asked(document, { count: 4, doubt: 10, frame: 'absolute' }));
  const errorOf = async ({ sensors }) => {
    const totals = [];
    for (const seed of range(12, 1)) {
      const draw = gaussianSource(seed, 77);
      const { runs } = await runEvery({
        ...document,
        // Here it is the model that is varied, and not the truth.
        model: {
          structure: {
            kind: 'shear-frame',
            stiffness: range(8).map(() => 1e9 * (1 + 0.1 * draw())),
          },
        },
        loads: [{ at: 'ground', signal: { ...quake[0].signal, seed } }],
        sensors,
      });
      totals.push(runs[0].score.errors.total);
    }
    return mean(totals);
  };
  expect(await errorOf(found)).toBeLessThan(0.8 * (await errorOf(found.baselines[0])));
});

const tower = {
  structure: { kind: 'tower', modes: 50 },
  loads: [{ at: 25, signal: { kind: 'random', amplitude: 3e5 } }],
  time: { step: 0.01, hold: 'same-step', duration: 20 },
  model: { modes: 40 },
};

// Each layout is the answer of the exact search, as it was released.
test.each([
  ['v1 a1 a7 a8', { loads: quake }, { count: 4, frame: 'absolute' }],
  ['d5 d6 d7 a2 a3 a6', { loads: [force(6, 1)] }, { count: 6 }],
  ['v2 v3 a2 a7', { loads: quake, model: { modes: 3 } }, { count: 4, frame: 'absolute' }],
  ['d1 d6 a6 a7', { loads: [force(6, 1)] }, { count: 4, robust: true }],
  [
    'd6 a2 a3 a4 a6 a7',
    { loads: [force(6, 1)] },
    { budget: 9, prices: { displacement: 4, velocity: 2 } },
  ],
  ['a@L1:z s@L4U5 s@L5U5 s@U3L4', preset('truss-bridge'), { count: 4 }],
  ['a@2 a@24 s@10', preset('footbridge'), { count: 3, aim: 'outputs' }],
  ['d16 d64 v6 v29', tower, { count: 4 }],
  ['d3 d24 d25 d70 v11 v21 v36 v43 v50 a24', tower, { count: 10 }],
])('the answer is no worse than %s', async (layout, document, request) => {
  const released = await measureOwnLayout(
    ...asked({ ...document, sensors: sensorsFrom(layout) }, request),
  );
  expect((await placeSensors(...asked(document, request))).aimed).toBeLessThanOrEqual(
    released.aimed,
  );
});
