import { expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { resample } from '../../src/ui/placement/catalogue/edits';

test('a sensor that was bought with a noise density follows the time step', () => {
  const bought = { kind: 'acceleration', instrument: 'A' };
  const scenario = parseScenario({
    loads: [{ at: 2, signal: { kind: 'random', amplitude: 1 } }],
    time: { step: 0.125, duration: 10 },
    sensors: [
      { ...bought, at: 1, noise: 6 },
      { ...bought, at: 2, noise: 7 },
      { kind: 'acceleration', at: 3, noise: 6 },
    ],
    placement: {
      catalogue: [{ name: 'A', kind: 'acceleration', noise: 3, unit: 'm/s²/√Hz', price: 1 }],
    },
  });
  resample(scenario, 0.125 / 4);
  expect(scenario.time.step).toBe(0.125 / 4);
  expect(scenario.sensors.map(({ noise }) => noise)).toEqual([12, 7, 6]);
});
