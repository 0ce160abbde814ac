import { once } from 'node:events';
import { createServer } from 'node:http';

const notFound = (_request, response) => response.writeHead(404).end();

/** A host that has the page under `folder`. `elsewhere` answers for any other path. */
export async function hostUnder(folder, address, elsewhere = notFound) {
  const server = createServer(async (request, response) => {
    if (!request.url.startsWith(folder)) return elsewhere(request, response);
    const answer = await fetch(address + request.url.slice(folder.length));
    response.writeHead(answer.status, { 'Content-Type': answer.headers.get('Content-Type') ?? '' });
    response.end(Buffer.from(await answer.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => (server.close(), server.closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}${folder}`, stop };
}
