import type { Browser, Locator, Page } from '@playwright/test';
import { toFragment } from '../../src/scenario/link';
import type { Scenario } from '../../src/scenario/schema';

const SENSORS: Record<string, string> = {
  d: 'Displacement sensor',
  v: 'Velocity sensor',
  a: 'Accelerometer',
};
const PATIENCE_MILLISECONDS = 600_000;

export async function finished(page: Page): Promise<void> {
  await page.waitForSelector('.views[data-status=done]');
  await page.waitForSelector('.chart-area:not(.stale) .js-plotly-plot');
}

/** Opens a study by its link, or else the page's opening one. */
export async function visit(browser: Browser, address: string, scenario?: Scenario): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  await page.goto(address + (scenario ? toFragment({ scenario, files: {}, view: {} }) : ''));
  return page;
}

/** Visits a study, and waits for its charts. */
export async function open(browser: Browser, address: string, scenario?: Scenario): Promise<Page> {
  const page = await visit(browser, address, scenario);
  await finished(page);
  return page;
}

/** The button of a sensor such as "d3". */
export function slot(page: Page, name: string): Locator {
  return page.getByRole('button', {
    name: `${SENSORS[name[0]]} on floor ${name.slice(1)}`,
    exact: true,
  });
}
