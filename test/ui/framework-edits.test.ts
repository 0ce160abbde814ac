import { beforeEach, expect, test } from 'vitest';
import { geometryOf } from '../../src/kinds';
import { parseScenario } from '../../src/scenario/parse';
import { layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { positionIn, siteAt } from '../../src/structure/geometry';
import { prepareStudy } from '../../src/studies/study';
import { frameworkOf } from '../../src/ui/kinds/framework/belief';
import {
  addNode,
  changeMember,
  changeNode,
  changeSection,
  extendTo,
  joinNodes,
  moveNode,
  partNamed,
  remove,
  removeSection,
  renameMember,
  renameNode,
  renameSection,
  setPlane,
  splitMember,
} from '../../src/ui/kinds/framework/changes';
import { revise, useTold } from '../../src/ui/kinds/framework/revise';
import { snapped } from '../../src/ui/kinds/framework/snap';
import { useNotices } from '../../src/ui/state/notices';
import { open, redo, undo, useStudy } from '../../src/ui/state/study';
import { expectWithin, faultOf, solved } from '../frameworks/support';

const signal = { kind: 'random', amplitude: 1e3 };
const now = () => useStudy.getState();
const run = () => prepareStudy({ scenario: now().scenario, files: {} });
const told = () => useTold.getState().text;

const BRIDGE = {
  structure: { kind: 'truss-bridge' },
  loads: [{ node: 'L3', direction: '-z', signal }],
  sensors: sensorsFrom('s@L1L2 s@U2L3 a@L3:z a@L6:z'),
  outputs: [{ kind: 'axial', member: 'U2L3' }],
  placement: { fixed: [{ node: 'L3', direction: 'z' }] },
  time: { duration: 0.5 },
};
const GEOMETRY = geometryOf(parseScenario(BRIDGE).structure);
const VIEW = {
  point: positionIn(GEOMETRY, { node: 'L6', direction: 'z' }),
  selected: { node: 'L3' },
  layouts: [sensorsFrom('s@U2L3 a@L3:z')],
};
const begin = (more = {}) =>
  open({ scenario: parseScenario({ ...BRIDGE, ...more }), files: {}, view: VIEW });

beforeEach(() => begin());

test('the first change makes the template a framework, and an undo brings it back', () => {
  revise(changeMember('U2L3', { factor: undefined }));
  expect(now().scenario.structure.kind).toBe('truss-bridge');
  revise(changeMember('U2L3', { factor: 0.7 }));
  expect(partNamed(now().scenario.structure.members, 'U2L3').factor).toBe(0.7);
  expect(told()).toMatch(/Undo brings it back/);
  undo();
  expect(now().scenario).toEqual(parseScenario(BRIDGE));
  redo();
  expect(now().scenario.structure.kind).toBe('framework');
});

test.each(['mid span, "<b>"', '__proto__', 'ground'])(
  'all that is on a node or member follows it to the name %s',
  async (name) => {
    begin({ model: { structure: { kind: 'truss-bridge', webArea: 0.004 } } });
    revise(renameNode('L3', name));
    revise(renameMember('U2L3', name));
    const { scenario, view } = now();
    expect(scenario).toMatchObject({
      loads: [{ node: name }],
      sensors: [{ member: 'L1L2' }, { member: name }, { node: name }, { node: 'L6' }],
      outputs: [{ member: name }],
      placement: { fixed: [{ node: name }] },
    });
    expect(view).toMatchObject({
      selected: { node: name },
      layouts: [[{ member: name }, { node: name }]],
    });
    for (const { members } of [scenario.structure, scenario.model.structure])
      expect(partNamed(members, name)).toMatchObject({ from: 'U2', to: name });
    expect(scenario.model.structure.sections.web.area).toBe(0.004);
    await run();
  },
);

test('a deleted node takes along what was on it but the last load, and an undo brings all back', () => {
  begin({ calibration: {}, sensors: sensorsFrom('s@U2L3 a@L3:z a@L6:z') });
  const before = now().scenario;
  revise(remove({ node: 'L3' }));
  const { scenario, view } = now();
  expect(told()).toMatch(
    /^Deleted node L3 and its 4 members\. With it went 2 sensors and 1 output\. The load is now at node L2\. Too few sensors/,
  );
  expect(scenario.loads).toMatchObject([{ node: 'L2', direction: '-z', signal }]);
  expect([layoutName(scenario.sensors), scenario.outputs, view.selected]).toEqual([
    'a@L6:z',
    undefined,
    undefined,
  ]);
  expect(siteAt(geometryOf(scenario.structure), view.point)).toEqual({
    node: 'L6',
    direction: 'z',
  });
  undo();
  expect([now().scenario, now().view]).toEqual([before, VIEW]);
});

test('a mechanism is allowed on the way, and is named until it is held', async () => {
  revise(extendTo('U4', [22.5, 0, 8]));
  expect((await faultOf(run)).place.node).toBe('N1');
  revise(joinNodes('N1', 'U5'));
  await run();
});

test.each([
  [moveNode('U1', [5, 0, 0]), /L1U1 has no length/, { member: 'L1U1' }],
  [renameNode('L3', 'L4'), /another node is called "L4"/, { node: 'L4' }],
  [renameMember('U2L3', 'L1L2'), /another member is called/, { member: 'L1L2' }],
  [renameSection('web', 'chord'), /Another section/, undefined],
  [renameNode('L3', ''), /needs a name/, undefined],
  [joinNodes('L3', 'Q'), /no node of that name/, { node: 'L3' }],
  [joinNodes('L3', 'U2'), /joins L3 and U2 already/, { member: 'U2L3' }],
  [removeSection('web'), /Member L1U1 has the section web/, { member: 'L1U1' }],
  [changeNode('L0', { springs: { z: 1e8 } }), /fixed in z/, { node: 'L0' }],
])('a refused change says why and where, and nothing is lost: %$', (change, message, place) => {
  const { scenario, view } = now();
  expect(revise(change)).toBe(false);
  expect(useNotices.getState().action).toMatch(message);
  expect(useNotices.getState().place).toEqual(place);
  expect(now().scenario).toBe(scenario);
  expect(now().view).toBe(view);
});

test('a bar that is made a beam gets the inertia of a square tube, which cannot then be taken away', async () => {
  revise(changeMember('L3L4', { kind: 'beam' }));
  // 0.012 m² is a tube of 245 mm with a wall of a twentieth of that, between its centre lines.
  const [outer, inner] = [21, 19].map((parts) => (parts * Math.sqrt(0.06)) / 20);
  expectWithin(
    0.005,
    now().scenario.structure.sections.chord.inertia,
    (outer ** 4 - inner ** 4) / 12,
  );
  await run();
  expect(revise(changeSection('chord', { inertia: undefined }))).toBe(false);
  expect(useNotices.getState().place).toEqual({ member: 'L3L4' });
});

test('a beam that is split bends as it did, and its gauges read what they did', async () => {
  const load = { node: 'C3', direction: 'x' };
  const outputs = [0.2, 0.9].map((along) => ({ kind: 'moment', member: 'C0C1', along }));
  begin({
    structure: { kind: 'building-frame' },
    loads: [{ ...load, signal }],
    sensors: [],
    outputs,
    placement: undefined,
  });
  const moments = async ({ structure, outputs: taken }) => {
    const { read } = await solved(structure, load);
    return taken.map((output) => read(output));
  };
  const before = await moments(now().scenario);
  revise(splitMember('C0C1'));
  expect(now().scenario.outputs).toMatchObject([
    { member: 'C0N1', along: 0.4 },
    { member: 'N1C1', along: 0.8 },
  ]);
  (await moments(now().scenario)).forEach((moment, i) => expectWithin(1e-6, moment, before[i]));
});

test('a believed model follows the shape, and never learns of damage', async () => {
  begin({ model: { structure: { kind: 'truss-bridge' } } });
  revise(changeMember('U2L3', { factor: 0.7 }));
  expect(now().scenario.model.structure.kind).toBe('truss-bridge');
  for (const change of [splitMember('U2L3'), joinNodes('N1', 'L2'), moveNode('U4', [20, 0, 6])])
    revise(change);
  const { structure, model } = now().scenario;
  expect(structure.members.filter(({ factor }) => factor).map(({ name }) => name)).toEqual([
    'U2N1',
    'N1L3',
  ]);
  const sound = structure.members.map((member) => ({ ...member, factor: undefined }));
  expect(model.structure).toEqual({ ...structure, members: sound });
  await run();
});

test('a plane framework keeps its nodes in the plane, and one with depth cannot be made plane', () => {
  revise(addNode([1, 7, 9]));
  expect(now().scenario.structure.nodes.at(-1)).toEqual({ name: 'N1', x: 1, z: 9 });
  revise(setPlane(false));
  revise(moveNode('N1', [1, 7, 9]));
  expect(revise(setPlane(true))).toBe(false);
  expect(frameworkOf(now().scenario.structure).plane).toBeUndefined();
});

test('a node snaps into line with another, or else to a round number', () => {
  const { wireframe } = geometryOf(
    parseScenario({ ...BRIDGE, structure: { kind: 'truss-bridge', height: 4.3 } }).structure,
  );
  expect(snapped(wireframe, [12.61, 0, 4.45])).toEqual([12.5, 0, 4.3]);
});

test('the tower keeps its modes and its damping as a framework', () => {
  const loads = [{ node: 'A25', direction: 'x', signal }];
  begin({
    structure: { kind: 'tower-3d' },
    loads,
    sensors: [],
    outputs: undefined,
    placement: undefined,
  });
  revise(changeNode('A25', { mass: 1e5 }));
  expect(now().scenario).toMatchObject({
    structure: { kind: 'framework', modes: 50 },
    damping: { kind: 'rayleigh', alpha: 0.01, beta: 0.01 },
  });
});
