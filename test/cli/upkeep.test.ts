import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeBackup } from '../../src/store/backup/backup.js';
import { restoreBackup } from '../../src/store/backup/restore.js';
import { withSession } from '../../src/store/db/session.js';
import { MATRIX, smallDocument } from '../scenario/fixtures.js';
import { createDatabase } from '../support/database.js';
import { runLarder, startWorker, temporaryFolder } from '../support/larder.js';
import { startServer, useServer } from '../support/server.js';
import { mutate } from '../support/what-if.js';
import { startReceiver } from '../webhooks/receiver.js';

const server = useServer();
const awkward = smallDocument({ name: '北京\t\\N', description: 'a\n\\.\n\u2028b', correlations: [MATRIX] });
const on = (url) => ({ env: { DATABASE_URL: url } });
const tableCount = (url) =>
  withSession(url, async (sql) => (await sql`SELECT FROM pg_tables WHERE schemaname = 'public'`).length);

async function solvedRun() {
  const id = await server.startRun(await server.importScenario(awkward));
  return { id, events: await server.finish(id) };
}

test('a backup goes from a database in use to an embedded one and back, and nothing changes', async () => {
  const { id, events } = await solvedRun();
  const folder = temporaryFolder();
  const [first, second, dataDir] = ['first.gz', 'second.gz', 'data'].map((name) => join(folder, name));
  expect(await runLarder(['backup', first], on(server.databaseUrl))).toMatchObject({ status: 0 });
  expect(await runLarder(['restore', first, '--data-dir', dataDir])).toMatchObject({ status: 0 });

  const restored = await startServer({ dataDir, workers: 0 });
  const fields =
    'createdAt scenario { document } plan { costs { total } assignments { nodes { dc { code } } } }';
  expect(await restored.run(id, fields)).toEqual(await server.run(id, fields));
  expect(await restored.finish(id)).toEqual(events);

  expect(await runLarder(['backup', second, '--data-dir', dataDir])).toMatchObject({ status: 0 });
  const url = await createDatabase();
  await restoreBackup(url, second);
  await withSession(url, async (sql) => {
    // Only with its foreign keys back does this cascade.
    await sql`DELETE FROM scenarios`;
    expect(await sql`SELECT FROM run_events`).toHaveLength(0);
  });
});

test('runs and deliveries that waited when a backup was made go on after it is restored', async () => {
  const idle = await startServer({ workers: 0, env: { LARDER_WEBHOOK_ALLOW: '127.0.0.1' } });
  const receiver = await startReceiver();
  await mutate(idle, 'createWebhook', { url: receiver.url });
  const scenarioId = await idle.importScenario(smallDocument());
  const [cancelled, waiting] = [await idle.startRun(scenarioId), await idle.startRun(scenarioId)];
  await idle.cancelRun(cancelled);
  const [file, databaseUrl] = [join(temporaryFolder(), 'backup.gz'), await createDatabase()];
  await writeBackup(idle.databaseUrl, file);
  await restoreBackup(databaseUrl, file);

  await startWorker(databaseUrl, { LARDER_WEBHOOK_ALLOW: '127.0.0.1' });
  await expect
    .poll(() => receiver.requests.map(({ body }) => JSON.parse(body).data.runId).sort())
    .toEqual([cancelled, waiting]);
});

test('a restore is refused, and changes nothing, where the file or the database will not do', async () => {
  await solvedRun();
  const file = join(temporaryFolder(), 'backup.gz');
  await writeBackup(server.databaseUrl, file);
  await expect(restoreBackup(server.databaseUrl, file)).rejects.toThrow(/database is not empty/);

  const whole = readFileSync(file);
  const text = gunzipSync(whole).toString();
  const url = await createDatabase({ migrated: false });
  for (const [content, message] of [
    [whole.subarray(0, -4), /not a whole backup/],
    [gzipSync(text.slice(0, text.indexOf('{"end"'))), /not a whole backup/],
    ['plain text', /not a whole backup/],
    [gzipSync('other\n'), /not a backup/],
    [gzipSync(text.replace('"migrations":[', '$&"30000101_future",')), /backup is from a newer release/],
  ]) {
    writeFileSync(file, content);
    await expect(restoreBackup(url, file)).rejects.toThrow(message);
    expect(await tableCount(url)).toBe(0);
  }
});

test('a folder without a database is not backed up', async () => {
  const dataDir = join(temporaryFolder(), 'typo');
  const { status, stderr } = await runLarder(['backup', `${dataDir}.gz`, '--data-dir', dataDir]);
  expect([status, existsSync(dataDir)]).toEqual([1, false]);
  expect(stderr).toMatch(/^There is no database in/);
});

test("pruning leaves an old run its plan and last event, and a recent run's events alone", async () => {
  const [old, recent] = [await solvedRun(), await solvedRun()];
  await server.db.run.update({
    where: { id: old.id },
    data: { endedAt: new Date(Date.now() - 8 * 86_400_000) },
  });
  const { stdout } = await runLarder(['prune', '--older-than', '7'], on(server.databaseUrl));
  expect(stdout).toBe(`Deleted ${old.events.length - 1} events.\n`);
  expect(await server.finish(old.id)).toEqual(old.events.slice(-1));
  expect(await server.finish(recent.id)).toEqual(recent.events);
  expect((await server.run(old.id, 'plan { costs { total } }')).plan).not.toBeNull();
});

test('a database from a newer release is refused, and left as it is', async () => {
  const url = await createDatabase();
  const records = () => withSession(url, async (sql) => [...(await sql`SELECT * FROM _prisma_migrations`)]);
  await withSession(url, (sql) => sql`UPDATE _prisma_migrations SET migration_name = '3' || migration_name`);
  const before = await records();
  for (const { status, stderr } of await Promise.all([
    runLarder(['serve', '--port', '0'], on(url)),
    runLarder(['worker'], on(url)),
  ])) {
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^The database is from a newer release/)]);
  }
  expect(await records()).toEqual(before);
});
