import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { QUESTIONS, SECTIONS } from '../../src/ui/state/tabs';

/** Fragments that the first release wrote. Most tests start from its example, and './' is a bare visit. */
export const RELEASED = JSON.parse(
  readFileSync(new URL('released-links.json', import.meta.url), 'utf8'),
);
const SENSORS = { d: 'Displacement sensor', v: 'Velocity sensor', a: 'Accelerometer' };

/** The page, as a user works it. */
export function labOn(page) {
  const lab = {
    page,
    button: (name) => page.getByRole('button', { name, exact: true }),
    field: (label) => page.getByLabel(label, { exact: true }),
    /** `name` is such as "d3". */
    slot: (name) => lab.button(`${SENSORS[name[0]]} on floor ${name.slice(1)}`),
    verdict: page.getByRole('status', { name: 'Verdict on the layout' }),
    alert: page.getByRole('alert'),

    finished: () => expect(page.locator('.views')).toHaveAttribute('data-status', 'done'),
    async open(address = `./${RELEASED.example}`) {
      await page.goto(address);
      await lab.finished();
    },
    async click(...names) {
      for (const name of names) await lab.button(name).click();
    },
    async type(label, text) {
      await lab.field(label).fill(String(text));
      await lab.field(label).press('Enter');
    },
    async toggle(slots) {
      for (const name of slots.split(' ')) await lab.slot(name).click();
    },
    async preset(id) {
      await lab.field('Example').selectOption(id);
      await lab.finished();
    },
    unfold: (title) => page.locator('summary', { hasText: title }).first().click(),
    /** Opens a section, by its label or its id, or else a view by its question. */
    async tab(name) {
      const section = SECTIONS.find(({ id, label }) => label === name || id === name.toLowerCase());
      const tab = (label) => page.getByRole('tab', { name: label, exact: true });
      await tab(section ? QUESTIONS[section.question] : name).click();
      if (section && (await page.locator('.sections').count()))
        await tab(section.label)
          .or(tab(section.onFramework ?? section.label))
          .click();
    },
    /** Switches methods on or off, by their ids. */
    async method(...ids) {
      await lab.click('Choose methods');
      for (const id of ids) await page.locator(`[data-offer="${id}"] input`).click();
      await page.keyboard.press('Escape');
    },
    layout: () => page.locator('summary', { hasText: 'Sensors' }).locator('.fold-summary'),

    /** Each is a path, or a name with its text. */
    async drop(...files) {
      const encoded = files.map((file) => ({
        name: file.name ?? basename(file),
        base64: Buffer.from(file.text ?? readFileSync(file)).toString('base64'),
      }));
      const dataTransfer = await page.evaluateHandle((list) => {
        const transfer = new DataTransfer();
        for (const { name, base64 } of list) {
          const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
          transfer.items.add(new File([bytes], name));
        }
        return transfer;
      }, encoded);
      await page.dispatchEvent('body', 'drop', { dataTransfer });
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), lab.click(name)]);
      return readFileSync(await download.path());
    },
    async link() {
      await lab.click('Share');
      const link = await lab.field('Link').inputValue();
      await lab.click('Close');
      return link;
    },
    /** The address of the embedded lab, with what is hidden unless the user says otherwise. */
    async embedding() {
      await lab.click('Share');
      await lab.unfold('Embed it');
      const code = await lab.field('Embedding code').inputValue();
      await lab.click('Close');
      return /src="(.*?)"/.exec(code)[1].replaceAll('&amp;', '&');
    },

    /** Σδ by method, to the scoreboard's three figures, once the run has finished. */
    async totals() {
      await lab.finished();
      return Object.fromEntries(
        await page
          .locator('.scores [data-total]')
          .evaluateAll((rows) =>
            rows.map((row) => [row.dataset.method, +Number(row.dataset.total).toPrecision(3)]),
          ),
      );
    },
    /** What Plotly holds, once it has drawn a series with this name or method id, in a panel with that `title`. */
    async plotted(name, title = '') {
      const handle = await page.waitForFunction(
        ([wanted, heading]) => {
          const plot = document.querySelector('.chart-area:not(.stale) .plot');
          const titles = plot?.layout?.annotations.map(({ name }) => name);
          const traces = plot?.data?.map((trace) => ({
            ...trace,
            label: trace.name,
            name: trace.meta ?? trace.name,
          }));
          const drawn = traces?.some((trace) => trace.name?.startsWith(wanted));
          return (
            drawn &&
            titles.some((text) => text.includes(heading)) && {
              traces,
              titles,
              layout: plot.layout,
            }
          );
        },
        [name, title],
      );
      return handle.jsonValue();
    },
    /** Clicks the chart at a place given in its own units. */
    async clickChart(x, y) {
      const [left, top] = await page.locator('.plot').evaluate(
        (plot, place) => {
          const { xaxis, yaxis } = plot._fullLayout;
          const box = plot.getBoundingClientRect();
          return [
            box.x + xaxis._offset + xaxis.d2p(place[0]),
            box.y + yaxis._offset + yaxis.d2p(place[1]),
          ];
        },
        [x, y],
      );
      await page.mouse.move(left, top);
      await page.locator('.hovertext').first().waitFor();
      await page.mouse.click(left, top);
    },
  };
  return lab;
}
