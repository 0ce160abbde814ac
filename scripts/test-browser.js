// Runs Playwright with a Chromium that starts. Arguments are passed on.
import { spawnSync } from 'node:child_process';
import { findChromium, playwrightCommand } from './chromium.js';

const path = await findChromium({ preferShell: true }).catch(({ message }) => {
  console.error(message);
  process.exit(1);
});
const { status } = spawnSync(
  process.execPath,
  [playwrightCommand, 'test', ...process.argv.slice(2)],
  { stdio: 'inherit', env: { ...process.env, CHROME_PATH: path } },
);
process.exit(status ?? 1);
