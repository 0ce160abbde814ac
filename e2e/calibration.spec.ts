import { hasSharedData, sharedData } from '../test/support/shared-data';
import { expect, test } from './support/test';

const FIT = 'Fit the model to the readings';
const findings = (page) => page.getByRole('status', { name: 'What the readings say of the model' });
const offer = (page) => page.getByRole('status', { name: 'Model check' });

async function groundScore(lab, measure) {
  await lab.finished();
  const headings = await lab.page.locator('.scores thead th').allInnerTexts();
  const column = headings.findIndex((text) => text.includes(measure));
  return Number(await lab.page.locator('[data-method=latent] > *').nth(column).innerText());
}

test(
  'a weakened storey fails the model check, and the fit finds it',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    await lab.preset('hindsight');
    await lab.tab('calibration');
    await lab.field('The real building').selectOption('weakened');
    await lab.type('Weakened storey', 5);
    await expect(findings(page)).toContainText('does not fit');
    const before = await lab.totals();
    await lab.tab('histories');
    await offer(page).getByRole('button', { name: FIT }).click();

    await expect(findings(page)).toContainText('Storey 5 stands out');
    await expect(page.locator('.storeys .weaker th')).toHaveText('5 weaker');
    expect((await lab.totals()).adaptive).toBeLessThan(before.adaptive);
    await lab.plotted('After the fit');
    await lab.click('Undo the fit');
    await expect(findings(page)).toContainText('does not fit');
    expect(await lab.totals()).toEqual(before);
  },
);

test(
  'a hotel recording and a guessed frame lead to the ground motion',
  { tag: '@long' },
  async ({ lab, page }) => {
    test.skip(!hasSharedData, 'The real files are absent.');
    const recording = (event) => sharedData(`measured/hotel/event${event}.csv`);
    await lab.open();
    await lab.drop({
      name: 'guess.csv',
      text: [
        'storey,mass (kg),stiffness (N/m)',
        ...[1, 2, 3, 4, 5, 6].map((i) => `${i},1e6,5.5e9`),
      ].join('\n'),
    });
    await lab.click('Use this model');
    await lab.drop(recording('13'));
    await lab.field('Use it as').selectOption('measurements');
    for (const name of ['u3', 'uroof'])
      await lab.field(`Role of ${name} (m)`).selectOption('unused');
    await lab.type('Place of a3 (m/s2)', 2);
    await lab.type('Place of aroof (m/s2)', 6);
    await lab.type('Band from (Hz)', 0.5);
    await lab.type('Band to (Hz)', 10);
    await lab.click('Use as measurements');
    await offer(page).waitFor();
    expect(await groundScore(lab, 'correlation')).toBeLessThan(0.95);

    await offer(page).getByRole('button', { name: FIT }).click();
    await expect(findings(page)).toContainText('The fit is applied');
    await expect(page.locator('.scores thead')).toContainText('in-sample');
    await lab.field('Another recording').setInputFiles(recording('06'));
    await expect(page.locator('.scores thead')).not.toContainText('in-sample');
    expect(await groundScore(lab, 'correlation')).toBeGreaterThanOrEqual(0.98);
    expect(Math.abs((await groundScore(lab, 'amplitude')) - 1)).toBeLessThan(0.2);
    expect(JSON.parse(await lab.download('Save the calibrated model')).frame.mass).toHaveLength(6);

    await lab.click('Keep it for other recordings');
    await lab.drop(recording('17'));
    await lab.click('Use as measurements');
    await expect(findings(page)).toContainText('fair fit');
    expect(await groundScore(lab, 'correlation')).toBeGreaterThanOrEqual(0.98);
  },
);

test(
  'a weakened member is suspected, and stands out with the gauge that is named',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    await lab.preset('truss-bridge');
    await lab.tab('calibration');
    await lab.field('The real structure').selectOption('weakened');
    await lab.click(FIT);
    await expect(findings(page)).toContainText('explain the readings alike');
    await page.getByRole('button', { name: /^Add a strain gauge on/ }).click();
    await expect(page.locator('.storeys .weaker th')).toHaveText('U2L3 weaker');
    await expect(page.locator('.marked-members .tag')).toContainText('U2L3');
  },
);
