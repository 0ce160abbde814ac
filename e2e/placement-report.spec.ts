import Papa from 'papaparse';
import { expect, test } from './support/test';

const PRICES = { 'Foil <b>': 400, Triaxial: 900 };
const CATALOGUE = `name,kind,noise,unit,price,directions
Foil <b>,strain,1,µε,400,1
Triaxial,acceleration,25,µg/√Hz,900,3`;
const BUDGET = 1700;

test('from the truss to a printed report, with a catalogue, a budget and a barred slot', async ({
  lab,
  page,
}) => {
  const schedule = async () =>
    Papa.parse(String(await lab.download('Schedule as CSV')), {
      header: true,
      skipEmptyLines: true,
    }).data;
  await lab.open();
  await lab.preset('truss-bridge');
  await lab.drop({ name: 'quote.csv', text: CATALOGUE });
  await lab.click('Use these instruments');
  await lab.type('Doubt (%)', 0);
  await lab.type('Budget', BUDGET);

  // The slot that is barred is one that the search would take.
  const wanted = (await schedule()).find(({ kind }) => kind === 'strain');
  await lab.click('Bar');
  await page.locator(`[data-slot$=" ${wanted.sensors}"]`).click({ force: true });

  await page.evaluate(() => (window.print = () => (window.prints = (window.prints ?? 0) + 1)));
  await lab.click('Print the report');
  await page.waitForFunction(() => window.prints === 1);
  const report = page.locator('.placement-report');
  await expect(report).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  await expect(report.getByRole('heading', { level: 1 })).toContainText('A truss bridge');
  await expect(page.locator('#lab')).toBeHidden();

  const rows = await report
    .locator('.schedule tbody tr')
    .evaluateAll((all) =>
      all.map((row) => [...row.cells].map((cell) => cell.innerText.split('\n')[0])),
    );
  const total = Number(rows.pop()[1]);
  expect(rows.map((row) => Number(row[5]))).toEqual(rows.map((row) => PRICES[row[1]]));
  expect(total).toBe(rows.reduce((sum, row) => sum + Number(row[5]), 0));
  expect(total).toBeLessThanOrEqual(BUDGET);
  expect(rows.map((row) => row[2])).not.toContain(wanted.place);
  await expect(report.locator('.assumptions')).toContainText(
    `A budget of ${BUDGET}.Barred: ${wanted.place}`,
  );
  await expect(report.locator('.drawing > svg .barred')).toHaveCount(1);
  await expect(report.locator('.balloon')).toHaveText(rows.map(([number]) => number));
  await expect(
    report.getByRole('table', { name: 'Expected errors' }).getByRole('rowheader'),
  ).toContainText([
    'Recommended',
    'Even spacing',
    'Effective independence',
    'QR pivoting',
    'Your layout',
  ]);
  await expect(report.locator('.curve > svg')).toBeVisible();
  const printed = await report.textContent();

  // The files say the same, and the lab is back for the next print.
  await page.emulateMedia({ media: null });
  expect((await schedule()).map(({ place }) => place)).toEqual(rows.map((row) => row[2]));
  await expect(report).toHaveCount(0);
  const saved = String(await lab.download('Report as HTML'));
  const textOf = (html) =>
    new DOMParser().parseFromString(html, 'text/html').body.textContent.trim();
  expect(await page.evaluate(textOf, saved)).toBe(printed.trim());
});
