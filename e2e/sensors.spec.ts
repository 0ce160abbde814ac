// Sensors' names and faces, and the storeys that they can tell apart.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { ROOT } from '../test/support/command';
import { expect, test } from './support/test';

const fixture = (name) => readFileSync(join(ROOT, 'test/fixtures/faults/studies', name));
const linkTo = (document, files = {}, view = {}) =>
  `./${toFragment({ scenario: parseScenario(document), files, view })}`;

test('a gauge is named, corrected and taken off by its own face', async ({ lab, page }) => {
  const study = JSON.parse(fixture('opposite-faces.json').toString());
  await lab.open(linkTo(study, { 'opposite-faces.csv': fixture('opposite-faces.csv') }));
  await lab.unfold('Sensors');
  await lab.unfold('Names, faces, scales and delays');
  const field = (label) =>
    page.getByRole('group', { name: /column s2/ }).getByLabel(label, { exact: true });
  const typed = { Name: '<b>Low</b>', Scale: '-1', 'Delay (s)': '0.02' };
  for (const [label, text] of Object.entries(typed)) {
    await field(label).fill(text);
    await field(label).press('Enter');
  }
  await field('Face').selectOption('top');
  await expect(lab.layout()).toHaveText('s@3/top; <b>Low</b>');
  await expect(page.locator('.plot .ytick', { hasText: '<b>Low</b>' })).toHaveCount(1);

  await lab.click('<b>Low</b> at 8 m, top face');
  await expect(lab.layout()).toHaveText('s@3/top');
  await lab.click('Undo');
  for (const [label, text] of Object.entries(typed)) await expect(field(label)).toHaveValue(text);
});

test('a new output on a beam may have a face', async ({ lab, page }) => {
  await lab.open();
  await lab.preset('footbridge');
  await lab.tab('outputs');
  await lab.field('Quantity').selectOption('strain');
  await lab.field('On the face').selectOption('bottom');
  await lab.click('Add the output');
  await expect(page.getByRole('row', { name: /^Strain at .* m, bottom face/ })).toBeVisible();
});

test('storeys that two sensors cannot tell apart share a row, also in print', async ({
  lab,
  page,
}) => {
  const study = {
    structure: { kind: 'shear-frame', stiffness: 8e8 },
    model: { structure: { kind: 'shear-frame' } },
    loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5 } }],
    sensors: [4, 8].map((at) => ({ kind: 'acceleration', at })),
    calibration: {},
    estimators: [{ method: 'latent' }],
  };
  const rows = ['7–8', '5–6', '1–4 vague'];
  await lab.open(linkTo(study, {}, { tab: 'calibration' }));
  await expect(page.locator('.calibration .storeys tbody th')).toHaveText(rows);
  await lab.plotted('After the fit');

  await page.evaluate(() => (window.print = () => (document.title = 'printing')));
  await lab.click('Export', 'Print a report');
  await expect(page).toHaveTitle('printing');
  await expect(page.locator('.report .storeys tbody th')).toHaveText(rows);
  const pdf = await page.pdf({ format: 'A4' });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
});
