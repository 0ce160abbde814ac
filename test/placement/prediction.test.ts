import { describe, expect, it } from 'vitest';
import { METHOD_IDS } from '../../src/estimators/methods';
import { range } from '../../src/linalg/vector';
import { allWorded, worded } from '../../src/messages';
import { layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { compareLayouts, slotEffects } from '../../src/studies/placement';
import { frameStudy, inputOf, predictLayout, runEvery } from '../studies/support';

const prior = { amplitude: 5000, timeScale: 0.1 };
const predicted = (layout, changes = {}, request = {}) =>
  predictLayout(inputOf(frameStudy(layout, changes)), sensorsFrom(layout), request);

describe('a prediction', () => {
  it.each([
    ['d1 d3 d5 d7 v1', { method: 'latent', ...prior }, {}],
    ['a2 a6', { method: 'latent', ...prior }, {}],
    [
      'd2 a2',
      { method: 'latent', window: 'all', ...prior },
      { levels: { displacement: 1e-6, acceleration: 1e-3 } },
    ],
    ['d2 v5', { method: 'us' }, {}],
    ['v2', { method: 'us' }, {}],
  ])('for %s and %j is within 15 % of the simulations', async (layout, estimator, noise) => {
    const sums = { displacement: [0, 0], velocity: [0, 0], input: [0, 0] };
    // A drift is one slow random walk in each run, so its mean needs more runs.
    for (const seed of range(layout === 'v2' ? 100 : 20, 1)) {
      const document = frameStudy(layout, {
        loads: [{ at: 2, signal: { kind: 'matern', ...prior, seed } }],
        time: { step: 0.01, duration: 10, hold: 'same-step' },
        noise: { ...noise, seed },
        estimators: [{ ...estimator, processNoise: 0 }],
      });
      const { errors } = await predictLayout(inputOf(document), sensorsFrom(layout));
      const [{ score }] = (await runEvery(document)).runs;
      for (const [quantity, sum] of Object.entries(sums)) {
        sum[0] += errors[quantity];
        sum[1] += score.errors[quantity];
      }
    }
    for (const [expected, simulated] of Object.values(sums)) {
      expect(Math.abs(expected / simulated - 1)).toBeLessThan(0.15);
    }
  });

  it.each(METHOD_IDS)('serves %s, with data that survives JSON', async (method) => {
    const prediction = await predicted(method.endsWith('-ndf') ? 'd2 v2' : 'd2 a2', {
      estimators: [{ method, processNoise: 1e-9 }],
    });
    expect(prediction.errors.total).toBeGreaterThan(0);
    expect(JSON.parse(JSON.stringify(prediction))).toEqual(prediction);
  });

  it('gives the reason where the method fails', async () => {
    expect(worded((await predicted('d4', {}, { method: 'us' })).refused)).toMatch(
      /diverged|precision/,
    );
    expect(worded((await predicted('d2', {}, { method: 'mvuf-df' })).refused)).toMatch(/rank/);
    expect(worded((await predictLayout(inputOf(frameStudy('d2')), [])).refused)).toMatch(
      /no sensors/,
    );
  });

  it('sums the aim over the chosen quantities and floors', async () => {
    const { byPoint, errors, aim } = await predicted('d2 a5', {}, { floors: [3, 8, 3] });
    const motion = (at) => byPoint.displacement[at - 1] + byPoint.velocity[at - 1];
    expect(aim).toBeCloseTo(motion(3) + motion(8) + errors.input, 12);
    expect((await predicted('d2 a5', {}, { aim: 'velocity' })).aim).toBe(errors.velocity);
  });

  it('does not depend on the size of the load', async () => {
    const totalAt = async (amplitude) =>
      (await predicted('d2 a5', { loads: [{ at: 2, signal: { kind: 'random', amplitude } }] }))
        .errors.total;
    expect((await totalAt(5e9)) / (await totalAt(5e-3))).toBeCloseTo(1, 4);
  });

  it('names the field at fault', async () => {
    await expect(slotEffects(inputOf(frameStudy('d9')))).rejects.toThrow(/^sensors\[1\]\.at/);
  });
});

it('finds the effect of toggling each slot', async () => {
  const { aim, slots } = await slotEffects(inputOf(frameStudy('d2 a5')));
  const slot = (name) => slots.find(({ sensor }) => layoutName([sensor]) === name);
  expect(slots).toHaveLength(24);
  expect(aim).toBe((await predicted('d2 a5')).aim);
  expect(slot('v7').aim).toBe((await predicted('d2 a5 v7')).aim);
  expect(slot('a5')).toMatchObject({ placed: true, aim: (await predicted('d2')).aim });
  for (const effect of slots) expect(effect.aim > aim).toBe(effect.placed);

  const unbiased = await slotEffects(inputOf(frameStudy('d2')), { method: 'us' });
  expect(
    unbiased.slots.filter((effect) => effect.aim === null).map(({ sensor }) => sensor),
  ).toEqual(sensorsFrom('d2'));
});

it('compares predicted with simulated errors', async () => {
  const changes = { estimators: [{ method: 'us', processNoise: 0 }] };
  const layouts = [sensorsFrom('d2 a2'), sensorsFrom('d4'), []];
  const [sound, ...failing] = await compareLayouts(inputOf(frameStudy('d8', changes)), layouts, {
    prices: { displacement: 3 },
  });
  expect(sound.cost).toBe(4);
  expect(sound.predicted).toEqual((await predicted('d2 a2', changes)).errors);
  expect(sound.simulated).toEqual(
    (await runEvery(frameStudy('d2 a2', changes))).runs[0].score.errors,
  );
  for (const row of allWorded(failing))
    expect(row).toMatchObject({ predicted: null, simulated: null, refused: expect.any(String) });
});
