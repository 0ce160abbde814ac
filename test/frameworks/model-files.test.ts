// Frameworks, and matrices with directions, in model files.
import { describe, expect, test } from 'vitest';
import { modelFileText } from '../../src/studies/present/model-file';
import { matrixFile, textFile } from '../studies/support';
import { expectWithin, faultOf, solved, STEEL } from './support';

const TRIANGLE = {
  plane: true,
  nodes: [
    { name: 'A', fixed: ['x', 'z'] },
    { name: 'B', x: 8, fixed: ['z'] },
    { name: 'C', x: 4, z: 3, mass: 500 },
  ],
  sections: { tube: { ...STEEL, area: 0.002, inertia: 1e-5 } },
  members: ['AB', 'AC', 'BC'].map((name) => ({
    name,
    from: name[0],
    to: name[1],
    section: 'tube',
  })),
};
const LOAD = { node: 'C', direction: 'z' };
const FILE = { kind: 'file', file: 'm.json' };
const DAMPING = { kind: 'modal', ratios: [0.02] };
const saved = (fields) => ({
  'm.json': textFile(JSON.stringify({ format: 'hindsight-model', version: 4, ...fields })),
});
const ground = (direction) => ({ at: 'ground', direction });

describe('a framework in a file', () => {
  test('is the same as one in the scenario, but for its factors', async () => {
    const inline = await solved({ kind: 'framework', ...TRIANGLE }, LOAD);
    const filed = await solved(FILE, LOAD, {}, saved({ framework: TRIANGLE }));
    expect(filed.model.eigenvalues).toEqual(inline.model.eigenvalues);
    const files = saved({ framework: TRIANGLE, frequencyFactors: [0.9], modeCount: 4 });
    const { hertz } = await solved(FILE, LOAD, {}, files);
    expect(hertz).toHaveLength(4);
    expectWithin(1e-9, hertz[0], 0.9 * inline.hertz[0]);
  });

  test.each([
    [
      { sections: {} },
      /^structure.file \(m.json\): framework.members\[1\].section/,
      { member: 'AB' },
    ],
    [
      { plane: false },
      /^structure.file \(m.json\): .*freely/,
      expect.objectContaining({ direction: expect.any(String) }),
    ],
    [{ members: Array(30001).fill(0) }, /30001 members, and the limit/, undefined],
  ])('is refused as one in the scenario is: %#', async (change, message, place) => {
    const files = saved({ framework: { ...TRIANGLE, ...change } });
    const fault = await faultOf(() => solved(FILE, LOAD, {}, files));
    expect(fault).toEqual({ message: expect.stringMatching(message), place });
  });
});

// One mass of 2 kg, on springs of 8 N/m in x and 50 N/m in y.
describe('an influence vector for each direction', () => {
  const files = {
    M: matrixFile([
      [2, 0],
      [0, 2],
    ]),
    K: matrixFile([
      [8, 0],
      [0, 50],
    ]),
    y: matrixFile([[0], [1]]),
  };
  const matrices = (influence) => ({
    kind: 'matrices',
    mass: { file: 'M' },
    stiffness: { file: 'K' },
    influence,
  });
  const both = matrices({ x: [1, 0], y: { file: 'y' } });
  const modal = {
    points: [{ name: 'u' }, { name: 'v' }],
    influence: { x: [1, 0], y: [0, 1] },
    modes: {
      frequencies: [2, 5].map((omega) => omega / (2 * Math.PI)),
      shapes: [
        [1, 0],
        [0, 1],
      ],
      modalMasses: [2, 2],
      pointMasses: [2, 2],
    },
  };
  async function expectSway(structure, held) {
    for (const [direction, sway] of [
      [undefined, [-0.25, 0]],
      ['y', [0, -0.04]],
      [
        [3, -4, 0],
        [-0.15, 0.032],
      ],
    ]) {
      const { read } = await solved(structure, ground(direction), {}, held);
      sway.forEach((value, i) =>
        expect(read({ kind: 'displacement', at: i + 1 })).toBeCloseTo(value, 10),
      );
    }
  }

  test.each([
    ['matrices', both, files],
    ['modal data with masses', FILE, saved(modal)],
  ])('moves %s along each, also once saved', async (_, spec, held) => {
    await expectSway(spec, held);
    const { structure } = (await solved(spec, ground(), {}, held)).model;
    const text = modelFileText({ structure, damping: DAMPING }, '');
    expect(JSON.parse(text).version).toBe(4);
    await expectSway(FILE, { 'm.json': textFile(text) });
  });

  test('leaves a model with one vector in version 3', async () => {
    const { structure } = (await solved(matrices([1, 0]), ground(), {}, files)).model;
    expect(JSON.parse(modelFileText({ structure, damping: DAMPING }, '')).version).toBe(3);
  });

  test.each([
    [both, /modelled in x and y alone, and not in z/],
    [matrices({ z: [1] }), /^structure.influence.z: it is 1 × 1, and the model has 2 points/],
    [matrices({ z: 'up' }), /^structure.influence.z must be a list or an object/],
    [matrices({ file: 3 }), /^structure.influence.file must be text/],
    [matrices({}), /^structure.influence/],
  ])('is refused where it is wrong: %#', async (structure, message) => {
    expect((await faultOf(() => solved(structure, ground('z'), {}, files))).message).toMatch(
      message,
    );
  });
});
