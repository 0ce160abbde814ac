// The built command. `npm run build` makes it.
import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/node/cli.js');

/** Starts `hindsight serve`, by default on a free port. `address` is the one that it prints. */
export function startServer(
  args: string[] = ['--port', '0'],
  cli: string = CLI,
): { address: Promise<string>; stop: () => void } {
  const server = spawn(process.execPath, [cli, 'serve', ...args]);
  const address = new Promise<string>((done, fail) => {
    server.stdout.once('data', (line) => done(/http\S+/.exec(line)?.[0] ?? ''));
    server.stderr.once('data', (message) => fail(new Error(message)));
  });
  return { address, stop: () => void server.kill() };
}
