import { expect, onTestFinished, test } from 'vitest';
import { smallDocument } from '../scenario/fixtures.js';
import { eventWhere, expectOrderly, hasPlanAndBound } from '../support/events.js';
import { startWorker } from '../support/larder.js';
import { ENDLESS, hardDocument } from '../support/scenarios.js';
import { startServer, useServer } from '../support/server.js';

const env = { LARDER_LEASE_SECONDS: '3' };
const server = useServer({ workers: 0, env });

async function startHardRun() {
  const id = await server.startRun(await server.importScenario(hardDocument()), ENDLESS);
  onTestFinished(() => server.cancelRun(id));
  return id;
}

const queuedAgain = (id, after) => eventWhere(server, id, ({ status }) => status === 'QUEUED', after);
const searching = (id, after) =>
  eventWhere(server, id, ({ kind, progress }) => kind !== 'STATUS' && progress.phase !== 'PREPARING', after);

test('a run outlives a worker that is killed, one that freezes and one that is stopped', async () => {
  const id = await startHardRun();
  const live = server.finish(id);

  const killed = await startWorker(server.databaseUrl, env);
  let last = await eventWhere(server, id, hasPlanAndBound);
  await killed.stop('SIGKILL');
  // With no other worker about, the run must not go on showing RUNNING.
  last = await queuedAgain(id, last.sequence);
  expect((await server.run(id, 'plan { costs { total } }')).plan.costs.total).toBe(last.progress.incumbent);

  const frozen = await startWorker(server.databaseUrl, env);
  last = await searching(id, last.sequence);
  frozen.child.kill('SIGSTOP');
  const stopped = await startWorker(server.databaseUrl, env);
  await searching(id, (await queuedAgain(id, last.sequence)).sequence);
  frozen.child.kill('SIGCONT');
  // The woken worker can solve this only once it has let go of the run that it lost.
  const small = await server.startRun(await server.importScenario(smallDocument()));
  expect((await server.finish(small)).at(-1).status).toBe('COMPLETED');
  expect(await frozen.stop()).toMatchObject({ status: 0 });
  expect(await server.run(id, 'status attempts')).toEqual({ status: 'RUNNING', attempts: 3 });

  expect(await stopped.stop('SIGTERM')).toMatchObject({ status: 0 });
  expect(await server.db.run.findUnique({ where: { id } })).toMatchObject({ status: 'QUEUED', crashes: 2 });
  await server.cancelRun(id);
  expectOrderly(await live);
});

test('a run that keeps losing its worker fails with the cause, and the server starts new workers', async () => {
  const own = await startServer({ workers: 1 });
  const id = await own.startRun(await own.importScenario(hardDocument()), ENDLESS);
  for await (const { kind, status } of own.runEvents(id)) {
    if (kind !== 'STATUS' || status !== 'RUNNING') continue;
    const { workerId } = await own.db.run.findUnique({ where: { id } });
    await expect.poll(() => own.db.worker.count({ where: { id: workerId } })).toBe(1);
    process.kill((await own.db.worker.findUnique({ where: { id: workerId } })).pid, 'SIGKILL');
  }
  expect(await own.run(id, 'status attempts failure')).toEqual({
    status: 'FAILED',
    attempts: 3,
    failure: expect.stringMatching(/lost its worker 3 times.*killed by SIGKILL/),
  });
  expectOrderly(await own.finish(id));
});
