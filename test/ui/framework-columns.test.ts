// Measured data and recorded loads on a framework.
import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { sitesOf } from '../../src/structure/geometry';
import { readingColumns, truthColumns } from '../../src/studies/present/history-csv';
import { prepareStudy } from '../../src/studies/study';
import { placesIn } from '../../src/ui/state/places';
import { firstMappings, loadsIn, obstacleIn, sensorsIn } from '../../src/ui/uploads/column-mapping';
import { firstComponents, shakeGround } from '../../src/ui/uploads/components';
import { readUnmeasured, unmeasuredText } from '../../src/ui/uploads/unmeasured-loads';

const signal = { kind: 'random', amplitude: 1 };
const studyOn = (kind, more = {}) =>
  parseScenario({ structure: { kind }, loads: [{ at: 'ground', signal }], ...more });
const [TRUSS, FRAME] = ['truss-bridge', 'building-frame'].map((kind) => placesIn(studyOn(kind)));
const UNITS = { 'm/s²': 'm/s2', 'm/s': 'm/s', m: 'm', N: 'N' };
const channelOf = (name) => {
  const written = /\(([^()]*)\)$/.exec(name)?.[1];
  return { name, unit: UNITS[written] ?? null, writtenUnit: written };
};

// prettier-ignore
test.each([
  ['L3 z (m/s²)', TRUSS, 'acceleration', { node: 'L3', direction: 'z' }],
  ['acc_l3_z', TRUSS, 'acceleration', { node: 'L3', direction: 'z' }],
  ['disp U2 vertical', TRUSS, 'displacement', { node: 'U2', direction: 'z' }],
  ['L8 (m)', TRUSS, 'displacement', { node: 'L8', direction: 'x' }],
  ['L3 (m)', TRUSS, 'displacement', { node: 'L3' }],
  ['L30 z (m)', TRUSS, 'displacement', undefined],
  ['a@L4:-z', TRUSS, 'acceleration', { node: 'L4', direction: '-z' }],
  ['L3L4', TRUSS, 'strain', { member: 'L3L4' }],
  ['SG L4-L3 (µε)', TRUSS, 'strain', { member: 'L3L4' }],
  ['force L2 z (N)', TRUSS, 'force', { node: 'L2', direction: 'z' }],
  ['A3-X (m/s²)', FRAME, 'acceleration', { node: 'A3', direction: 'x' }],
  ['C2Y (m/s²)', FRAME, 'acceleration', { node: 'C2', direction: 'y' }],
  ['B1 ax (m/s²)', FRAME, 'acceleration', { node: 'B1', direction: 'x' }],
  ['A0 y (m/s²)', FRAME, 'ground', { at: 'ground', direction: 'y' }],
  ['ground NS (m/s²)', FRAME, 'ground', { at: 'ground', direction: 'y' }],
  ['s@A0A1:0/weak/top', FRAME, 'strain', { member: 'A0A1', along: 0, face: 'top', weak: true }],
  ['temperature', FRAME, 'unused', undefined],
])('the heading "%s" is understood', (name, places, role, site) => {
  expect(firstMappings([channelOf(name)], places)).toEqual([{ role, site }]);
});

test('what a heading leaves open is asked for', () => {
  const obstacle = (...names) => {
    const channels = names.map(channelOf);
    return obstacleIn(channels, firstMappings(channels, FRAME), FRAME);
  };
  expect(obstacle('A3 (m)')).toBe('Say in which direction A3 (m) was measured.');
  expect(obstacle('roof (m)')).toBe('Say at which node roof (m) was measured.');
  expect(obstacle('A0 x (m)')).toMatch(/^Node A0 is held in x/);
  expect(obstacle('A0 x (m/s²)', 'B0 x (m/s²)')).toMatch(/hold the same load/);
});

test("the lab's own histories map back, even once its sensors and loads have changed", async () => {
  const loads = [
    { at: 'ground', direction: 'y' },
    { node: 'C3', direction: [0.6, 0.8, 0] },
  ];
  const sensors = [
    { kind: 'acceleration', node: 'A3', direction: '-x' },
    { kind: 'displacement', member: 'A1B1', along: 0.25, direction: 'z' },
    { kind: 'strain', member: 'A0D1' },
    { kind: 'strain', member: 'A0A1', along: 1, face: 'bottom', weak: true },
    { kind: 'velocity', node: 'B2', direction: 'y', holdOut: true },
  ];
  const scenario = studyOn('building-frame', {
    loads: loads.map((load) => ({ ...load, signal })),
    sensors,
    time: { duration: 0.5 },
  });
  const study = await prepareStudy({ scenario, files: {} });
  const columns = [...readingColumns(study), ...truthColumns(study, { sites: sitesOf(FRAME) })];
  const channels = columns.map(({ title }) => channelOf(title));
  for (const open of [scenario, studyOn('building-frame')]) {
    const mappings = firstMappings(channels, FRAME, undefined, open);
    const withoutColumns = (list) => list.map((one) => ({ ...one, column: undefined }));
    expect(obstacleIn(channels, mappings, FRAME)).toBeUndefined();
    expect(withoutColumns(sensorsIn(channels, mappings, FRAME))).toEqual(sensors);
    expect(withoutColumns(loadsIn(channels, mappings, FRAME, []))).toEqual(loads);
  }
});

test('unmeasured loads are read back as written', () => {
  const loads = [
    { at: 'ground', direction: 'x', name: 'east' },
    { at: 'ground', direction: [0, 1, 1] },
    { node: 'A3', direction: '-z' },
  ];
  expect(unmeasuredText(loads)).toBe('ground x, ground (0, 1, 1), A3 -z');
  expect(readUnmeasured(FRAME, unmeasuredText(loads), loads)).toEqual(loads);
  expect(readUnmeasured(FRAME, 'Ground x y', [])).toHaveLength(2);
});

describe('the components of a record', () => {
  test.each([
    ['xyz', ['UD', 'NS', 'EW'], [2, 1, 0]],
    ['xyz', ['RSN6_ELC-UP.AT2', 'RSN6_ELC180.AT2', 'RSN6_ELC270.AT2'], [2, 1, 0]],
    ['xyz', ['first', 'second'], [0, 1, -1]],
    ['xyz', ['HNN'], [-1, 0, -1]],
    ['xz', ['NS', 'UD'], [0, 1]],
    ['xz', ['first', 'second'], [0, -1]],
  ])('go along %s by their names %s', (axes, names, expected) => {
    const components = firstComponents([...axes], new Map(names.entries()), []);
    expect(components.map(({ channel }) => channel)).toEqual(expected);
  });

  test('replace the signal in their own direction, and leave the others', () => {
    const study = studyOn('building-frame');
    const shake = (file, ...directions) =>
      shakeGround(
        study,
        directions.map((direction) => ({ direction, signal: () => ({ kind: 'record', file }) })),
        { chosen: 0, usual: 'x', isEarlier: (load) => load.signal?.file === file },
      );
    const files = () => study.loads.map((load) => [load.direction, load.signal.file]);
    shake('a', 'y', 'z');
    shake('b', 'x');
    expect(files()).toEqual([
      ['x', 'b'],
      ['y', 'a'],
      ['z', 'a'],
    ]);
    shake('a', 'z');
    expect(files().flat()).toEqual(['x', 'b', 'z', 'a']);
  });
});
