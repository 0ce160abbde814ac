// Trusses and frames on the page: a click on the truss, and the paper's tower at its full size.
import type { Browser, Page } from '@playwright/test';
import { preset } from '../../src/index';
import { median, quantile } from '../../src/signals/statistics';
import { duration, type Figures, megabytes, rounded, times } from '../figures';
import { inOwnProcess } from '../processes';
import type { Usage } from '../whole-run';
import {
  clicksInTurn,
  inBrowser,
  open,
  OPENING_SLOTS,
  STAGE_DRAWN,
  timeRow,
  visit,
} from './driver';
import { clickToCharts, clickToStage, framesOfTurning, peakOfPages } from './probes';

const TRUSS_SLOTS = ['dL3', 'vL5', 'aL3', 'dL5', 'vL4', 'aL5'];
const TOWER = 'case-3.2-3d';
const FRAMES = 120;
/** The charted point, L5 in z, has a row of slots. */
const CHARTED = { point: 10 };
const ON_STAGE = { tab: 'stage' };

async function trussRows(browser: Browser, address: string): Promise<string[][]> {
  const truss = preset('truss-bridge');
  const staged = await visit(browser, address, truss, { ...CHARTED, ...ON_STAGE });
  await staged.waitForSelector(STAGE_DRAWN);
  const rivals = [
    { page: await open(browser, address), slots: OPENING_SLOTS, click: clickToCharts },
    {
      page: await open(browser, address, truss, CHARTED),
      slots: TRUSS_SLOTS,
      click: clickToCharts,
    },
    { page: staged, slots: TRUSS_SLOTS, click: clickToStage },
  ];
  const [opening, charts, stage] = await clicksInTurn(rivals);
  const ratio = (taken: number[]): string => times(median(taken) / median(opening));
  return [
    timeRow('Opening study, from a click to redrawn charts', opening),
    timeRow('Truss bridge, from a click to redrawn charts', charts),
    timeRow('Truss bridge, from a click to the recoloured stage', stage),
    [
      'The truss over the opening study: its charts, and its stage',
      `${ratio(charts)}, ${ratio(stage)}`,
    ],
  ];
}

/** Since the page was asked for. */
async function timeTo(page: Page, selector: string): Promise<string> {
  await page.waitForSelector(selector, { state: 'attached' });
  return duration((await page.evaluate(() => performance.now())) / 1000);
}

async function towerRows(browser: Browser, address: string): Promise<string[][]> {
  const page = await visit(browser, address, preset(TOWER), ON_STAGE);
  const rows = [
    [`Tower (\`${TOWER}\`), from its link to its drawing`, await timeTo(page, '.stage-drawing')],
    [
      "The same, to the first method's result",
      await timeTo(page, '.scores td.number:has-text("%")'),
    ],
    ['The same, to every result and the colours of its members', await timeTo(page, STAGE_DRAWN)],
  ];
  const frames = (await framesOfTurning(page, FRAMES)).sort((a, b) => a - b);
  rows.push([
    `Time between ${FRAMES} frames while it turns: median, 95th percentile and longest`,
    [0.5, 0.95, 1].map((share) => `${rounded(quantile(frames, share))} ms`).join(', '),
  ]);
  if (process.platform === 'linux')
    rows.push(["Peak memory of the page's process", megabytes((await peakOfPages(browser)).peak)]);
  await page.close();
  const run = await inOwnProcess<Usage>('whole-run.ts', JSON.stringify(preset(TOWER)));
  return [
    ...rows,
    [
      'The same study in Node: time and peak memory',
      `${duration(run.seconds)}, ${megabytes(run.peakBytes)}`,
    ],
  ];
}

export const benchFrameworks = (): Promise<Figures> => inBrowser([trussRows, towerRows]);
