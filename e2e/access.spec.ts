import { SECTIONS } from '../src/ui/state/tabs';
import { expectAccessible } from './support/accessible';
import { expect, test } from './support/test';

const SIMULATED = SECTIONS.filter(({ needs }) => !needs || needs === 'truth' || needs === 'advice');

for (const colorScheme of ['light', 'dark']) {
  test.describe(`in the ${colorScheme} theme, axe finds no serious fault`, () => {
    test.use({ colorScheme, reducedMotion: 'reduce' });
    test.beforeEach(async ({ lab, page }) => {
      await lab.open();
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    });

    test('on any view', { tag: '@long' }, async ({ lab, page }) => {
      await lab.method('us');
      for (const { id: name } of SIMULATED) {
        await lab.tab(name);
        if (name === 'tuning') await lab.click('Search');
        if (name === 'placement') await lab.click('Show Even spacing');
        await expect(page.locator('.view > :not(.loading)').first()).toBeVisible();
        await expectAccessible(page, name);
      }
      await lab.preset('case-4');
      await expectAccessible(page, 'the tower');
    });

    test('in any setting or dialog', { tag: '@long' }, async ({ lab, page }) => {
      await lab.toggle('a1 d3 d5 d7');
      await lab.finished();
      const folded = page.locator('details:not([open]) > summary');
      while (await folded.count()) await folded.first().click();
      await lab.field('Details').check();
      await lab.click('Choose methods');
      await expectAccessible(page, 'the settings');
      await lab.preset('case-2.3');
      await page.reload();

      const dialogs = [
        [['Show the numbers'], 'Rows 1 to'],
        [['Help'], 'Glossary'],
        [['Saved'], 'Name of this study'],
        [['Export'], 'Print a report'],
        [['Share'], 'Copy the link'],
        [['Open files'], 'Examples, all synthetic'],
        [['Open files', 'Try: A ground motion, in PEER format'], 'Scale by'],
        [['Open files', 'Try: Mass and stiffness matrices'], 'Mode shown'],
        [
          ['Open files', 'Try: Measurements, with their storey table', 'Use this model'],
          'Band from',
        ],
      ];
      for (const [buttons, text] of dialogs) {
        await lab.click(...buttons);
        await expect(page.getByRole('dialog').getByText(text)).toBeVisible();
        await expectAccessible(page, text);
        await lab.click(text === 'Band from' ? 'Use as measurements' : 'Close');
      }
      await lab.tab('Model check');
      await lab.plotted('latent', 'Autocorrelation');
      await expectAccessible(page, 'measured data');

      await lab.click('Lessons', 'Why waiting helps');
      await page.getByRole('radio').first().check();
      await lab.click('That is my prediction', 'Show me');
      await expect(page.locator('.outcome')).toBeVisible();
      await expectAccessible(page, 'a lesson');
    });
  });
}

test('the main flow works by keyboard alone', { tag: '@long' }, async ({ lab, page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target, key = 'Tab') => {
    for (
      let i = 0;
      i < 90 && !(await target.evaluate((one) => one === document.activeElement));
      i++
    )
      await press(key);
    await expect(target).toBeFocused();
  };
  await lab.open();
  const before = await lab.totals();

  await tabTo(lab.button('Chart floor 8'));
  await press(
    'a',
    'ArrowDown',
    'ArrowDown',
    'ArrowRight',
    'Space',
    'ArrowLeft',
    'Enter',
    'ArrowLeft',
    'Enter',
  );
  await expect(lab.layout()).toContainText('d3 d5 d6 d7 v1 a8');
  await lab.plotted('truth', 'Force on floor 6');
  await lab.plotted('truth', 'Displacement of floor 6');

  await tabTo(lab.field('Window N'));
  await page.keyboard.type('12');
  await press('Enter');
  await tabTo(lab.button('Bring Universal smoother to the front'));
  await press('Enter');
  await expect(page.locator('[data-method=us]')).toHaveClass('front');
  await tabTo(lab.button('Choose methods'));
  await press('Enter', 'Tab', 'Tab', 'Space', 'Escape', 'Tab', 'Space');
  const after = await lab.totals();
  expect(Object.keys(after)).toHaveLength(Object.keys(before).length + 1);
  await expect(page.locator('[data-method=us]')).toContainText('N = 12');

  await tabTo(page.getByRole('tab', { name: 'What happened' }), 'Shift+Tab');
  await press('ArrowRight');
  await lab.plotted('uf', 'Error in the load');
  await lab.field('Error in').selectOption('total');
  await tabTo(lab.button('Show the numbers'));
  await press('Enter');
  const atTwelve = page.getByRole('dialog').getByRole('row').nth(13).getByRole('cell');
  await expect(atTwelve.last()).toBeVisible();
  expect(
    (await atTwelve.allInnerTexts()).map((text) => Number(Number(text).toPrecision(3))),
  ).toContain(after.us);
  await press('Escape');
  await expect(lab.button('Show the numbers')).toBeFocused();

  await tabTo(lab.button('Share'), 'Shift+Tab');
  await press('Enter');
  await expect(lab.field('Link')).toHaveValue(/#study=/);
});

test('with reduced motion, a mode shape stands still until it is asked to move', async ({
  lab,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.open();
  await lab.click('Open files', 'Try: A storey table');
  await expect(lab.field('Animate')).not.toBeChecked();
  const shape = page.getByRole('img', { name: 'The shape of mode 1' }).locator('.columns');
  const still = await shape.getAttribute('d');
  await lab.field('Animate').check();
  await expect(shape).not.toHaveAttribute('d', still);
});

test('the focus stays near a button that removes itself', async ({ lab, page }) => {
  await lab.open();
  await lab.toggle('v1');
  await lab.button('Add that sensor').press('Enter');
  await expect(lab.button('Add that sensor')).toHaveCount(0);
  await expect(page.locator('.verdict:focus')).toContainText('These sensors are enough');
  await page.keyboard.press('Tab');
  await expect(page.locator('.verdict summary')).toBeFocused();
});

test('on a phone, no view is wider than the screen', { tag: '@long' }, async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await lab.open();
  for (const { id } of SIMULATED) {
    await lab.tab(id);
    await expect(page.locator('.view > :not(.loading)').first()).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), id).toBe(390);
  }
  await lab.tab('variance');
  await lab.plotted('us', 'Variance');
  const [chart, title] = await Promise.all(
    ['.plot', '.plot .annotation-text'].map((part) => page.locator(part).first().boundingBox()),
  );
  expect(title.x + title.width).toBeLessThanOrEqual(chart.x + chart.width);
});
