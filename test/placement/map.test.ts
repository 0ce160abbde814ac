import { expect, test } from 'vitest';
import { preset } from '../../src/index';
import { layoutKey, sensorsFrom, slotName } from '../../src/scenario/sensors';
import { placementMap, slotEffects } from '../../src/studies/placement';
import { prepareCases } from '../../src/studies/placement/criterion';
import { predict } from '../../src/studies/placement/prediction/predict';
import { inputOf } from '../studies/support';

const frame = (layout, storeys = 8) =>
  inputOf({
    structure: { kind: 'shear-frame', storeys },
    damping: { kind: 'modal', ratio: 0.05 },
    loads: [{ at: 6, signal: { kind: 'random', amplitude: 1e5 } }],
    sensors: layout ? sensorsFrom(layout) : [],
    noise: { percent: 5 },
    time: { duration: 10 },
    estimators: [{ method: 'latent', window: 'all' }],
  });
const factors = ({ slots }) =>
  Object.fromEntries(slots.map(({ sensors, factor }) => [layoutKey(sensors), factor]));

test.each([
  ['prediction', 8, 1e-9],
  ['spectra', 24, 0.03],
])(
  'by the %s, each slot is worth what the exact prediction says',
  async (measure, storeys, share) => {
    const input = frame('d3 a6 v8', storeys);
    const [map, exact] = [await placementMap(input), await slotEffects(input)];
    expect(map.measure).toBe(measure);
    expect(map.slots).toHaveLength(3 * storeys);
    expect(exact.slots).toHaveLength(3 * storeys);
    for (const { sensor, aim } of exact.slots) {
      const ratio = factors(map)[slotName(sensor)] / (Number(aim) / Number(exact.aim));
      expect(Math.abs(ratio - 1), slotName(sensor)).toBeLessThan(share);
    }
  },
);

test('each floor is known as well as the exact prediction says', async () => {
  const input = frame('d3 a6 v8');
  const [{ design, criterion }] = await prepareCases(input, {});
  const exact = (await predict(design, criterion, input.scenario.sensors))['byPoint'].displacement;
  const { known } = await placementMap(input);
  expect(known.map(({ site }) => site.at)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  known.forEach(({ error }, i) => expect(Math.abs(error / exact[i] - 1)).toBeLessThan(0.03));
});

test('in doubt, what a slot was to gain is what its loss then costs, even for the first', async () => {
  const [none, one, two] = [
    await placementMap(frame(''), { doubt: 10 }),
    await placementMap(frame('d3'), { doubt: 10 }),
    await placementMap(frame('d3 a6'), { doubt: 10 }),
  ].map(factors);
  expect(Math.max(...Object.values<number>(none))).toBeLessThan(1);
  expect(none.d3 * one.d3).toBeCloseTo(1, 6);
  expect(one.a6 * two.a6).toBeCloseTo(1, 6);
});

test('an instrument that reads every direction is one slot, and a barred node has none', async () => {
  const scenario = preset('truss-bridge');
  const { slots, known } = await placementMap(
    { scenario: { ...scenario, sensors: [] }, files: {} },
    {
      catalogue: [{ name: 'Triax', kind: 'acceleration', noise: 1e-3, price: 7, directions: 3 }],
      forbidden: [{ node: 'L2' }],
    },
  );
  const at = (name) => slots.filter(({ sensors }) => sensors[0].node === name);
  expect(at('L2')).toEqual([]);
  expect(at('L3').map(({ sensors, price }) => [layoutKey(sensors), price])).toEqual([
    ['a@L3:x a@L3:z', 7],
  ]);
  expect(known.map(({ site }) => site.member)).toContain('L3L4');
});
