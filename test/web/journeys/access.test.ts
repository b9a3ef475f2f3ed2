import { expect, test } from 'vitest';
import { createKey, revokeKey } from '../../../src/store/keys.js';
import { button, downloadFromMenu, link, shows, useBrowser } from '../../support/browser.js';
import { exampleDocument } from '../../support/scenarios.js';
import { useServer } from '../../support/server.js';

const server = useServer({ workers: 0 });
const open = useBrowser(server);

test('the page asks for a key, uses it for files, sockets and GraphiQL, and asks again once it is revoked', async () => {
  const id = await server.importScenario(exampleDocument());
  const { key, secret } = await createKey(server.db, { role: 'PLANNER' });
  const page = await open(`/scenarios/${id}`, { expected: /status of 401/ });
  await page.getByLabel('API key').fill('not-a-key');
  await button(page, 'Sign in').click();
  await page.getByRole('alert').waitFor();
  await page.getByLabel('API key').fill(secret);
  await button(page, 'Sign in').click();
  expect((await downloadFromMenu(page, 'JSON')).name).toBe('cities-18.json');

  await link(page, 'API explorer').click();
  await page.locator('.CodeMirror').first().waitFor();
  await page.getByRole('button', { name: /Execute query/ }).click();
  await shows(page.getByRole('region', { name: 'Result Window' }), 'cities-18');

  await page.goto(`/scenarios/${id}`);
  let frames = '';
  page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => (frames += payload)));
  await button(page, 'Solve').click();
  await expect.poll(() => frames).toContain('QUEUED');
  await revokeKey(server.db, key.id);
  await shows(page, 'The server no longer accepts your key.');
});
