import { writeFileSync } from 'node:fs';
import { expectSameByLink } from './support/page-content';
import { example, expect, hindsight, test, totalsOf } from './support/test';

test.beforeEach(({ lab }) => lab.open());

test('a copied link gives the same scores and view in a clean profile, and on the command line', async ({
  lab,
  visitor,
  context,
  page,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await lab.drop(example('synthetic.AT2'));
  await lab.click('Use as the load');
  await lab.toggle('a6');
  await lab.type('Noise (%)', 2);
  await lab.click('Chart floor 3');
  await lab.tab('Spectra');
  const totals = await lab.totals();
  await lab.click('Share', 'Copy the link');
  await expect(page.getByText('Copied.')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  await visitor.open(link);
  expect(await visitor.totals()).toEqual(totals);
  expect((await visitor.plotted('us', 'floor 3')).layout.xaxis.title.text).toBe('Frequency (Hz)');
  expect(totalsOf(hindsight('run', link, '--json'))).toEqual(totals);
});

test(
  'a cut-off or altered link gets a message and the default study',
  { tag: '@long' },
  async ({ lab, visitor }) => {
    await lab.preset('waiting');
    const usual = await lab.totals();
    await lab.preset('case-1.2');
    const link = await lab.link();
    const altered = link.slice(0, -40) + (link.at(-40) === 'A' ? 'B' : 'A') + link.slice(-39);
    for (const broken of [link.slice(0, -30), altered]) {
      await visitor.page.goto('about:blank');
      await visitor.open(broken);
      await expect(visitor.alert).toContainText(/link/);
      expect(await visitor.totals()).toEqual(usual);
    }
  },
);

test(
  'uploads too large for a link go in a study file',
  { tag: '@long' },
  async ({ lab, visitor, page, address }) => {
    const rows = Array.from(
      { length: 20000 },
      (_, k) => `${k / 1000},${Math.sin(k * k).toFixed(9)}`,
    );
    await lab.drop({
      name: 'long.csv',
      text: ['time (s),acceleration (m/s2)', ...rows].join('\n'),
    });
    await lab.click('Use as the load');
    const totals = await lab.totals();
    await lab.click('Share');
    await expect(page.getByText('too large for a link')).toBeVisible();
    const text = await lab.download('Save a study file');

    await visitor.open(address);
    await visitor.drop({ name: 'study.hindsight', text });
    await expect(visitor.field('Load')).toContainText('long.csv');
    expect(await visitor.totals()).toEqual(totals);
  },
);

test('an embedded lab hides and locks what the lecturer chose', async ({ lab, visitor }) => {
  await lab.click('Share');
  await lab.unfold('Embed it');
  const dialog = lab.page.getByRole('dialog');
  await dialog.getByLabel('Noise').selectOption('lock');
  await dialog.getByLabel('Sensors and building').selectOption('lock');
  await dialog.getByLabel('Methods').selectOption('hide');
  const code = await lab.field('Embedding code').inputValue();

  await visitor.open(/src="(.*?)"/.exec(code)[1].replaceAll('&amp;', '&'));
  await expect(visitor.field('Noise (%)')).toBeDisabled();
  await expect(visitor.slot('a1')).toBeDisabled();
  await expect(visitor.button('Choose methods')).toHaveCount(0);
  await expect(visitor.button('Share')).toHaveCount(0);
  const before = await visitor.totals();
  await visitor.type('Window N', 0);
  expect((await visitor.totals()).latent).toBeGreaterThan(before.latent);
});

test(
  'exports hold the results, and a name stays text in all of them',
  { tag: '@long' },
  async ({ lab, page }) => {
    const name = '=1+1 <b>x</b><img src=x>';
    await lab.unfold('Loads');
    await lab.type('Name', name);
    const totals = await lab.totals();
    await expect(page.locator('.annotation-text').nth(1)).toContainText(name);
    await lab.click('Export');

    const histories = String(await lab.download('Histories as CSV'))
      .trim()
      .split(/\r?\n/);
    expect(histories).toHaveLength(2001);
    expect(histories[0]).toContain(name);
    expect(histories[0]).not.toMatch(/(^|,)"?=/);
    const scores = String(await lab.download('Scores as CSV'));
    expect(scores.match(/^(us|latent|akf),/gm)).toHaveLength(3);

    const svg = String(await lab.download('Figure as SVG'));
    expect(svg).toMatch(/^<svg.*Time \(s\)/s);
    expect(svg).not.toMatch(/<img|<b>/);
    const png = await lab.download('Figure as PNG');
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2880]);

    const saved = async (button, file) => {
      const path = test.info().outputPath(file);
      writeFileSync(path, await lab.download(button));
      return path;
    };
    const scenario = await saved('Scenario as JSON', 'scenario.json');
    const report = hindsight('run', scenario, '--json', '--histories');
    expect(totalsOf(report)).toEqual(totals);
    const { input } = hindsight('estimate', await saved('Problem as JSON', 'problem.json'));
    expect(input[700][0]).toBeCloseTo(report.results[0].histories.input[700][0], 8);

    await page.evaluate(() => (window.print = () => (document.title = 'printing')));
    await lab.click('Print a report');
    await expect(page).toHaveTitle('printing');
    await expect(page.locator('.report dl')).toContainText(name);
    const pdf = await page.pdf({ format: 'A4' });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  },
);

test('undo and redo step through the edits', async ({ lab, page }) => {
  const first = await lab.totals();
  await lab.toggle('a8');
  const second = await lab.totals();
  expect(second).not.toEqual(first);
  await page.keyboard.press('Control+z');
  expect(await lab.totals()).toEqual(first);
  await lab.click('Redo');
  expect(await lab.totals()).toEqual(second);
});

/** A choice within each section that has one. */
const CHOICES = {
  noise: (lab) => lab.field('What to vary').selectOption('seed'),
  window: (lab) => lab.field('Error in').selectOption('velocity'),
  theory: (lab) => lab.field('Method to explain').selectOption('latent'),
  push: (lab) => lab.field('Infer it with').selectOption('us'),
  calibration: (lab) => lab.field('Tell the fit the loads').click(),
};

test(
  'a link carries the view within a section',
  { tag: '@long' },
  async ({ lab, page, visitor }) => {
    for (const [section, choose] of Object.entries(CHOICES)) {
      await lab.tab(section);
      await choose(lab);
      await expectSameByLink(page, visitor.page, await lab.link(), section);
    }
  },
);

test(
  'an embedded lab opens on the view within its section',
  { tag: '@long' },
  async ({ lab, visitor }) => {
    await lab.preset('wind-turbine');
    await lab.click('Fatigue cycles');
    await visitor.open(await lab.embedding());
    await expect(visitor.button('Fatigue cycles')).toHaveAttribute('aria-pressed', 'true');
  },
);
