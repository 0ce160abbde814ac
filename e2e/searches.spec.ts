// What a search or a sweep shows is what its choice delivers, and a link carries it.
import { toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { sensorsFrom } from '../src/scenario/sensors';
import { RELEASED } from './support/lab';
import { expectSameByLink, settled, unfoldAll } from './support/page-content';
import { expect, test } from './support/test';

const linkTo = (scenario, view) => `./${toFragment({ scenario, files: {}, view })}`;
const small = (changes) =>
  parseScenario({
    structure: { kind: 'shear-frame', storeys: 3 },
    loads: [{ at: 2, signal: { kind: 'random', amplitude: 5000 } }],
    sensors: sensorsFrom('d1 a3'),
    time: { step: 0.02, duration: 2 },
    estimators: [{ method: 'latent', window: 5 }],
    placement: { count: 2, doubt: 0 },
    ...changes,
  });
const bestRow = (page) => page.getByRole('row', { name: /^Best found/ });
const aimedIn = (row) => row.locator('.aimed b');
const pinned = (...names) => names.map((name) => sensorsFrom(name));

test('a clicked point of the window sweep equals its row, on the whole record too', async ({
  lab,
  page,
  visitor,
}) => {
  const estimators = [
    { method: 'adaptive', window: 'all' },
    { method: 'us', window: 10, truncation: 1e-6 },
    { method: 'akf' },
  ];
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      const [task, , study] = message.argumentList?.map(({ value }) => value) ?? [];
      if (task === 'sweepWindows') window.tunedBefore = Object.keys(study.learnt?.tunings ?? {});
      postMessage.call(this, message, ...rest);
    };
  });
  await lab.open(linkTo(small({ estimators }), { tab: 'window' }));
  await lab.field('Error in').selectOption('total');
  await settled(page);
  const { traces } = await lab.plotted('adaptive', 'Σδ');
  // The sweep is handed what the run learnt.
  expect(await page.evaluate(() => window.tunedBefore)).toContainEqual(
    expect.stringContaining('adaptive'),
  );
  const points = Object.fromEntries(traces.map(({ name, x, y }) => [name, y[x.indexOf(3)]]));
  await lab.clickChart(3, points.adaptive);
  await expect(lab.field('Window N')).toHaveValue('3');
  const totals = await lab.totals();
  expect(Object.keys(totals)).toHaveLength(3);
  for (const [method, total] of Object.entries(totals))
    expect(total / points[method], method).toBeCloseTo(1, 2);
  await visitor.open(await lab.link());
  await expect(visitor.field('Error in')).toHaveValue('total');
});

test('a layout found is shown with what applying it gives, also on a wrong model', async ({
  lab,
  page,
}) => {
  await lab.open(linkTo(small({ model: { stiffnessError: 20 } }), { tab: 'placement' }));
  const check = await page.getByText('Trust the simulation').innerText();
  await bestRow(page)
    .getByRole('button', { name: /^Apply/ })
    .click();
  await expect(lab.layout()).not.toContainText('d1 a3,');
  expect((await lab.totals()).latent).toBe(Number(/are ([\d.]+)/.exec(check)[1]));
});

test('the curve names its aim and agrees with the table, and its points are shown and then applied', async ({
  lab,
  page,
}) => {
  const placement = { count: 2, aim: 'input', doubt: 0 };
  await lab.open(linkTo(small({ placement }), { tab: 'placement' }));
  await settled(page);
  const { traces, titles } = await lab.plotted('own layout');
  const [floor, best, own] = traces;
  const inTable = async (name) =>
    parseFloat(await aimedIn(page.getByRole('row', { name })).innerText());
  expect(titles.join()).toContain('error in the load (%)');
  expect(Number(best.y[1].toPrecision(2))).toBe(await inTable(/^Best found/));
  expect([own.x[0], Number(own.y[0].toPrecision(2))]).toEqual([2, await inTable(/^Your layout/)]);
  best.y.forEach((error, i) => expect(floor.y[i]).toBeLessThanOrEqual(error));

  await lab.clickChart(best.x[3], best.y[3]);
  await expect(lab.button('Show the best 4')).toHaveAttribute('aria-pressed', 'true');
  await expect(lab.layout()).toContainText('d1 a3,');
  await lab.plotted('shown');
  await lab.clickChart(best.x[3], best.y[3]);
  await expect(lab.layout()).toContainText(best.text[3]);
  await expect(page.getByText('Yours is the best found with 4.')).toBeVisible();

  for (const name of ['Show the best 3', 'Apply it']) await lab.button(name).press('Enter');
  await expect(lab.layout()).toContainText(best.text[2]);
});

test('the page doubts the model unless a released link trusted it, and a new sensor leaves the search standing', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.searches = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.argumentList?.[0]?.value === 'placeSensors') window.searches++;
      postMessage.call(this, message, ...rest);
    };
  });
  // What that release showed for this link.
  await lab.open(`./${RELEASED.searched}`);
  await expect(lab.field('Doubt (%)')).toHaveValue('0');
  await expect(bestRow(page)).toContainText('d2 a10.0653');

  await page.goto('about:blank');
  await lab.open(linkTo(small({ placement: { count: 2 } }), { tab: 'placement' }));
  await expect(lab.field('Doubt (%)')).toHaveValue('10');
  await expect(page.getByText(/may be 10\s% wrong.*real runs/)).toBeVisible();
  await expect(bestRow(page)).toContainText(/\d to \d/);
  await lab.click('Apply d2 d3');
  await expect(page.getByRole('row', { name: /^Your layout d2 d3.* to / })).toBeVisible();
  await lab.tab('Over time');
  await lab.tab('Placement');
  await expect(bestRow(page)).toBeVisible();
  expect(await page.evaluate(() => window.searches)).toBe(1);
});

test(
  'a link and an embed carry a search, the layout that is shown, its load cases and a comparison',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    const sameByLink = async () => expectSameByLink(page, visitor.page, await lab.link());
    await lab.open(linkTo(small(), { tab: 'placement' }));
    await lab.click('Show the best 3');
    await visitor.open(await lab.embedding());
    await expect(visitor.button('Show the best 3')).toHaveAttribute('aria-pressed', 'true');

    await lab.unfold('Load cases');
    await lab.click('Add the present loads as a case');
    await lab.field('Load').selectOption('sine');
    await lab.click('Add the present loads as a case');
    const cases = page.getByRole('list', { name: 'Load cases' });
    await expect(cases).toContainText(/Case 1.*floor 2 \(random, of 5 kN.*Case 2.*sine/);
    await expect(cases).toContainText('the worst');
    await sameByLink();
    await lab.click('Remove case 1');
    await expect(cases).not.toContainText('random');

    await lab.click('Pin this layout', 'Compare 1 pinned');
    await page.reload();
    await expect(page.getByRole('dialog').getByRole('row', { name: /^d1 a3.*%/ })).toBeVisible();
  },
);

test(
  'on a recording the search adds to the sensors, and nothing can be applied',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    await lab.click('Open files', 'Try: Measurements of an earthquake, with a guessed model');
    await lab.click('Use this model', 'Use as measurements');
    await lab.tab('Placement');
    await lab.type('Doubt (%)', 0);
    await expect(page.getByText(/^Add an? .* adds 1 sensor.*your layout alone/)).toBeVisible();
    await expect(page.locator('.advice').getByText(/does not fit the recording/)).toBeVisible();
    await lab.click('Show the best 5');
    await settled(page);
    await expect(page.locator('.advice')).not.toContainText(/Apply|simulated run/);
  },
);

test(
  'a long record waits to be asked, and its link remembers',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    const estimators = [{ method: 'uf', processNoise: 0 }];
    await lab.open(
      linkTo(small({ time: { step: 0.02, duration: 1002 }, estimators }), { tab: 'placement' }),
    );
    await expect(page.locator('.advice')).toHaveAttribute('data-status', 'idle');
    await page.locator('.advice').getByRole('button', { name: 'Work it out' }).click();
    await expect(page.getByRole('row', { name: /^Your layout/ })).toBeVisible();
    await visitor.open(await lab.link());
    await expect(bestRow(visitor.page)).toBeVisible();
  },
);

test('a search is cancelled and run again', { tag: '@long' }, async ({ lab, page }) => {
  await lab.open('./');
  await lab.tab('Placement');
  await expect(page.getByText(/The best so far is|The best layout found/)).toBeVisible();
  await page.locator('.advice').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.locator('.advice')).toHaveAttribute('data-status', 'cancelled');
  await lab.click('Run again');
  await expect(bestRow(page)).toBeVisible();
});

test(
  'a tuning search is carried, outlasts its own values, and no others',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    const best = ({ page: one }) => one.getByText(/^Best: /);
    const estimators = [{ method: 'us', window: 2, truncation: 1e-10 }, { method: 'latent' }];
    await lab.open(linkTo(small({ estimators }), { tab: 'tuning', against: 'likelihood' }));
    await lab.click('Search', 'Use the best');
    await expect(best(lab)).toBeVisible();
    await visitor.open(await lab.link());
    await expect(best(visitor)).toBeVisible();
    await expectSameByLink(page, visitor.page, await lab.link());

    await lab.field('Method to tune').selectOption({ index: 1 });
    await expect(best(lab)).toHaveCount(0);
    await lab.click('Search');
    await expect(best(lab)).toBeVisible();
    await unfoldAll(page);
    await lab.field('Kind of load').selectOption('random-walk');
    await expect(best(lab)).toHaveCount(0);
    await expectSameByLink(page, visitor.page, await lab.link());
  },
);

test(
  'an outdated pin leaves the others compared, and the report has their figures and the budget',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    const scenario = small({ placement: { budget: 5, prices: { displacement: 3 }, doubt: 0 } });
    await lab.open(linkTo(scenario, { tab: 'placement', layouts: pinned('d1 a3', 'd1 a8') }));
    await lab.click('Compare 2 pinned');
    await expect(page.getByRole('row', { name: /^d1 a8/ })).toContainText('does not fit');
    await expect(lab.button('Apply d1 a8')).toBeDisabled();
    const figures = await page
      .getByRole('row', { name: /^d1 a3.*%/ })
      .locator('.number')
      .allTextContents();
    await lab.click('Close');
    await expect(bestRow(page)).toBeVisible();
    await lab.tab('Over time');

    await visitor.open(await lab.link());
    const print = async () => {
      await visitor.page.evaluate(() => {
        window.printed = undefined;
        window.print = () => (window.printed = document.querySelector('.report').textContent);
      });
      await visitor.click('Export', 'Print a report');
      const text = await (await visitor.page.waitForFunction(() => window.printed)).jsonValue();
      await visitor.click('Close');
      return text;
    };
    // Printing starts no search, but waits for one that is under way.
    expect(await print()).not.toContain('Best found');
    await visitor.tab('Placement');
    const printed = await print();
    expect(printed).toContain(`d1 a34${figures.join('')}`);
    expect(printed).toMatch(/budget of 5.*3 for a displacement sensor/);
    expect(printed).toMatch(/Best found[^–]*Even/);
  },
);

for (const width of [390, 768, 1280]) {
  test(`at a width of ${width}, a layout's figures and actions need no sideways scrolling`, async ({
    lab,
    page,
  }) => {
    const hidden = (label) =>
      page.getByRole('group', { name: label }).evaluate((box) => box.scrollWidth - box.clientWidth);
    await page.setViewportSize({ width, height: 844 });
    const layouts = pinned('d1 d2 d3 v1 v2 v3 a1 a2 a3');
    await lab.open(
      linkTo(small({ placement: { count: 4, doubt: 0 } }), { tab: 'placement', layouts }),
    );
    await expect(bestRow(page)).toBeVisible();
    await settled(page);
    expect(await hidden('Layouts found')).toBe(0);
    await lab.click('Compare 1 pinned');
    await settled(page);
    expect(await hidden('Pinned layouts')).toBe(0);
  });
}
