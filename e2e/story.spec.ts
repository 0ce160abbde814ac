// The first screen, as a stranger meets it.
import { METHOD_IDS } from '../src/estimators/methods';
import { RELEASED } from './support/lab';
import { expect, test } from './support/test';

const SCREENS = [
  [390, 844, ''],
  [760, 800, ''],
  [760, 800, '#embed'],
  [1280, 720, ''],
];
for (const [width, height, fragment] of SCREENS) {
  test(`at ${width} × ${height} ${fragment}, the structure and the load's chart are in sight together`, async ({
    lab,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await page.goto(`./${fragment}`);
    await lab.plotted('us');
    for (const part of ['.building', '.nsewdrag[data-subplot=xy]', '.nsewdrag[data-subplot=xy2]'])
      await expect(page.locator(part), part).toBeInViewport({ ratio: 0.99 });
  });
}

test('the opening study tells its story in words, and the smoother beats its filter', async ({
  lab,
  page,
}) => {
  await lab.open('./');
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(
    'This building shook. Can four noisy sensors tell us the earthquake?',
  );
  const { us, uf, ...others } = await lab.totals();
  expect(others).toEqual({});
  expect(uf).toBeGreaterThan(4 * us);
  await expect(page.locator('.reading')).toContainText(
    /^The universal smoother does best.*for the universal filter, because that one answers at once/,
  );
  await expect(page.locator('.annotation-text')).toHaveText([
    /^1\. What the sensors/,
    /^2\. The load/,
    /^3\. A floor with no sensor/,
  ]);

  const text = await page.locator('main').innerText();
  const ids = METHOD_IDS.filter((id) => id !== 'us' && id !== 'adaptive').join('|');
  expect(text).not.toMatch(new RegExp(`\\b(${ids})\\b(?!-force)|[Σδσℓ]|Q[xp]|PINV`));

  const drawnLast = async () => (await lab.plotted('uf')).traces.at(-1).name;
  expect(await drawnLast()).toBe('us');
  await page.locator('[data-method=uf] .lead').click();
  await expect.poll(drawnLast).toBe('uf');
  const wild = (await lab.plotted('uf')).traces.find(
    ({ name, yaxis }) => name === 'uf' && yaxis === 'y2',
  );
  expect(wild.mode).toBe('markers');

  await lab.click('Next, try a method that learns the load');
  const next = await lab.totals();
  await lab.preset('hindsight');
  expect(next).toEqual(await lab.totals());
  expect(next).toMatchObject({ us, uf });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('the sentence is in sight, and a swipe on the chart scrolls', async ({
    lab,
    page,
    context,
  }) => {
    await lab.open('./');
    await expect(page.locator('.reading')).toBeInViewport({ ratio: 0.99 });
    const range = async () => (await lab.plotted('us')).layout.xaxis.range;
    const whole = await range();
    const session = await context.newCDPSession(page);
    const swipe = async (right, up) => {
      const { x, y, height } = await page.locator('.nsewdrag[data-subplot=xy2]').boundingBox();
      const touch = (type, ...touchPoints) =>
        session.send('Input.dispatchTouchEvent', { type, touchPoints });
      const at = (share) => ({ x: x + 40 + share * right, y: y + height - 10 - share * up });
      await touch('touchStart', at(0));
      for (const share of [0.25, 0.5, 0.75, 1]) await touch('touchMove', at(share));
      await touch('touchEnd');
    };
    await page.locator('.modebar-btn[data-val=zoom]').tap();
    await swipe(100, 0);
    await expect.poll(range).not.toEqual(whole);
    await lab.click('Show the whole record');
    await expect.poll(range).toEqual(whole);

    await page.evaluate(() => scrollTo(0, 0));
    await swipe(40, 160);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
    expect(await range()).toEqual(whole);
  });

  test('Pin and Hold out need no scrolling sideways', async ({ lab, page }) => {
    await lab.open('./');
    await lab.field('Details').check();
    await lab.unfold('Sensors');
    for (const name of ['Pin the tuned values of Universal smoother', 'Hold out d5']) {
      const { x, width } = await page.getByLabel(name, { exact: true }).boundingBox();
      expect(x + width, name).toBeLessThan(390);
    }
  });
});

test("at 1280 × 800, every load's size fits its card", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await lab.open('./');
  for (const kind of ['sine', 'step', 'random']) {
    await lab.field('Load').selectOption(kind);
    const card = await page.locator('.main-settings').boundingBox();
    const slider = await lab.field('Slide the noise').boundingBox();
    for (const part of await page.locator('.load-control :is(label, input, select)').all()) {
      const { x, width } = await part.boundingBox();
      expect(x, kind).toBeGreaterThan(card.x);
      expect(Math.round(x + width), kind).toBeLessThanOrEqual(Math.round(slider.x + slider.width));
    }
  }
});

test('a term explains itself on hover, focus and tap, and a field takes a decimal comma', async ({
  lab,
  page,
}) => {
  await lab.open();
  const [term, tooltip] = [
    page.locator('.term', { hasText: 'Window N' }),
    page.getByRole('tooltip'),
  ];
  for (const reach of [() => term.hover(), () => term.focus(), () => term.dispatchEvent('click')]) {
    await reach();
    await expect(tooltip).toContainText('later samples');
    await page.keyboard.press('Escape');
    await expect(tooltip).toHaveCount(0);
  }
  await lab.type('Noise (%)', '2,5');
  await expect(lab.field('Noise (%)')).toHaveValue('2.5');
  await lab.type('Noise (%)', '1,500');
  await expect(lab.alert).toContainText('1500 or 1.500');
});

test('a link of the first release opens on the equivalent view, with what it hid and locked', async ({
  lab,
  page,
}) => {
  const sections = {
    spectra: 'By frequency',
    floors: 'Error by floor',
    variance: 'Expected error',
    theory: 'Step by step',
  };
  for (const [tab, label] of Object.entries(sections)) {
    await page.goto('about:blank');
    await lab.open(
      `./${RELEASED[tab]}&embed&hide=views,settings,scoreboard&lock=structure,methods`,
    );
    await expect(
      page.getByRole('tabpanel', { name: label }).locator('.trace').first(),
    ).toBeAttached();
    await expect(page.locator('[role=tab], .more-settings, .reading')).toHaveCount(0);
    await expect(lab.slot('a1')).toBeDisabled();
    await expect(lab.button('Choose methods')).toBeDisabled();
    await expect(lab.field('Noise (%)')).toBeEnabled();
  }
});

test('a chart that is still loading says so', async ({ page }) => {
  await page.route(/plotly/, () => undefined);
  await page.goto('./');
  await expect(page.locator('.chart').getByText('Drawing the chart')).toBeVisible();
});
