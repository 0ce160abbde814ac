import { describe, expect, test } from 'vitest';
import { geometryOf } from '../../src/kinds';
import { parseScenario } from '../../src/scenario/parse';
import { layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { positionIn, siteAt } from '../../src/structure/geometry';
import { prepareStudy } from '../../src/studies/study';
import { STRUCTURE_CHOICES } from '../../src/ui/kinds';
import { setTemplateField } from '../../src/ui/kinds/framework/templates';
import { useNotices } from '../../src/ui/state/notices';
import { edit, open, redo, setView, undo, useStudy } from '../../src/ui/state/study';

const signal = { kind: 'random', amplitude: 1e3, high: 5 };
const now = () => useStudy.getState();
const begin = (document, view = {}) =>
  open({ scenario: parseScenario({ time: { duration: 0.5 }, ...document }), files: {}, view });
const choose = (kind) => edit(STRUCTURE_CHOICES[kind].choose);
const setField = (field, value) => edit((draft) => setTemplateField(draft, field, value));
const charted = () => siteAt(geometryOf(now().scenario.structure), now().view.point);

const STUDIES = {
  'shear-frame': {
    loads: [
      { at: 'ground', signal },
      { at: 8, signal },
      { spread: 'uniform', signal },
    ],
    sensors: sensorsFrom('d3 r5 a8'),
    model: { modes: 8 },
  },
  beam: {
    structure: {
      kind: 'beam',
      length: 10,
      bendingStiffness: 1e7,
      massPerLength: 50,
      fibre: 0.1,
      supports: [0, 10].map((x) => ({ x, kind: 'pinned' })),
    },
    loads: [
      { x: 3, signal },
      { spread: [2, 8].map((x) => ({ x, weight: 1 })), signal },
    ],
    sensors: [{ kind: 'strain', x: 5, face: 'top' }, ...sensorsFrom('t@10 a@2.5')],
  },
  'truss-bridge': {
    structure: { kind: 'truss-bridge' },
    loads: [
      { node: 'L3', direction: '-z', signal },
      { at: 'ground', direction: 'z', signal },
    ],
    sensors: sensorsFrom('s@L1L2 s@U2L3 a@L4:z'),
    outputs: [{ kind: 'axial', member: 'U2L3' }],
    model: { modes: 20 },
  },
  'lattice-mast': {
    structure: { kind: 'lattice-mast' },
    loads: [
      { spread: 'uniform', direction: 'y', signal },
      { spread: ['A8', 'B7'].map((node) => ({ node, weight: 1 })), direction: 'x', signal },
    ],
    sensors: sensorsFrom('s@A0A1 a@A8:x a@C4:y'),
  },
  'building-frame': {
    structure: { kind: 'building-frame' },
    loads: ['x', 'y', 'z'].map((direction) => ({ at: 'ground', direction, signal })),
    sensors: [
      ...['top', 'bottom'].map((face) => ({ kind: 'strain', member: 'A0A1', along: 0, face })),
      { kind: 'velocity', member: 'A2B2', along: 0.5, direction: 'z' },
      ...sensorsFrom('a@C3:x a@C3:y'),
    ],
    outputs: [{ kind: 'moment', member: 'C0C1', along: 0 }],
    calibration: {},
  },
};
const KINDS = Object.keys(STUDIES);

describe.each(KINDS)('from a %s', (from) => {
  const others = KINDS.filter((to) => to !== from && KINDS.indexOf(from) + KINDS.indexOf(to) > 1);
  test.each(others)('to a %s, the study runs, with its pinned layout too', async (to) => {
    const view = { point: 3, push: { position: 5 }, layouts: [STUDIES[from].sensors] };
    begin(STUDIES[from], view);
    expect([choose(to), useNotices.getState().action]).toEqual([true, undefined]);
    const { scenario, view: carried } = now();
    expect(scenario.model).toEqual({});
    expect(scenario.sensors.length).toBeGreaterThan(1);
    expect(layoutName(carried.layouts[0])).toBe(layoutName(scenario.sensors));
    expect(Math.min(carried.point, carried.push.position)).toBeGreaterThan(0);
    await prepareStudy({ scenario, files: {} });
    undo();
    expect(now().view).toEqual(view);
  });
});

test('a bridge is shaken and read across its span, and a mast across its height', () => {
  begin({ loads: [{ at: 'ground', signal }], sensors: sensorsFrom('d3 d8 a1') });
  choose('truss-bridge');
  expect(now().scenario.loads).toMatchObject([{ at: 'ground', direction: 'z' }]);
  expect(layoutName(now().scenario.sensors)).toBe('d@L3:z d@L7:z a@L1:z');
  choose('lattice-mast');
  expect(now().scenario.loads).toMatchObject([{ at: 'ground', direction: 'x' }]);
  expect(layoutName(now().scenario.sensors)).toBe('d@A3:x d@A7:x a@A1:x');
});

test('with more panels, each site keeps its place along the span, and a diagonal stays a diagonal', () => {
  const geometry = geometryOf(parseScenario(STUDIES['truss-bridge']).structure);
  begin(STUDIES['truss-bridge'], { point: positionIn(geometry, { node: 'L2', direction: 'z' }) });
  setField('panels', 24);
  const { loads, sensors, outputs } = now().scenario;
  expect(loads[0]).toMatchObject({ node: 'L9', direction: '-z' });
  expect(layoutName(sensors)).toBe('a@L12:z s@L4L5 s@U7L8');
  expect(outputs).toEqual([{ kind: 'axial', member: 'U7L8' }]);
  expect(charted()).toEqual({ node: 'L6', direction: 'z' });
});

test('a longer span moves no site, and fewer panels keep no more modes than there are', async () => {
  begin(STUDIES['truss-bridge']);
  const { sensors } = now().scenario;
  setField('span', 55);
  expect(now().scenario.sensors).toEqual(sensors);
  setField('panels', 2);
  expect(now().scenario.model.modes).toBe(5);
  await prepareStudy({ scenario: now().scenario, files: {} });
});

test('a believed template follows where it agreed, and keeps its mistake', () => {
  begin({
    ...STUDIES['truss-bridge'],
    model: { structure: { kind: 'truss-bridge', webArea: 0.004 } },
  });
  setField('panels', 6);
  setField('webArea', 0.006);
  expect(now().scenario.model.structure).toMatchObject({ panels: 6, webArea: 0.004 });
});

test('a point that was chosen after a change is carried back by its undo, and on by its redo', () => {
  begin(STUDIES['truss-bridge'], { point: 1 });
  setField('panels', 16);
  setView({
    point: positionIn(geometryOf(now().scenario.structure), { node: 'U8', direction: 'z' }),
  });
  undo();
  expect(charted()).toEqual({ node: 'U4', direction: 'z' });
  redo();
  expect(charted()).toEqual({ node: 'U8', direction: 'z' });
});
