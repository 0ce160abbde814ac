import { expect, test, vi } from 'vitest';
import { layoutKey } from '../../src/scenario/sensors';
import { placeSensors } from '../../src/studies/placement';
import { searchOnLowestModes } from '../../src/studies/placement/search/lowest-modes';
import { rankEvery } from './support';
import { inputOf } from '../studies/support';

const frame = (stiffness) =>
  inputOf({
    structure: { kind: 'shear-frame', storeys: 30, stiffness },
    damping: { kind: 'modal', ratio: 0.02 },
    loads: [{ at: 30, signal: { kind: 'random', amplitude: 1e5 } }],
    time: { duration: 3 },
    estimators: [{ method: 'latent' }],
  });
const request = { count: 1, kinds: ['velocity' as const], search: 'quick' as const };
const exactly = { screens: false };
const screened = ({ notes }) => notes.some((note) => /on the lowest 12 modes/.test(note));

test('a stiff frame is searched on its lowest modes, and judged on them all', async () => {
  const input = frame(1e11);
  const found = await placeSensors(input, request, exactly);
  expect(screened(found)).toBe(true);
  const ranked = await rankEvery(input, request);
  expect(found.aim).toBe(ranked.find(({ name }) => name === layoutKey(found.sensors)).aimed);
  expect(found.aim).toBeLessThanOrEqual(1.02 * ranked[0].aimed);
});

test('a soft frame, whose high modes the load excites, is searched whole', async () => {
  expect(screened(await placeSensors(frame(1e8), request, exactly))).toBe(false);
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
    layout: Array(i + 1).fill({}),
    aim,
    worstAfterLoss,
    promise: null,
  }));
  const rank = async (layouts) => layouts.map(({ length }) => best[length - 1]);
  const whole = { rank: vi.fn(rank) };
  await searchOnLowestModes(
    { model: { modeCount: 30 } },
    whole,
    () => ({ rank, best }),
    [best[0].layout],
    async () => {},
  );
  expect(whole.rank.mock.lastCall[0].map(({ length }) => length)).toEqual(counts);
});
