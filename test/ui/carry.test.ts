import { beforeEach, expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { STRUCTURE_CHOICES } from '../../src/ui/kinds';
import { setLength } from '../../src/ui/kinds/beam/edits';
import { reshape } from '../../src/ui/state/carry';
import { edit, open, presetBundle, undo, useStudy } from '../../src/ui/state/study';

const signal = { kind: 'random', amplitude: 1 };
const now = () => useStudy.getState();
const begin = (document, view = {}) => open({ scenario: parseScenario(document), files: {}, view });

const FRAME = {
  loads: [
    { at: 7, signal, locate: [2, 6, 7] },
    { at: 'ground', signal },
  ],
  sensors: [
    ...sensorsFrom('d3 d7 d8 r8'),
    {
      kind: 'combination',
      weights: [
        { at: 8, weight: 1 },
        { at: 1, weight: -1 },
      ],
    },
  ],
  outputs: [{ kind: 'drift', at: 8 }],
  placement: {
    fixed: [{ at: 7 }, { at: 8 }],
    forbidden: [{ kind: 'velocity', at: 6 }],
    floors: [1, 7, 8],
  },
};

const BEAM = {
  structure: {
    kind: 'beam',
    length: 10,
    bendingStiffness: 1e7,
    massPerLength: 50,
    supports: [0, 10].map((x) => ({ x, kind: 'pinned' })),
  },
  loads: [{ x: 3, signal, locate: [3, 7.5] }],
  sensors: sensorsFrom('a@2.5 t@10'),
  outputs: [{ kind: 'moment', x: 5 }],
  placement: { fixed: [{ x: 2.5 }], forbidden: [{ x: 5 }] },
};

beforeEach(() => begin(FRAME));

test('every site above a lowered roof comes down to it, and those that meet become one', () => {
  edit((draft) => reshape(draft, { ...draft.structure, storeys: 5 }));
  const { loads, sensors, outputs, placement } = now().scenario;
  expect(loads).toMatchObject([{ at: 5, locate: [2, 5] }, { at: 'ground' }]);
  expect(layoutName(sensors)).toBe('d3 d5 r5 c(1×5,-1×1)');
  expect(outputs).toEqual([{ kind: 'drift', at: 5 }]);
  expect(placement).toEqual({
    fixed: [{ at: 5 }],
    forbidden: [{ kind: 'velocity', at: 5 }],
    floors: [1, 5],
  });
});

test("a request's candidates and cases follow a lowered roof, and another structure keeps only its catalogue and doubt", () => {
  const catalogue = [{ name: 'MEMS', kind: 'acceleration', noise: 1e-3, price: 200 }];
  const placed = { candidates: sensorsFrom('a2 a7 a8'), cases: [[{ at: 8, signal }]] };
  begin({ ...FRAME, placement: { catalogue, doubt: 0, ...placed } });
  edit((draft) => reshape(draft, { ...draft.structure, storeys: 5 }));
  expect(now().scenario.placement).toMatchObject({
    candidates: sensorsFrom('a2 a5'),
    cases: [[{ at: 5 }]],
  });
  edit(STRUCTURE_CHOICES.beam.choose);
  expect(now().scenario.placement).toEqual({ catalogue, doubt: 0 });
});

test('a longer beam takes along its sites and those of the view, and an undo brings both back', () => {
  const view = { point: 4, push: { position: 6 }, layouts: [sensorsFrom('a@5')] };
  begin(BEAM, view);
  edit((draft) => setLength(draft, 30));
  expect(now().scenario).toMatchObject({
    structure: { supports: [{ x: 0 }, { x: 30 }] },
    loads: [{ x: 9, locate: [9, 22.5] }],
    sensors: [{ x: 7.5 }, { x: 30 }],
    outputs: [{ x: 15 }],
    placement: { fixed: [{ x: 7.5 }], forbidden: [{ x: 15 }] },
  });
  expect(now().view).toEqual({ point: 12, push: { position: 18 }, layouts: [sensorsFrom('a@15')] });
  undo();
  expect([now().scenario, now().view]).toEqual([parseScenario(BEAM), view]);
});

test('between floors and metres, a site keeps its share of the way along', () => {
  edit(STRUCTURE_CHOICES.beam.choose);
  const { loads, sensors, structure } = now().scenario;
  const floor = structure.length / 8;
  expect(loads[0]).toEqual({
    x: 7 * floor,
    signal: expect.anything(),
    locate: [2, 6, 7].map((at) => at * floor),
  });
  expect(sensors).toEqual([3, 7, 8].map((at) => ({ kind: 'displacement', x: at * floor })));

  begin(BEAM);
  edit(STRUCTURE_CHOICES['shear-frame'].choose);
  expect(now().scenario.loads).toMatchObject([{ at: 2, locate: [2, 6] }]);
  expect(layoutName(now().scenario.sensors)).toBe('d8 a2');
});

test('two sensors that were put in one slot on purpose both stay', () => {
  begin({ ...BEAM, sensors: sensorsFrom('a@2 a@2') });
  edit((draft) => setLength(draft, 20));
  expect(layoutName(now().scenario.sensors)).toBe('a@4 a@4');
});

test('an output leaves the tuned values standing, and a change of the noise does not', () => {
  open(presetBundle());
  const tuned = () => now().scenario.estimators.map((one) => one.tuned);
  const before = tuned();
  expect(before.some(Boolean)).toBe(true);
  edit((draft) => (draft.outputs = [{ kind: 'drift', at: 1 }]));
  expect(tuned()).toEqual(before);
  edit((draft) => (draft.noise.percent *= 2));
  expect(tuned().some(Boolean)).toBe(false);
});
