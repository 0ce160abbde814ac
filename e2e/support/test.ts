import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { CLI, ROOT, startServer } from '../../test/support/command';
import { labOn } from './lab';

export { expect };

export const example = (name) => resolve(ROOT, 'public/examples', name);

export const hindsight = (...args) =>
  JSON.parse(execFileSync(process.execPath, [CLI, ...args], { maxBuffer: 2 ** 28 }));

/** Σδ by method from the command line, rounded as the scoreboard rounds it. */
export const totalsOf = ({ results }) =>
  Object.fromEntries(
    results.map(({ method, errors }) => [method, Number(errors.total.toPrecision(3))]),
  );

export const test = base.extend({
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { address, stop } = startServer();
      await use(await address);
      stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ address }, use) => use(address),

  /** Every test also fails on an error in the page, a breach of its policy, or a request to another host. */
  faults: [
    async ({ context }, use) => {
      const faults = [];
      context.on('weberror', (error) => faults.push(String(error.error())));
      context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      context.on('request', (request) => {
        if (!/^(http:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()))
          faults.push(request.url());
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  lab: ({ page }, use) => use(labOn(page)),

  /** A second visitor, with nothing in common with the first. */
  async visitor({ browser }, use) {
    const context = await browser.newContext();
    await use(labOn(await context.newPage()));
    await context.close();
  },
});
