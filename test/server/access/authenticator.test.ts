import { beforeAll, expect, test } from 'vitest';
import { createKey } from '../../../src/store/keys/api-keys.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { ApiClient } from '../../support/client.js';
import { startServer, useServer } from '../../support/server.js';
import { changeInput, mutate } from '../../support/what-if.js';
import { bearer, openSocket, post, send } from '../../support/wire.js';

const server = useServer({ workers: 0, env: { LARDER_LOG_LEVEL: 'debug' } });
const COUNT = '{ scenarios { totalCount } }';
const IMPORT =
  'mutation ($document: JSON!) { importScenario(input: { document: $document }) { scenario { id } } }';
let viewer, planner, admin, scenarioId;

async function clientAs(role, name = role) {
  return new ApiClient(server.url, (await createKey(server.db, { role, name })).secret);
}

beforeAll(async () => {
  [viewer, planner, admin] = await Promise.all(['VIEWER', 'PLANNER', 'ADMIN'].map((role) => clientAs(role)));
  scenarioId = await planner.importScenario(smallScenario());
});

test.for([{}, bearer('larder_wrong'), { authorization: 'Basic abc' }, { authorization: 'Bearer ' }])(
  'nothing that is stored is served to %o',
  async (headers) => {
    const refused = { status: 401, code: 'UNAUTHENTICATED', headers: { 'www-authenticate': 'Bearer' } };
    expect(await post(server, '{ __schema { types { name } } }', headers)).toMatchObject(refused);
    const download = `/scenarios/${scenarioId}.json`;
    for (const path of [
      '/graphql?query={__typename}',
      `/files${download}`,
      `/FILES${download}`,
      '/metrics',
    ]) {
      expect(await send(server.url + path, { headers }), path).toMatchObject(refused);
    }
    expect(await send(`${server.url}/files/scenarios`, { method: 'POST', headers }, '{}')).toMatchObject(
      refused,
    );
    const { closed, messages } = await openSocket(server, headers);
    expect([await closed, messages]).toEqual([4403, []]);
  },
);

test('health and readiness need no key', async () => {
  for (const path of ['/healthz', '/readyz']) expect((await send(server.url + path)).status).toBe(200);
});

test('a viewer reads and downloads, and changes nothing by any way', async () => {
  const before = await viewer.graphql(COUNT);
  const headers = bearer(viewer.key);
  const document = smallScenario();
  expect((await send(`${server.url}/files/scenarios/${scenarioId}.json`, { headers })).status).toBe(200);

  expect(await post(server, IMPORT, headers, { document })).toMatchObject({ status: 403, code: 'FORBIDDEN' });
  const { ask } = await openSocket(server, headers);
  expect((await ask(IMPORT, { document })).payload).toEqual([
    {
      message: 'importScenario needs the role planner, and this key has the role viewer.',
      extensions: { code: 'FORBIDDEN' },
    },
  ]);
  for (const method of ['POST', 'PUT', 'PATCH']) {
    const path = `${server.url}/files/scenarios/${scenarioId}`;
    expect((await send(path, { method, headers }, JSON.stringify(document))).status).toBe(403);
  }
  expect(await viewer.graphql(COUNT)).toEqual(before);
});

test("one field beyond a planner's role stops the whole operation, however it is written", async () => {
  const before = await planner.graphql(COUNT);
  for (const query of [
    'mutation { createScenario(input: { name: "x" }) { errors { code } } ...M } fragment M on Mutation { a: createApiKey(input: { role: ADMIN }) { secret } }',
    'mutation { ... { createWebhook(input: { url: "x" }) { secret } } }',
    '{ scenarios: webhooks { nodes { url } } }',
    '{ apiKeys { totalCount } }',
  ]) {
    expect(await post(server, query, bearer(planner.key)), query).toMatchObject({
      status: 403,
      code: 'FORBIDDEN',
    });
  }
  expect(await planner.graphql(COUNT)).toEqual(before);
});

test('revisions, runs and studies record the key that made them', async () => {
  const upload = { method: 'PUT', headers: bearer(admin.key) };
  await send(`${server.url}/files/scenarios/${scenarioId}`, upload, JSON.stringify(smallScenario()));
  const runId = await planner.startRun(scenarioId);
  const axes = [changeInput('dcs.fixedCost', 'MULTIPLY', [1])];
  const fields = 'study { createdBy { name } points { run { createdBy { name } } } }';
  const by = (name) => ({ createdBy: { name } });

  expect(
    await viewer.run(runId, 'createdBy { name } scenario { revisions { nodes { createdBy { name } } } }'),
  ).toEqual({
    ...by('PLANNER'),
    scenario: { revisions: { nodes: [by('ADMIN'), by('PLANNER')] } },
  });
  expect((await mutate(admin, 'startStudy', { scenarioId, axes }, fields)).study).toEqual({
    ...by('ADMIN'),
    points: [{ run: by('ADMIN') }],
  });
});

test("one key's idempotent results are not given to another", async () => {
  const other = await clientAs('PLANNER');
  const start = (client) => client.startRun(scenarioId, {}, { idempotencyKey: 'same' });
  const upload = async ({ key }) => {
    const options = { method: 'POST', headers: { ...bearer(key), 'idempotency-key': 'same file' } };
    return (await send(`${server.url}/files/scenarios`, options, JSON.stringify(smallScenario()))).json
      .scenario.id;
  };
  for (const act of [start, upload]) {
    const first = await act(planner);
    expect(await act(other)).not.toBe(first);
    expect(await act(planner)).toBe(first);
  }
});

test('a secret is shown once, and is in neither the database nor the log', async () => {
  const { secret, apiKey } = await mutate(admin, 'createApiKey', { role: 'VIEWER' }, 'secret apiKey { id }');
  const { caller } = await new ApiClient(server.url, secret).graphql('{ caller { role key { id } } }');
  expect(caller).toEqual({ role: 'VIEWER', key: apiKey });
  await send(`${server.url}/metrics?key=${secret}`, { headers: bearer(`${secret}x`) });
  const revoke =
    'mutation ($id: ID!) { revokeApiKey(id: $id, idempotencyKey: "k") { secret apiKey { id } } }';
  expect((await admin.graphql(revoke, { id: secret })).revokeApiKey).toEqual({ secret: null, apiKey });

  await server.process.printed(new RegExp(apiKey.id), 'stderr');
  const stored = [await server.db.apiKey.findMany(), await server.db.idempotencyKey.findMany()];
  expect(JSON.stringify(stored) + server.process.stderr).not.toContain(secret.slice(-40));
});

test("revoking a key on one server closes that key's sockets on another, and no others", async () => {
  const second = await startServer({ workers: 0, databaseUrl: server.databaseUrl });
  const { key, secret } = await createKey(server.db, { role: 'VIEWER' });
  const [revoked, kept] = await Promise.all(
    [secret, viewer.key].map((each) => openSocket(second, bearer(each))),
  );
  const runId = await planner.startRun(scenarioId);
  expect((await revoked.ask(`subscription { runEvents(runId: "${runId}") { sequence } }`)).type).toBe('next');

  await admin.graphql(`mutation { revokeApiKey(id: "${key.id}") { errors { code } } }`);
  expect(await revoked.closed).toBe(4403);
  expect((await post(second, COUNT, bearer(secret))).status).toBe(401);
  expect((await kept.ask(COUNT)).type).toBe('next');
});
