// Finds a Chromium for the browser tests, and installs one where there is none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const BROWSERS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
/** The same engine without the browser's own interface, which costs time at each new page. */
const SHELL = 'chromium-headless-shell';
const DOWNLOAD_MILLISECONDS = 300_000;

/** Each manager's command lines. */
const PACKAGE_MANAGERS = {
  'apt-get': [
    'update',
    'install -y --no-install-recommends chromium fonts-liberation',
    `install -y --no-install-recommends ${SHELL}`,
  ],
  dnf: ['install -y chromium'],
  zypper: ['--non-interactive install chromium'],
  pacman: ['-S --noconfirm chromium'],
  apk: ['add chromium'],
};

export const playwrightCommand = createRequire(import.meta.url).resolve('@playwright/test/cli');

function onPath(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).filter(existsSync);
}

/** A file may be there and not start: Ubuntu's is a stub, and a download may lack its libraries. */
async function starts(executablePath) {
  try {
    await (await chromium.launch({ executablePath })).close();
    return true;
  } catch {
    return false;
  }
}

async function fromPath(names) {
  for (const path of names.flatMap(onPath)) if (await starts(path)) return path;
}

function succeeds([command, ...args], options) {
  return spawnSync(command, args, { stdio: 'inherit', ...options }).status === 0;
}

/** Only as root, or where sudo asks for no password. */
function installFromSystem() {
  const manager = Object.keys(PACKAGE_MANAGERS).find((name) => onPath(name).length > 0);
  const isRoot = process.getuid?.() === 0;
  if (!manager || !(isRoot || succeeds(['sudo', '-n', 'true'], { stdio: 'ignore' }))) return;
  console.error(`Installing Chromium with ${manager}.`);
  const prefix = [...(isRoot ? [] : ['sudo', '-n']), 'env', 'DEBIAN_FRONTEND=noninteractive'];
  for (const line of PACKAGE_MANAGERS[manager]) succeeds([...prefix, manager, ...line.split(' ')]);
}

/** The path of a Chromium that starts, or undefined for Playwright's own. Throws if there is none. */
export async function findChromium({ preferShell = false } = {}) {
  const named = process.env.CHROME_PATH;
  if (named) {
    if (await starts(named)) return named;
    throw new Error(`CHROME_PATH names ${named}, which does not start. Correct it, or unset it.`);
  }
  const names = preferShell ? [SHELL, ...BROWSERS] : [...BROWSERS, SHELL];
  const found = await fromPath(names);
  if (found || (await starts())) return found;

  console.error("There is no Chromium on PATH. Downloading Playwright's own.");
  const download = [process.execPath, playwrightCommand, 'install', '--only-shell', 'chromium'];
  if (succeeds(download, { timeout: DOWNLOAD_MILLISECONDS }) && (await starts())) return undefined;

  installFromSystem();
  const installed = await fromPath(names);
  if (installed) return installed;
  throw new Error(
    'The browser tests need Chromium, and none could be found or installed. Install Chromium or Google Chrome and name it in CHROME_PATH, or run "npx playwright install --with-deps chromium".',
  );
}
