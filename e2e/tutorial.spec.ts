// Follows docs/tutorial.md. With PICTURES=1 it also retakes the manual's pictures.
import { ROOT } from '../test/support/command';
import { expect, test } from './support/test';

test.use({ viewport: { width: 1280, height: 840 } });

async function picture(part, name) {
  if (!process.env.PICTURES) return;
  await part.page().mouse.move(0, 0);
  await part.page().waitForTimeout(1000);
  await part.screenshot({ path: `${ROOT}/docs/pictures/${name}.png` });
}

test(
  'the tutorial leads from a guess and a recording to a drift table and a link',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    const views = page.locator('.views');
    await lab.open('./');
    await picture(page.locator('body'), 'lab');
    await lab.click('Open files', 'Try: Measurements of an earthquake, with a guessed model');
    await lab.click('Use this model');
    await page.getByLabel(/Hold.*acceleration 4/).check();
    await picture(page.getByRole('dialog'), 'columns');
    await lab.click('Use as measurements', 'Fit the model to the readings');
    await expect(views).toContainText('Storey 2 stands out as weaker than the rest, with 42 %');
    await lab.finished();
    await picture(views, 'fit');

    await lab.tab('histories');
    await lab.plotted('adaptive');
    await expect(page.locator('.scores thead th', { hasText: 'in-sample' })).toHaveText([
      /^Ground/,
      /^Ground/,
      /^What is left over/,
    ]);
    await picture(views, 'estimate');

    await lab.tab('outputs');
    await lab.click('Show the drift of every storey', 'Peaks over the height');
    const drift = ({ page }) => page.getByRole('row', { name: /^Drift of storey 2/ });
    await expect(drift(lab)).toContainText(/22\.\d\smm/);
    await expect(page.getByRole('row', { name: /^Drift of storey 5/ })).toBeInViewport();
    await lab.finished();
    await picture(views, 'drifts');

    await visitor.open(await lab.link());
    await expect(drift(visitor)).toContainText(/22\.\d\smm/);
  },
);
