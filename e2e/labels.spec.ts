// A label goes when its subject does.
import { expect, test } from './support/test';

test("the paper's figures stand only beside the paper's load", async ({ lab, page }) => {
  await lab.open();
  await lab.preset('case-1.1');
  const fold = page.getByText('Compare with the paper');
  await expect(fold).toBeVisible();
  await lab.field('Load').selectOption('step');
  await lab.finished();
  await expect(fold).toHaveCount(0);
  await lab.click('Undo');
  await expect(fold).toBeVisible();
});

test('the Noise control says how many sensors it still rules', async ({ lab, page }) => {
  await lab.open('./');
  await lab.unfold('Sensors');
  await lab.type('Acceleration noise (m/s²)', 0.01);
  await expect(page.locator('.main-settings')).toContainText('in 1 of 4 sensors');
  await lab.type('Displacement noise (m)', 1e-4);
  await expect(page.locator('.main-settings')).toContainText('is set under Sensors');
  await expect(lab.field('Noise (%)')).toBeDisabled();
  await expect(lab.field('Slide the noise')).toBeDisabled();
});

test(
  'an edited example arrives by link as edited, and under its own name',
  { tag: '@long' },
  async ({ lab, visitor }) => {
    const titleBy = async (link) => {
      await visitor.page.goto('about:blank');
      await visitor.open(link);
      return visitor.field('Example').locator(':checked').innerText();
    };
    await lab.open('./');
    const title = await lab.field('Example').locator(':checked').innerText();
    await lab.toggle('v1');
    expect(await titleBy(await lab.link())).toBe(`${title} (edited)`);
    await expect(visitor.page.locator('.headline')).not.toContainText('takes a moment');

    await lab.click('Saved');
    await lab.type('Name of this study', 'Block C');
    await lab.click('Close');
    expect(await titleBy(await lab.link())).toBe('Block C');
  },
);

test("no sensor's letter on the tower lies under another's", async ({ lab, page }) => {
  await lab.open('./');
  await lab.field('Example').selectOption('case-3.2');
  const discs = page.locator('.sketch .sensor circle');
  await expect(discs).toHaveCount(10);
  for (const [width, height] of [
    [1440, 900],
    [390, 844],
  ]) {
    await page.setViewportSize({ width, height });
    const boxes = await discs.evaluateAll((all) =>
      all.map((one) => one.getBoundingClientRect().toJSON()),
    );
    const gaps = boxes.flatMap((a, i) =>
      boxes.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
    );
    // Their rims may touch.
    expect(Math.min(...gaps) / boxes[0].width).toBeGreaterThan(0.9);
  }
});
