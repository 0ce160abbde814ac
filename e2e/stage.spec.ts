import { toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { expectAccessible } from './support/accessible';
import { expect, test } from './support/test';

const linkTo = (scenario, more = '') =>
  `./${toFragment({ scenario, files: {}, view: { tab: 'stage' } })}${more}`;

const stageOn = (page) => page.getByRole('application');
const selectionOn = (page) => page.getByRole('region', { name: 'Selection' });
const drawn = (page) => stageOn(page).locator('.joints').getAttribute('d');

test('a member is read and gauged on the stage, and a link shows the same view', async ({
  lab,
  page,
  visitor,
}) => {
  await lab.open('./');
  await lab.preset('truss-bridge');
  await expect(stageOn(page)).toContainText('Peak axial force (kN)');
  await page.getByLabel('Find a node or member').fill('u2l3');
  await page.keyboard.press('Enter');
  const peak = await selectionOn(page).locator('dd b').textContent();
  await expectAccessible(page, 'the stage');
  await lab.click('Show this output');
  await expect(page.getByRole('row', { name: /U2L3/ })).toContainText(peak);

  await lab.tab('stage');
  const before = await drawn(page);
  await stageOn(page).focus();
  for (const key of ['ArrowLeft', 'Enter', 'Space']) await page.keyboard.press(key);
  await expect(lab.layout()).toContainText('s@U2L3');
  await lab.click('Zoom in');
  await lab.field('Colour by').selectOption('Uncertainty');
  expect(await drawn(page)).not.toBe(before);
  await visitor.open(await lab.link());
  await expect(stageOn(visitor.page)).toContainText('Deviation of the peak axial force');
  await expect(selectionOn(visitor.page)).toContainText('Member U2L3');
  await expect(visitor.button('Front view')).toHaveAttribute('aria-pressed', 'false');

  await lab.click('Export');
  expect(String(await lab.download('Drawing as SVG'))).toContain('Deviation of the peak');
});

test('a mechanism is drawn with its fault, and a locked structure takes no sensor', async ({
  lab,
  page,
}) => {
  const scenario = parseScenario({
    structure: {
      kind: 'framework',
      plane: true,
      nodes: [
        { name: 'A', fixed: ['x', 'z'] },
        { name: '<b>', x: 4, mass: 1 },
      ],
      sections: { s: { modulus: 2e11, area: 0.01 } },
      members: [{ name: 'AB', from: 'A', to: '<b>', section: 's', kind: 'bar' }],
    },
    loads: [{ node: '<b>', direction: 'x', signal: { kind: 'random', amplitude: 1 } }],
    sensors: [{ kind: 'strain', member: 'AB' }],
  });
  await page.goto(linkTo(scenario, '&embed&lock=structure'));
  await expect(lab.alert).toContainText('mechanism');
  await expect(stageOn(page).locator('.fault')).toHaveText('Node <b>, in z');
  await stageOn(page).press('m');
  await expect(selectionOn(page).getByRole('button', { name: /Strain gauge/ })).toBeDisabled();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('two fingers zoom, a tap selects, and one finger scrolls the page', async ({
    lab,
    page,
  }) => {
    await lab.open('./');
    await lab.preset('truss-bridge');
    await expect(stageOn(page)).toContainText('Peak axial force');
    const truss = stageOn(page).locator('.joints');
    const { x, y, width, height } = await truss.boundingBox();
    const [middle, level] = [x + width / 2, y + height / 2];
    const session = await page.context().newCDPSession(page);
    async function swipe(fingersAt) {
      const send = (type, touchPoints) =>
        session.send('Input.dispatchTouchEvent', { type, touchPoints });
      await send('touchStart', fingersAt(0));
      for (const step of [1, 2, 3, 4]) await send('touchMove', fingersAt(step));
      await send('touchEnd', []);
    }
    await swipe((step) =>
      [-1, 1].map((side, id) => ({ id, x: middle + side * (30 + 10 * step), y: level })),
    );
    await expect.poll(async () => (await truss.boundingBox()).height).toBeGreaterThan(2 * height);

    const gauge = await stageOn(page).locator('.sensor', { hasText: 's' }).last().boundingBox();
    await page.touchscreen.tap(gauge.x + gauge.width / 2, gauge.y + gauge.height / 2);
    await expect(selectionOn(page)).toContainText('Member U4U5');

    const top = await page.evaluate(() => scrollY);
    await swipe((step) => [{ x: middle, y: level - 30 * step }]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(top);
  });
});
