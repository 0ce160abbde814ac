import { expect, it } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { sensorsFrom } from '../../src/scenario/sensors';
import { lessonNamed, observe } from './support';

const { scenario } = lessonNamed('single-mass');
const error = async (changes) =>
  (await observe(parseScenario({ ...scenario, ...changes }))).integration;

it('integrates exact readings to the true position, so the drift is the noise alone', async () => {
  expect(await error({ noise: { percent: 0 } })).toBeLessThan(0.01);
  const [low, high] = [
    await error({ noise: { percent: 10 } }),
    await error({ noise: { percent: 20 } }),
  ];
  expect(high / low).toBeCloseTo(2, 1);
});

it("takes the ground's acceleration off an absolute reading", async () => {
  const loads = [{ at: 'ground', signal: { kind: 'sine', amplitude: 1, omega: 2.8 } }];
  for (const frame of ['absolute', 'relative']) {
    const sensors = sensorsFrom('a1', frame);
    expect(await error({ loads, sensors, noise: { percent: 0 } })).toBeLessThan(0.01);
  }
});

it('has no value without an accelerometer', async () => {
  expect(await error({ sensors: sensorsFrom('d1') })).toBeUndefined();
});
