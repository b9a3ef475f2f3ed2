import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { smallDocument } from '../../scenario/fixtures.js';
import { button, downloadFromMenu, link, useBrowser } from '../../support/browser.js';
import { useServer } from '../../support/server.js';

const PREFIX = '/tools/larder';
const server = useServer();
const front = { url: '' };
const open = useBrowser(front);
const outside = [];
let upgrades = 0;

/** As nginx would, it takes the prefix off, and tells the server nothing of it. */
const inner = (url) =>
  url.startsWith(`${PREFIX}/`) ? url.slice(PREFIX.length) : (outside.push(url), '/none');
const proxy = createServer((incoming, response) => {
  const { url, method, headers } = incoming;
  const passOn = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  incoming.pipe(
    request(server.url + inner(url), { method, headers }, passOn).on('error', () => response.destroy()),
  );
}).on('upgrade', ({ url, headers }, socket) => {
  upgrades++;
  const behind = connect(Number(new URL(server.url).port), '127.0.0.1').on('error', () => socket.destroy());
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  behind.write(`GET ${inner(url)} HTTP/1.1\r\n${lines.join('')}\r\n`);
  socket
    .on('error', () => behind.destroy())
    .pipe(behind)
    .pipe(socket);
});

beforeAll(async () => {
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  front.url = `http://127.0.0.1:${proxy.address().port}`;
});
afterAll(() => proxy.close().closeAllConnections());

test('the page works behind a proxy at a sub-path', async () => {
  const id = await server.importScenario(smallDocument());
  const page = await open(`${PREFIX}/scenarios/${id}`);
  await button(page, 'Solve').click();
  await page.getByText('Optimal', { exact: true }).waitFor();
  await page.reload();
  expect((await downloadFromMenu(page, 'GeoJSON')).name).toMatch(/\.geojson$/);
  await link(page, 'API explorer').click();
  await link(page, 'Larder').click();
  await link(page, 'Runs').waitFor();
  expect(new URL(page.url()).pathname).toBe(`${PREFIX}/`);
  expect([outside, upgrades > 0]).toEqual([[], true]);
});
