import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serve, workplace } from './support';
import { ROOT } from '../support/command';

const { refusal } = workplace();

/** Sends the path as it is written, where fetch would tidy it first. */
function statusOf({ hostname, port }, path, method = 'GET') {
  return new Promise((done, fail) =>
    request({ hostname, port, path, method }, (response) => done(response.resume().statusCode))
      .on('error', fail)
      .end(),
  );
}

test('serves the built page, on loopback', async () => {
  const address = await serve();
  // The command prints the address that its socket is bound to.
  expect(address.hostname).toBe('127.0.0.1');
  const page = await (await fetch(`${address}?embed`)).text();
  expect(page).toBe(readFileSync(join(ROOT, 'dist/page/index.html'), 'utf8'));
  const script = await fetch(new URL(/src="([^"]+\.js)"/.exec(page)[1], address));
  expect(script.headers.get('content-type')).toMatch(/^text\/javascript/);
  expect(await statusOf(address, '/scenario.schema.json')).toBe(200);
});

test('serves nothing else', async () => {
  const address = await serve();
  const outside = [
    '/../node/cli.js',
    '/../../package.json',
    '/%2e%2e/%2e%2e/package.json',
    '/..%2f..%2fpackage.json',
    '/..\\..\\package.json',
    `/${encodeURI(join(ROOT, 'package.json'))}`,
    '/assets',
    '/%',
  ];
  for (const path of outside) expect(await statusOf(address, path), path).toBe(404);
  expect(await statusOf(address, '/', 'POST')).toBe(405);
  expect(await statusOf(address, '/')).toBe(200);
});

test('refuses a port that is in use', async () => {
  const { port } = await serve();
  expect(await refusal('serve', '--port', port)).toMatch(/it is in use/);
});
