// What the forms propose and accept as a place, and the loads that they make.
import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { matching, optionNamed } from '../../src/ui/controls/name-search';
import { ACTIONS, actionOf, addLoad, siteActing } from '../../src/ui/loads/load-edits';
import { completed, placeOptions, usableSite } from '../../src/ui/places/choices';
import { readTerms, readVector, termsText } from '../../src/ui/places/site-text';
import { moveLoad, toggleSensor } from '../../src/ui/state/edits';
import { placesIn } from '../../src/ui/state/places';
import { prepareStudy } from '../../src/studies/study';

const signal = { kind: 'earthquake', amplitude: 2 };
const studyOn = (structure, loads = [{ at: 'ground', signal }]) =>
  parseScenario({ structure, loads, time: { duration: 0.5 } });
const placesOn = (kind) => placesIn(studyOn({ kind }));
const [TRUSS, FRAME, MAST] = ['truss-bridge', 'building-frame', 'lattice-mast'].map(placesOn);

test('a name is found before those that only hold it, and never by a doubtful case', () => {
  const options = ['AL1', 'L10', 'l1', 'L1', 'U2'].map((name) => ({ name }));
  expect(matching(options, 'L1').map(({ name }) => name)).toEqual(['L1', 'l1', 'L10', 'AL1']);
  expect(optionNamed(options, 'u2')).toEqual({ name: 'U2' });
  expect(optionNamed([{ name: 'Ab' }, { name: 'aB' }], 'ab')).toBeUndefined();
});

describe('a site', () => {
  test('starts where a force moves the structure most', () => {
    expect(usableSite(TRUSS, 'force', [])).toEqual({ node: 'L4', direction: 'z' });
    expect(usableSite(MAST, 'force', [{ at: 3 }])).toEqual({ node: 'A8', direction: 'x' });
  });

  test('is offered no held node, and no bar for a moment', () => {
    const names = (places, use) => placeOptions(places.wireframe, use).map(({ name }) => name);
    expect(names(TRUSS, 'force')).toHaveLength(15);
    expect(names(TRUSS, 'force')).not.toContain('L0');
    expect(names(TRUSS, 'moment')).toEqual([]);
    expect(names(FRAME, 'moment')).toHaveLength(24);
  });

  test('keeps only what its new node or member takes', () => {
    const face = { along: 1, face: 'top', weak: true };
    expect(completed(TRUSS, 'force', { node: 'L8', direction: '-z' }).direction).toBe('x');
    expect(completed(FRAME, 'strain', { member: 'A0A1', ...face })).toMatchObject(face);
    expect(completed(FRAME, 'strain', { member: 'A0D1', ...face })).toEqual({ member: 'A0D1' });
    expect(completed(FRAME, 'axial', { member: 'A0A1', ...face })).toEqual({ member: 'A0A1' });
    expect(completed(FRAME, 'shear', { member: 'A0A1', ...face })).not.toHaveProperty('face');
  });
});

describe('places with weights', () => {
  test('are read back as written, whatever the nodes are called', () => {
    const names = ['a b', 'x;y', '1:2', '"q"\\', 'p,(q)', 'ground', '__proto__', '7'];
    const places = placesIn(
      studyOn({
        kind: 'framework',
        nodes: names.map((name, x) => ({ name, x })),
        sections: { s: { modulus: 1, area: 1 } },
        members: names
          .slice(1)
          .map((to, i) => ({ name: `m ${i}`, from: names[i], to, section: 's', kind: 'bar' })),
      }),
    );
    const terms = [
      ...names.map((node, i) => ({
        node,
        direction: i % 2 ? '-z' : [1, 0, -0.5],
        weight: i - 2.5,
      })),
      { member: 'm 2', along: 0.25, direction: 'y', weight: 1 },
    ];
    expect(readTerms(places, termsText(terms))).toEqual(terms);
  });

  test.each([
    ['L9 z: 1', 'There is no node called "L9".'],
    ['L8 z: 1', 'Node L8 is held in z.'],
    ['L3 y: 1', 'Node L3 is held in y.'],
    ['L3: 1', 'Give one direction after each node, as in L3 z.'],
    ['L3 up: 1', '"up" is no direction.'],
    ['L3 z', 'Write each place with its weight'],
  ])('refuse %s', (text, message) => expect(() => readTerms(TRUSS, text)).toThrow(message));

  test('take a decimal comma, and a vector with commas alone', () => {
    const beam = placesIn(
      parseScenario({ structure: { kind: 'tower' }, loads: [{ at: 1, signal }] }),
    );
    expect(readTerms(beam, '2: 0,5;1:-1;')).toEqual([
      { at: 2, weight: 0.5 },
      { at: 1, weight: -1 },
    ]);
    expect(['1,0,1', '(1, 0, 1)', '1 0 1'].map(readVector)).toEqual(Array(3).fill([1, 0, 1]));
    expect(readVector('0,5 0 1')).toEqual([0.5, 0, 1]);
  });
});

describe('loads', () => {
  test.each([
    [FRAME, 'building-frame', ['x', 'y', 'z']],
    [TRUSS, 'truss-bridge', ['x', 'z']],
  ])('are added in each free direction of the ground, and then at a node', (places, kind, axes) => {
    const study = studyOn({ kind });
    axes.forEach(() => addLoad(study, places));
    expect(parseScenario(study).loads).toMatchObject([
      ...axes.map((direction) => ({ at: 'ground', direction, signal })),
      { node: expect.any(String), signal: { amplitude: 7e4 } },
    ]);
  });

  test.each(['shear-frame', 'truss-bridge', 'building-frame'])(
    'go from any way of acting to any other on a %s',
    async (kind) => {
      const places = placesOn(kind);
      const actions = Object.keys(ACTIONS);
      for (const [first, second] of actions.flatMap((a) => actions.map((b) => [a, b]))) {
        const study = studyOn({ kind });
        for (const action of [first, second])
          moveLoad(study, 0, siteActing(places, study.loads, 0, action));
        toggleSensor(study, 'displacement', usableSite(places, 'force', []));
        const scenario = parseScenario(study);
        expect(actionOf(scenario.loads[0])).toBe(second);
        await prepareStudy({ scenario, files: {} });
      }
    },
  );

  test('leave their old place behind, and a spread one is no longer sought', () => {
    const study = studyOn({ kind: 'truss-bridge' }, [
      { node: 'L2', direction: 'z', locate: true, name: 'truck', signal },
    ]);
    moveLoad(study, 0, { spread: 'uniform', direction: 'x' });
    expect(study.loads).toEqual([
      { spread: 'uniform', direction: 'x', name: 'truck', signal: { ...signal, seed: 1 } },
    ]);
  });
});
