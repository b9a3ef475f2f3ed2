import { expect, test } from 'vitest';
import { createDatabase } from '../support/database.js';
import { runLarder, temporaryFolder } from '../support/larder.js';
import { startServer } from '../support/server.js';
import { bearer, openSocket, post } from '../support/wire.js';

test('keys are made, listed and revoked while a server uses the data folder', async () => {
  const dataDir = temporaryFolder();
  const server = await startServer({ workers: 0, dataDir });
  const key = (...args) => runLarder(['key', ...args, '--data-dir', dataDir]);

  const made = await key('create', '--role', 'planner', '--name', 'ERP');
  expect(made).toMatchObject({ status: 0, stdout: expect.stringMatching(/^larder_\w{64}\n$/), stderr: '' });
  const headers = bearer(made.stdout.trim());
  const { caller } = (await post(server, '{ caller { role key { id name } } }', headers)).json.data;
  expect(caller).toMatchObject({ role: 'PLANNER', key: { name: 'ERP' } });

  const { closed } = await openSocket(server, headers);
  expect((await key('revoke', caller.key.id)).status).toBe(0);
  expect(await closed).toBe(4403);
  expect((await key('list')).stdout).toMatch(new RegExp(`${caller.key.id} +ERP +planner +\\S+Z +\\S+Z`));
});

test('an unknown role or key is bad input', async () => {
  const env = { DATABASE_URL: await createDatabase() };
  expect(await runLarder(['key', 'create', '--role', 'root'], { env })).toMatchObject({
    status: 2,
    stdout: '',
  });
  const { status, stderr } = await runLarder(['key', 'revoke', 'larder_mistyped'], { env });
  expect([status, stderr]).toEqual([2, 'id: There is no key "larder_…".\n']);
});
