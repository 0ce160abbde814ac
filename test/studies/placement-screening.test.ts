import { expect, test } from 'vitest';
import { placeSensors } from '../../src/studies/placement';
import { Constraints } from '../../src/studies/placement/constraints';
import { prepareCriterion } from '../../src/studies/placement/criterion';
import { everyLayout } from '../../src/studies/placement/exhaustive';
import { predict } from '../../src/studies/placement/predict';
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
