import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');
export const command = resolve(root, 'dist/node/cli.js');

/** Without CHROME_PATH, Playwright uses its own download. The flags keep the browser off the network. */
export const launchOptions = {
  executablePath: process.env.CHROME_PATH || undefined,
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
  ],
};

/** The built page, through `hindsight serve` on a free port. */
export async function serve() {
  const server = spawn(process.execPath, [command, 'serve', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(server.stdout, 'data');
  return { address: /http\S+/.exec(String(line))[0], stop: () => server.kill() };
}
