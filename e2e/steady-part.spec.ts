import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromLink, toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { ROOT } from '../test/support/command';
import { expect, test } from './support/test';

const fixture = (name) => readFileSync(join(ROOT, 'test/fixtures/faults/studies', name));

test('a parked load keeps its peak, or the page says that it is gone', async ({ lab, page }) => {
  const scenario = parseScenario(JSON.parse(fixture('parked-load.json')));
  const files = { 'parked-load.csv': fixture('parked-load.csv') };
  await lab.open(`./${toFragment({ scenario, files, view: {} })}`);
  await lab.tab('Drift and stress');
  const peaks = page.getByRole('table', { name: 'Peaks' });
  const chooseZero = async (zero) => {
    await lab.click('Map the columns');
    await lab.field('Zero of each column').selectOption(zero);
    await lab.click('Use as measurements');
    await lab.finished();
  };

  await chooseZero('mean');
  await expect(peaks).toContainText(/21\d\skN·m.*Varying part only/);
  await expect(peaks).not.toContainText('Chance');

  await chooseZero('quiet stretch');
  await expect(peaks).toContainText(/30\d\skN·m.*> 99\s% over 255/);
  await expect(peaks).not.toContainText('Varying');
  expect(fromLink(await lab.link()).scenario.measurements.removeMean).toBeUndefined();
});
