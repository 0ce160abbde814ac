// What Chromium can tell of a click: how long it takes, who holds the thread, and what stays in memory.
import type { Browser, Locator, Page } from '@playwright/test';
import { memoryOfProcess } from '../processes';
import { STAGE_DRAWN } from './driver';

const SAMPLE_MICROSECONDS = 250;

/** `other` is the browser's own work, and the script with which Playwright finds a button. */
type Owner = 'page' | 'plotly' | 'collector' | 'idle' | 'other';

function ownerOf({ url, functionName }: { url: string; functionName: string }): Owner | undefined {
  if (url.includes('/assets/')) return url.includes('plotly') ? 'plotly' : 'page';
  if (functionName === '(garbage collector)') return 'collector';
  return functionName === '(idle)' ? 'idle' : undefined;
}

/** The element that Plotly draws in. */
type Plot = Element & {
  data: object[];
  once(event: string, listener: (value: unknown) => void): void;
};

/** Milliseconds from a click, or from leaving a field, until the frame after Plotly has drawn fresh results. */
export function clickToCharts(target: Locator): Promise<number> {
  return target.evaluate(async (button: HTMLElement) => {
    const plot = document.querySelector('.plot') as Plot;
    const start = performance.now();
    const [before] = plot.data;
    if (button instanceof HTMLInputElement) button.blur();
    else button.click();
    // A change of the chart's size redraws the old results too, but those are dimmed.
    do await new Promise((resolve) => plot.once('plotly_afterplot', resolve));
    while (plot.data[0] === before || document.querySelector('.stale'));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  });
}

/** Milliseconds from a click until the frame after the stage has its new colours, which `selector` tells. */
export function clickToStage(target: Locator, selector: string = STAGE_DRAWN): Promise<number> {
  return target.evaluate(async (button: HTMLElement, drawn) => {
    const start = performance.now();
    button.click();
    for (const wanted of [false, true]) {
      while (Boolean(document.querySelector(drawn)) !== wanted)
        await new Promise((resolve) => setTimeout(resolve));
    }
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }, selector);
}

/** Milliseconds between frames, while an arrow key turns the stage at each. */
export function framesOfTurning(page: Page, count: number): Promise<number[]> {
  return page.locator('.stage-drawing').evaluate(async (stage, count) => {
    const stamps: number[] = [];
    while (stamps.length <= count) {
      stage.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true }));
      await new Promise(requestAnimationFrame);
      stamps.push(performance.now());
    }
    return stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
  }, count);
}

/** The most milliseconds of script in one unbroken stretch during `work`: outside Plotly, and in all. */
export async function longestHold(
  page: Page,
  work: () => Promise<unknown>,
): Promise<{ own: number; all: number }> {
  const session = await page.context().newCDPSession(page);
  await session.send('Profiler.enable');
  await session.send('Profiler.setSamplingInterval', { interval: SAMPLE_MICROSECONDS });
  await session.send('Profiler.start');
  await work();
  const { nodes, samples = [], timeDeltas = [] } = (await session.send('Profiler.stop')).profile;
  await session.detach();

  // A parent comes before its children, and all that Plotly calls is Plotly's.
  const owners = new Map<number, Owner>();
  for (const { id, callFrame, children = [] } of nodes) {
    const inherited = owners.get(id) ?? 'other';
    const owner = inherited === 'plotly' ? inherited : (ownerOf(callFrame) ?? inherited);
    for (const one of [id, ...children]) owners.set(one, owner);
  }
  const longest = { own: 0, all: 0 };
  let [own, plotly] = [0, 0];
  let running: Owner | undefined;
  samples.forEach((id, i) => {
    // A collection counts towards the code that it interrupts.
    if (owners.get(id) !== 'collector') running = owners.get(id);
    if (running === 'idle') [own, plotly] = [0, 0];
    if (running === 'page') own += timeDeltas[i] / 1000;
    if (running === 'plotly') plotly += timeDeltas[i] / 1000;
    [longest.own, longest.all] = [Math.max(longest.own, own), Math.max(longest.all, own + plotly)];
  });
  return longest;
}

/** Bytes of objects and buffers in the page and its workers, after a collection. */
export async function bytesHeld(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  let bytes = 0;
  for (const { targetId } of targetInfos.filter(({ type }) => /^(page|worker)$/.test(type))) {
    const { sessionId } = await session.send('Target.attachToTarget', { targetId });
    const ask = (method: string): Promise<Record<string, number>> =>
      new Promise((resolve, reject) => {
        const listener = ({ message }: { message: string }): void => {
          const { id, result, error } = JSON.parse(message);
          // Events come by the same channel, without an id.
          if (!id) return;
          session.off('Target.receivedMessageFromTarget', listener);
          if (error) reject(new Error(`${method}: ${error.message}`));
          else resolve(result);
        };
        session.on('Target.receivedMessageFromTarget', listener);
        const message = JSON.stringify({ id: 1, method });
        session.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
      });
    await ask('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await ask('Runtime.getHeapUsage');
    bytes += usedSize + backingStorageSize;
    await session.send('Target.detachFromTarget', { sessionId });
  }
  await session.detach();
  return bytes;
}

/** The most memory that any page's process has held, its workers included. Only Linux tells. */
export async function peakOfPages(browser: Browser): Promise<ReturnType<typeof memoryOfProcess>> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const pages = processInfo.filter(({ type }) => type === 'renderer');
  return pages.map(({ id }) => memoryOfProcess(id)).sort((a, b) => b.peak - a.peak)[0];
}
