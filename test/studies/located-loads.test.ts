// A located load is scored against its own truth, and is never sure of a wrong place.
import { describe, expect, test } from 'vitest';
import { run } from '../../src';
import { at } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { prepareStudy } from '../../src/studies/study';
import { inputOf, textFile } from './support';

const SIGNALS = [
  { kind: 'random', amplitude: 8e4 },
  { kind: 'sine', omega: 11, amplitude: 2e4 },
  { kind: 'sweep', amplitude: 4e4 },
];
const study = (floors, locate, layout = 'd1 d2 d3 d4 d5 d6 d7 d8') => ({
  loads: floors.map((floor, j) => ({ at: floor, locate, signal: SIGNALS[j] })),
  sensors: sensorsFrom(layout),
  noise: { percent: 0.5 },
  time: { duration: 5 },
  estimators: [{ method: 'latent' }, { method: 'kf' }],
});

describe('loads that are listed in another order than their places', () => {
  test.each([[[6, 3]], [[7, 2, 4]], [[4, 7, 2]]])(
    'on floors %j are scored as if they had been known',
    async (floors) => {
      const [sought, known] = [await run(study(floors, true)), await run(study(floors))];
      expect(sought.locations).toMatchObject(floors.map((best) => ({ best, tie: [] })));
      sought.results.forEach(({ errors }, i) =>
        expect(errors.total / known.results[i].errors.total).toBeCloseTo(1, 1),
      );
    },
  );

  test('are matched to their own columns of a recording', async () => {
    const simulated = study([6, 3]);
    const { problem, truth } = await prepareStudy(inputOf(simulated));
    const rows = range(problem.y.rows).map((k) => [
      0.01 * k,
      ...range(8).map((j) => at(problem.y, k, j)),
      ...range(2).map((j) => at(truth.loads, k + 1, j)),
    ]);
    const head = ['time (s)', ...range(8).map((j) => `s${j} (m)`), 'p0 (N)', 'p1 (N)'];
    const { locations } = await run(
      {
        measurements: { file: 'a.csv', removeMean: false },
        sensors: simulated.sensors.map((sensor, j) => ({ ...sensor, column: `s${j}` })),
        loads: range(2).map((j) => ({ locate: true, column: `p${j}` })),
        estimators: [],
      },
      { files: { 'a.csv': textFile([head, ...rows].join('\n')) } },
    );
    expect(locations.map(({ best }) => best)).toEqual([6, 3]);
  });
});

// With floor 3 unmeasured, any two of floors 2 to 4 serve. Above floor 7, two loads act as one.
test.each([
  [[7, 2, 4], 'd1 d2 d4 d6 d7 d8'],
  [[7, 8], 'd2 d4 d6 d7'],
])('noise does not decide what the readings cannot, for %j under %s', async (floors, layout) => {
  const { locations } = await run({ ...study(floors, true, layout), estimators: [] });
  locations.forEach(({ best, tie }, j) => expect([best, ...tie]).toContain(floors[j]));
});

describe.each([
  ['a simple span', 'pinned', [0, 12], [0.06, 0.25, 11.7, 11.88]],
  ['a clamped span', 'clamped', [0, 12], [0.3, 11.82]],
  ['two spans', 'pinned', [0, 5, 12], [4.85, 5.14]],
])('near a support of %s', (_, kind, supports, places) => {
  const structure = {
    kind: 'beam',
    length: 12,
    bendingStiffness: 3e8,
    massPerLength: 600,
    fibre: 0.25,
    supports: supports.map((x) => ({ x, kind })),
  };

  test.each(places)('a force at %d m is at the best place, or at one in the tie', async (x) => {
    const { locations } = await run({
      structure,
      loads: [{ x, locate: true, signal: { kind: 'random', amplitude: 2000, high: 60 } }],
      sensors: [
        { kind: 'strain', x: 1.5 },
        { kind: 'acceleration', x: 7 },
        { kind: 'strain', x: 10.5 },
      ],
      time: { duration: 2, step: 0.002 },
      estimators: [],
    });
    const [{ best, tie }] = locations;
    // A candidate stands for a tenth of the gap between two points.
    expect(Math.min(...[best, ...tie].map((place) => Math.abs(place - x)))).toBeLessThan(0.06);
  });
});
