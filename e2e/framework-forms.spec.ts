// The forms that name a place, on a framework.
import { expect, test } from './support/test';

/** The lab's histories are too large for a link. */
async function scenarioOf(lab) {
  await lab.click('Export');
  const scenario = JSON.parse(await lab.download('Scenario as JSON'));
  await lab.click('Close');
  return scenario;
}

test('a load, a gauge and an output are placed by name, and come back from an export', async ({
  lab,
  page,
}) => {
  await lab.open('./');
  await lab.preset('truss-bridge');
  await lab.unfold('Loads');
  await lab.type('Acts at', 'L0');
  await expect(lab.alert).toHaveText('Node L0 is held in every direction.');
  await lab.field('Acts at').fill('u');
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(lab.field('Acts at')).toHaveValue('U2');
  await lab.field('Direction').selectOption('-z');

  await lab.unfold('Sensors');
  await lab.field('New sensor').selectOption('strain');
  await lab.field('Its place').click();
  await page.getByRole('option', { name: /^L7U7 / }).click();
  await lab.click('Add the sensor');
  await lab.tab('outputs');
  await lab.field('Quantity').selectOption('stress');
  await lab.type('Read at', 'u3u4');
  await lab.click('Add the output');
  await expect(lab.button('Stress in member U3U4')).toBeVisible();
  await lab.finished();

  const simulated = await scenarioOf(lab);
  expect(simulated.loads).toMatchObject([{ node: 'U2', direction: '-z' }]);
  expect(simulated.sensors).toContainEqual({ kind: 'strain', member: 'L7U7' });
  await lab.click('Export');
  const text = await lab.download('Histories as CSV');
  await lab.click('Close');
  await lab.drop({ name: 'histories.csv', text });
  await lab.click('Use as measurements');
  const measured = await scenarioOf(lab);
  expect(measured.sensors).toMatchObject(simulated.sensors);
  expect(measured.loads).toMatchObject([{ node: 'U2', direction: '-z' }]);
});

test('a record of three components shakes the ground in three directions', async ({ lab }) => {
  await lab.open('./');
  await lab.preset('twisting-building');
  const rows = Array.from({ length: 200 }, (_, k) =>
    [k / 100, ...[3, 5, 7].map((rate) => Math.sin(k / rate))].join(),
  );
  const head = 'time (s),ground UD (g),ground NS (g),ground EW (g)';
  await lab.drop({ name: 'station.csv', text: [head, ...rows].join('\n') });
  await lab.click('Use as the load');
  const { loads } = await scenarioOf(lab);
  expect(loads.map(({ direction, signal }) => `${direction}: ${signal.channel}`)).toEqual([
    'x: ground EW (g)',
    'y: ground NS (g)',
    'z: ground UD (g)',
  ]);
  await lab.finished();
});
