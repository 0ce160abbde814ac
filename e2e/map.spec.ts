// The map of sensors: it follows the hand, and a link shows the same.
import { readFileSync } from 'node:fs';
import { toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { sensorsFrom } from '../src/scenario/sensors';
import { expectAccessible } from './support/accessible';
import { expectSameByLink } from './support/page-content';
import { expect, test } from './support/test';

const view = { tab: 'placement' };

test('the map follows a click, a drag and the keys, and bars and fixes slots', async ({
  lab,
  page,
  visitor,
}) => {
  const scenario = parseScenario({
    loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }],
    sensors: sensorsFrom('d5 a2 a3 a7'),
    time: { step: 0.02, duration: 10 },
    estimators: [{ method: 'latent' }],
    placement: { doubt: 0 },
  });
  await lab.open(`./${toFragment({ scenario, files: {}, view })}`);
  const slot = (name) => page.locator(`[data-slot$=" ${name}"]`);
  const point = (name) => slot(name).hover({ force: true });
  const click = (name) => slot(name).click({ force: true });
  const figures = async () => {
    await expect(page.locator('.map')).toHaveAttribute('data-current', 'true');
    return page.locator('[data-slot]').allTextContents();
  };
  const first = await figures();
  expect(first).toHaveLength(24);

  await point('a7');
  await page.mouse.down();
  await point('a4');
  await point('a1');
  await expect(slot('a1')).toHaveClass(/placed/);
  const dragged = await figures();
  expect(dragged).not.toEqual(first);
  await expect(lab.layout()).toContainText('d5 a2 a3 a7');
  await page.mouse.up();
  await expect(lab.layout()).toContainText('d5 a1 a2 a3');
  expect(await figures()).toEqual(dragged);
  await lab.click('Undo');
  await expect(lab.layout()).toContainText('d5 a2 a3 a7');

  for (const name of ['d5', 'a2', 'a3', 'a7']) await click(name);
  await expect(page.locator('.map-sentence')).toContainText('Best first sensor');
  await figures();
  const [, best] = (await page.locator('.map-sentence').innerText()).split(/: |,/);
  await lab.button('Known').focus();
  await page.keyboard.press('Tab');
  await expect(page.locator('.map-readout')).toContainText(best, { ignoreCase: true });
  await page.keyboard.press('Enter');
  await expect(page.locator('.map-readout')).toContainText('without it');
  await lab.toggle('d5 a1');

  await lab.click('Bar');
  await click('d8');
  await click('v8');
  await click('v8');
  await lab.click('Fix');
  await click('a6');
  await lab.unfold('Prices and constraints');
  await expect(lab.field('Forbidden')).toHaveValue('d8');
  await expect(lab.field('Fixed')).toHaveValue('a6');
  await expect(slot('d8')).toHaveClass(/barred/);
  await lab.click('Known');
  await expect(page.locator('.map .known rect')).toHaveCount(8);
  await expectAccessible(page, 'the map');
  await expectSameByLink(page, visitor.page, await lab.link(), 'the map');
});

test('the challenge has no map, even by a link', async ({ lab, page }) => {
  const file = new URL('../src/lessons/built-in/challenge.json', import.meta.url);
  const scenario = parseScenario(JSON.parse(readFileSync(file, 'utf8')).scenario);
  await lab.open(`./${toFragment({ scenario, files: {}, view, lesson: 'challenge' })}`);
  await lab.click('Show every control');
  await expect(page.getByRole('tab', { name: 'Which method?' })).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Where to put sensors' })).toHaveCount(0);
  await expect(page.locator('.map, .advice')).toHaveCount(0);
});
