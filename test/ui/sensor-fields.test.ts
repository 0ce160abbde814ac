// A sensor's name, face, scale and delay last through the page's edits.
import { expect, test } from 'vitest';
import { readLink } from '../../src/index';
import { toFragment } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/parse';
import { layoutName, sensorsFrom } from '../../src/scenario/sensors';
import { currentTuned } from '../../src/scenario/tuned-for';
import { laneLines } from '../../src/ui/charts/lane-label';
import { setLength } from '../../src/ui/kinds/beam/edits';
import { leaveMeasurements } from '../../src/ui/state/carry';
import { applyLayout, toggleSensor } from '../../src/ui/state/edits';
import { edit, open, presetBundle, undo, useStudy } from '../../src/ui/state/study';
import { firstMappings, sensorsIn } from '../../src/ui/uploads/column-mapping';

const now = () => useStudy.getState().scenario;
const DECK = { kind: 'strain', x: 3, face: 'top', name: 'Deck' };
const SOFFIT = { kind: 'strain', x: 3, face: 'bottom', name: 'Soffit' };
const CORRECTED = { column: 's1', scale: -1, delay: 0.02 };
const MEASURED = parseScenario({
  structure: {
    kind: 'beam',
    ...{ length: 10, bendingStiffness: 1e7, massPerLength: 50, fibre: 0.1 },
    supports: [0, 10].map((x) => ({ x, kind: 'pinned' })),
  },
  loads: [{ x: 5 }],
  sensors: [
    { ...DECK, ...CORRECTED },
    { ...SOFFIT, column: 's2' },
  ],
  measurements: { file: 'a.csv' },
});
const begin = () => open({ scenario: MEASURED, files: {}, view: {} });

test('a new length, an undo and a link keep them', () => {
  begin();
  edit((draft) => setLength(draft, 20));
  expect(now().sensors).toEqual(MEASURED.sensors.map((sensor) => ({ ...sensor, x: 6 })));
  undo();
  const link = toFragment({ scenario: now(), files: {}, view: {} });
  expect(readLink(link).scenario.sensors).toEqual(MEASURED.sensors);
});

test('a simulation keeps the name and the face, and drops what was of the column', () => {
  begin();
  edit(leaveMeasurements);
  expect(now().sensors).toEqual([DECK, SOFFIT]);
});

test('taking a gauge off leaves the one on the other face', () => {
  begin();
  edit((draft) => toggleSensor(draft, 'strain', { x: 3 }, 'top'));
  expect(layoutName(now().sensors)).toBe('Soffit');
});

test('mapping the columns again keeps them, but for the face of what is no longer a strain', () => {
  const places = { scale: { continuous: true }, bounds: { least: 0, most: 10 }, sensorKinds: [] };
  const channels = [{ name: 's1' }, { name: 's2' }];
  const mappings = firstMappings(channels, places, MEASURED);
  expect(sensorsIn(channels, mappings, places)).toEqual(MEASURED.sensors);
  const [tilt] = sensorsIn(channels, [{ ...mappings[0], role: 'tilt' }], places);
  expect(tilt).toEqual({ kind: 'tilt', x: 3, name: 'Deck', ...CORRECTED });
});

test('renaming a sensor keeps the values that an example was tuned to', () => {
  open(presetBundle('hindsight'));
  const tuned = () => now().estimators.map((estimator) => currentTuned(now(), estimator));
  const before = tuned();
  expect(before.some(Boolean)).toBe(true);
  edit((draft) => (draft.sensors[0].name = 'Laser'));
  expect([now().sensors[0].name, tuned()]).toEqual(['Laser', before]);
});

test('a sensor that a new layout leaves in its slot keeps its name', () => {
  const draft = { sensors: sensorsFrom('d1 a2').map((one, i) => ({ ...one, name: `No. ${i}` })) };
  applyLayout(draft, sensorsFrom('a2 d3'));
  expect(layoutName(draft.sensors)).toBe('d3; No. 1');
});

test.each([
  ['floor 10 a', 40, ['floor 10 a']],
  ['10.5 m s bottom', 40, ['10.5 m s', 'bottom']],
  ['Accelerometer 12', 12, ['Acce…r 12']],
])('beside a lane, %s has %i pixels and fits the margin', (name, height, lines) => {
  expect(laneLines(name, height)).toEqual(lines);
});
