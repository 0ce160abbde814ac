import AxeBuilder from '@axe-core/playwright';
import { expect, hindsight, test } from './support/test';

const track = (page) => page.getByRole('slider', { name: /^Place on the beam/ });
const peaks = (page) => page.getByRole('table', { name: 'Peaks' });

test(
  'a user builds a beam, places a gauge, and reads a stress and its fatigue',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    await lab.unfold('Structure');
    await lab.field('Kind of structure').selectOption('beam');
    await lab.type('Length (m)', 60);
    await lab.unfold('Supports');
    await lab.click('Add a support');
    await lab.type('Place of support 2', 24);

    // By the pointer, halfway along, and by the keyboard, two points from the clamp.
    await lab.finished();
    await lab.click('Strain gauge');
    await track(page).click();
    await expect(lab.button('Strain gauge at 30 m')).toBeVisible();
    for (const key of ['Home', 'ArrowRight', 'ArrowRight', 't']) await track(page).press(key);
    await expect(lab.button('Tilt sensor at 6 m')).toBeVisible();

    await lab.tab('Drift and stress');
    await lab.click('Show the stress at 0 m');
    await lab.field('Count fatigue').check();
    await lab.type('Limit (MPa)', '0,5');
    await expect(peaks(page)).toContainText('> 99 % over 0.500 MPa');
    await lab.finished();

    const { results } = hindsight('run', await lab.link(), '--json');
    const [best] = results
      .filter(({ errors }) => errors)
      .sort((a, b) => a.errors.total - b.errors.total);
    const { peak, equivalentRange, truth } = best.outputs[0];
    for (const value of [peak, equivalentRange])
      await expect(peaks(page)).toContainText(`${(value / 1e6).toPrecision(3)} MPa`);
    expect(equivalentRange / truth.equivalentRange).toBeCloseTo(1, 1);

    await lab.click('Fatigue cycles');
    await lab.plotted('truth', 'rainflow');
    await lab.click('Peaks over the span');
    const { traces } = await lab.plotted('truth', 'Largest stress');
    expect(traces.find(({ name }) => name === 'truth').y[0]).toBeCloseTo(truth.peak / 1e6, 6);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

    await lab.click('Export');
    const peaksCsv = String(await lab.download('Peaks as CSV'));
    expect(parseFloat(peaksCsv.split(`${best.method},stress at 0 m,Pa,`)[1]) / peak).toBeCloseTo(
      1,
      6,
    );
    expect(String(await lab.download('Histories as CSV'))).toMatch(
      /true stress at 0 m \(Pa\).*reading of strain at 30 m/,
    );
    await page.evaluate(() => (window.print = () => undefined));
    await lab.click('Print a report');
    await expect(page.locator('.report')).toContainText(
      `${(equivalentRange / 1e6).toPrecision(3)} MPa`,
    );
  },
);

test('the tower sways, and supports that leave a mechanism are refused', async ({ lab, page }) => {
  await lab.open();
  await lab.preset('wind-turbine');
  const member = page.locator('.beam .solid .beams');
  const atRest = await member.getAttribute('d');
  await page.getByRole('button', { name: /^Play/ }).click();
  await expect(member).not.toHaveAttribute('d', atRest);
  await lab.unfold('Structure');
  await lab.unfold('Supports');
  await lab.field('Kind of support 1').selectOption('pinned');
  await expect(lab.alert).toContainText('mechanism');
  await expect(lab.field('Kind of support 1')).toHaveValue('clamped');
});

test('crowded sensors cover neither one another nor the tools', async ({ lab, page }) => {
  await lab.open();
  await lab.preset('footbridge');
  await track(page).focus();
  for (const key of ['ArrowRight', 'd', 'v', 't', 'ArrowRight', 'd', 'v'])
    await page.keyboard.press(key);
  await lab.finished();
  const boxes = await page
    .locator('.beam .slot, .beam-tools')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(boxes.length).toBeGreaterThan(5);
  expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b)))).toEqual([]);
});
