import { expect, test } from 'vitest';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { Designer } from '../../src/studies/placement/search/designer';
import { Measure } from '../../src/studies/placement/measure';
import { asked, benchFor, force, quake, rankEvery } from './support';

const whole = [{ method: 'latent', window: 'all' }];
const frame = (changes = {}) => ({ loads: [force(6)], time: { duration: 4 }, ...changes });
const prices = { displacement: 3, velocity: 2, acceleration: 1.5 };
const slowSine = [{ at: 4, signal: { kind: 'sine', omega: 0.5, amplitude: 1e4 } }];

// The last figure is the least share of the best that the floor must reach.
test.each([
  ['two sensors', frame(), { count: 2 }, 0.6],
  ['nearly every slot', frame({ estimators: whole }), { count: 7, kinds: ['displacement'] }, 0.9],
  ['a record of 30 samples', frame({ time: { duration: 0.3 } }), { count: 2 }, 0.1],
  ['no damping', frame({ damping: { kind: 'modal', ratio: 0 } }), { count: 2 }, 0.1],
  [
    'a steep drift',
    frame({ loads: slowSine, estimators: whole }),
    { count: 7, kinds: ['acceleration'] },
    0.1,
  ],
  [
    'an unbiased method',
    frame({ time: { duration: 4, hold: 'same-step' } }),
    { count: 2, method: 'us' },
    0.1,
  ],
  ['a filter', frame(), { count: 2, method: 'akf' }, 0.1],
  [
    'three loads',
    frame({ loads: [2, 5, 8].map((at) => force(at)) }),
    { count: 5, kinds: ['displacement'] },
    0.1,
  ],
  ['load cases', frame(), { count: 2, cases: [[force(2)], [force(7)], quake] }, 0.1],
  ['the loss of a sensor', frame(), { count: 6, kinds: ['displacement'], robust: true }, 0.1],
  ['a budget', frame(), { budget: 4, prices }, 0.1],
  ['fixed sensors', frame(), { count: 3, fixed: [{ kind: 'velocity', at: 1 }, { at: 8 }] }, 0.1],
  ['a truss', presetScenario(findPreset('truss-bridge')), { count: 2, kinds: ['strain'] }, 0.6],
])('no layout is under the floor with %s', async (_, document, request, tightness) => {
  const [input, placement] = asked(document, { ...request, search: 'quick' });
  const bench = await benchFor(input, placement);
  // The result's own floor is cut off at its answer, and so could not fail.
  const { floor } = await new Designer(bench, new Measure(bench.context)).design({
    ...bench,
    share: 1,
  });
  const [best] = await rankEvery(input, placement);
  expect(floor).toBeLessThanOrEqual(best.aimed);
  expect(floor).toBeGreaterThan(tightness * best.aimed);
});
