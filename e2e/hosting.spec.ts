import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../test/support/command';
import { hostUnder } from './support/host';
import { expect, test } from './support/test';

test.describe('with its service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test(
    'it works from a sub-path, and after one visit with the host gone',
    { tag: '@long' },
    async ({ lab, page, address }) => {
      const host = await hostUnder('/courses/dynamics/', address);
      await lab.open(host.url);
      const totals = await lab.totals();
      await lab.plotted('us');
      await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
      host.stop();

      await page.reload();
      expect(await lab.totals()).toEqual(totals);
      await lab.click('Help');
      await expect(page.getByRole('heading', { name: 'Glossary' })).toBeVisible();
      await lab.click('Close');
      await lab.tab('How it works');
      await expect(page.locator('.katex').first()).toBeVisible();
      await lab.tab('Placement');
      await lab.type('Doubt (%)', 0);
      await expect(page.getByRole('row', { name: /^Best found/ })).toBeVisible();
      await lab.click('Open files', 'Try: A storey table', 'Use this model');
      expect(await lab.totals()).not.toEqual(totals);
    },
  );
});

test('the controls and the building show after at most 200 kB of gzipped script', async ({
  lab,
  page,
}) => {
  const html = readFileSync(`${ROOT}/dist/page/index.html`, 'utf8');
  const first = [...html.matchAll(/"\.\/([^"]+\.js)"/g)].map(([, path]) => path);
  const sizes = first.map((path) => gzipSync(readFileSync(`${ROOT}/dist/page/${path}`)).length);
  expect(sizes.reduce((total, size) => total + size)).toBeLessThanOrEqual(200_000);

  // Every other script is left waiting.
  await page
    .context()
    .route('**/*.js', (route) =>
      first.some((path) => route.request().url().endsWith(path)) ? route.continue() : undefined,
    );
  await page.goto('./');
  await expect(lab.slot('d5')).toBeVisible();
  await expect(lab.field('Window N')).toBeVisible();
  await expect(page.locator('.plot svg')).toHaveCount(0);
});

test('the security policy stops a script that was put into the page', async ({ page, faults }) => {
  await page.goto('./');
  const ran = await page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'window.ran = true' }),
    );
    return window.ran;
  });
  expect(ran).toBeUndefined();
  await expect.poll(() => faults.join()).toContain('Content Security Policy');
  faults.length = 0;
});
