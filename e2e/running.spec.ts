import { hasSharedData, sharedData } from '../test/support/shared-data';
import { expect, hindsight, test, totalsOf } from './support/test';

test.beforeEach(({ lab }) => lab.open());

test(
  'a dropped Chi-Chi record, with layout 2.3 set up by clicking, gives us near 0.105',
  { tag: '@long' },
  async ({ lab }) => {
    test.skip(!hasSharedData, 'The real files are absent.');
    await lab.drop(sharedData('motions/RSN1546_CHICHI_TCU122-N.AT2'));
    await expect(lab.page.getByText('18000 samples')).toBeVisible();
    await lab.type('Start (s)', 20);
    await lab.type('End (s)', 65);
    await lab.click('Use as the load');
    await lab.toggle('a1 v1');
    for (const title of ['Sensors', 'Time', "Estimator's model", 'Method settings'])
      await lab.unfold(title);
    await lab.field('Accelerometers read').selectOption('relative');
    await lab.field('Hold').selectOption('same-step');
    await lab.type('Modes kept', 3);
    await lab.type('Noise (%)', 5);
    await lab.type('Window N', 20);
    const processNoise = lab.page
      .getByRole('group', { name: 'Universal smoother', exact: true })
      .getByLabel('Qx');
    await lab.field('Details').check();
    await processNoise.fill('1e-3');
    await processNoise.press('Enter');

    await expect(lab.layout()).toHaveText('d3 d5 d7 a1, relative');
    expect(Math.abs((await lab.totals()).us / 0.105 - 1)).toBeLessThan(0.1);
    await expect(lab.page.locator('[data-method=us]')).toContainText('Qx = 0.001');
  },
);

test('the charts hold the numbers that the command line gives', async ({ lab }) => {
  const report = hindsight('run', 'example', '--json', '--histories');
  expect(await lab.totals()).toEqual(totalsOf(report));

  await lab.click('Chart floor 4', 'Bring Universal smoother to the front');
  await lab.field('Velocity').check();
  const { traces, titles } = await lab.plotted('us', 'Velocity of floor 4');
  expect(titles).toEqual([
    '',
    'Ground acceleration',
    'Displacement of floor 4',
    'Velocity of floor 4',
  ]);
  const us = report.results.find(({ method }) => method === 'us');
  const panels = [
    ['y2', 'input', 0],
    ['y3', 'displacement', 3],
    ['y4', 'velocity', 3],
  ];
  for (const [axis, quantity, column] of panels) {
    const traceOf = (name) => traces.find((trace) => trace.name === name && trace.yaxis === axis);
    for (const [name, histories] of [
      ['truth', report.truth],
      ['us', us.histories],
    ]) {
      const history = histories[quantity].map((row) => row[column]);
      const { x, y } = traceOf(name);
      const peak = Math.max(...history);
      const misses = x.map((time, i) => Math.abs(y[i] - history[Math.round(time / 0.01) - 1]));
      expect(Math.max(...misses) / peak).toBeLessThan(1e-9);
      expect(Math.max(...y) / peak).toBeCloseTo(1, 9);
    }
    const [line, band] = [traceOf('us'), traceOf('us ±2σ')];
    const deviation = us.deviations[quantity][Math.round(line.x[300] / 0.01) - 1][column];
    expect((band.y[300] - line.y[300]) / deviation).toBeCloseTo(2, 6);
  }
});

test('the errors can be charted instead, and a zoom survives a run', async ({ lab, page }) => {
  await lab.field('Errors').check();
  const { traces } = await lab.plotted('us', 'Error in the ground acceleration');
  expect(traces.map(({ name }) => name)).not.toContain('truth');

  const { x, y, width, height } = await page.locator('.nsewdrag').first().boundingBox();
  await page.mouse.move(x + width / 4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await expect(lab.button('Show the whole record')).toBeVisible();
  await lab.toggle('a8');
  await lab.finished();
  const [from, to] = (await lab.plotted('us')).layout.xaxis.range;
  expect([Math.round(from), Math.round(to)]).toEqual([5, 10]);
});

test('the sweep is that of the command line, and a click on it sets the window', async ({
  lab,
}) => {
  await lab.preset('case-1.2');
  await lab.tab('Error against N');
  await lab.field('Error in').selectOption('total');
  const { windows, results } = hindsight('sweep', 'case-1.2', '--windows', '0:40', '--json');
  const { total } = results.find(({ method }) => method === 'us');
  const trace = async () =>
    (await lab.plotted('us', 'Σδ')).traces.find(({ name }) => name === 'us');
  // The points stream in.
  await expect.poll(async () => (await trace()).x).toEqual(windows);
  const { y } = await trace();
  y.forEach((value, i) => expect(value / total[i]).toBeCloseTo(1, 6));
  expect(y[25]).toBeLessThan(0.7 * y[0]);

  await lab.clickChart(7, y[7]);
  await expect(lab.field('Window N')).toHaveValue('7');
  expect((await lab.totals()).us).toBe(Number(y[7].toPrecision(3)));
});

test('a quick run of edits ends on the result of the last', async ({ lab, page }) => {
  await page.evaluate(async () => {
    const slots = [...document.querySelectorAll('.slot.acceleration, .slot.velocity')];
    for (const [i, slot] of slots.entries()) {
      slot.click();
      await new Promise((resolve) => setTimeout(resolve, 20 * (i % 4)));
    }
  });
  await lab.type('Window N', 7);
  const shown = await lab.totals();
  await expect(lab.layout()).toContainText('v8 a1');
  expect(shown).toEqual(totalsOf(hindsight('run', await lab.link(), '--json')));
});

test('a long run shows its progress, can be cancelled, and leaves the old charts', async ({
  lab,
  page,
}) => {
  const before = await lab.totals();
  await lab.unfold('Time');
  await lab.type('Duration (s)', 10000);
  await expect(page.getByRole('progressbar', { name: 'Progress' })).toBeVisible();
  await lab.click('Cancel');
  await expect(page.getByText('Cancelled.')).toBeVisible();
  await expect(page.locator('.chart-area.stale .trace').first()).toBeAttached();
  await lab.click('Undo');
  expect(await lab.totals()).toEqual(before);
});

test(
  'a tall frame gets a provisional chart first, and then the numbers of the command line',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.method('latent', 'akf');
    await lab.unfold('Time');
    await lab.type('Duration (s)', 5);
    await lab.unfold('Structure');
    const marked = page.locator('.chart').getByText('Provisional');
    await Promise.all([
      page.waitForFunction(
        () => /Provisional/.test(document.querySelector('.chart').textContent),
        null,
        { polling: 'raf' },
      ),
      lab.type('Storeys', 70),
    ]);
    const totals = await lab.totals();
    await expect(marked).toHaveCount(0);
    expect(totals).toEqual(totalsOf(hindsight('run', await lab.link(), '--json')));
  },
);

test('bad input names its cause, and the last good results stay', async ({ lab, page }) => {
  const before = await lab.totals();
  await lab.unfold('Structure');
  await lab.type('Mass (kg)', -1);
  await expect(lab.alert).toHaveText('Enter more than 0.');
  await lab.field('Mass (kg)').press('Escape');

  await lab.unfold('Time');
  await lab.type('Duration (s)', 0.1);
  await expect(lab.alert).toContainText(/window.*record/);
  await lab.drop({
    name: 'broken.AT2',
    text: 'PEER\nquake\nACCELERATION IN UNITS OF G\nNPTS= 9, DT= .01 SEC\n1 2 3\n',
  });
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/broken\.AT2.*9/);
  await lab.click('Close');
  await lab.type('Duration (s)', 20);
  expect(await lab.totals()).toEqual(before);

  await lab.toggle('d3 d5 d7 v1');
  await expect(lab.alert).toContainText(/sensor/);
  await expect(page.locator('.scores .lead').first()).toHaveText(/\d/);
  await expect(page.locator('main')).not.toContainText('NaN');
});

test('a method that does not apply is greyed with its reason, while the others run', async ({
  lab,
  page,
}) => {
  await lab.preset('case-4');
  expect(Object.keys(await lab.totals())).toEqual(
    expect.arrayContaining(['us', 'mvus-df', 'latent']),
  );
  await expect(page.locator('.greyed[data-method=mvuf-df]')).toContainText('rank');
  await expect(page.getByRole('table', { name: 'Scoreboard' })).not.toContainText('1891');
  await lab.unfold('Compare with the paper');
  await expect(page.getByText(/cannot be compared.*stand-in for Taipei 101/)).toBeVisible();
  await expect(page.getByRole('table', { name: 'Beside the paper' })).toContainText('× 14');
});

test('the load is dragged to a floor, and the building sways with its ghost', async ({
  lab,
  page,
}) => {
  await lab.button('Load on the ground').dragTo(lab.button('Load on floor 2'));
  await lab.plotted('truth', 'Force on floor 2');
  const atRest = await page.locator('.building .solid .slabs').getAttribute('d');
  await lab.click('Play');
  await expect(page.locator('.building .solid .slabs')).not.toHaveAttribute('d', atRest);
  await expect(page.locator('.building .ghost')).toBeAttached();
  await expect(page.locator('.building .slots').first()).not.toHaveCSS('translate', '0%');
  await expect(page.locator('.cursor')).toBeVisible();
});

test('the other views draw every method', { tag: '@long' }, async ({ lab }) => {
  const views = [
    ['Error by floor', 'Error in velocity'],
    ['Spectra', 'Displacement of floor 8'],
    ['Variance', 'Variance of the error'],
  ];
  for (const [tab, title] of views) {
    await lab.tab(tab);
    const { traces } = await lab.plotted('us', title);
    for (const name of ['us', 'akf', 'latent']) {
      expect(Math.max(...traces.find((trace) => trace.name === name).y)).toBeGreaterThan(0);
    }
  }
  await lab.tab('Noise and seeds');
  const us = async () =>
    (await lab.plotted('us', 'Total error')).traces.find(({ name }) => name.startsWith('us'));
  await expect.poll(async () => (await us()).x.at(-1)).toBe(20);
  expect((await us()).y.at(-1)).toBeGreaterThan(5 * (await us()).y[0]);
  await lab.field('What to vary').selectOption('seed');
  await expect.poll(async () => (await us()).x.length).toBe(10);
  expect((await us()).label).toMatch(/^Universal smoother: 0\.1\d+ ± 0\.00\d+$/);
});

test(
  'a tuning surface fills, a click applies a cell, and tuned values can be pinned',
  { tag: '@long' },
  async ({ lab, page }) => {
    const before = await lab.totals();
    await lab.field('Details').check();
    await lab.tab('Tuning');
    await lab.field('Method to tune').selectOption({ label: 'Augmented Kalman filter' });
    await lab.click('Search');
    await expect(page.getByText(/^Best: /)).toBeVisible();
    await lab.clickChart(-3, 0);
    await expect(page.locator('[data-method=akf]')).toContainText('Qx = 0.001');
    await lab.click('Use the best');
    expect((await lab.totals()).akf).toBeLessThanOrEqual(before.akf);
    await expect(page.locator('[data-method=akf]')).toContainText('tuned against the truth');

    await lab.click('Pin the tuned values of Latent-force smoother');
    await lab.unfold('Method settings');
    await expect(lab.field('Time scale ℓ (s)')).toHaveValue(/^0\.0\d+/);
    expect((await lab.totals()).latent).toBe(before.latent);
  },
);
