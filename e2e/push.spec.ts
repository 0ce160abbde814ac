import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/test';

const frameOf = (page) => page.getByRole('slider', { name: /^Push at/ });
const readingOf = (page) => page.getByRole('status', { name: 'How the estimate does' });
const missOf = async (page) => parseFloat(await readingOf(page).locator('b').innerText());
const columnsOf = (page) => page.locator('.pushed-frame .columns').getAttribute('d');
const atRest = (page) => expect(readingOf(page)).toHaveAttribute('aria-busy', 'false');

async function openPush(lab) {
  await lab.open();
  await lab.tab('Push it yourself');
  await expect(frameOf(lab.page)).toBeVisible();
}

test(
  'a floor is dragged, the force is recovered, and the push is kept and shared',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    await openPush(lab);
    await expect(lab.button("Keep as the study's load")).toBeDisabled();
    const still = await columnsOf(page);
    const { x, y, width, height } = await frameOf(page).boundingBox();
    await page.mouse.move(x + width / 2, y + height * 0.4);
    await page.mouse.down();
    await page.mouse.move(x + width, y + height * 0.4, { steps: 5 });
    await expect(frameOf(page)).toHaveAttribute('aria-valuenow', '100');
    await expect.poll(() => columnsOf(page)).not.toBe(still);
    await expect(readingOf(page)).toContainText('misses your push');
    await page.mouse.up();
    const floor = await lab.field('Push at').inputValue();
    expect(['5', '6']).toContain(floor);
    await atRest(page);

    const waiting = await missOf(page);
    expect(waiting).toBeLessThan(10);
    await lab.type('Window N', 0);
    await expect(readingOf(page)).toContainText('with no wait');
    const atOnce = await missOf(page);
    expect(atOnce).toBeGreaterThan(1.5 * waiting);
    await lab.type('Noise (%)', 30);
    await expect.poll(() => missOf(page)).toBeGreaterThan(atOnce);
    const { violations } = await new AxeBuilder({ page }).include('.push').analyze();
    expect(violations.map(({ id }) => id)).toEqual([]);

    await lab.click("Keep as the study's load");
    await lab.plotted('truth', 'push');
    await expect(lab.button(`Load on floor ${floor}`)).toHaveAttribute('aria-pressed', 'true');
    const totals = await lab.totals();
    await visitor.open(await lab.link());
    expect(await visitor.totals()).toEqual(totals);
  },
);

test('the keys choose a floor and push it, and the window changes as it runs', async ({
  lab,
  page,
}) => {
  await openPush(lab);
  await frameOf(page).press('ArrowDown');
  await expect(frameOf(page)).toHaveAccessibleName('Push at floor 7');
  await page.keyboard.down('ArrowLeft');
  await expect(frameOf(page)).toHaveAttribute('aria-valuetext', /to the left/);
  await expect(readingOf(page)).toContainText(/20 samples \(0.2 s\) behind you, and misses/);
  await lab.field('Slide the window').evaluate((slider) => {
    // Without taking the focus, which would let go of the floor.
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, 40);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await expect(readingOf(page)).toContainText(/40 samples \(0.4 s\) behind you, and misses/);
  await expect(readingOf(page)).toHaveAttribute('aria-busy', 'true');
  await page.keyboard.up('ArrowLeft');
  await expect(frameOf(page)).toHaveAttribute('aria-valuenow', '0');

  await lab.field('Infer it with').selectOption('us');
  await expect(page.getByText(/would miss a typical push at floor 7 by/)).toBeVisible();
  await lab.toggle('d3 d5 d7 v1');
  await expect(page.locator('.push').getByRole('alert')).toContainText('Add at least one sensor');
  await lab.toggle('d7 a7');
  await expect(readingOf(page)).toContainText('misses your push');
});

test(
  'a finished push outlasts a click, another push and a reload, and its name goes with it',
  { tag: '@long' },
  async ({ lab, page }) => {
    await openPush(lab);
    await lab.button('Push right').press('Enter');
    await expect(readingOf(page)).toContainText('misses your push');
    await atRest(page);
    // The estimate follows the hand by a moment, so the figure is taken from a replay of the whole push.
    await page.reload();
    const miss = await missOf(page);
    await frameOf(page).click();
    await expect(lab.field('Push at')).toHaveValue('8');
    expect(await missOf(page)).toBe(miss);

    await lab.field('Push at').selectOption('3');
    await lab.field('Your pushes').selectOption({ label: '1, at floor 8' });
    await expect.poll(() => missOf(page)).toBe(miss);

    await lab.button("Keep as the study's load").press('Enter');
    await lab.plotted('truth', 'push');
    await expect(page.locator('.views :focus')).toHaveCount(1);
    await lab.field('Load').selectOption('sine');
    await lab.finished();
    await expect(page.locator('.annotation-text').nth(1)).toContainText('floor 8');
    await expect(page.locator('.annotation-text').nth(1)).not.toContainText('push');
  },
);

test.describe('on a phone that asks for reduced motion', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, reducedMotion: 'reduce' });

  test('a finger pushes, and the frame stays still', async ({ lab, page, context }) => {
    await openPush(lab);
    await frameOf(page).scrollIntoViewIfNeeded();
    const still = await columnsOf(page);
    const { x, y } = await page.locator('.knob').boundingBox();
    const session = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: x + 8, y: y + 8 });
    await touch('touchMove', { x: x + 60, y: y + 8 });
    await expect(readingOf(page)).toContainText('misses your push');
    expect(await columnsOf(page)).toBe(still);
    await touch('touchEnd');
    await expect(frameOf(page)).toHaveAttribute('aria-valuenow', '0');
  });
});
