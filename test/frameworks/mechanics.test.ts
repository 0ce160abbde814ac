// Frameworks against OpenSees, an independent assembly in numpy, and closed forms.
import { describe, expect, test } from 'vitest';
import { peak, range } from '../../src/linalg/vector';
import { CLAMPED, expectWithin, LOPSIDED, PRATT, solved, STEEL, vectors } from './support';

describe.each([
  ['the Pratt truss', PRATT, { kind: 'truss-bridge' }],
  ['the frame that twists', LOPSIDED, { kind: 'building-frame' }],
])('%s', (_, { structure, frequencies, load, displacement, axial, momentAtFrom }, template) => {
  const { node, direction, newtons } = load;
  test.each([
    ['as it is written', structure, {}],
    ['on two modes and a residual vector', structure, { model: { modes: 2 } }],
    ['from its template', template, {}],
  ])('matches OpenSees %s', async (_, spec, more) => {
    const { hertz, read } = await solved(spec, { node, direction }, more);
    // The frequencies are given to six decimals.
    hertz.slice(0, 6).forEach((value, i) => expect(+value.toFixed(6)).toBe(frequencies[i]));
    const expected = [
      ...Object.entries(displacement).map(([axis, value]) => [
        { kind: 'displacement', node, direction: axis },
        value,
      ]),
      ...Object.entries(axial).map(([member, value]) => [{ kind: 'axial', member }, value]),
      ...Object.entries(momentAtFrom).map(([member, value]) => [
        { kind: 'moment', member, along: 0 },
        value,
      ]),
    ];
    for (const [output, value] of expected)
      expect(Math.abs(newtons * read(output) - value)).toBeLessThanOrEqual(1e-8 * Math.abs(value));
  });
});

describe.each(Object.entries(vectors('skew-frameworks')))('%s', (_, expected) => {
  const { structure, frequencies, node, underForce, underGround } = expected;
  const expectForces = async (load, forces) => {
    const { read, hertz } = await solved(structure, load, { model: { modes: 6 } });
    frequencies.forEach((value, i) => expectWithin(1e-8, hertz[i], value));
    const errors = structure.members.map(
      ({ name }, i) => read({ kind: 'axial', member: name }) - forces[i],
    );
    expect(peak(errors)).toBeLessThan(1e-6 * peak(forces));
  };
  test('carries an oblique force', () => expectForces({ node, direction: [3, 0, -4] }, underForce));
  test.each(Object.keys(underGround))('carries the ground in %s', (direction) =>
    expectForces({ at: 'ground', direction }, underGround[direction]),
  );
  test('carries the ground in a direction between the axes', () =>
    expectForces(
      { at: 'ground', direction: [-3, 0, 4] },
      underGround.x.map((value, i) => -0.6 * value + 0.8 * underGround.z[i]),
    ));
});

describe('one member', () => {
  const [L, area, inertia, weakInertia] = [5, 0.01, 8e-5, 2e-5];
  const [EI, m] = [STEEL.modulus * inertia, STEEL.density * area];
  const section = { ...STEEL, area, inertia, weakInertia, fibre: 0.1, weakFibre: 0.05 };
  const member = (start, end, more = {}) => ({
    kind: 'framework',
    nodes: [
      { name: 'A', ...start },
      { name: 'B', x: L, ...end },
    ],
    sections: { s: section },
    members: [{ name: 'AB', from: 'A', to: 'B', section: 's', ...more }],
  });
  const cantilever = member({ fixed: CLAMPED }, {});
  const on = (kind, along, more) => ({ kind, member: 'AB', along, ...more });

  test('is divided finely enough for its own modes, unasked', async () => {
    const { hertz } = await solved({ ...cantilever, plane: true }, { node: 'B', direction: 'z' });
    [1.8751041, 4.6940911, 7.8547574].forEach((root, i) =>
      expectWithin(1e-3, hertz[i], ((root / L) ** 2 * Math.sqrt(EI / m)) / (2 * Math.PI)),
    );
  });

  test('hogs under a force that pushes its tip down, and stretches on top', async () => {
    const { read } = await solved(cantilever, { node: 'B', direction: '-z' });
    expectWithin(1e-8, read(on('moment', 0.3)), -0.7 * L);
    expectWithin(1e-8, read(on('shear', 0.3)), 1);
    expectWithin(1e-8, read(on('strain', 0, { face: 'top' })), (0.1 * L) / EI);
    expectWithin(1e-8, read(on('stress', 0, { face: 'bottom' })), (-0.1 * L) / inertia);
    expectWithin(1e-8, read(on('displacement', 0.5, { direction: 'z' })), (-5 * L ** 3) / 48 / EI);
  });

  test('bends about its weak axis under a force across it', async () => {
    const { read } = await solved(cantilever, { node: 'B', direction: 'y' });
    expectWithin(1e-8, read(on('moment', 0, { weak: true })), L);
    expectWithin(
      1e-8,
      read(on('stress', 0, { weak: true, face: 'top' })),
      (-0.05 * L) / weakInertia,
    );
  });

  test('has the moment and shear of its own weight, though it is one element', async () => {
    const whole = member({ fixed: CLAMPED }, {}, { divisions: 1 });
    const { read } = await solved(whole, { at: 'ground', direction: 'z' });
    for (const along of [0, 0.4]) {
      expectWithin(1e-8, read(on('moment', along)), (-m * (L * (1 - along)) ** 2) / 2);
      expectWithin(1e-8, read(on('shear', along)), m * L * (1 - along));
    }
  });

  test('has the moment of its inertia when it is shaken', async () => {
    const { read } = await solved({ ...cantilever, plane: true }, { node: 'B', direction: 'z' });
    const beta = 3 / L;
    const [omega, b] = [beta ** 2 * Math.sqrt(EI / m), beta * L];
    const atRoot = (Math.sin(b) + Math.sinh(b)) / (beta * (1 + Math.cos(b) * Math.cosh(b)));
    expectWithin(1e-3, read(on('moment', 0), omega), atRoot);
  });

  test('sinks and rocks on its springs', async () => {
    const sprung = member({ fixed: ['x'], springs: { z: 1e6, ry: 3e7 } }, {});
    const { read } = await solved({ ...sprung, plane: true }, { node: 'B', direction: 'z' });
    const tip = read({ kind: 'displacement', node: 'B', direction: 'z' });
    expectWithin(1e-8, tip, L ** 3 / 3 / EI + 1 / 1e6 + L ** 2 / 3e7);
  });

  test('on springs far softer than itself is not taken for a free body', async () => {
    const ends = { springs: { x: 1, z: 1 }, mass: 1000 };
    const floating = { ...member(ends, ends, { kind: 'bar' }), plane: true };
    const { hertz } = await solved(floating, { node: 'B', direction: 'x' });
    expectWithin(1e-6, hertz[0], Math.sqrt(2 / (2000 + m * L)) / (2 * Math.PI));
  });

  test('needs no torsion, though it leans and is divided', async () => {
    const leaning = member({ fixed: CLAMPED }, { x: 3, y: 4 }, { divisions: 5 });
    const { read } = await solved(leaning, { node: 'B', direction: 'z' });
    expectWithin(1e-8, read({ kind: 'displacement', node: 'B', direction: 'z' }), L ** 3 / 3 / EI);
  });
});

test.each([8, 60])(
  'a square mast of %i panels has both of each repeated frequency',
  async (panels) => {
    const mast = { kind: 'lattice-mast', panels, height: 4 * panels };
    const { hertz, read } = await solved(mast, { node: `A${panels}`, direction: 'x' });
    const repeats = range(hertz.length - 1).filter((i) => hertz[i + 1] / hertz[i] - 1 < 1e-7);
    expect(repeats[0]).toBe(0);
    expect(repeats.length).toBeGreaterThan(3);
    const turned = await solved(mast, { node: `B${panels}`, direction: 'y' });
    expectWithin(
      1e-6,
      turned.read({ kind: 'axial', member: 'B0B1' }),
      read({ kind: 'axial', member: 'A0A1' }),
    );
  },
);

describe('a spread load', () => {
  test('bends a span as a uniform one does', async () => {
    const [L, EI] = [10, 2e8];
    const supports = [0, L].map((x) => ({ x, kind: 'pinned' }));
    const beam = { kind: 'beam', length: L, bendingStiffness: EI, massPerLength: 500, supports };
    const { read } = await solved(beam, { spread: 'uniform' });
    expectWithin(1e-6, read({ kind: 'displacement', x: L / 2 }), (5 * L ** 3) / 384 / EI);
    expectWithin(1e-6, read({ kind: 'moment', x: L / 2 }), -L / 8);
    expectWithin(1e-6, read({ kind: 'shear', x: 0 }), 1 / 2);
  });

  test("is a building's base shear, however it is shared", async () => {
    const frame = { kind: 'shear-frame' };
    const even = await solved(frame, { spread: 'uniform' });
    const listed = await solved(frame, {
      spread: [
        { at: 4, weight: 10 },
        { at: 8, weight: 30 },
      ],
    });
    for (const { read } of [even, listed]) expectWithin(1e-9, read({ kind: 'shear', at: 1 }), 1);
    expectWithin(1e-9, even.read({ kind: 'shear', at: 7 }), 2 / 8);
    expectWithin(1e-9, listed.read({ kind: 'shear', at: 7 }), 3 / 4);
  });

  test("goes to a truss's nodes that can move, or to those that are listed", async () => {
    const endPost = { kind: 'axial', member: 'L0U1' };
    const even = await solved(PRATT.structure, { spread: 'uniform', direction: '-z' });
    expectWithin(1e-8, even.read(endPost), -Math.SQRT2 / 2);
    const spread = [
      { node: 'L2', weight: 1 },
      { node: 'L4', direction: 'z', weight: 3 },
    ];
    const listed = await solved(PRATT.structure, { spread, direction: '-z' });
    expectWithin(1e-8, listed.read(endPost), -Math.SQRT2 * ((1 / 4) * (6 / 8) - (3 / 4) * (1 / 2)));
  });
});
