import { expect, test } from './support/test';

const findingsOn = (page) => page.getByRole('region', { name: 'About the load' });
const chanceOf = (page, floor) =>
  page.getByRole('img', { name: `The load acted on floor ${floor}:` });

test.beforeEach(async ({ lab }) => {
  await lab.open();
  await lab.preset('where-hit');
});

test(
  'the page says where it was hit, and what kind of load that was',
  { tag: '@long' },
  async ({ lab, page }) => {
    const findings = findingsOn(page);
    await expect(findings).toContainText('The likeliest place of the load is floor 6');
    await expect(chanceOf(page, 6)).toHaveText('>99%');
    await expect(findings).toContainText(
      /learnt of the load: three short bursts, at 1\.0\d, 4\.0\d and 6\.5\d s/,
    );
    await expect(findings).toContainText(/only the varying part.*a displacement sensor on floor 6/);
    await lab.click('Show its envelope');
    await expect(page.getByRole('img', { name: 'The envelope' })).toBeVisible();
    const { latent, adaptive } = await lab.totals();
    expect(adaptive).toBeLessThan(latent / 3);

    await lab.toggle('d6');
    await lab.finished();
    await expect(findings).not.toContainText('varying part');
  },
);

test(
  'places that the sensors cannot tell apart are drawn as a tie',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.toggle('a8');
    await expect(findingsOn(page)).toContainText('cannot tell floors 5 to 8 apart');
    for (const floor of [5, 6, 7, 8])
      await expect(chanceOf(page, floor)).toHaveAccessibleName(/25%, in a tie$/);

    await lab.unfold('Loads');
    await lab.type('Possible places', '2 6');
    await expect(chanceOf(page, 6)).toHaveText('>99%');
    await page.getByLabel("I don't know where it acted").first().uncheck();
    await lab.finished();
    await expect(page.locator('.chance')).toHaveCount(0);
  },
);

test(
  'tones that are typed in are the tones that are learnt',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.unfold('Loads');
    await lab.field('Signal').selectOption('tones');
    await lab.type('Frequencies (Hz)', '2.2, 7');
    await expect(findingsOn(page)).toContainText('steady tones at 2.2 and 7 Hz');
  },
);
