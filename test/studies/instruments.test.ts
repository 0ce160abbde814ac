import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GENERIC_CATALOGUE } from '../../src/formats/catalogue/generic';
import { place, preset, run } from '../../src/index';
import { layoutKey, sensorsFrom } from '../../src/scenario/sensors';
import { ROOT } from '../support/command';

const noise = { kind: 'acceleration', noise: 25, unit: 'µg/√Hz' };
const triaxial = { name: 'tri', ...noise, price: 300, directions: 3 };
const uniaxial = { name: 'uni', ...noise, price: 200 };
const gauge = { name: 'gauge', kind: 'strain', noise: 1, unit: 'µε', price: 100 };

const signal = { kind: 'random', amplitude: 1e3 };
const studyOf = (structure, ...sites) => ({
  version: 1,
  structure,
  time: { step: 0.02, duration: 4 },
  loads: sites.map((site, i) => ({ ...site, signal: { ...signal, seed: i + 1 } })),
  sensors: [],
  estimators: [{ method: 'latent' }],
});
const bar = (from, to) => ({ name: from + to, from, to, section: 'tube', kind: 'bar' });
const barsOf = (nodes, pairs, plane) => ({
  kind: 'framework',
  plane,
  nodes,
  sections: { tube: { modulus: 2.1e11, density: 7850, area: 2e-4 } },
  members: pairs.split(' ').map((pair) => bar(...pair)),
});
const pinned = ['x', 'y', 'z'];
const tripods = studyOf(
  barsOf(
    [
      { name: 'A', fixed: pinned },
      { name: 'B', x: 4, fixed: pinned },
      { name: 'C', y: 4, fixed: pinned },
      { name: 'D', x: 1, y: 1, z: 3, mass: 5e3 },
      { name: 'E', x: 3, y: 2, z: 5, mass: 5e3 },
    ],
    'AD BD CD BE CE DE',
    false,
  ),
  { node: 'E', direction: 'x' },
);
const truss = studyOf(
  barsOf(
    [
      { name: 'A', fixed: ['x', 'z'] },
      { name: 'B', x: 4, mass: 5e3 },
      { name: 'C', x: 8, fixed: ['z'] },
      { name: 'D', x: 4, z: 3, mass: 5e3 },
    ],
    'AB BC AD CD BD',
    true,
  ),
  { node: 'B', direction: 'z' },
);
const names = ['stand.mass.mtx', 'stand.stiffness.mtx', 'points.csv'];
const files = Object.fromEntries(
  names.map((name) => [name, readFileSync(`${ROOT}/public/examples/${name}`)]),
);
/** Three joints, each of two points. */
const stand = studyOf(
  { kind: 'matrices', mass: { file: names[0] }, stiffness: { file: names[1] }, points: [names[2]] },
  { at: 5 },
);

const bought = ({ schedule }) =>
  schedule.map(({ sensors }) => `${sensors[0].instrument ?? 'own'} ${layoutKey(sensors)}`);
const both = sensorsFrom('a@D:x a@D:z');

describe('an instrument of several directions', () => {
  it.each([
    [3, 'a@E:x a@E:y a@E:z'],
    ['xyz', 'a@E:x a@E:y a@E:z'],
    [['z', '-x'], 'a@E:x a@E:z'],
    [[[0, 2, 0]], 'a@E:y'],
  ])('is bought once, and with %j reads %s', async (directions, slots) => {
    const catalogue = [{ ...triaxial, directions }];
    const found = await place(tripods, { catalogue, count: 1, fixed: [{ node: 'E' }] });
    expect([found.cost, ...bought(found)]).toEqual([300, `tri ${slots}`]);
  });

  it('may be turned to any two of three', async () => {
    const [catalogue, fixed] = [[{ ...triaxial, directions: 2 }], sensorsFrom('a@E:x a@E:z')];
    expect(bought(await place(tripods, { catalogue, count: 1, fixed }))).toEqual([
      'tri a@E:x a@E:z',
    ]);
  });

  it('is lost as a whole', async () => {
    const request = { catalogue: [triaxial], method: 'latent' };
    const { aimed } = await place(tripods, { ...request, count: 2, robust: true });
    const alone = async (node) =>
      (await place(tripods, { ...request, count: 1, fixed: [{ node }] })).aim;
    expect(aimed / Math.max(await alone('D'), await alone('E'))).toBeCloseTo(1, 6);
  });

  it.each([{ count: 1 }, { budget: 300 }, { budget: 300, search: 'quick' }])(
    'meets two fixed directions at once, with %j',
    async (limit) => {
      const found = await place(truss, { catalogue: [uniaxial, triaxial], fixed: both, ...limit });
      expect(bought(found)).toEqual(['tri a@D:x a@D:z']);
      expect(found.baselines.map(({ cost }) => cost)).toEqual([300, 300, 300]);
    },
  );

  it.each(['quick', 'exhaustive'])(
    'gives way where the count needs two, in a %s search',
    async (search) => {
      const request = {
        catalogue: [uniaxial, triaxial],
        fixed: both,
        count: 2,
        budget: 400,
        search,
      };
      expect(bought(await place(truss, request))).toEqual(['uni a@D:x', 'uni a@D:z']);
    },
  );

  it('says so where two would have to share a slot', async () => {
    const catalogue = ['xy', 'yz'].map((name) => ({ ...triaxial, name, directions: name }));
    await expect(place(tripods, { catalogue, fixed: both })).rejects.toThrow(/fixed: .* overlap/);
  });

  it('leaves out a direction that is forbidden, or that a kept sensor reads', async () => {
    const [x, z] = both;
    const request = { catalogue: [triaxial], budget: 300, fixed: [x] };
    expect(bought(await place(truss, { ...request, forbidden: [z] }))).toEqual(['tri a@D:x']);
    const found = await place({ ...truss, sensors: [z] }, { ...request, keep: true });
    expect(bought(found)).toEqual(['tri a@D:x', 'own a@D:z']);
  });

  it("goes only where a candidate is, whose name is its own slot's", async () => {
    const candidates = [{ ...both[1], name: 'Apex' }];
    const found = await place(truss, { catalogue: [triaxial], count: 1, candidates });
    expect(bought(found)).toEqual(['tri a@D:x a@D:z']);
    expect(found.sensors.map(({ name }) => name)).toEqual([undefined, 'Apex']);
  });

  it("reads the points of an upload's joint, and leaves room for the count", async () => {
    const catalogue = [{ ...triaxial, price: 100 }, uniaxial];
    const found = await place(stand, { catalogue, count: 5, budget: 900 }, { files });
    expect(found.cost).toBe(900);
    expect(found.sensors.map(({ at }) => at)).toEqual([1, 2, 3, 4, 5, 6]);
  });
});

describe('a layout from a catalogue', () => {
  const [frame, beam] = [
    studyOf({ ...preset('hindsight').structure }, { at: 6 }),
    studyOf(preset('footbridge').structure, { x: 10 }),
  ];

  it.each(Object.entries({ truss, stand, frame, beam }))(
    'on the %s is within the budget, and costs the same once it is placed',
    async (_, study) => {
      const request = { catalogue: GENERIC_CATALOGUE, budget: 900 };
      const { sensors, cost, aimed, baselines } = await place(study, request, { files });
      for (const one of [{ cost }, ...baselines]) expect(one.cost).toBeLessThanOrEqual(900);
      const own = (await place({ ...study, sensors }, request, { files })).baselines.at(-1);
      expect(own).toMatchObject({ own: true, cost, aimed: expect.closeTo(aimed, 9) });
    },
  );

  it("runs with the datasheet's noise", async () => {
    const { sensors } = await place(truss, { catalogue: [triaxial], count: 1, fixed: both });
    // 25 µg/√Hz over the 25 Hz that a step of 0.02 s passes.
    const level = expect.closeTo(25e-6 * 9.80665 * 5, 12);
    expect(sensors).toMatchObject([{ noise: level }, { noise: level }]);
    const error = async (factor) => {
      const noisier = sensors.map((one) => ({ ...one, noise: factor * one.noise }));
      return (await run({ ...truss, sensors: noisier })).results[0].errors.total;
    };
    expect(await error(100)).toBeGreaterThan(await error(1));
  });

  it('is refused where a candidate names an instrument that is not there', async () => {
    const candidates = [both[0], { ...both[1], instrument: 'gauge' }];
    await expect(async () =>
      place(truss, { catalogue: [triaxial, gauge], candidates }),
    ).rejects.toThrow(
      'candidates[2].instrument: the catalogue has no "gauge" that reads acceleration',
    );
  });

  it.each([900, 1000, 1200])(
    'is found by the quick search, at unequal prices and a budget of %d',
    async (budget) => {
      const laser = { name: 'laser', kind: 'displacement', noise: 1, unit: 'µm', price: 1000 };
      const request = { catalogue: [laser, triaxial, { ...gauge, noise: 30 }], budget };
      const aimedBy = async (search) => (await place(truss, { ...request, search })).aimed;
      expect((await aimedBy('quick')) / (await aimedBy('exhaustive'))).toBeLessThan(1.05);
    },
  );

  it('is refused where the budget buys nothing', async () => {
    await expect(place(truss, { catalogue: [triaxial, gauge], budget: 99 })).rejects.toThrow(
      'buys nothing: the cheapest sensor costs 100',
    );
  });
});
