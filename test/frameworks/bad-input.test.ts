import { expect, test } from 'vitest';
import { run } from '../../src';
import { LIMITS } from '../../src/limits';
import { range } from '../../src/linalg/vector';
import { faultOf, LOPSIDED, PRATT, STEEL } from './support';

const signal = { kind: 'random', amplitude: 1e3 };
const member = (study, name) => study.structure.members.find((one) => one.name === name);
const without = (study, name) =>
  (study.structure.members = study.structure.members.filter((one) => one.name !== name));

// prettier-ignore
test.each([
  ['a truss in space with nothing across it', (s) => delete s.structure.plane, /node L0 can move freely in y.*make it plane/, { node: 'L0', direction: 'y' }],
  ['a node between two bars in line', (s) => without(s, 'L4U4'), /node U4 can move freely in z/, { node: 'U4', direction: 'z' }],
  ['a panel with no diagonal', (s) => without(s, 'U2L3'), /node L3 can move freely in z/, { node: 'L3', direction: 'z' }],
  ['a bridge on two rollers', (s) => (s.structure.nodes[0].fixed = ['z']), /node L0 can move freely in x/, { node: 'L0', direction: 'x' }],
  ['a loose node', (s) => s.structure.nodes.push({ name: 'P', x: 3, z: 9 }), /node P can move freely in x/, { node: 'P', direction: 'x' }],
  ['a mechanism with no mass', (s) => {
    s.structure.sections.light = { modulus: 1e9, area: 1 };
    s.structure.nodes.push({ name: 'P', x: 6, z: 9 });
    s.structure.members.push({ name: 'stub', from: 'U1', to: 'P', section: 'light', kind: 'bar' });
  }, /node P can move freely in x/, { node: 'P', direction: 'x' }],
  ['a member from a node to itself', (s) => (member(s, 'L1L2').to = 'L1'), /member L1L2 has no length/, { member: 'L1L2' }],
  ['two nodes in one place', (s) => (s.structure.nodes[2].x = 5), /nodes L1 and L2 are in the same place/, { member: 'L1L2' }],
  ['an unknown end', (s) => (member(s, 'L1L2').to = 'L22'), /members\[2\]\.to.*"L22"/, { node: 'L1' }],
  ['a repeated node', (s) => (s.structure.nodes[3].name = 'L2'), /nodes\[4\]\.name.*"L2"/, { node: 'L2' }],
  ['a repeated member', (s) => (member(s, 'L1L2').name = 'L0L1'), /another member is called "L0L1"/, { member: 'L0L1' }],
  ['a section that only objects have', (s) => (member(s, 'L1L2').section = 'constructor'), /"constructor", and there is none/, { member: 'L1L2' }],
  ['a beam with no inertia', (s) => delete member(s, 'L1L2').kind, /sections\.chord\.inertia: it is missing/, { member: 'L1L2' }],
  ['a section with no area', (s) => delete s.structure.sections.web.area, /sections\.web\.area is missing/, undefined],
  ['a divided bar', (s) => (member(s, 'L1L2').divisions = 3), /is a bar/, { member: 'L1L2' }],
  ['an up along the member', (s) => (member(s, 'L1L2').up = [2, 0, 0]), /lies along member L1L2/, { member: 'L1L2' }],
  ['a plane drawn in x and y', (s) => (s.structure.nodes[9].y = 5), /node U1 is out of that plane/, { node: 'U1' }],
  ['a spring on a support', (s) => (s.structure.nodes[0].springs = { z: 1e8 }), /fixed in z/, { node: 'L0' }],
  ['no mass', (s) => {
    for (const node of s.structure.nodes) delete node.mass;
    for (const section of Object.values(s.structure.sections)) delete section.density;
  }, /nothing that can move has any mass/, undefined],
  ['a sensor on a support', (s) => (s.sensors[0].node = 'L8'), /sensors\[1\]\.direction: node L8 is held in z by its support/, { node: 'L8', direction: 'z' }],
  ['a load out of the plane', (s) => (s.loads[0].direction = '-y'), /loads\[1\]\.direction.*is plane/, { node: 'L4', direction: '-y' }],
  ['a share on a support', (s) => (s.loads = [{ spread: [{ node: 'L0', weight: 1 }], direction: 'z', signal }]), /spread\[1\]\.direction/, { node: 'L0', direction: 'z' }],
  ['the ground out of the plane', (s) => (s.loads = [{ at: 'ground', direction: 'y', signal }]), /in x and z alone/, undefined],
  ['the ground twice in one direction', (s) => (s.loads = [undefined, '-x'].map((direction) => ({ at: 'ground', direction, signal }))), /another load acts there/, undefined],
  ['shares that cancel', (s) => (s.loads = [{ spread: [1, -1].map((weight, i) => ({ node: `U${i + 1}`, weight })), direction: 'z', signal }]), /add up to zero/, undefined],
  ['a load with no direction', (s) => delete s.loads[0].direction, /loads\[1\]\.direction: it is missing/, { node: 'L4' }],
  ['a direction of zeros', (s) => (s.loads[0].direction = [0, 0, 0]), /points nowhere/, undefined],
  ['an unknown node', (s) => (s.sensors[0].node = 'L9'), /no node called "L9"/, undefined],
  ['a floor', (s) => (s.sensors[0] = { kind: 'velocity', at: 3 }), /go by name/, undefined],
  ['a gauge on a node', (s) => (s.sensors[0].kind = 'strain'), /read on a member/, { node: 'L3', direction: 'z' }],
  ['the moment in a bar', (s) => (s.outputs = [{ kind: 'moment', member: 'L1L2' }]), /axial force alone/, { member: 'L1L2' }],
  ['a node on a building', (s) => (s.structure = { kind: 'shear-frame' }), /loads\[1\]\.node: only a framework has nodes/, undefined],
])('%s is refused, with its place', async (_, change, message, place) => {
  const study = {
    structure: structuredClone(PRATT.structure),
    loads: [{ node: 'L4', direction: 'z', signal }],
    sensors: [{ kind: 'acceleration', node: 'L3', direction: 'z' }],
    time: { duration: 1 },
  };
  change(study);
  const fault = await faultOf(() => run(study));
  expect(fault.message).toMatch(message);
  expect(fault.place).toEqual(place);
});

test('a beam in space that can spin between its pins is a mechanism', async () => {
  const structure = {
    kind: 'framework',
    nodes: [
      { name: 'A', fixed: ['x', 'y', 'z'] },
      { name: 'B', x: 4, fixed: ['y', 'z'] },
    ],
    sections: { s: { ...STEEL, area: 0.01, inertia: 1e-4, torsion: 1e-4 } },
    members: [{ name: 'AB', from: 'A', to: 'B', section: 's' }],
  };
  const loads = [{ node: 'B', direction: 'x', signal }];
  const sensors = [{ kind: 'strain', member: 'AB' }];
  await expect(run({ structure, loads, sensors })).rejects.toThrow(
    'node A can turn freely about x',
  );
});

test('a frame that can tip over its line of pins is a mechanism', async () => {
  const nodes = LOPSIDED.structure.nodes.map((node) => ({
    ...node,
    fixed: ['A0', 'C0'].includes(node.name) ? ['x', 'y', 'z'] : [],
  }));
  const loads = [{ at: 'ground', signal }];
  const sensors = [{ kind: 'strain', member: 'A0A1' }];
  const study = { structure: { ...LOPSIDED.structure, nodes }, loads, sensors };
  await expect(run(study)).rejects.toThrow('node A3 can move freely in y');
});

test('too many members are refused by their count, before they are read', async () => {
  const members = range(50 * LIMITS.members).fill(null);
  await expect(run({ structure: { kind: 'framework', members }, loads: [] })).rejects.toThrow(
    `structure.members: there are ${members.length} members, and the limit is ${LIMITS.members}.`,
  );
});
