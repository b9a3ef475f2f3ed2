/** Faults of a server with its own embedded Postgres. */
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { smallDocument } from '../scenario/fixtures.js';
import { eventWhere, expectOrderly, hasPlanAndBound } from '../support/events.js';
import { runLarder, temporaryFolder } from '../support/larder.js';
import { ENDLESS, hardDocument } from '../support/scenarios.js';
import { startServer } from '../support/server.js';

const pidFile = (dataDir) => join(dataDir, 'postgres/postmaster.pid');
const postgresPid = (dataDir) => parseInt(readFileSync(pidFile(dataDir), 'utf8'));
const isRunning = (dataDir) => statSync(pidFile(dataDir), { throwIfNoEntry: false }) !== undefined;
const progressing = ({ kind }) => kind !== 'STATUS';

test('a run outlives kill -9 of the server, and SIGTERM; a second server is refused', async () => {
  // A temporary folder is private, as a home is, so under root this also shows that Postgres can reach it.
  const dataDir = join(temporaryFolder(), 'my data');
  const first = await startServer({ dataDir });
  expect(statSync(join(dataDir, 'password')).mode & 0o777).toBe(0o600);
  const id = await first.startRun(await first.importScenario(hardDocument()), ENDLESS);
  const [refused] = await Promise.all([
    runLarder(['serve', '--port', '0', '--data-dir', dataDir]),
    eventWhere(first, id, hasPlanAndBound),
  ]);
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Another Larder is already using/),
  });

  // This waits for the workers too, since they share the server's output.
  await first.process.stop('SIGKILL');
  expect(isRunning(dataDir)).toBe(true);
  const second = await startServer({ dataDir });
  await expect.poll(() => second.run(id, 'status attempts')).toEqual({ status: 'RUNNING', attempts: 2 });

  expect(await second.process.stop('SIGTERM')).toMatchObject({ status: 0 });
  expect(isRunning(dataDir)).toBe(false);
  const third = await startServer({ dataDir, workers: 0 });
  expect(await third.run(id, 'status plan { costs { total } }')).toMatchObject({
    status: 'QUEUED',
    plan: {},
  });
  await third.cancelRun(id);
  expectOrderly(await third.finish(id));
});

test('when Postgres stops or is killed it comes back, the run goes on, and its subscriber misses nothing', async () => {
  const dataDir = temporaryFolder();
  const server = await startServer({ dataDir });
  const id = await server.startRun(await server.importScenario(hardDocument()), ENDLESS);
  const live = server.finish(id);
  await eventWhere(server, id, progressing);

  for (const signal of ['SIGINT', 'SIGKILL']) {
    const pid = postgresPid(dataDir);
    process.kill(pid, signal);
    await expect.poll(() => postgresPid(dataDir)).not.toBe(pid);
    await expect.poll(() => server.run(id, 'status')).toEqual({ status: 'RUNNING' });
    await eventWhere(server, id, progressing, (await server.run(id, 'lastSequence')).lastSequence);
  }
  await server.cancelRun(id);
  expectOrderly(await live);
  expect(await live).toEqual(await server.finish(id));
  expect(await server.run(id, 'attempts')).toEqual({ attempts: 1 });
  const next = await server.startRun(await server.importScenario(smallDocument()));
  expect((await server.finish(next)).at(-1).status).toBe('COMPLETED');
  expect(await server.process.stop()).toMatchObject({ status: 0 });
});

test('a port in use is refused, and no Postgres is left running', async () => {
  const holder = createServer();
  await new Promise((resolve) => holder.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void holder.close());
  const dataDir = temporaryFolder();
  const { status, stderr } = await runLarder([
    'serve',
    '--port',
    String(holder.address().port),
    '--data-dir',
    dataDir,
  ]);
  expect([status, isRunning(dataDir)]).toEqual([1, false]);
  expect(stderr).toMatch(/^Port \d+ on 127.0.0.1 is already in use/);
});
