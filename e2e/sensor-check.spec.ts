import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { fromLink, toFragment } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { ROOT } from '../test/support/command';
import { example, expect, test } from './support/test';

const [SPIKES, STEP] = [[150, 500, 803], 0.02];
const SPOIL = {
  spiky: (value, k) => value + (SPIKES.includes(k) ? 10 : 0),
  reversed: (value) => -value,
  dead: () => 0,
};

/** The example earthquake on a saved model, with a function for each floor whose accelerometer is spoilt. */
async function openSpoilt(lab, spoilt, version = 2) {
  const [heading, ...rows] = readFileSync(example('earthquake.csv'), 'utf8').trim().split('\n');
  const floors = heading.split(',').map((name) => /acceleration (\d)/.exec(name)?.[1]);
  const lines = rows.map((row, k) =>
    row.split(',').map((cell, j) => spoilt[floors[j]]?.(+cell, k) ?? cell),
  );
  const files = {
    'a.csv': Buffer.from([heading, ...lines].join('\n')),
    'm.json': readFileSync(join(ROOT, `test/fixtures/models/version-${version}.json`)),
  };
  const scenario = parseScenario({
    structure: { kind: 'file', file: 'm.json' },
    measurements: { file: 'a.csv' },
    loads: [{ at: 'ground', column: 'ground' }],
    sensors: [1, 3, 5].map((at) => ({ kind: 'acceleration', at, column: `acceleration ${at}` })),
    estimators: [{ method: 'latent' }],
  });
  await lab.open(`./${toFragment({ scenario, files, view: {} })}`);
}

const noticesOn = (page) => page.getByRole('status', { name: 'Sensor check' });

test('a faulty sensor is marked on the structure and its trace, and one click mends it', async ({
  lab,
  page,
}) => {
  await openSpoilt(lab, { 1: SPOIL.spiky, 5: SPOIL.reversed });
  await expect(noticesOn(page)).toHaveText([/^a1 has spikes/, /^a5 is reversed/]);
  await expect(page.locator('.slot.faulty')).toHaveCount(2);
  await expect(lab.button('Accelerometer on floor 5, faulty')).toBeVisible();
  const { traces } = await lab.plotted('floor 1 a, taken out');
  expect(traces.find(({ name }) => name.endsWith('taken out')).x).toEqual(
    SPIKES.map((k) => expect.closeTo(k * STEP)),
  );
  expect(
    (await new AxeBuilder({ page }).include('.views').include('.structure').analyze()).violations,
  ).toEqual([]);

  await lab.click('Reverse a5');
  await expect(noticesOn(page)).toHaveText([/^a1 has spikes/]);
  await lab.click('Keep the samples');
  await expect(noticesOn(page)).toHaveText([/^a1 is \d+ % off what the other sensors predict/]);
  const { sensors } = fromLink(await lab.link()).scenario;
  expect([sensors[0].asRecorded, sensors[2].scale]).toEqual([true, -1]);
});

test('a dead sensor can be removed', async ({ lab, page }) => {
  await openSpoilt(lab, { 3: SPOIL.dead });
  await expect(noticesOn(page)).toHaveText(/^a3 is dead/);
  await noticesOn(page).getByRole('button', { name: 'Remove a3' }).click();
  await lab.finished();
  await expect(noticesOn(page)).toHaveCount(0);
  expect(fromLink(await lab.link()).scenario.sensors).toHaveLength(2);
});

test('the page says by how much the bands are widened, and pins ε', async ({ lab, page }) => {
  await openSpoilt(lab, {}, 1);
  await lab.unfold('The shaded band');
  await expect(page.getByText(/The bands are widened \d\.\d times/)).toBeVisible();
  await lab.field('Details').check();
  await page.getByRole('button', { name: /^Pin the tuned values/ }).click();
  await lab.finished();
  const [pinned] = fromLink(await lab.link()).scenario.estimators;
  expect([typeof pinned.modelError, pinned.processNoise]).toEqual(['number', undefined]);
});
