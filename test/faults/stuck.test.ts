/** One part that is frozen, silent or paused must not stop the others. */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { endFrozenSessions, inTransaction, openDatabase } from '../../src/store/db/database.js';
import { openPool } from '../../src/store/db/pool.js';
import { LOCKS, withSession } from '../../src/store/db/session.js';
import { repeat } from '../../src/system/repeat.js';
import { smallDocument } from '../scenario/fixtures.js';
import { createDatabase } from '../support/database.js';
import { eventWhere } from '../support/events.js';
import { runLarder, startLarder, startWorker } from '../support/larder.js';
import { startProxy } from '../support/proxy.js';
import { ENDLESS, hardDocument } from '../support/scenarios.js';
import { startServer } from '../support/server.js';

const env = { LARDER_DATABASE_TIMEOUT_SECONDS: '4' };
const waiters = (db) =>
  db.$executeRaw`SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;

/** Freezes a process while it waits for an advisory lock, which it then gets. */
async function freezeInLock({ db, databaseUrl }, lock: number, start: () => { child }, count = 1) {
  await withSession(databaseUrl, async (sql) => {
    await sql`SELECT pg_advisory_lock(${lock})`;
    const { child } = start();
    onTestFinished(() => void child.kill('SIGCONT'));
    // Its waits time out and start again, so it may be frozen between two of them.
    for (let isFree = true; isFree;) {
      child.kill('SIGCONT');
      await expect.poll(() => waiters(db)).toBeGreaterThanOrEqual(count);
      child.kill('SIGSTOP');
      await sql`SELECT pg_advisory_unlock(${lock})`;
      [{ isFree }] = await sql`SELECT pg_try_advisory_lock(${lock}) AS "isFree"`;
    }
  });
}

test('a server that freezes inside its mutations holds up another for one time-out, not one for each', async () => {
  const frozen = await startServer({ workers: 0, env: { ...env, PGAPPNAME: 'frozen' } });
  const other = await startServer({ workers: 0, env, databaseUrl: frozen.databaseUrl });
  const id = await other.importScenario(smallDocument());
  const startRuns = (server, count) => Array.from({ length: count }, () => server.startRun(id));
  await freezeInLock(
    frozen,
    LOCKS.queueLength,
    () => (void Promise.allSettled(startRuns(frozen, 10)), frozen.process),
    3,
  );

  const holders = new Set();
  const stopLooking = repeat(100, undefined, async () => {
    const found = await other.db.$queryRaw`
      SELECT pid FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE locktype = 'advisory' AND granted AND application_name = 'frozen'`;
    for (const { pid } of found) holders.add(pid);
  });
  await Promise.all([...startRuns(other, 25), other.importScenario(smallDocument())]);
  await stopLooking();
  expect(holders.size).toBe(1);
});

test('a worker that freezes as it migrates holds up a command only for the time-out', async () => {
  const databaseUrl = await createDatabase({ migrated: false });
  const db = openDatabase(databaseUrl);
  onTestFinished(() => db.$disconnect());
  await freezeInLock({ db, databaseUrl }, LOCKS.migration, () =>
    startLarder(['worker'], { env: { ...env, DATABASE_URL: databaseUrl } }),
  );
  expect(await runLarder(['key', 'list'], { env: { DATABASE_URL: databaseUrl } })).toMatchObject({
    status: 0,
  });
});

test('a session that stops halfway through sending a query loses its locks', async () => {
  const url = await createDatabase();
  const [db, pool] = [openDatabase(url, { timeoutSeconds: 2 }), openPool(url, { timeoutSeconds: 3600 })];
  const frozen = await pool.connect();
  const stopWatching = repeat(100, undefined, () => endFrozenSessions(db));
  onTestFinished(() => Promise.all([stopWatching(), frozen.release(true), pool.end(), db.$disconnect()]));
  await frozen.query('BEGIN; SELECT pg_advisory_xact_lock(1)');
  frozen.connection.parse({ text: 'SELECT' });
  expect(await inTransaction(db, (tx) => tx.$executeRaw`SELECT pg_advisory_xact_lock(1)`)).toBe(1);
});

test('a slow query, and a transaction that waits for a thread, outlast the time-out', async () => {
  const db = openDatabase(await createDatabase(), { timeoutSeconds: 2 });
  onTestFinished(() => db.$disconnect());
  const waiting = inTransaction(db, (tx) => sleep(3000).then(() => tx.$executeRaw`SELECT`));
  expect(await Promise.all([waiting, db.$executeRaw`SELECT pg_sleep(3)`])).toEqual([1, 1]);
});

test('a server and a worker replace connections that go silent, and a subscriber misses nothing', async () => {
  const proxy = await startProxy(await createDatabase());
  const server = await startServer({ databaseUrl: proxy.url, env });
  const scenarioId = await server.importScenario(smallDocument());
  const endless = await server.startRun(await server.importScenario(hardDocument()), ENDLESS);
  const next = await server.startRun(scenarioId);
  const live = server.finish(next);
  await eventWhere(server, endless, ({ kind }) => kind !== 'STATUS');
  await Promise.all(Array.from({ length: 20 }, () => server.run(next, 'status')));

  proxy.silence();
  await expect.poll(() => server.cancelRun(endless).then(() => true)).toBe(true);
  expect((await live).map(({ status }) => status).at(-1)).toBe('COMPLETED');
  expect(await live).toEqual(await server.finish(next));
});

test('a pause of Postgres costs a run nothing, although the check for lost workers wakes first', async () => {
  const databaseUrl = await createDatabase();
  const [ofServer, ofWorker] = [await startProxy(databaseUrl), await startProxy(databaseUrl)];
  const lease = { LARDER_LEASE_SECONDS: '4' };
  const server = await startServer({ workers: 0, databaseUrl: ofServer.url, env: lease });
  await startWorker(ofWorker.url, lease);
  const id = await server.startRun(await server.importScenario(hardDocument()), ENDLESS);
  await eventWhere(server, id, ({ kind }) => kind !== 'STATUS');

  [ofServer, ofWorker].forEach((proxy) => proxy.pause());
  await sleep(5000);
  ofServer.resume();
  await sleep(900);
  ofWorker.resume();
  await eventWhere(server, id, ({ progress }) => progress.seconds > 7);
  expect(await server.db.run.findUnique({ where: { id } })).toMatchObject({ attempt: 1, crashes: 0 });
});
