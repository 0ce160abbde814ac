import { fromLink } from '../src/scenario/link';
import { hasSharedData, sharedData } from '../test/support/shared-data';
import { example, expect, test } from './support/test';

test.beforeEach(({ lab }) => lab.open());

const valueOf = (page, term) => page.locator('dt', { hasText: term }).locator('+ dd');

async function pick(lab, label, text) {
  const value = await lab.field(label).locator('option', { hasText: text }).getAttribute('value');
  await lab.field(label).selectOption(value);
}

async function scoreOf(page, method, heading) {
  const headings = await page.locator('.scores thead th').allInnerTexts();
  const cells = page.locator(`[data-method=${method}] > *`);
  return Number(await cells.nth(headings.indexOf(heading)).innerText());
}

test.describe('real files', () => {
  test.skip(!hasSharedData, 'The real files are absent.');

  const models = [
    ['B76_inp.mat', 'M76', 'K76', 76, [0.16, 0.7651, 1.992]],
    ['ConcreteBuildingFrame.mat', 'M0', 'K0', 2302, [2.2865, 5.9805, 16.2212]],
  ];
  for (const [file, mass, stiffness, size, frequencies] of models) {
    test(`${file} goes from a drop to charts`, async ({ lab, page }) => {
      await lab.drop(sharedData(`models/${file}`));
      await pick(lab, 'Mass matrix', `: ${mass} (`);
      await pick(lab, 'Stiffness matrix', `: ${stiffness} (`);
      await expect(valueOf(page, 'Size')).toHaveText(`${size} degrees of freedom`);
      const shown = (await valueOf(page, 'Frequencies').innerText()).split(', ').map(parseFloat);
      // The page gives four figures.
      frequencies.forEach((hertz, i) => expect(shown[i] / hertz).toBeCloseTo(1, 3));
      await lab.click('Use this model');

      expect(Object.keys(await lab.totals())).toContain('latent');
      const { traces } = await lab.plotted('latent', 'Displacement of point');
      const peakOf = (name) =>
        Math.max(...traces.find((one) => one.name === name && one.yaxis === 'y3').y);
      expect(peakOf('latent') / peakOf('truth')).toBeCloseTo(1, 1);
      await page.getByRole('searchbox').fill('61');
      await lab.click('Chart point 61');
      await lab.plotted('latent', 'point 61');
    });
  }

  test(
    'measured data gives the force and the held-out sensor',
    { tag: '@long' },
    async ({ lab, page }) => {
      await lab.drop(
        ...['M.txt', 'upK.txt', 'C.txt', 'white-noise.csv'].map((name) =>
          sharedData(`measured/unison/${name}`),
        ),
      );
      await expect(valueOf(page, 'Frequencies')).toContainText('0.5249, 1.758, 2.950');
      await expect(lab.field('Damping matrix')).toHaveValue(/C\.txt/);
      await lab.click('Use this model');
      await lab.type('Place of force_N', 4);
      await lab.field('Hold out a3_m_s2').check();
      await lab.type('Band from (Hz)', 0.3);
      await lab.type('Band to (Hz)', 8);
      await lab.click('Use as measurements');
      await lab.finished();

      expect(await scoreOf(page, 'latent', 'Force on point 4: correlation')).toBeGreaterThanOrEqual(
        0.8,
      );
      expect(
        await scoreOf(page, 'latent', 'Acceleration of point 3: correlation'),
      ).toBeGreaterThanOrEqual(0.9);
      await lab.plotted('recorded', 'held out');
      await lab.tab('Model check');
      await lab.plotted('latent', 'Autocorrelation');
    },
  );

  test("the tower's two files become one recording", async ({ lab, page }) => {
    await lab.drop(
      ...['a', 'j'].map((letter) => sharedData(`motions/891018_1.cra-1.0210${letter}.smc`)),
    );
    await expect(lab.field('Use them as')).toHaveValue('measurements');
    await expect(page.getByLabel(/^Role of San Francisco/)).toHaveCount(2);
  });

  test('a displacement record is never taken as a load, nor a broken matrix as a model', async ({
    lab,
    page,
  }) => {
    await lab.drop(sharedData('motions/IELC180.DT2'));
    await expect(page.getByText('This channel holds a displacement')).toBeVisible();
    await expect(lab.button('Use as the load')).toBeDisabled();
    await lab.drop(sharedData('models/bcsstm08_ALTERED.mtx'));
    await expect(lab.alert).toContainText(/bcsstm08_ALTERED\.mtx.*entries/);
  });
});

test('every example on offer runs', { tag: '@long' }, async ({ lab, page }) => {
  await lab.click('Open files');
  const offers = page.getByRole('button', { name: /^Try: / });
  await offers.first().waitFor();
  const names = await offers.evaluateAll((buttons) => buttons.map(({ ariaLabel }) => ariaLabel));
  await lab.click('Close');
  expect(names.length).toBeGreaterThanOrEqual(7);
  for (const name of names) {
    await lab.preset('example');
    await lab.click('Open files', name);
    await page.getByRole('button', { name: /^Use (this model|as the load)/ }).click();
    if (name.includes('Measurements')) await lab.click('Use as measurements');
    await lab.finished();
    await expect(page.locator('.scores [data-method=latent]:not(.greyed)')).toBeVisible();
    await expect(lab.field('Example')).toContainText(/\.\w+/);
  }
});

test('a file without a unit or a step is asked about', async ({ lab, page }) => {
  const text = Array.from({ length: 500 }, (_, k) => Math.sin(k / 5).toFixed(5)).join('\n');
  await lab.drop({ name: 'bare.txt', text });
  await expect(page.getByText('Choose the unit')).toBeVisible();
  await lab.field('Unit').selectOption('g');
  await expect(lab.button('Use as the load')).toBeDisabled();
  await lab.type('Time step (s)', 0.02);
  await lab.click('Use as the load');
  await lab.finished();
  const { x, y } = (await lab.plotted('truth')).traces.find(({ name }) => name === 'truth');
  expect(x.at(-1)).toBeCloseTo(10, 1);
  expect(Math.max(...y)).toBeCloseTo(9.81, 0);
});

test('a storey table is pasted, and then edited in place', async ({ lab, page }) => {
  await lab.unfold('Structure');
  await lab.unfold('Storey by storey');
  await lab
    .field('Paste from a spreadsheet')
    .fill('Storey\tMass (t)\tk (kN/m)\n1\t300\t90000\n2\t250,5\t80000\n');
  await lab.click('Read the table', 'Use this model');
  await expect(lab.field('Storey 2 mass')).toHaveValue('250500');
  const before = await page.getByText('Natural frequencies').innerText();
  await lab.type('Storey 1 stiffness', '2e8');
  await lab.finished();
  await expect(page.getByText('Natural frequencies')).not.toHaveText(before);
});

test('a scenario waits for the file that it names', async ({ lab }) => {
  const scenario = {
    version: 1,
    structure: { kind: 'shear-frame', storeys: 3, mass: 1e5, stiffness: 1e8 },
    loads: [{ at: 'ground', signal: { kind: 'record', file: 'records/synthetic.AT2' } }],
    sensors: [{ kind: 'displacement', at: 1 }],
    estimators: [{ method: 'latent' }],
  };
  await lab.drop({ name: 'study.json', text: JSON.stringify(scenario) });
  await expect(lab.alert).toContainText('needs synthetic.AT2');
  await lab.drop(example('synthetic.AT2'));
  await expect(lab.layout()).toHaveText('d1');
  expect(Object.keys(await lab.totals())).toEqual(['latent']);
});

const wave = (count, write) =>
  Array.from({ length: count }, (_, k) => write(k, Math.sin(k / 5).toFixed(5))).join('\n');

/** The scenario that the page would share. */
const scenarioOf = async (lab) => fromLink(await lab.link()).scenario;

test(
  'a new model starts a new study, and keeps the measurements only if asked',
  { tag: '@long' },
  async ({ lab, page }) => {
    const text = `time (s),d2 (mm),a5 (m/s2)\n${wave(100, (k, value) => `${k / 100},${value},${-value}`)}`;
    await lab.drop(example('storeys.csv'), { name: 'measurements.csv', text });
    await expect(valueOf(page, 'Total mass')).toHaveText('1,320 tonnes');
    await expect(
      page.getByText(/frequencies show.*not the same factor.*total mass shows/),
    ).toBeVisible();
    await lab.click('Use this model');
    await lab.type('End (s)', 0.5);
    await lab.click('Use as measurements');

    await lab.drop(example('mass.mtx'), example('stiffness.mtx'));
    await lab.field('Units').selectOption('t, kN/m (or t, N/mm)');
    await expect(valueOf(page, 'Total mass')).toContainText('1,320,000 tonnes');
    await lab.field('Units').selectOption('kg, N/m');
    await page.getByLabel(/^Keep the measurements/).check();
    await lab.click('Use this model');
    expect(await scenarioOf(lab)).toMatchObject({
      name: 'mass.mtx, stiffness.mtx',
      measurements: { file: 'measurements.csv' },
    });

    await lab.drop(example('mast.json'));
    await lab.click('Use this model');
    const { name, measurements } = await scenarioOf(lab);
    expect([name, measurements]).toEqual(['mast.json', undefined]);

    await page.reload();
    await lab.click('Saved', 'Open storeys.csv');
    await expect(page.getByRole('dialog')).toBeHidden();
    expect(await scenarioOf(lab)).toMatchObject({
      structure: { storeys: 5 },
      measurements: { end: 0.5 },
    });
  },
);

test('a table is shown as it was understood, and a wrong guess is corrected', async ({
  lab,
  page,
}) => {
  const text = `Pier 4\nTick,Deck\nms,g\n7001,7002\n${wave(200, (k, value) => `${10 * k},${value}`)}`;
  await lab.drop({ name: 'logger.csv', text });
  await expect(lab.alert).toContainText('the time runs back');
  await lab.field('First sample').selectOption('5');
  const preview = page.getByRole('table', { name: 'How logger.csv was read' });
  await expect(preview).toContainText(/1: time.*2: namesTickDeck3: unitsmsg4: preamble/);
  await lab.click('Use as the load');
  await lab.finished();
  expect((await scenarioOf(lab)).loads[0].signal).toMatchObject({
    file: 'logger.csv',
    table: { firstRow: 5 },
  });
});

test('a table that looks like a matrix can be called a record', async ({ lab }) => {
  await lab.drop({ name: 'short.txt', text: 'a b c\n4 7 1\n1 9 2\n2 8 4\n' });
  await lab.click('Correct the reading');
  await lab.field('The file holds').selectOption('record');
  await expect(lab.field('Role of b')).toBeVisible();
});

test('files with their own clocks are one set of measurements', async ({ lab, page }) => {
  const file = (floor, start) => ({
    name: `floor${floor}.csv`,
    text: `time (s),acc (m/s2)\n${wave(200, (k, value) => `${start + k / 100},${value}`)}`,
  });
  await lab.drop(file(3, 10), file(8, 10.5));
  await expect(lab.field('Place of floor8.csv: acc (m/s2)')).toHaveValue('8');
  await expect(lab.field('Line the channels up by their clocks')).toBeChecked();
  await lab.click('Use as measurements');
  await expect(page.getByRole('dialog')).toBeHidden();
  await lab.finished();
  const { traces } = await lab.plotted('latent');
  expect(traces.find(({ name }) => name === 'latent').x[0]).toBeCloseTo(10.5, 9);
});

test('gauges on a beam are placed in metres', async ({ lab }) => {
  await lab.preset('footbridge');
  const text = `time (s),gauge 2.5 m (µε)\n${wave(100, (k, value) => `${k / 100},${value}`)}`;
  await lab.drop({ name: 'gauges.csv', text });
  await lab.field('Use it as').selectOption('measurements');
  await lab.field("I don't know where a force acted").check();
  await lab.click('Use as measurements');
  expect(await scenarioOf(lab)).toMatchObject({
    sensors: [{ kind: 'strain', x: 2.5 }],
    loads: [{ locate: true }],
  });
});
