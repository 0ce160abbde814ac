import { describe, expect, test } from 'vitest';
import { fromRows } from '../../src/linalg/matrix';
import { layoutKey, layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { measureOwnLayout, placeSensors } from '../../src/studies/placement';
import { prepareDesignCase } from '../../src/studies/placement/design-case';
import { movingPoints, pivoted } from '../../src/studies/placement/points';
import { asked, force, quake, rankEvery } from './support';

const frame = (changes = {}) => ({ loads: [force(6)], time: { duration: 4 }, ...changes });
const place = (document, request, options?) => placeSensors(...asked(document, request), options);

test.each([
  [{ count: 2 }, {}],
  [{ count: 2, method: 'us' }, { time: { duration: 4, hold: 'same-step' } }],
  [
    { count: 2, aim: 'input', frame: 'absolute' },
    { loads: quake, model: { modes: 3 } },
  ],
])(
  'an exhaustive search for %j finds the exact best, which is then the floor',
  async (request, changes) => {
    const found = await place(frame(changes), request);
    const [best] = await rankEvery(...asked(frame(changes), request));
    expect(found).toMatchObject({
      search: 'exhaustive',
      aimed: best.aimed,
      floor: best.aimed,
      aim: best.aimed,
    });
    expect(found).not.toHaveProperty('spread');
  },
);

describe('candidates', () => {
  test('are all that is chosen from, and keep their names and noise', async () => {
    const quiet = { kind: 'displacement', at: 1, name: 'Laser', noise: 1e-9 };
    const candidates = [...sensorsFrom('d2 v3 a8'), quiet];
    const found = await place(frame(), { count: 2, candidates });
    expect(found.sensors).toContainEqual(quiet);
    for (const { sensors } of [found, ...found.baselines]) {
      expect(sensors).toHaveLength(2);
      for (const sensor of sensors) expect(candidates).toContainEqual(sensor);
    }
  });

  test('gain a fixed sensor that they lack', async () => {
    const request = { count: 2, candidates: sensorsFrom('d2 d3'), fixed: sensorsFrom('a7') };
    expect(layoutName((await place(frame(), request)).sensors)).toMatch(/^d[23] a7$/);
  });
});

describe('the baselines', () => {
  test("end with the study's own, by the same measure", async () => {
    const [document, request] = [
      frame({ sensors: sensorsFrom('d1 d2 v3') }),
      { count: 2, robust: true },
    ];
    const { baselines, aimed, worstAfterLoss } = await place(document, request);
    expect(baselines.map(({ name }) => name)).toEqual([
      'Even spacing',
      'Effective independence',
      'QR pivoting',
      'Your layout',
    ]);
    expect(aimed).toBe(worstAfterLoss);
    for (const { sensors, aimed } of baselines) {
      const alone = await place(frame(), {
        ...request,
        count: sensors.length,
        candidates: sensors,
      });
      expect(aimed).toBe(alone.worstAfterLoss);
    }
    expect((await measureOwnLayout(...asked(document, request))).aimed).toBe(baselines[3].aimed);
  });

  test('pivot on the largest of what is left of the shapes', async () => {
    const design = await prepareDesignCase(
      asked(frame({ structure: { kind: 'shear-frame', storeys: 4 }, loads: [force(4)] }), {})[0],
    );
    // The second row is longest. Beside it the third is shorter than the first, but has most left.
    const basis = fromRows([
      [3, 0.1],
      [4, 0],
      [1, 2],
      [0, 1],
    ]);
    const shaped = { ...design, model: { ...design.model, basis, modeCount: 2 } };
    const points = movingPoints(design);
    expect(pivoted(shaped, points, 2)).toEqual([{ at: 2 }, { at: 3 }]);
    expect(pivoted(shaped, points, 3)).toEqual([{ at: 2 }, { at: 3 }, { at: 1 }]);
    expect(pivoted(shaped, points.slice(0, 3), 1, [{ at: 4 }])).toEqual([{ at: 2 }]);
  });
});

test('kept sensors stay, cost nothing, and get one more by default', async () => {
  const sensors = sensorsFrom('v1 v2');
  const found = await place(frame({ sensors }), { keep: true });
  expect(found.cost).toBe(1);
  expect(found.schedule.filter(({ kept }) => kept).flatMap((one) => one.sensors)).toEqual(sensors);
  const [best] = await rankEvery(...asked(frame(), { count: 3, fixed: sensors }));
  expect(layoutKey(found.sensors)).toBe(best.name);
});

test('each sensor has the reason that its loss shows', async () => {
  const document = frame({
    time: { duration: 20 },
    estimators: [{ method: 'latent', window: 'all' }],
  });
  const { schedule } = await place(document, {
    count: 3,
    aim: 'input',
    candidates: sensorsFrom('d6 a6').concat({ kind: 'velocity', at: 1, noise: 1 }),
  });
  expect(schedule.map(({ reason }) => reason)).toEqual([
    'Tells the slow part of the load',
    'Adds little, and serves as a spare',
    'Tells the quick part of the load',
  ]);
  const aimOf = async (layout) =>
    (
      await measureOwnLayout(
        ...asked({ ...document, sensors: sensorsFrom(layout) }, { aim: 'input' }),
      )
    ).aimed;
  expect(schedule[2].loss / ((await aimOf('d6')) / (await aimOf('d6 a6')))).toBeCloseTo(1, 1);
});

test.each([
  [{ count: 3 }, 'count', [1, 2, 3, 4, 5, 6]],
  [{ budget: 4, prices: { displacement: 2, velocity: 2 } }, 'cost', [1, 2, 3, 4, 6, 8]],
])(
  'the curve for %j falls, holds the answer, and stays over its floor',
  async (request, axis, steps) => {
    const streamed = [];
    const onFound = (soFar) => streamed.push(soFar.curve?.length ?? 0);
    const { curve, sensors, aimed } = await place(frame(), request, { curve: true, onFound });
    expect(curve.map((point) => point[axis])).toEqual(steps);
    expect(curve.filter(({ isAnswer }) => isAnswer)).toMatchObject([{ sensors, aimed }]);
    curve.slice(1).forEach((point, i) => expect(point.aimed).toBeLessThan(curve[i].aimed));
    for (const point of curve) expect(point.floor / point.aimed).toBeGreaterThan(0.3);
    expect([...new Set(streamed)]).toEqual([0, 1, 2, 3, 4, 5, 6]);
  },
);

const sideways = {
  structure: {
    kind: 'framework',
    plane: true,
    nodes: [
      { name: 'A', fixed: ['x', 'z'] },
      { name: 'B', x: 4, fixed: ['z'], mass: 100 },
      { name: 'C', z: 3, fixed: ['x'], mass: 100 },
    ],
    sections: { rod: { modulus: 2e9, density: 7850, area: 1e-4 } },
    members: ['B', 'C'].map((to) => ({
      name: `A${to}`,
      from: 'A',
      to,
      section: 'rod',
      kind: 'bar',
    })),
  },
  loads: [{ node: 'B', direction: 'x', signal: { kind: 'random', amplitude: 100 } }],
  time: { duration: 4 },
};
const onC = { kind: 'acceleration', node: 'C', direction: 'z' };

test.each([
  [frame(), { budget: 0.5 }, /^placement\.budget: .*buys nothing.*costs 1/],
  [frame(), { candidates: [] }, /^placement\.candidates: there are none/],
  [
    frame(),
    { candidates: sensorsFrom('d9') },
    /^placement\.candidates\[1\]\.at: there is no floor 9/,
  ],
  [
    frame(),
    { candidates: sensorsFrom('d2'), kinds: ['velocity'] },
    /^placement\.kinds: no candidate/,
  ],
  [
    frame(),
    { candidates: sensorsFrom('d2'), forbidden: [{ at: 2 }] },
    /^placement\.forbidden: it leaves no place/,
  ],
  [frame(), { candidates: sensorsFrom('d2 d3'), count: 3 }, /^placement\.count: .*room for 2/],
  [
    frame({ sensors: sensorsFrom('d2 d3') }),
    { keep: true, count: 1 },
    /^placement\.count: .*2 sensors are kept/,
  ],
  [frame(), { doubt: -1 }, /^placement\.doubt/],
  [sideways, { candidates: [onC] }, /^placement\.candidates: .*none can see the aim/],
  [sideways, { candidates: [{ ...onC, noise: 0.01 }] }, /^placement\.aim: no candidate can see it/],
  [
    sideways,
    { candidates: [{ ...onC, noise: 0.01 }], doubt: 10, method: 'us' },
    /^placement\.aim: no candidate can see it/,
  ],
])('a request that cannot be met gets its cause (%#)', async (document, request, message) => {
  await expect(async () => place(document, request)).rejects.toThrow(message);
});
