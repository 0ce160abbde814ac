import { type Browser, chromium } from '@playwright/test';
import { launchOptions } from '../../e2e/support/browser';
import { labOn } from '../../e2e/support/lab';
import { findChromium } from '../../scripts/chromium';
import { markdownTable } from '../../scripts/markdown';
import { range } from '../../src/linalg/vector';
import { startServer } from '../../test/support/command';
import { atMost, megabytes, rounded } from '../figures';
import { bytesHeld, clickToCharts, longestHold } from './probes';

type Lab = ReturnType<typeof labOn>;

/** Toggled in turn, so that the worker has none of the layouts cached. */
const SLOTS = { frame: ['a2', 'v6', 'd8', 'a5', 'v3', 'd1'], tower: ['a12', 'v24', 'a84'] };
const EDITS = { warm: 24, timed: 24, tower: 6, memory: 200 };
/** Memory counts as flat within this ratio. */
const FLAT = 1.1;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

async function clicks(lab: Lab, slots: string[], count: number): Promise<number[]> {
  const times = [];
  for (const i of range(count)) {
    times.push(await clickToCharts(lab.slot(slots[i % slots.length])));
    await lab.page.waitForSelector('.views[data-status=done]');
  }
  return times;
}

function timeRow(label: string, times: number[], target: number): string[] {
  const slowest = `the slowest ${rounded(Math.max(...times))} ms`;
  return [
    `${label}: median of ${times.length}, ${slowest}`,
    ...atMost(median(times), target, 'ms'),
  ];
}

async function measure(browser: Browser, address: string): Promise<string[][]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const lab = labOn(page);
  await lab.open(address);
  const pins = page.getByRole('button', { name: /^Pin the tuned values/ });
  while (await pins.count()) {
    await pins.first().click();
    await lab.finished();
  }
  await lab.plotted('latent');

  await clicks(lab, SLOTS.frame, EDITS.warm);
  const frame = await clicks(lab, SLOTS.frame, EDITS.timed);
  const hold = await longestHold(page, () => clicks(lab, SLOTS.frame, EDITS.timed));
  const before = await bytesHeld(browser);
  await clicks(lab, SLOTS.frame, EDITS.memory);
  const after = await bytesHeld(browser);

  await lab.preset('case-3.2');
  await lab.plotted('latent', 'floor 101');
  const tower = await clicks(lab, SLOTS.tower, EDITS.tower);
  return [
    timeRow('Frame, three pinned methods, click to redrawn charts', frame, 150),
    timeRow('Tower (`case-3.2`), click to first results', tower, 1000),
    [
      `Longest hold of the main thread by our code, React included (${rounded(hold.all)} ms with Plotly)`,
      ...atMost(hold.own, 50, 'ms'),
    ],
    [
      `Memory over ${EDITS.memory} edits, from ${megabytes(before)} to ${megabytes(after)}`,
      ...atMost(after / before, FLAT),
    ],
  ];
}

/** The built page in headless Chromium, from a click on a sensor. */
export async function benchBrowser(): Promise<string> {
  const { address, stop } = startServer();
  const browser = await chromium.launch({ ...launchOptions, executablePath: await findChromium() });
  try {
    const rows = await measure(browser, await address);
    return markdownTable(
      [`Chromium ${parseInt(browser.version())}`, 'Measured', 'Target', 'Result'],
      rows,
    );
  } finally {
    await browser.close();
    stop();
  }
}
