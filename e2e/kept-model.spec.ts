// A fit on another recording, and a fitted model that is kept.
import { readFileSync } from 'node:fs';
import { example, expect, test } from './support/test';

const findings = (page) => page.getByRole('status', { name: 'What the readings say of the model' });
const marked = (page) => page.locator('.scores thead th', { hasText: 'in-sample' });
const rows = readFileSync(example('earthquake.csv'), 'utf8').trim().split('\n');
const pick = (lab, name, contents) =>
  lab
    .field('Another recording')
    .setInputFiles({ name, mimeType: '', buffer: Buffer.from(contents) });

async function openRecording(lab) {
  await lab.open();
  await lab.click('Open files', 'Try: Measurements of an earthquake, with a guessed model');
  await lab.click('Use this model', 'Use as measurements');
  await lab.button('Fit the model to the readings').waitFor();
  await lab.tab('calibration');
}

async function drift(lab) {
  await lab.tab('outputs');
  await lab.finished();
  return lab.page.getByRole('row', { name: /^Drift of storey 1/ }).innerText();
}

test(
  'a file that cannot be fitted on is refused, and the study stays as it was',
  { tag: '@long' },
  async ({ lab, page }) => {
    await openRecording(lab);
    const link = await lab.link();
    for (const [name, contents, cause] of [
      [
        'photo.png',
        readFileSync(new URL('../docs/pictures/fit.png', import.meta.url)),
        /binary data/,
      ],
      [
        'other.csv',
        ['time (s),a,b,c,d,e', ...rows.slice(1)].join('\n'),
        /no channel "acceleration 1/,
      ],
      ['brief.csv', rows.slice(0, 20).join('\n'), /at least 32 samples/],
    ]) {
      await pick(lab, name, contents);
      await expect(lab.alert).toContainText(name);
      await expect(lab.alert).toContainText(cause);
      expect(await lab.link()).toBe(link);
    }
    await page.reload();
    await lab.finished();
    await pick(lab, 'copy.csv', rows.join('\r\n'));
    await expect(findings(page)).toContainText('The fit is applied');
    await expect(marked(page)).toHaveCount(3);
  },
);

test(
  'a kept model has the bands and the in-sample marks of the fit',
  { tag: '@long' },
  async ({ lab, page }) => {
    await openRecording(lab);
    await lab.click('Fit the model to the readings');
    await expect(findings(page)).toContainText('The fit is applied');
    await lab.tab('outputs');
    await lab.click('Show the drift of every storey');
    const fitted = await drift(lab);
    await lab.tab('calibration');
    await lab.click('Keep it for other recordings');
    await expect(findings(page)).not.toContainText('The fit is applied');
    expect(await drift(lab)).toBe(fitted);
    await expect(marked(page)).toHaveCount(3);
    await lab.tab('calibration');
    await expect(findings(page)).toContainText('in-sample misfit');
  },
);

test(
  'the choice to leave the recorded loads out goes with the link',
  { tag: '@long' },
  async ({ lab, page }) => {
    await openRecording(lab);
    await lab.field('Use the recorded loads').uncheck();
    const link = await lab.link();
    await page.goto('about:blank');
    await page.goto(link);
    await expect(lab.field('Use the recorded loads')).not.toBeChecked();
    await lab.click('Fit the model to the readings');
    await expect(findings(page)).toContainText('The fit is applied');
    await expect(lab.field('Use the recorded loads')).not.toBeChecked();
  },
);

test(
  'a model is kept for a recording that lacks the load that it was fitted with',
  { tag: '@long' },
  async ({ lab, page }) => {
    await lab.open();
    const scenario = {
      structure: { kind: 'shear-frame', storeys: 5, mass: 250e3, stiffness: 4e8 },
      measurements: { file: 'floors.csv' },
      loads: [{ at: 'ground', column: 'ground' }],
      sensors: [1, 3, 5].map((at) => ({ kind: 'acceleration', at, column: `acceleration ${at}` })),
      calibration: { knownLoads: true, on: { file: 'earthquake.csv' } },
      estimators: [{ method: 'latent' }],
    };
    await lab.drop(
      { name: 'study.json', text: JSON.stringify(scenario) },
      { name: 'floors.csv', text: rows.map((row) => row.split(',').toSpliced(1, 1)).join('\n') },
      example('earthquake.csv'),
    );
    await page.getByText('Measured: floors.csv').waitFor();
    await lab.tab('calibration');
    await lab.click('Keep it for other recordings');
    await expect(findings(page)).not.toContainText('The fit is applied');
    await lab.finished();
    await expect(lab.alert).toHaveCount(0);
  },
);
