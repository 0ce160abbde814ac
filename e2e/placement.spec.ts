import { expect, test } from './support/test';

test.beforeEach(({ lab }) => lab.open());

test(
  'the verdict follows the layout, and offers the cure',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.preset('case-1.1');
    await lab.toggle('d2 d1 d3 d5 d7 v1');
    await expect(lab.layout()).toHaveText('d2');
    await expect(lab.verdict).toContainText('Stable, but noisy.');
    await lab.toggle('d4 d2');
    await expect(lab.verdict).toContainText('can blow up.');
    await lab.toggle('a2 a6 d4');
    await expect(lab.verdict).toContainText(/can drift\..*displacement sensor/);
    await lab.unfold('Why');
    await expect(page.getByRole('img', { name: 'Transmission zeros' })).toBeVisible();
    await lab.click('Add that sensor');
    await expect(lab.verdict).toContainText('These sensors are enough.');
  },
);

test('a stable layout that amplifies noise is amber, with the factor and a cure', async ({
  lab,
  page,
}) => {
  await lab.unfold('Loads');
  await lab.click('Add a load');
  const before = await lab.totals();
  await expect(lab.verdict).toContainText(/Stable, but noisy.*amplifies noise [\d,]+ times/);
  await expect(page.locator('.reading')).toContainText(/universal smoother misses by [\d,]+\s%/);
  await lab.click('Add that sensor');
  expect((await lab.totals()).us).toBeLessThan(before.us / 2);
});

test('a slot says what it would gain, and a sensor what its loss would cost', async ({
  lab,
  page,
}) => {
  await lab.slot('a8').hover();
  await expect(page.locator('#slot-hint')).toContainText(/With one here.*\d\s% less error/);
  await lab.slot('v1').focus();
  await expect(page.locator('#slot-hint')).toContainText(/Without it.*(more|times the) error/);
});

test(
  'the search keeps its constraints, and its layout is applied and compared',
  { tag: '@long' },
  async ({ lab, page }) => {
    const before = await lab.totals();
    await lab.tab('Placement');
    await lab.type('Doubt (%)', 0);
    await lab.click('Pin this layout');
    await lab.unfold('Prices and constraints');
    await lab.type('Fixed', 'a8');
    await lab.type('Forbidden', '2');
    const best = page.getByRole('row', { name: /^Best found/ });
    await expect(best.locator('.layout')).toHaveText(/^([dva][^2] ){3}a8$/);
    const layout = await best.locator('.layout').innerText();
    await expect(page.getByRole('row', { name: /^Effective independence/ })).toBeVisible();

    await best.getByRole('button', { name: /^Apply/ }).click();
    await expect(lab.layout()).toContainText(layout);
    const after = await lab.totals();
    expect(after.latent).toBeLessThan(0.8 * before.latent);

    await best.getByRole('button', { name: /^Pin/ }).click();
    await lab.click('Compare 2 pinned');
    const [head, ...rows] = String(await lab.download('Export as CSV'))
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    expect(rows.map(([name]) => name)).toEqual(['d3 d5 d7 v1', layout]);
    expect(Number(rows[1][head.indexOf('simulated total')]) / after.latent).toBeCloseTo(1, 1);
    await lab.click('Close');

    await lab.unfold('Sensors');
    await expect(lab.field('Accelerometers read')).toHaveValue('absolute');
  },
);

test('constraints that cannot be met are an error', async ({ lab }) => {
  await lab.tab('Placement');
  await lab.unfold('Prices and constraints');
  await lab.type('Sensors', 4);
  await lab.type('Fixed', 'd1, d2, d3, d4, d5');
  await expect(lab.alert).toContainText(/fixed/i);
  await expect(lab.alert).not.toContainText('placement.');
});
