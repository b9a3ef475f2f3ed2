import { expect, test } from 'vitest';
import { createKey, revokeKey } from '../../../src/store/keys/api-keys.js';
import { startServer, useServer } from '../../support/server.js';
import { bearer, openSocket, post, send } from '../../support/wire.js';

const server = useServer({ workers: 0 });
const ROLE = '{ caller { role key { id } } }';

function withPort(headers) {
  const { port } = new URL(server.url);
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name, value.replace('PORT', port)]),
  );
}

test.for([
  {},
  { host: 'localhost:PORT' },
  { host: '[::1]:PORT' },
  { origin: 'http://127.0.0.1:PORT', 'sec-fetch-site': 'same-origin' },
  { origin: 'http://localhost:PORT' },
  { host: 'localhost:8000', origin: 'http://localhost:8000' },
])('without keys, a client on this machine is an admin: %o', async (headers) => {
  const data = { caller: { role: 'ADMIN', key: null } };
  expect((await post(server, ROLE, withPort(headers))).json).toEqual({ data });
  const { ask } = await openSocket(server, {}, withPort(headers));
  expect((await ask(ROLE)).payload).toEqual({ data });
});

test.for([
  { host: 'elsewhere.example:PORT' },
  { host: 'elsewhere.example:PORT', origin: 'http://elsewhere.example:PORT' },
  { host: 'localhost.elsewhere.example:PORT' },
  { host: '127.0.0.1.elsewhere.example:PORT' },
  { origin: 'https://elsewhere.example' },
  { origin: 'http://localhost:1' },
  { origin: 'null' },
  { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' },
])('without keys, a page elsewhere is refused on every route: %o', async (given) => {
  const headers = withPort(given);
  expect(await post(server, ROLE, headers)).toMatchObject({ status: 403, code: 'FORBIDDEN' });
  expect((await send(`${server.url}/files/scenarios`, { method: 'POST', headers }, '{}')).status).toBe(403);
  expect((await send(`${server.url}/metrics`, { headers })).status).toBe(403);
  await expect(openSocket(server, {}, headers)).rejects.toThrow('403');
});

test('the first key closes the server and its open sockets, and revoking the last does not open it again', async () => {
  const own = await startServer({ workers: 0 });
  const { closed } = await openSocket(own);
  const { key } = await createKey(own.db, { role: 'ADMIN' });
  expect((await post(own, ROLE)).status).toBe(401);
  expect(await closed).toBe(4403);
  await revokeKey(own.db, key.id);
  expect((await post(own, ROLE)).status).toBe(401);
});

test('on an address other than loopback, a key is needed before any exists', async () => {
  const wide = await startServer({ workers: 0, args: ['--host', '0.0.0.0'] });
  const local = { url: wide.url.replace('0.0.0.0', '127.0.0.1') };
  expect((await post(local, ROLE)).status).toBe(401);
  expect(await (await openSocket(local)).closed).toBe(4403);
  await wide.process.printed(/larder key create/, 'stderr');

  const { secret } = await createKey(wide.db, { role: 'VIEWER' });
  expect((await post(local, ROLE, { ...bearer(secret), host: 'larder.example' })).status).toBe(200);
});
