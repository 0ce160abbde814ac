// What Chromium can tell of a click: how long it takes, who holds the thread, and what stays in memory.
import type { Browser, Locator, Page } from '@playwright/test';

const SAMPLE_MICROSECONDS = 250;
/** Samples of these are the browser's own work, or none. */
const NOT_SCRIPT = ['(idle)', '(program)'];

/** Milliseconds from a click until the frame after Plotly has drawn fresh results. */
export function clickToCharts(target: Locator): Promise<number> {
  return target.evaluate(async (button) => {
    const plot = document.querySelector('.plot');
    const start = performance.now();
    const [before] = plot.data;
    button.click();
    // A change of the chart's size redraws the old results too, but those are dimmed.
    do await new Promise((resolve) => plot.once('plotly_afterplot', resolve));
    while (plot.data[0] === before || document.querySelector('.stale'));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  });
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

  // A parent comes before its children.
  const inPlotly = new Set<number>();
  for (const { id, callFrame, children = [] } of nodes) {
    if (inPlotly.has(id) || callFrame.url.includes('plotly'))
      for (const one of [id, ...children]) inPlotly.add(one);
  }
  const names = new Map(nodes.map(({ id, callFrame }) => [id, callFrame.functionName]));
  const longest = { own: 0, all: 0 };
  let [own, all] = [0, 0];
  samples.forEach((id, i) => {
    const [name, milliseconds] = [names.get(id) ?? '', timeDeltas[i] / 1000];
    if (name === '(idle)') [own, all] = [0, 0];
    if (NOT_SCRIPT.includes(name)) return;
    all += milliseconds;
    if (!inPlotly.has(id)) own += milliseconds;
    [longest.own, longest.all] = [Math.max(longest.own, own), Math.max(longest.all, all)];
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
        // Events come by the same channel, without an id.
        session.removeAllListeners().on('Target.receivedMessageFromTarget', ({ message }) => {
          const { id, result, error } = JSON.parse(message);
          if (error) reject(new Error(`${method}: ${error.message}`));
          else if (id) resolve(result);
        });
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
