import { expect, inject, test } from 'vitest';
import { withSession } from '../../src/store/db/session.js';
import { smallDocument } from '../scenario/fixtures.js';
import { expectOrderly } from '../support/events.js';
import { startLarder } from '../support/larder.js';
import { startServer, useServer } from '../support/server.js';
import { metric, openSocket, post, send } from '../support/wire.js';

const server = useServer({ workers: 0, env: { LARDER_LOG_LEVEL: 'debug' } });
const statusOf = async (path) => (await send(server.url + path)).status;
const logLines = () =>
  server.process.stderr
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

test('metrics count runs, workers and requests', async () => {
  await server.startRun(await server.importScenario(smallDocument()));
  await server.db.worker.createMany({
    data: [new Date(Date.now() + 3_600_000), new Date(0)].map((heartbeatAt, pid) => ({
      id: `${pid}`,
      host: 'h',
      pid,
      heartbeatAt,
    })),
  });
  expect(await metric(server, 'larder_runs{status="QUEUED"}')).toBe(1);
  expect(await metric(server, 'larder_runs{status="FAILED"}')).toBe(0);
  expect(await metric(server, 'larder_workers')).toBe(1);
  expect(await metric(server, 'larder_queue_wait_seconds')).toBeGreaterThan(0);
  expect(
    await metric(server, 'larder_http_request_duration_seconds_count{route="graphql",status="200"}'),
  ).toBe(2);
});

test('a request that offers HTTP/2 is answered as usual', async () => {
  const offer = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };
  expect((await post(server, '{ __typename }', offer)).json).toEqual({ data: { __typename: 'Query' } });
});

test('a path that leads nowhere, or cannot be read, is answered in JSON', async () => {
  expect(await send(`${server.url}/files/nothing`)).toMatchObject({ status: 404, code: 'NOT_FOUND' });
  expect(await send(`${server.url}/files/scenarios/%ff.json`)).toMatchObject({
    status: 400,
    code: 'INVALID',
  });
});

test("a fault's details go to the log, and to no client by any way", async () => {
  const scenarioId = await server.importScenario(smallDocument());
  const runId = await server.startRun(scenarioId);
  const { ask } = await openSocket(server);
  await server.db.$executeRaw`ALTER TABLE run_events RENAME TO moved_events`;
  await server.db.$executeRaw`ALTER TABLE revisions RENAME TO moved_revisions`;
  const query = `{ scenario(id: "${scenarioId}") { name } }`;
  const errors = [
    (await post(server, query)).json.errors,
    (await post(server, `mutation { cancelRun(id: "${runId}") { errors { message } } }`)).json.errors,
    (await send(`${server.url}/files/scenarios/${scenarioId}.json`)).json.errors,
    (await ask(query)).payload.errors,
    (await ask(`subscription { runEvents(runId: "${runId}") { sequence } }`)).payload,
  ];
  await server.db.$executeRaw`ALTER TABLE moved_events RENAME TO run_events`;
  await server.db.$executeRaw`ALTER TABLE moved_revisions RENAME TO revisions`;

  const masked = [
    "Something went wrong on the server. The server's log has the details.",
    { code: 'INTERNAL_SERVER_ERROR' },
  ];
  expect(errors.flat().map(({ message, extensions }) => [message, extensions])).toEqual(
    Array(5).fill(masked),
  );
  await expect
    .poll(() => logLines().filter(({ err }) => /does not exist/.test(err?.message)).length)
    .toBeGreaterThanOrEqual(5);
});

test('without its database, a server is healthy and not ready, and then ready again', async () => {
  const name = new URL(server.databaseUrl).pathname.slice(1);
  await withSession(inject('postgresUrl'), async (sql) => {
    await sql`ALTER DATABASE ${sql(name)} ALLOW_CONNECTIONS false`;
    await sql`SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = ${name}`;
    expect([await statusOf('/healthz'), await statusOf('/readyz')]).toEqual([200, 503]);
    await sql`ALTER DATABASE ${sql(name)} ALLOW_CONNECTIONS true`;
  });
  await expect.poll(() => statusOf('/readyz')).toBe(200);
});

test("every line of the log is JSON, and none has the database's password", async () => {
  const { socket, closed } = await openSocket(server);
  socket.send(Buffer.from([0xff]), { binary: false });
  await closed;
  await server.process.printed(/broke the protocol/, 'stderr');
  expect(logLines()).toContainEqual(
    expect.objectContaining({ name: 'server', msg: 'Listening', url: server.url }),
  );
  expect(server.process.stderr).not.toContain(new URL(server.databaseUrl).password);
});

test("a worker answers probes, and its run's events reach a subscriber on another server", async () => {
  const second = await startServer({ workers: 0, databaseUrl: server.databaseUrl });
  const runId = await server.startRun(await server.importScenario(smallDocument()));
  const events = second.finish(runId);
  await expect.poll(() => metric(second, 'larder_subscriptions')).toBe(1);

  const worker = startLarder(['worker', '--health-port', '0'], { env: { DATABASE_URL: server.databaseUrl } });
  const [, url] = await worker.printed(/Health is at (\S+)\/healthz/);
  expect((await send(`${url}/readyz`)).status).toBe(200);
  expectOrderly(await events);
  expect((await events).at(-1).status).toBe('COMPLETED');
  expect((await worker.stop()).status).toBe(0);
});
