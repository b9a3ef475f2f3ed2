import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A receiver on loopback for the current test. It gives each of the statuses once, then 204. Null never answers. */
export async function startReceiver(statuses = [], headers = {}) {
  const receiver = { url: '', port: 0, connections: 0, requests: [] };
  const server = createServer(async (request, response) => {
    const status = statuses[receiver.requests.length];
    receiver.requests.push({ headers: request.headers, body: await text(request) });
    if (status !== null) response.writeHead(status ?? 204, headers).end();
  });
  server.on('connection', () => receiver.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  receiver.port = server.address().port;
  receiver.url = `http://127.0.0.1:${receiver.port}/hook`;
  return receiver;
}
