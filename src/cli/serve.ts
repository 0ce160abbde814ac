import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../errors';
import { systemFault } from './input';
import { print } from './output';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 4380;

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** A request is looked up in the list of the page's files, so no path can lead outside it. */
async function answer(
  folder: string,
  { method, url = '/' }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const wanted = url.split('?')[0].slice(1) || 'index.html';
  const name = readdirSync(folder, { recursive: true, encoding: 'utf8' }).find(
    (file) => file.split(sep).join('/') === wanted,
  );
  if (method !== 'GET' && method !== 'HEAD')
    return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  if (name === undefined) throw new Error('Not found');
  const body = await readFile(join(folder, name));
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream',
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-cache',
  });
  response.end(body);
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) =>
    server.once('error', reject).listen(port, LOOPBACK, resolve),
  );
}

export async function serve({ port }: { port?: number }): Promise<void> {
  const folder = fileURLToPath(new URL('../page', import.meta.url));
  if (!existsSync(folder))
    throw new InputError('The page is not built. Run "npm run build" first.');
  const server = createServer((request, response) => {
    answer(folder, request, response).catch(() => response.writeHead(404).end('Not found'));
  });
  await listen(server, port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(server, 0);
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : systemFault(error);
    throw new InputError(`--port: cannot listen on ${port}: ${cause}. Choose another.`);
  });
  const bound = server.address() as AddressInfo;
  print(`Hindsight is at http://${bound.address}:${bound.port}/`);
}
