// Building a truss on the page, from a template to a force that can be shared.
import { parseScenario } from '../src/scenario/parse';
import { toFragment } from '../src/scenario/link';
import { sensorsFrom } from '../src/scenario/sensors';
import { expectSameByLink } from './support/page-content';
import { expect, test } from './support/test';

/** A shear frame, pushed so slowly by 50 kN that any structure in its place follows statically. */
const START = `./${toFragment({
  scenario: parseScenario({
    loads: [{ at: 3, signal: { kind: 'sine', amplitude: 5e4, omega: 0.3 } }],
    sensors: sensorsFrom('d4'),
    time: { step: 0.05, duration: 8 },
    noise: { percent: 0.5 },
    estimators: [{ method: 'us', window: 10 }],
  }),
  files: {},
  view: {},
})}`;

const TEMPLATE = { 'Span (m)': 36, 'Height (m)': 4.5, Panels: 6 };
/** With the load at L2, the third panel's shear is a third of it. Its diagonal is 7.5 m long. */
const KILONEWTONS = ((50 / 3) * 7.5) / 4.5;
const GAUGE = 'Strain gauge on member L3L4';

const properties = (page) => page.getByRole('region', { name: 'Properties' });

async function expectForce(lab) {
  await lab.finished();
  const readout = lab.page.locator('.inspector .readout:not(.stale)');
  await expect(readout).toContainText('U2L3');
  const [estimate, truth] = await readout.locator('dd').allInnerTexts();
  const missed = (text) => Math.abs(Math.abs(/^([\d.-]+)\skN/.exec(text)[1]) / KILONEWTONS - 1);
  expect(missed(truth)).toBeLessThan(0.01);
  expect(missed(estimate)).toBeLessThan(0.03);
}

/** Where a point of the plane truss is on the screen, from where its two supports are drawn. */
async function spotOf(page, x, z) {
  const [left, right] = await page
    .locator('.stage-drawing .support')
    .evaluateAll((marks) => marks.map((mark) => mark.getScreenCTM()).map(({ e, f }) => [e, f]));
  const scale = (right[0] - left[0]) / TEMPLATE['Span (m)'];
  return [left[0] + scale * x, left[1] - scale * z];
}

async function clickAt(page, x, z) {
  await page.locator('.stage-drawing').hover();
  await page.mouse.click(...(await spotOf(page, x, z)));
}

async function buildTruss(lab) {
  await lab.open(START);
  await lab.unfold('Structure');
  await lab.field('Kind of structure').selectOption('truss-bridge');
  for (const [label, value] of Object.entries(TEMPLATE)) await lab.type(label, value);
  await lab.finished();
}

test('a truss is built from a template, changed, gauged, read and shared', async ({
  lab,
  page,
  visitor,
}) => {
  await buildTruss(lab);
  await clickAt(page, 15, 2.25);
  await expect(properties(page)).toContainText('Member U2L3');
  await lab.type('Stiffness (%)', 70);
  await expect(page.locator('.editor-foot')).toContainText('Undo brings it back');

  await lab.tab('On the structure');
  await expect(page.locator('.inspector')).toBeVisible();
  await clickAt(page, 21, 0);
  await lab.click(GAUGE);
  await clickAt(page, 15, 2.25);
  await expectForce(lab);

  await visitor.open(await lab.link());
  await expectForce(visitor);
  await expect(visitor.layout()).toContainText('s@L3L4');
  await lab.tab('Build');
  await expectSameByLink(page, visitor.page, await lab.link());
  await expect(visitor.field('Stiffness (%)')).toHaveValue('70');
});

test('the same is done by keyboard alone', async ({ lab, page, visitor }) => {
  const { keyboard } = page;
  async function reach(control, key = 'Tab') {
    await control.waitFor();
    await control.evaluate((one) => (one.dataset.wanted = ''));
    const isThere = () => page.evaluate(() => 'wanted' in document.activeElement.dataset);
    for (let presses = 0; !(await isThere()); presses++) {
      expect(presses).toBeLessThan(100);
      await keyboard.press(key);
    }
    await control.evaluate((one) => delete one.dataset.wanted);
  }
  async function enter(label, text, key) {
    await reach(lab.field(label), key);
    await keyboard.type(`${text}\n`);
  }
  const find = (name, key) => enter('Find a node or member', name, key);

  await lab.open(START);
  await reach(page.locator('summary', { hasText: 'Structure' }));
  await keyboard.press('Enter');
  await reach(lab.field('Kind of structure'));
  await keyboard.type('Truss');
  for (const [label, value] of Object.entries(TEMPLATE)) await enter(label, value);
  await find('U2L3', 'Shift+Tab');
  await keyboard.press('Enter');
  await expect(properties(page).getByLabel('Name')).toBeFocused();
  await enter('Stiffness (%)', 70);

  await reach(page.getByRole('tab', { name: 'Build' }), 'Shift+Tab');
  for (const key of ['Home', 'ArrowRight']) await keyboard.press(key);
  await expect(page.locator('.inspector')).toBeVisible();
  await find('L3L4');
  await keyboard.press('Enter');
  await expect(lab.button(GAUGE)).toBeFocused();
  await keyboard.press('Space');
  await find('U2L3', 'Shift+Tab');
  await expectForce(lab);

  await reach(lab.button('Share'), 'Shift+Tab');
  await keyboard.press('Enter');
  await visitor.open(await lab.field('Link').inputValue());
  await expectForce(visitor);
  await expect(visitor.layout()).toContainText('s@L3L4');
});

test('a node is dragged, added and joined on the drawing, and each is one step to undo', async ({
  lab,
  page,
}) => {
  await buildTruss(lab);
  await page.mouse.move(...(await spotOf(page, 18, 4.5)));
  await page.mouse.down();
  await page.mouse.move(...(await spotOf(page, 18.1, 5.9)), { steps: 4 });
  await page.mouse.up();
  await expect(lab.field('x (m)')).toHaveValue('18');
  await expect(lab.field('z (m)')).toHaveValue('6');
  await lab.click('Undo');
  await expect(lab.field('Panels')).toHaveValue('6');

  await lab.click('Add members');
  await clickAt(page, 12, 4.5);
  await clickAt(page, 15, 7);
  await expect(lab.alert).toContainText('node N1 can move freely');
  await expect(page.locator('.stage-drawing .fault')).toContainText('Node N1');
  await clickAt(page, 18, 4.5);
  await lab.finished();

  await lab.unfold('Nodes');
  await expect(page.locator('tr[aria-current]').getByLabel('U3: Name')).toBeVisible();
  await lab.type('U3: z', 0);
  await expect(lab.alert).toContainText('member L3U3 has no length');
  await expect(page.locator('.stage-drawing .fault')).toContainText('Member L3U3');
  await expect(lab.field('U3: z')).toHaveValue('4.5');
  expect(String(await lab.download('Download the tables'))).toContain('N1U3,N1,U3,');
});
