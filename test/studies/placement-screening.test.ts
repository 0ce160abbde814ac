import { expect, test, vi } from 'vitest';
import { placeSensors } from '../../src/studies/placement';
import { Constraints } from '../../src/studies/placement/constraints';
import { prepareCriterion } from '../../src/studies/placement/criterion';
import { everyLayout } from '../../src/studies/placement/exhaustive';
import { predict } from '../../src/studies/placement/predict';
import { searchWithScreening } from '../../src/studies/placement/screening';
import { inputOf } from './support';

const frame = (stiffness) =>
  inputOf({
    structure: { kind: 'shear-frame', storeys: 30, stiffness },
    damping: { kind: 'modal', ratio: 0.02 },
    loads: [{ at: 30, signal: { kind: 'random', amplitude: 1e5 } }],
    time: { duration: 3 },
    estimators: [{ method: 'latent' }],
  });
const request = { count: 1, kinds: ['velocity' as const], search: 'quick' as const };
const screened = ({ notes }) => notes.some((note) => /on the lowest 12 modes/.test(note));

test('a stiff frame is searched on its lowest modes, and judged on them all', async () => {
  const input = frame(1e11);
  const found = await placeSensors(input, request);
  expect(screened(found)).toBe(true);
  const { design, criterion } = await prepareCriterion(input, request);
  const aimOf = async (layout) => (await predict(design, criterion, layout))['aim'];
  const aims = await Promise.all(everyLayout(new Constraints(design, request), 30).map(aimOf));
  expect(found.aim).toBe(await aimOf(found.sensors));
  expect(found.aim).toBeLessThanOrEqual(1.02 * Math.min(...aims));
});

test('a soft frame, whose high modes the load excites, is searched whole', async () => {
  expect(screened(await placeSensors(frame(1e8), request))).toBe(false);
});

// Each list is the best aim, and any worst aim after a loss, with one sensor, with two, and so on.
test.each([
  ['every smaller layout', [[9], [5], [1]], [1, 2, 3]],
  ['a larger one only within a tenth of the leader', [[1], [1.09], [1.11], [null]], [1, 2]],
  [
    'by the worst aim after a loss, in a robust search',
    [
      [1, 5],
      [2, 5.4],
      [0.5, 5.6],
    ],
    [1, 2],
  ],
])('the whole model judges %s', async (_, aims, counts) => {
  const best = aims.map(([aim, worstAfterLoss = null], i) => ({
    name: `${i + 1}`,
    sensors: Array(i + 1).fill({}),
    aim,
    worstAfterLoss,
    promise: null,
  }));
  const rank = async (layouts) => layouts.map(({ length }) => best[length - 1]);
  const whole = { rank: vi.fn(rank), onModes: () => ({ rank, best }) };
  await searchWithScreening({ model: { modeCount: 30 } }, whole, [best[0].sensors], async () => {});
  expect(whole.rank.mock.lastCall[0].map(({ length }) => length)).toEqual(counts);
});
