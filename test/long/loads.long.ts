// The figures of docs/loads.md, as means over seeds. Run it alone to see the tables.
import { describe, expect, test } from 'vitest';
import { markdownTable } from '../../scripts/markdown';
import { run } from '../../src/index';
import { mean, range } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { textOf } from '../docs/pages';
import { sharedFiles } from '../studies/support';
import { hasSharedData } from '../support/shared-data';

const SEEDS = [1, 2, 3];
const BOTH = [{ method: 'latent', window: 'all' }, { method: 'adaptive' }];
const SIGNALS = {
  sine: { kind: 'sine', omega: 8 },
  sines: { kind: 'tones', frequencies: [8, 31].map((omega) => omega / (2 * Math.PI)) },
  hit: { kind: 'impulse', width: 0.05 },
  hits: { kind: 'hits', times: [3, 10, 17] },
  step: { kind: 'step' },
  random: { kind: 'random' },
  wind: { kind: 'wind' },
};
const [SEEING, ACCELEROMETERS] = ['d1 d3 d5 d7 v1', 'a1 a4 a8'];

function study(layout, at, signal, seed, changes = {}) {
  const seeded = ['random', 'wind', 'earthquake'].includes(signal.kind) && { seed };
  return {
    loads: [{ at, signal: { amplitude: 5000, ...signal, ...seeded } }],
    sensors: sensorsFrom(layout),
    time: { duration: 25 },
    noise: { seed },
    estimators: BOTH,
    ...changes,
  };
}

async function overSeeds(documentFor, files = {}, seeds = SEEDS) {
  const runs = [];
  for (const seed of seeds) runs.push((await run(documentFor(seed), { files })).results);
  const [latent, adaptive] = [0, 1].map((i) =>
    mean(runs.map((results) => results[i].errors.total)),
  );
  return {
    latent,
    adaptive,
    worst: Math.max(...runs.map(([plain, learnt]) => learnt.errors.total / plain.errors.total)),
    coverage: mean(runs.map(([, { coverage }]) => coverage)),
    saysUnseen: runs.every(([, { unseen }]) => unseen !== undefined),
    caveats: runs[0][1].caveats.join(' '),
  };
}

const cell = ({ latent, adaptive, coverage }) =>
  `${latent.toPrecision(2)} → ${adaptive.toPrecision(2)} (${Math.round(100 * coverage)} %)`;

test('adaptive cuts the error of tones, hits and steps', async () => {
  // The most that the mean Σδ may be, to the manual's two figures, with each layout.
  const bounds = {
    sine: [0.0094, 0.01],
    sines: [0.01, 0.011],
    hit: [0.0056, 0.0077],
    hits: [0.013, 0.019],
    step: [0.011, 1],
    random: [0.06, 0.56],
    wind: [0.09, 3],
  };
  const stated = textOf('docs/loads.md').match(/(?<=→ )[\d.]+(?= \()/g);
  expect.soft(stated.map(Number)).toEqual(Object.values(bounds).flat());
  // The band leaves out a steady load that accelerometers cannot see, and the result must say so.
  const coverageOfUnseen = { step: 0.65, wind: 0.85 };
  const rows = [];
  for (const [name, most] of Object.entries(bounds)) {
    const cells = [];
    for (const [i, [layout, at]] of [
      [SEEING, 2],
      [ACCELEROMETERS, 6],
    ].entries()) {
      const found = await overSeeds((seed) => study(layout, at, SIGNALS[name], seed));
      cells.push(cell(found));
      const label = `${name}, ${layout}`;
      expect.soft(Number(found.adaptive.toPrecision(2)), label).toBeLessThanOrEqual(most[i]);
      expect.soft(found.worst, label).toBeLessThan(1.1);
      const isUnseen = layout === ACCELEROMETERS;
      expect.soft(found.saysUnseen, label).toBe(isUnseen);
      expect
        .soft(found.coverage, label)
        .toBeGreaterThan((isUnseen && coverageOfUnseen[name]) || 0.88);
    }
    rows.push([name, ...cells]);
  }
  console.log(markdownTable(['Load', SEEING, ACCELEROMETERS], rows));
});

test.each([
  ['a1 a4 a8', {}],
  ['d3 d5 d7 a1', { modes: 3 }],
])(
  'on the synthetic earthquake with %s and the model %j, it is never a tenth worse',
  async (layout, model) => {
    const signal = { kind: 'earthquake', amplitude: 2.5 };
    const found = await overSeeds((seed) => study(layout, 'ground', signal, seed, { model }));
    console.log(layout, model, cell(found));
    expect(found.worst).toBeLessThan(1.1);
    if (model.modes) expect(found.caveats).toMatch(/keeps 3 of 8 modes/);
    else expect(found.coverage).toBeGreaterThan(0.88);
  },
);

describe.skipIf(!hasSharedData)('on real records it is never 10 % worse', () => {
  test.each(['d3 d5 d7 a1', 'a1 a4 a8'])('Chi-Chi, with %s', async (layout) => {
    const file = 'RSN1546_CHICHI_TCU122-N.AT2';
    const loads = [{ at: 'ground', signal: { kind: 'record', file } }];
    const found = await overSeeds(
      (seed) => ({ loads, sensors: sensorsFrom(layout), noise: { seed }, estimators: BOTH }),
      sharedFiles(`motions/${file}`),
      [1],
    );
    console.log('Chi-Chi', layout, cell(found));
    expect(found.worst).toBeLessThan(1.1);
    expect(found.coverage).toBeGreaterThan(0.88);
  });

  const hotel = {
    storeys: 6,
    mass: 1e6,
    stiffness: 5.5e9,
    band: [0.5, 10],
    layout: 'a2 a6',
    columns: ['a3', 'aroof'],
  };
  const table = {
    storeys: 3,
    mass: 5e3,
    stiffness: 4e6,
    band: [0.5, 8],
    layout: 'd1 d2 d3',
    columns: ['u1', 'u2', 'u3'],
  };
  test.each([
    ['hotel', 'event13.csv', undefined, hotel],
    ['hotel', 'event13.csv', 'event06.csv', hotel],
    ['hotel', 'event17.csv', 'event06.csv', hotel],
    ['shake-table', 'gm152s1.csv', 'gm162s1.csv', table],
  ])('%s, %s, calibrated on %s', async (folder, file, on, { band, layout, columns, ...frame }) => {
    const { results } = await run(
      {
        structure: { kind: 'shear-frame', ...frame },
        loads: [{ at: 'ground', column: 'ground' }],
        sensors: sensorsFrom(layout).map((sensor, i) => ({ ...sensor, column: columns[i] })),
        measurements: { file, band },
        calibration: on && { knownLoads: true, on: { file: on } },
        estimators: BOTH,
      },
      { files: sharedFiles(...[file, on ?? file].map((name) => `measured/${folder}/${name}`)) },
    );
    const [latent, adaptive] = results.map(({ agreement }) => agreement[0].error);
    console.log(folder, file, on, latent.toPrecision(3), adaptive.toPrecision(3));
    expect(adaptive).toBeLessThan(1.1 * latent);
  });
});

describe("a load's place", () => {
  async function locate(layout, at, name, seed, model) {
    const document = study(layout, at, SIGNALS[name], seed, { model, estimators: [] });
    document.loads[0].locate = true;
    return (await run(document)).locations[0];
  }

  test.each([
    [0, 23],
    [10, 21],
  ])(
    'with a stiffness error of %d per cent is found in at least %d of 24 trials',
    async (stiffnessError, least) => {
      let found = 0;
      for (const [i, name] of ['random', 'hit', 'sine'].entries()) {
        for (const at of range(8, 1)) {
          const { best } = await locate(ACCELEROMETERS, at, name, 8 * i + at, { stiffnessError });
          found += Number(best === at);
        }
      }
      console.log(`Stiffness error ${stiffnessError} %: ${found} of 24`);
      expect(found).toBeGreaterThanOrEqual(least);
    },
  );

  test.each(['random', 'hit', 'sine'])(
    'ties below the lowest sensor, under a %s load',
    async (name) => {
      for (const seed of range(5, 1))
        expect((await locate('d3 d6', 1, name, seed)).tie).toEqual([1, 2, 3]);
    },
  );
});
