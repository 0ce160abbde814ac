import type { Browser, Page } from '@playwright/test';
import { preset } from '../../src/index';
import { range } from '../../src/linalg/vector';
import { parseScenario } from '../../src/scenario/parse';
import type { ScenarioDocument } from '../../src/scenario/schema';
import { sensorsFrom } from '../../src/scenario/sensors';
import { type Figures, megabytes, rounded } from '../figures';
import { HOUR, HOUR_LONG } from '../scaling';
import { finished, inBrowser, open, OPENING_SLOTS, slot, timeRow, visit } from './driver';
import { bytesHeld, clickToCharts, longestHold, peakOfPages } from './probes';

const SLOTS = { frame: OPENING_SLOTS, tower: ['a12', 'v24', 'a84'] };
const EDITS = { warm: 24, timed: 24, tall: 5, tower: 6, memory: 200 };
const TOWER = 'case-3.2';
const TALL_FRAME: ScenarioDocument = {
  structure: { kind: 'shear-frame', storeys: 100 },
  loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }],
  sensors: sensorsFrom('d3 d5 d7 v1'),
  time: { duration: 20 },
  estimators: [{ method: 'us' }, { method: 'latent' }, { method: 'akf' }],
};

async function clicks(page: Page, slots: string[], count: number): Promise<number[]> {
  const times = [];
  for (const i of range(count)) {
    times.push(await clickToCharts(slot(page, slots[i % slots.length])));
    await finished(page);
  }
  return times;
}

async function openingRows(browser: Browser, address: string): Promise<string[][]> {
  const page = await open(browser, address);
  await clicks(page, SLOTS.frame, EDITS.warm);
  const times = await clicks(page, SLOTS.frame, EDITS.timed);
  const hold = await longestHold(page, () => clicks(page, SLOTS.frame, EDITS.timed));
  const before = await bytesHeld(browser);
  await clicks(page, SLOTS.frame, EDITS.memory);
  const after = await bytesHeld(browser);
  await page.close();
  return [
    timeRow('Opening study, from a click to redrawn charts, tuning included', times),
    [
      'Longest hold of the main thread',
      `${rounded(hold.own)} ms by our code and React, ${rounded(hold.all)} ms with Plotly`,
    ],
    [
      `Objects and buffers, before and after ${EDITS.memory} edits`,
      `${megabytes(before)}, ${megabytes(after)}`,
    ],
  ];
}

async function tallFrameRows(browser: Browser, address: string): Promise<string[][]> {
  const scenario = parseScenario(TALL_FRAME);
  const [first, final, cold]: number[][] = [[], [], []];
  while (first.length < EDITS.tall) {
    const low = parseScenario({ ...TALL_FRAME, structure: { kind: 'shear-frame' } });
    const page = await open(browser, address, low);
    await page.locator('summary', { hasText: 'Structure' }).first().click();
    const storeys = page.getByLabel('Storeys', { exact: true });
    const start = performance.now();
    await storeys.fill('100');
    first.push(await clickToCharts(storeys));
    await finished(page);
    final.push(performance.now() - start);
    await page.close();

    const fresh = await visit(browser, address, scenario);
    await fresh.waitForSelector('.chart .js-plotly-plot .trace', { state: 'attached' });
    cold.push(await fresh.evaluate(() => performance.now()));
    await fresh.close();
  }
  return [
    timeRow('Frame of 100 storeys, from typing that number to a provisional chart', first),
    timeRow('The same, to the tuned results of all three methods', final),
    timeRow('The same frame on a first visit, from its link to a provisional chart', cold),
  ];
}

async function towerRows(browser: Browser, address: string): Promise<string[][]> {
  const tower = preset(TOWER);
  const page = await open(browser, address, tower);
  const times = await clicks(page, SLOTS.tower, EDITS.tower);
  await page.close();
  const rows = [timeRow(`Tower (\`${TOWER}\`), from a click to the first results`, times)];
  if (process.platform !== 'linux') return rows;
  await open(browser, address, {
    ...tower,
    time: { ...tower.time, duration: HOUR },
    estimators: HOUR_LONG,
  });
  const label = "An hour on the tower with three methods: peak memory of the page's process";
  const { peak, programs } = await peakOfPages(browser);
  return [
    ...rows,
    [label, `${megabytes(peak)}, of which ${megabytes(programs)} is Chromium's code`],
  ];
}

export const benchBrowser = (): Promise<Figures> =>
  inBrowser([openingRows, tallFrameRows, towerRows]);
