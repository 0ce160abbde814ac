// A short visit in the system's own Firefox. Playwright drives only a patched build of it, so here
// a page of the test's works the lab in a frame, and posts back what it saw.
import { test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { startServer } from '../test/support/command';
import { hostUnder } from './support/host';
import { expect, hindsight, totalsOf } from './support/test';

const NAMES = ['firefox', 'firefox-esr', 'firefox.exe'];
const firefox =
  process.env.FIREFOX_PATH ||
  [
    ...(process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => NAMES.map((name) => join(folder, name))),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  ].find((path) => existsSync(path));

/** The browser looks up no host, so it stays off the network. */
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'termsofuse.bypassNotification': true,
};

async function visit() {
  const lab = document.querySelector('iframe').contentWindow;
  const faults = [];
  lab.addEventListener('error', ({ message }) => faults.push(message));
  const find = async (selector) => {
    while (!lab.document.querySelector(selector))
      await new Promise((resolve) => setTimeout(resolve, 50));
    return lab.document.querySelector(selector);
  };
  await find('.plot .trace');
  (await find('[aria-label="Accelerometer on floor 8"]')).click();
  await find('[aria-label="Accelerometer on floor 8"][aria-pressed=true]');
  const { dataset } = await find('.views:not([data-status=running])');
  const rows = [...lab.document.querySelectorAll('[data-total]')];
  const totals = rows.map((row) => [row.dataset.method, +Number(row.dataset.total).toPrecision(3)]);
  const drawn = (await find('.plot')).data.map(({ meta }) => meta);
  const background = lab.getComputedStyle(lab.document.body).backgroundColor;
  while (!lab.location.hash) await new Promise((resolve) => setTimeout(resolve, 50));
  return {
    status: dataset.status,
    totals: Object.fromEntries(totals),
    drawn,
    background,
    faults,
    link: lab.location.href,
  };
}

const VISITOR = `<!doctype html><iframe src="lab/" width="1280" height="720"></iframe><script>
  onload = () => (${visit})().catch((error) => ({ faults: [String(error)] }))
    .then((seen) => fetch('seen', { method: 'POST', body: JSON.stringify(seen) }));
</script>`;

test('in Firefox, the lab draws, follows an edit and gives the numbers of the command line', async () => {
  const absent =
    'Firefox is not installed, so the page is not tested in it. FIREFOX_PATH may name it.';
  if (!firefox) console.warn(absent);
  test.skip(!firefox, absent);

  const profile = test.info().outputPath('profile');
  mkdirSync(profile, { recursive: true });
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${value});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));

  let seen;
  const server = startServer();
  const host = await hostUnder('/lab/', await server.address, async (request, response) => {
    if (request.method === 'POST') seen = JSON.parse(await text(request));
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(VISITOR);
  });
  const browser = spawn(
    firefox,
    ['--headless', '--no-remote', '--profile', profile, new URL('/', host.url).href],
    { stdio: 'ignore' },
  );
  try {
    await expect.poll(() => seen).toMatchObject({ faults: [], status: 'done' });
  } finally {
    browser.kill();
    host.stop();
    server.stop();
  }
  expect(seen.drawn).toEqual(expect.arrayContaining(['truth', 'us']));
  expect(seen.background).toMatch(/^rgb\(/);
  expect(seen.totals).toEqual(totalsOf(hindsight('run', seen.link, '--json')));
});
