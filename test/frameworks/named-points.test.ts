// The points of uploaded matrices and modes, with names, places and directions.
import { describe, expect, test } from 'vitest';
import { place, run } from '../../src';
import { modelFileText } from '../../src/studies/present/model-file';
import { previewModel } from '../../src/studies/present/views/model-preview';
import { POINTS } from '../formats/models/samples';
import { inputOf, matrixFile, textFile } from '../studies/support';
import { faultOf, solved } from './support';

// Two storeys, each of which sways in x and in y.
const FILES = {
  M: matrixFile([
    [2, 0, 0, 0],
    [0, 2, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ]),
  K: matrixFile([
    [200, 0, -100, 0],
    [0, 800, 0, -400],
    [-100, 0, 100, 0],
    [0, -400, 0, 400],
  ]),
  P: textFile(POINTS),
};
const STRUCTURE = { kind: 'matrices', mass: { file: 'M' }, stiffness: { file: 'K' }, points: 'P' };
const built = async (files, structure = STRUCTURE, load = { at: 1 }) =>
  (await solved(structure, load, {}, { ...FILES, ...files })).model.structure;

describe('a table of points', () => {
  test('gives names, lines and the ground its directions, which a saved model keeps', async () => {
    const structure = await built();
    const text = modelFileText({ structure, damping: { kind: 'modal', ratios: [0.02] } }, '');
    const saved = await built({ S: textFile(text) }, { kind: 'file', file: 'S' });
    for (const { geometry, groundAxes } of [structure, saved]) {
      expect(geometry.names).toEqual(['low x', 'low y', 'top x', 'top y']);
      expect(geometry.nodes[3]).toEqual({
        site: { at: 4 },
        coordinates: [0, 0, 6],
        axis: [0, 1, 0],
        joint: 'top',
      });
      expect(geometry.members).toEqual([{ from: 0, to: 2, kind: 'beam' }]);
      expect(Object.keys(groundAxes)).toEqual(['x', 'y']);
    }
    const { read } = await solved(STRUCTURE, { at: 'ground', direction: 'y' }, {}, FILES);
    expect(read({ kind: 'displacement', at: 4 })).toBeCloseTo(-3 / 400 - 1 / 400, 12);
    expect(read({ kind: 'displacement', at: 3 })).toBeCloseTo(0, 12);
  });

  test('has its first sensors where the load moves it', async () => {
    const { starts } = await previewModel(
      inputOf(
        { structure: STRUCTURE, loads: [{ at: 1, signal: { kind: 'random', amplitude: 1 } }] },
        FILES,
      ),
    );
    const along = (axis) =>
      starts.find(({ load }) => load.direction === axis).sites.map(({ at }) => at);
    expect([along('x'), along('y')]).toEqual([[3], [4]]);
  });

  test('needs only the nodes of matrices that label their rows', async () => {
    const labelled = textFile('7,1, 7,1, 4\n7,5, 7,5, 5\n12,3, 12,3, 6\n');
    const P = textFile('node,x,y,z\n12,1,0,0\n3,5,0,0\n7,0,0,2\n\nfrom,to\n7,12\n3,7');
    const { geometry, notes } = await built({ M: labelled, K: labelled, P });
    expect(geometry.nodes.map(({ coordinates, axis }) => [coordinates, axis].join(' '))).toEqual([
      '0,0,2 1,0,0',
      '0,0,2 0,0,0',
      '1,0,0 0,0,1',
    ]);
    expect(geometry.members).toHaveLength(1);
    expect(notes.join(' ')).toMatch(/not drawn: 3/);
  });

  test('is matched to modes by name, and their masses then give the participation', async () => {
    const files = {
      S: textFile(
        'point,mass,mode 1,mode 2\nfrequency (Hz),,1,2\nmodal mass,,4,4\nu,4,1,0\nv,4,0,1',
      ),
      P: textFile('point,x,z,direction\nv,0,1,-z\nu,0,1,x'),
    };
    const { groundAxes } = await built(files, { kind: 'file', file: 'S', points: 'P' });
    expect([groundAxes.x, groundAxes.z].map((one) => [...one.participation])).toEqual([
      [2, 0],
      [0, -2],
    ]);
  });

  test('is not needed by a modal table that gives each direction', async () => {
    const S = textFile(
      'point,influence x,influence y,mode 1\nfrequency (Hz),,,1\nmodal mass,,,4\nparticipation factor x,,,1\nparticipation factor y,,,3\nu,1,0,1\nv,0,1,2',
    );
    const { groundAxes } = await built({ S }, { kind: 'file', file: 'S' });
    expect([groundAxes.y.influence, groundAxes.y.participation].map((one) => [...one])).toEqual([
      [0, 1],
      [6],
    ]);
  });

  test.each([
    [
      'name,x,z\na,0,1\nb,0,2',
      /^structure.points \(P\): The table gives 2 points, and the model has 4.*2 directions/,
    ],
    ['name,x,z\na,0,1\nb,0,2\nb,0,3\nc,0,4', /Line 4: another point is called "b"/],
    [POINTS.replace('x y\ntop', 'x w\ntop'), /Line 2: "x w" is not a direction/],
    [POINTS.replace('low,top', 'low,tip'), /Line 6: there is no point called "tip"/],
  ])('is refused with its cause: %#', async (text, message) => {
    expect((await faultOf(() => built({ P: textFile(text) }))).message).toMatch(message);
  });
});

describe('a point that is called by name', () => {
  const signal = { kind: 'random', amplitude: 1 };
  const study = (one, two, three, four, locate) => ({
    structure: STRUCTURE,
    loads: [
      { ...three, locate, signal },
      { spread: [two, four].map((site) => ({ ...site, weight: 1 })), signal },
    ],
    sensors: [
      ...[one, three, four].map((site) => ({ kind: 'displacement', ...site })),
      { kind: 'combination', weights: [{ ...two, weight: 2 }] },
    ],
    outputs: [{ kind: 'velocity', ...two }],
    time: { duration: 0.5 },
    estimators: [{ method: 'uf', processNoise: 1e-9 }],
    placement: { count: 3, fixed: [one], forbidden: [four], kinds: ['displacement'], method: 'uf' },
  });
  const numbered = study({ at: 1 }, { at: 2 }, { at: 3 }, { at: 4 }, [1, 3]);
  const named = study(
    { at: 'low x' },
    { node: 'low', direction: 'y' },
    { at: 'top x' },
    { at: 'top y' },
    ['low x', 3],
  );
  const untimed = (result) =>
    JSON.parse(JSON.stringify(result, (key, value) => (/seconds/i.test(key) ? undefined : value)));

  test('gives just what its number does', async () => {
    const options = { files: FILES, histories: true };
    expect(untimed(await run(named, options))).toEqual(untimed(await run(numbered, options)));
    expect(untimed(await place(named, {}, options))).toEqual(
      untimed(await place(numbered, {}, options)),
    );
  });

  test.each([
    [
      STRUCTURE,
      { at: 'roof' },
      /^sensors\[1\].at: no point is called "roof". Choose one of: "low x"/,
    ],
    [STRUCTURE, { at: 'top' }, /^sensors\[1\].at: "top" has 2 points. Give a direction/],
    [STRUCTURE, { node: 'top', direction: '-x' }, /no point that moves in -x. Choose one of: x, y/],
    [
      { ...STRUCTURE, points: undefined },
      { at: 'top' },
      /^sensors\[1\].at: .*points have no names/,
    ],
    [
      { kind: 'shear-frame' },
      { at: 'top' },
      /^sensors\[1\].at: .*floors have no names.*from 1 to 8/,
    ],
  ])('is refused where it is not one point: %#', async (structure, site, message) => {
    const scenario = {
      structure,
      loads: [{ at: 1, signal }],
      sensors: [{ kind: 'velocity', ...site }],
    };
    await expect(run(scenario, { files: FILES })).rejects.toThrow(message);
  });
});
