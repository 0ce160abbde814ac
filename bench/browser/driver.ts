import { type Browser, chromium, type Locator, type Page } from '@playwright/test';
import { launchOptions } from '../../e2e/support/browser';
import { findChromium } from '../../scripts/chromium';
import { markdownTable } from '../../scripts/markdown';
import { range } from '../../src/linalg/vector';
import { toFragment } from '../../src/scenario/link';
import type { Scenario } from '../../src/scenario/schema';
import type { View } from '../../src/scenario/view';
import { median } from '../../src/signals/statistics';
import { startServer } from '../../test/support/command';
import { type Figures, rounded } from '../figures';

const SENSORS: Record<string, string> = {
  d: 'Displacement sensor',
  v: 'Velocity sensor',
  a: 'Accelerometer',
};
const PATIENCE_MILLISECONDS = 600_000;

/** Toggled in turn, so that the worker has none of the layouts cached. */
export const OPENING_SLOTS = ['a2', 'v6', 'd8', 'a5', 'v3', 'd1'];
export const STAGE_DRAWN = '.views[data-status=done] .watch[aria-busy=false]';

export async function finished(page: Page): Promise<void> {
  await page.waitForSelector('.views[data-status=done]');
  await page.waitForSelector('.chart-area:not(.stale) .js-plotly-plot');
}

/** Opens a study by its link, or else the page's opening one. */
export async function visit(
  browser: Browser,
  address: string,
  scenario?: Scenario,
  view: View = {},
): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  await page.goto(address + (scenario ? toFragment({ scenario, files: {}, view }) : ''));
  return page;
}

/** Visits a study, and waits for its charts. */
export async function open(
  browser: Browser,
  address: string,
  scenario?: Scenario,
  view?: View,
): Promise<Page> {
  const page = await visit(browser, address, scenario, view);
  await finished(page);
  return page;
}

/** The button of a sensor such as "d3", or "dL3" for one that reads a node in z. */
export function slot(page: Page, name: string): Locator {
  const [sensor, place] = [SENSORS[name[0]], name.slice(1)];
  const where = Number(place) ? `floor ${place}` : `node ${place} in z`;
  return page.getByRole('button', { name: new RegExp(`^${sensor} (on|at) ${where}$`) });
}

const CLICKS = { warm: 24, timed: 24 };

interface Rival {
  page: Page;
  slots: string[];
  click(target: Locator): Promise<number>;
}

/** Milliseconds of each one's clicks. They take turns, so that whatever else the machine does falls on all alike. */
export async function clicksInTurn(rivals: Rival[]): Promise<number[][]> {
  const taken = rivals.map((): number[] => []);
  for (const i of range(CLICKS.warm + CLICKS.timed)) {
    for (const [j, { page, slots, click }] of rivals.entries()) {
      const milliseconds = await click(slot(page, slots[i % slots.length]));
      await page.waitForSelector('.views[data-status=done]:not(:has(progress))');
      if (i >= CLICKS.warm) taken[j].push(milliseconds);
    }
  }
  for (const { page } of rivals) await page.close();
  return taken;
}

export const timeRow = (label: string, times: number[]): string[] => [
  `${label}: median of ${times.length}`,
  `${rounded(median(times))} ms, the slowest ${rounded(Math.max(...times))} ms`,
];

/** The table of these rows, from the built page in headless Chromium. */
export async function inBrowser(
  parts: ((browser: Browser, address: string) => Promise<string[][]>)[],
): Promise<Figures> {
  const browser = await chromium.launch({ ...launchOptions, executablePath: await findChromium() });
  const { address, stop } = startServer();
  try {
    const rows = [];
    for (const part of parts) rows.push(...(await part(browser, await address)));
    return {
      markdown: markdownTable([`Chromium ${parseInt(browser.version())}`, 'Measured'], rows),
      absent:
        process.platform === 'linux' ? undefined : "Only Linux tells a process's peak memory.",
    };
  } finally {
    await browser.close();
    stop();
  }
}
