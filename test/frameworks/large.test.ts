import { expect, test } from 'vitest';
import { trussBridgeKind } from '../../src/kinds/framework/templates/truss-bridge';
import { frequenciesOf } from '../../src/structure/dynamics';
import { buildStructure } from '../../src/studies/prepare/inputs/structure';
import { runScenario } from '../../src/studies/present/report';
import { WorkerPool } from '../../workers/pool';
import { inputOf } from '../studies/support';
import { CLAMPED, expectWithin, faultOf, STEEL } from './support';

const [PANELS, SPAN, DECK] = [600, 3000, 8000];

const slenderTruss = (height) =>
  trussBridgeKind.framework({ ...trussBridgeKind.example, panels: PANELS, span: SPAN, height });
const built = (spec) => buildStructure(spec, {}, 2);

/** Of a pinned beam whose flanges are the chords. */
function beamHertz(height) {
  const { chordArea, webArea } = trussBridgeKind.example;
  const panel = SPAN / PANELS;
  const steel = 2 * chordArea * panel + webArea * (height + Math.hypot(panel, height));
  const rigidity = (STEEL.modulus * chordArea * height ** 2) / 2;
  return (Math.PI / 2 / SPAN ** 2) * Math.sqrt((rigidity * panel) / (DECK + STEEL.density * steel));
}

test('a long truss has the frequency of the beam that it makes', async () => {
  const structure = await built(slenderTruss(5));
  expectWithin(2e-4, frequenciesOf(structure)[0], beamHertz(5));
  expect(structure.notes).toEqual([]);
});

test('one that is near the limit of arithmetic says how far it may be out', async () => {
  const structure = await built(slenderTruss(0.2));
  const [, percent] = /rounding may have changed its stiffness by ([\d.]+) %/.exec(
    structure.notes[0],
  );
  expectWithin(percent / 100, frequenciesOf(structure)[0] ** 2, beamHertz(0.2) ** 2);
});

test('one that is past that limit is refused, and not as a mechanism', async () => {
  const { message } = await faultOf(() => built(slenderTruss(0.005)));
  expect(message).toMatch(/so slender.*rounding error hides its lowest mode/);
});

test.each([5, 0.5])(
  'a long truss of height %d that lacks a diagonal is a mechanism',
  async (height) => {
    const truss = slenderTruss(height);
    const members = truss.members.filter(({ name }) => name !== 'U100L101');
    expect((await faultOf(() => built({ ...truss, members }))).message).toMatch(/is a mechanism/);
  },
);

test('beams from a clamp hold every node, unless one of them can twist', async () => {
  const crank = (torsion) => ({
    kind: 'framework',
    nodes: [
      { name: 'A', fixed: CLAMPED },
      { name: 'B', x: 2 },
      { name: 'C', x: 2, y: 1 },
    ],
    sections: { tube: { ...STEEL, area: 0.01, inertia: 1e-5, torsion } },
    members: ['AB', 'BC'].map((name) => ({ name, from: name[0], to: name[1], section: 'tube' })),
  });
  expect(frequenciesOf(await built(crank(2e-5)))[0]).toBeGreaterThan(1);
  expect((await faultOf(() => built(crank(0)))).message).toMatch(/node C can move freely in z/);
});

test('the search for modes tells of its progress, before anything else does', async () => {
  const input = inputOf({
    structure: { kind: 'lattice-mast', panels: 30 },
    loads: [{ node: 'A30', direction: 'x', signal: { kind: 'random', amplitude: 1e3 } }],
    sensors: [{ kind: 'displacement', node: 'A30', direction: 'x' }],
    time: { duration: 1 },
    estimators: [{ method: 'uf', processNoise: 0 }],
  });
  const told = [];
  await runScenario(input, { progress: (task, fraction) => told.push({ task, fraction }) });
  const fractions = told
    .filter(({ task }) => task === told[0].task)
    .map(({ fraction }) => fraction);
  expect(told[0]).toEqual({ task: "Finding the structure's modes", fraction: 0 });
  expect(fractions.length).toBeGreaterThan(10);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThan(1);
});

test('a pool starts no thread that would build a large framework again', async () => {
  const loads = [{ at: 'ground', signal: { kind: 'step', amplitude: 1 } }];
  const job = { name: 'twice', run: async (_, value) => 2 * value };
  const pool = new WorkerPool(() => expect.unreachable('a thread was started'), 4);
  const on = (kind) => pool.map(job, inputOf({ structure: { kind }, loads }), [1, 2]);
  expect(await on('tower-3d')).toEqual([2, 4]);
  await expect(on('truss-bridge')).rejects.toThrow(/a thread was started/);
});
