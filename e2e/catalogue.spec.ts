import { expect, test } from './support/test';

const HEADER = 'name,kind,noise,unit,price,directions';

test('a dropped catalogue is bought from, edited and exported, and outlasts a bad import', async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.preset('truss-bridge');
  await lab.drop({ name: 'quote.csv', text: `${HEADER}\n<b>T,accelerometer,20,ug/rtHz,$300,xyz` });
  await lab.click('Use these instruments');
  await lab.type('Doubt (%)', 0);
  await lab.type('Budget', 300);
  await lab.unfold('Catalogue');
  const list = page.getByRole('list', { name: 'Instruments' });
  // A step of 0.02 s passes 25 Hz.
  await expect(list).toContainText(/<b>T.*300.*100 ug here/);
  await page
    .getByRole('row', { name: /^Best found/ })
    .getByRole('button', { name: /^Apply/ })
    .click();
  await expect(lab.layout()).toHaveText(/^ a@(\w+):x a@\1:z,/);

  await page.getByLabel('A catalogue of instruments').setInputFiles({
    name: 'bad.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(`${HEADER}\nFoil,strain,1,µε,`),
  });
  await expect(lab.alert).toContainText('bad.csv: Line 2: "Foil" has no price.');

  await lab.click('Edit instruments');
  await lab.type('Unit of <b>T', 'mm');
  await expect(page.getByRole('dialog')).toContainText('does not suit an accelerometer');
  await expect(lab.button('Done')).toBeDisabled();
  await lab.type('Unit of <b>T', 'mg');
  await lab.type('Name of <b>T', '=Deck');
  expect(String(await lab.download('Export CSV'))).toContain(
    `"'=Deck",acceleration,20,mg,300,x y z`,
  );
  await lab.click('Done');

  // The sensors that were bought follow their instrument.
  await lab.unfold('Sensors');
  await expect(page.getByRole('row', { name: /^a@\w+:z 0\.196\b/ })).toBeVisible();
  await lab.type('Acceleration noise (m/s²)', 0.05);
  await expect(page.getByRole('row', { name: /^a@\w+:z 0\.0500\b/ })).toBeVisible();
});
