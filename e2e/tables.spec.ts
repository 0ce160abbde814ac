// Tables of nodes and members become a framework, and points that are called by name get their numbers.
import { fromLink } from '../src/scenario/link';
import { MEMBERS, NODES, SECTIONS } from '../test/formats/models/samples';
import { example, expect, test } from './support/test';

const scenarioOf = async (lab) => fromLink(await lab.link()).scenario;

test.beforeEach(({ lab }) => lab.open());

test('tables that are dropped one after another become a framework', async ({ lab }) => {
  const dialog = lab.page.getByRole('dialog', { name: 'Open files' });
  await lab.drop({ name: 'nodes.csv', text: NODES });
  await expect(dialog).toContainText('Add a table of members');
  const sections = { name: 'sections.csv', text: SECTIONS };
  await lab.drop({ name: 'members.csv', text: MEMBERS.replace('B,C', 'B,B') }, sections);
  await expect(dialog.getByRole('alert')).toContainText(
    'members.csv, line 4: member BC has no length',
  );
  await expect(dialog.getByRole('img', { name: /Member BC is marked/i })).toBeVisible();

  await lab.drop({ name: 'members.csv', text: MEMBERS });
  await expect(dialog).toContainText('3 nodes and 3 members, in a plane');
  await lab.click('Use this model');
  await lab.finished();
  const { structure } = await scenarioOf(lab);
  expect(structure).toMatchObject({ kind: 'framework', nodes: [{}, { x: 8 }, { mass: 500 }] });
});

test('a scenario may call uploaded points by name', async ({ lab }) => {
  const [mass, stiffness] = ['stand.mass.mtx', 'stand.stiffness.mtx'].map((file) => ({ file }));
  const scenario = {
    structure: { kind: 'matrices', mass, stiffness, points: 'points.csv' },
    loads: [{ at: 'top y', signal: { kind: 'random', amplitude: 100 } }],
    sensors: [{ kind: 'displacement', node: 'middle', direction: 'y' }],
    time: { duration: 2 },
    estimators: [{ method: 'akf' }],
  };
  const files = [mass.file, stiffness.file, 'points.csv'].map(example);
  await lab.drop({ name: 'stand.json', text: JSON.stringify(scenario) }, ...files);
  await expect.poll(async () => Object.keys(await lab.totals())).toEqual(['akf']);
  expect(await scenarioOf(lab)).toMatchObject({ loads: [{ at: 6 }], sensors: [{ at: 4 }] });
});
