// Looking elsewhere, going back or stopping a worker loses nothing that is on the page.
import { toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { example, expect, test } from './support/test';

test(
  'a search goes on in another view, and stays until its inputs change',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    const [layout, surface] = [
      page.getByRole('row', { name: /^Best found/ }),
      page.getByText(/^Best: /),
    ];
    await lab.tab('Placement');
    await lab.type('Doubt (%)', 0);
    await lab.tab('Tuning');
    await lab.field('Method to tune').selectOption({ index: 1 });
    await lab.click('Search');
    await lab.tab('Placement');
    await expect(layout).toBeVisible();
    const figures = await layout.textContent();
    await lab.tab('Tuning');
    await expect(surface).toBeVisible();

    await lab.type('Noise (%)', 2);
    await expect(surface).toHaveCount(0);
    await lab.tab('Placement');
    await expect(layout).not.toHaveText(figures);
    await lab.click('Undo');
    await expect(layout).toHaveText(figures);
  },
);

test('a budget decides the count, and the page says when both are given', async ({ lab, page }) => {
  await lab.open();
  await lab.tab('Placement');
  await lab.type('Doubt (%)', 0);
  await lab.type('Budget', 6);
  const sensors = page
    .getByRole('row', { name: /^Best found/ })
    .locator('td')
    .first();
  await expect(sensors).toHaveText(/^([dva]\d ?){6}$/);
  await lab.type('Sensors', 3);
  await expect(page.getByText('3 sensors exactly, for at most 6')).toBeVisible();
  await lab.click('Let the budget decide');
  await expect(sensors).toHaveText(/^([dva]\d ?){6}$/);
});

test(
  'Back and Forward move between the studies that were opened, also after a reload',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    await lab.toggle('a2');
    await lab.preset('case-1.2');
    await lab.click('Lessons', 'Why waiting helps');
    const lesson = page.getByRole('heading', { name: 'Why waiting helps' });
    await expect(lesson).toBeVisible();

    await page.goBack();
    await expect(lab.field('Example')).toHaveValue('case-1.2');
    await expect(lesson).toHaveCount(0);
    await page.reload();
    await lab.finished();
    await page.goBack();
    await expect(lab.layout()).toContainText('a2');
    await page.goForward();
    await expect(lab.field('Example')).toHaveValue('case-1.2');
    await page.goForward();
    await expect(lesson).toBeVisible();
  },
);

test('the page asks for lasting storage, and says how to keep a study safe', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => ((window.asked = true), false);
  });
  await lab.open();
  await lab.drop(example('synthetic.AT2'));
  await lab.click('Use as the load');
  await expect(page.getByText('To keep a study safe')).toBeVisible();
  expect(await page.evaluate(() => window.asked)).toBe(true);
  await lab.click('Saved');
  await expect(page.getByText('Safari can after a week')).toBeVisible();
  expect(String(await lab.download('Save a study file'))).toMatch(/^Hindsight study/);
});

const ENDINGS = {
  cancelled: (lab) => lab.click('Cancel'),
  'overtaken by bad input': async (lab) => {
    await lab.type('Duration (s)', 0.1);
    await expect(lab.alert).toBeVisible();
  },
};
for (const [ending, end] of Object.entries(ENDINGS)) {
  test(`another view still draws after a long run is ${ending}`, async ({ lab, page }) => {
    await lab.open();
    await lab.unfold('Time');
    await lab.type('Duration (s)', 10000);
    await expect(page.getByRole('progressbar', { name: 'Progress' })).toBeVisible();
    await end(lab);
    await lab.tab('Spectra');
    await expect(page.locator('.xtitle')).toHaveText('Frequency (Hz)');
    await expect(page.locator('.chart-area.stale .trace').first()).toBeAttached();
  });
}

test("measured data plays on its own clock, and an old link's zoom shows the same samples", async ({
  lab,
  page,
}) => {
  const rows = Array.from({ length: 1300 }, (_, k) => `${k / 100},${Math.sin(k / 9).toFixed(2)}`);
  const files = { 'roof.csv': Buffer.from(['time (s),roof (mm)', ...rows].join('\n')) };
  const scenario = parseScenario({
    loads: [{ at: 8 }],
    sensors: [{ kind: 'displacement', at: 8, column: 'roof', noise: 1e-5 }],
    measurements: { file: 'roof.csv', start: 5, end: 12 },
    estimators: [{ method: 'latent' }],
  });
  // The first release charted the sample at 5 s as 0.01 s.
  await lab.open(`./${toFragment({ scenario, files, view: { zoom: [1.01, 2.01] } })}`);
  const range = async () =>
    (await lab.plotted('latent')).layout.xaxis.range.map((t) => +t.toFixed(6));
  expect(await range()).toEqual([6, 7]);
  await lab.click('Show the whole record');
  await expect.poll(async () => (await range())[0]).toBe(5);
  await expect(lab.field('Time')).toHaveAttribute('aria-valuetext', '5.0 seconds');
  await lab.field('Time').press('End');
  await expect(lab.field('Time')).toHaveAttribute('aria-valuetext', '12.0 seconds');
  await expect(page.locator('.cursor')).toBeVisible();
});
