import { describe, expect, it } from 'vitest';
import { range } from '../../src/linalg/vector';
import { layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { compareLayouts, placeSensors } from '../../src/studies/placement';
import { sensorsOf } from '../../src/studies/placement/layouts/candidates';
import { everyLayout } from '../../src/studies/placement/layouts/exhaustive';
import { benchFor } from '../placement/support';
import { frameStudy, inputOf, predictLayout, sharedFiles } from '../studies/support';
import { hasSharedData } from '../support/shared-data';

const frame = (changes = {}) => inputOf(frameStudy('d8', changes));
const quake = { loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }] };
const twoLoads = {
  loads: [2, 6].map((at) => ({ at, signal: { kind: 'random', amplitude: 5000, seed: at } })),
};
const prices = { displacement: 3, velocity: 2, acceleration: 1.5 };

describe('the quick search', () => {
  it.each([
    [{ count: 3 }, {}],
    [{ count: 3 }, quake],
    [{ count: 3, method: 'us' }, twoLoads],
    [{ count: 3, method: 'mvuf-ndf', aim: 'input' }, twoLoads],
    [{ count: 3, robust: true }, {}],
    [{ budget: 5.5, prices }, quake],
  ])('is within 2 % of the exhaustive one for %j', async (request, changes) => {
    const quick = await placeSensors(frame(changes), { ...request, search: 'quick' });
    const exhaustive = await placeSensors(frame(changes), request, { screens: false });
    const merit = request.robust ? 'worstAfterLoss' : 'aim';
    expect([quick.search, exhaustive.search]).toEqual(['quick', 'exhaustive']);
    expect(quick[merit]).toBeLessThanOrEqual(1.02 * exhaustive[merit]);
    expect(quick.evaluations).toBeLessThan(exhaustive.evaluations);
  });

  it("depends on neither the pool nor the scenario's sensors", async () => {
    const backwards = {
      async map(job, input, args, onResult) {
        const results = [];
        for (const [i, argument] of [...args.entries()].reverse()) {
          results[i] = structuredClone(await job.run(input, structuredClone(argument)));
          onResult?.(results[i], i);
        }
        return results;
      },
    };
    const [fractions, steps] = [[], []];
    const options = {
      pool: backwards,
      progress: (_, done) => fractions.push(done),
      onFound: ({ sensors }) => steps.push(sensors.length),
    };
    const [model, request] = [{ modes: 4 }, { count: 4 }];
    const placement = await placeSensors(frame({ model, sensors: [] }), request, options);
    const withOwn = await placeSensors(frame({ model }), request);
    expect(placement).toEqual({
      ...withOwn,
      baselines: withOwn.baselines.filter(({ own }) => !own),
    });
    expect(JSON.parse(JSON.stringify(placement))).toEqual(placement);
    expect(placement.parameters.processNoise).toBeGreaterThan(0);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    expect(steps).toEqual([1, 2, 3, 4]);
  });

  it('gives a falling frontier, and beats the baselines', async () => {
    const { frontier, baselines, aim, sensors } = await placeSensors(frame(), {
      count: 4,
      kinds: ['velocity'],
    });
    expect(frontier.map(({ count }) => count)).toEqual([1, 2, 3, 4]);
    frontier.slice(1).forEach((point, i) => expect(point.aim).toBeLessThan(frontier[i].aim));
    expect(frontier[3]).toEqual({ count: 4, cost: 4, sensors, aim });
    expect(layoutName(baselines[0].sensors)).toBe('v2 v4 v6 v8');
    for (const { predicted } of baselines) expect(aim).toBeLessThanOrEqual(predicted.total);
  });

  it('shortlists the points of a large model, and says so', async () => {
    const structure = { kind: 'shear-frame', storeys: 1000, stiffness: 1e13, modes: 4 };
    const fixed = range(15, 1).map((at) => ({ kind: 'velocity', at }));
    const request = { count: 16, fixed, search: 'quick' };
    const { sensors, notes, evaluations } = await placeSensors(frame({ structure }), request, {
      screens: false,
    });
    expect(sensors).toHaveLength(16);
    expect(notes.join()).toMatch(/tried \d+ of the 3000 slots/);
    expect(evaluations).toBeLessThan(1000);
  });
});

describe('constraints', () => {
  it.each(['quick', 'exhaustive'])(
    'bind the %s search, its frontier and its baselines',
    async (search) => {
      const fixed = [{ kind: 'velocity', at: 8 }, { at: 5 }];
      const forbidden = [{ at: 2 }, { kind: 'acceleration', at: 1 }];
      const placement = await placeSensors(frame({ sensors: [] }), {
        count: 4,
        budget: 7.5,
        prices,
        fixed,
        forbidden,
        search,
      });
      for (const { sensors } of [placement, ...placement.frontier, ...placement.baselines]) {
        expect(layoutName(sensors)).toMatch(/v8/);
        expect(layoutName(sensors)).toMatch(/5/);
        expect(layoutName(sensors)).not.toMatch(/2|a1/);
        expect(sensors.reduce((total, { kind }) => total + prices[kind], 0)).toBeLessThanOrEqual(
          7.5,
        );
      }
      for (const { sensors } of [placement, ...placement.baselines])
        expect(new Set(layoutName(sensors).split(' ')).size).toBe(4);
    },
  );

  it.each([
    [{ count: 3 }, 2024],
    [{ count: 23 }, 24],
    [{ count: 2, fixed: [{ at: 1 }] }, 276 - 210],
    [{ budget: 3, prices }, 24 + 28],
    [{ budget: 0.3, prices: { acceleration: 0.1 } }, 8 + 28 + 56],
  ])('%j allow %d layouts, each listed once', async (request, total) => {
    const layouts = everyLayout((await benchFor(frame(), request)).constraints, 1e4).map(sensorsOf);
    expect(layouts).toHaveLength(total);
    expect(new Set(layouts.map(layoutName)).size).toBe(total);
  });

  it('make a robust layout survive its worst loss best', async () => {
    const [plain, robust] = await Promise.all(
      [false, true].map((robust) => placeSensors(frame(), { count: 2, robust })),
    );
    const aims = await Promise.all(
      robust.sensors.map(async (one) => (await predictLayout(frame(), [one])).aim),
    );
    expect(robust.worstAfterLoss).toBe(Math.max(...aims));
    expect(robust.worstAfterLoss).toBeLessThan(plain.worstAfterLoss);
  });

  it.each([
    [{ count: 25 }, 'count'],
    [{ count: 1, fixed: [{ at: 1 }, { at: 2 }] }, 'count'],
    [{ count: 3, budget: 4, prices }, 'budget'],
    [{ budget: 0.5 }, 'budget'],
    [{ budget: 2, prices, fixed: [{ kind: 'displacement', at: 1 }] }, 'budget'],
    [{ kinds: [] }, 'kinds'],
    [{ fixed: [{ at: 9 }] }, 'fixed[1].at'],
    [{ fixed: [{ at: 3 }, { at: 3 }] }, 'fixed[2]'],
    [{ fixed: [{ kind: 'velocity', at: 3 }], forbidden: [{ at: 3 }] }, 'fixed[1]'],
    [{ fixed: [{ kind: 'velocity', at: 3 }], kinds: ['displacement'] }, 'fixed[1]'],
    [{ forbidden: [{ at: 9 }] }, 'forbidden[1].at'],
    [{ floors: [9] }, 'floors[1]'],
    [{ floors: [1], aim: 'input' }, 'floors'],
    [{ count: 1, robust: true }, 'robust'],
    [{ count: 2, method: 'mvuf-df', kinds: ['velocity'] }, 'method'],
    [{ count: 12, search: 'exhaustive' }, 'search'],
  ])('that cannot be met, as %j, name the field', async (request, field) => {
    await expect(placeSensors(frame(), request)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(`placement.${field}:`),
    });
  });
});

describe.skipIf(!hasSharedData)('four sensors on Chi-Chi', () => {
  const file = 'RSN1546_CHICHI_TCU122-N.AT2';
  const chiChi = (changes) =>
    inputOf(
      {
        loads: [{ at: 'ground', signal: { kind: 'record', file, start: 20 } }],
        time: { step: 0.01, duration: 45, hold: 'same-step' },
        estimators: [{ method: 'latent', window: 20 }],
        ...changes,
      },
      sharedFiles(`motions/${file}`),
    );
  const paper = sensorsFrom('d3 d5 d7 a1', 'relative');

  it.each([[paper], [[]]])(
    'give a simulated Σδ of at most 0.038, starting from %j',
    async (sensors) => {
      const input = chiChi({ sensors });
      const [{ simulated }] = await compareLayouts(input, [
        (await placeSensors(input, { count: 4 })).sensors,
      ]);
      expect(simulated.total).toBeLessThanOrEqual(0.038);
    },
  );

  it.each([
    [{}, 'absolute'],
    [{ modes: 3 }, 'relative'],
  ])(
    'are predicted well, and beat layout 2.3, on the model %j with %s accelerometers',
    async (model, frame) => {
      const input = chiChi({ model });
      const { sensors } = await placeSensors(input, { count: 4, frame });
      const [found, rival] = await compareLayouts(input, [
        sensors,
        sensorsFrom('d3 d5 d7 a1', frame),
      ]);
      expect(sensors.findLast(({ kind }) => kind === 'acceleration').frame).toBe(frame);
      expect(Math.abs(found.predicted.total / found.simulated.total - 1)).toBeLessThan(0.15);
      expect(found.simulated.total).toBeLessThan(rival.simulated.total);
    },
  );
});
