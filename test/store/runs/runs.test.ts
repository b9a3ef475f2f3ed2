import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { noProgress } from '../../../src/solver/no-progress.js';
import { inTransaction } from '../../../src/store/db/database.js';
import { Notifications } from '../../../src/store/db/notifications.js';
import { recoverLostWork } from '../../../src/store/jobs/recovery.js';
import { claimRun, fence, handBack, recordProgress } from '../../../src/store/runs/attempts.js';
import { cancelRun } from '../../../src/store/runs/cancel.js';
import { endRuns } from '../../../src/store/runs/end.js';
import { followRun } from '../../../src/store/runs/follow-run.js';
import { requireRun } from '../../../src/store/runs/run.js';
import { startRun } from '../../../src/store/runs/start.js';
import { createScenario } from '../../../src/store/scenarios/write.js';
import { recordHeartbeat } from '../../../src/store/jobs/workers.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { useDatabase } from '../../support/database.js';

const database = useDatabase();
let notifications: Notifications;
let revision;
const transact = (work) => inTransaction(database.db, work);
const start = () => transact((tx) => startRun(tx, { ...revision, options: {} }));
const claim = (id) => transact((tx) => claimRun(tx, id, 'worker'));
const freeJobs = (id) =>
  database.db.$executeRaw`SELECT FROM graphile_worker.jobs WHERE key = ${id} AND locked_at IS NULL`;

beforeAll(async () => {
  notifications = new Notifications(database.url);
  revision = await transact((tx) => createScenario(tx, smallScenario(), { action: 'test' }));
});
afterAll(() => notifications.close());

test('a run and its job exist together or not at all', async () => {
  let id;
  const undone = transact(async (tx) => {
    ({ id } = await startRun(tx, { ...revision, options: {} }));
    throw new Error('undone');
  });
  await expect(undone).rejects.toThrow('undone');
  expect([await database.db.run.count({ where: { id } }), await freeJobs(id)]).toEqual([0, 0]);
  expect(await freeJobs((await start()).id)).toBe(1);
});

test('of several workers that claim a run, one gets it', async () => {
  const { id } = await start();
  const claims = await Promise.all([claim(id), claim(id), claim(id)]);
  expect(claims.filter(Boolean)).toHaveLength(1);
});

test('an attempt that was taken over can neither report, end the run nor hand it back', async () => {
  const { id } = await start();
  const old = await claim(id);
  await transact((tx) => handBack(tx, old));
  const current = await claim(id);
  const before = await requireRun(database.db, id);

  expect(await recordProgress(database.db, old, { ...noProgress(), bound: 5 })).toBe(false);
  await transact((tx) => endRuns(tx, fence(old), { status: 'FAILED' }));
  await transact((tx) => handBack(tx, old));
  expect(await requireRun(database.db, id)).toEqual(before);
  expect(await recordProgress(database.db, current, noProgress())).toBe(true);
});

test('a run ends once, and keeps its figures to the last digit', async () => {
  await database.db.webhook.create({ data: { url: 'http://127.0.0.1', secret: '', events: ['run.ended'] } });
  onTestFinished(() => database.db.webhook.deleteMany());
  const { id } = await start();
  const figures = { incumbent: 1234567.8901234567, bound: 0.1 + 0.2, gap: 1e-300 };
  await recordProgress(database.db, await claim(id), { ...noProgress(), ...figures });
  await Promise.all([1, 2, 3].map(() => transact((tx) => cancelRun(tx, id))));
  expect(await database.db.webhookDelivery.count()).toBe(1);
  expect(await requireRun(database.db, id)).toMatchObject({
    outcome: 'FEASIBLE',
    progress: figures,
    lastSequence: 4,
  });
});

test('a follower that comes late gets every event once, however many there are', async () => {
  const { id } = await start();
  const attempt = await claim(id);
  const report = async () => {
    for (let count = 0; count < 220; count++) await recordProgress(database.db, attempt, noProgress());
  };
  await report();
  const rest = report().then(() => transact((tx) => cancelRun(tx, id)));
  const sequences = [];
  for await (const event of followRun({ ...database, notifications }, id, 1)) sequences.push(event.sequence);
  await rest;
  expect(sequences).toEqual(Array.from({ length: 442 }, (_, index) => index + 2));
  expect(notifications.watcherCount).toBe(0);
});

test('a follower that leaves while nothing happens frees what it held', async () => {
  const events = followRun({ ...database, notifications }, (await start()).id);
  await events.next();
  const waiting = events.next();
  expect(notifications.watcherCount).toBe(1);
  await events.return();
  expect(await waiting).toMatchObject({ done: true });
  expect(notifications.watcherCount).toBe(0);
});

test("a dead worker's jobs are freed, and a queued run that has lost its job gets another", async () => {
  const { db } = database;
  const [held, lost] = [await start(), await start()];
  await recordHeartbeat(db, 'dead', ['pool']);
  await db.$executeRaw`
    UPDATE graphile_worker._private_jobs SET locked_by = 'pool', locked_at = now() + '1 hour' WHERE key = ${held.id}`;
  await db.$executeRaw`SELECT graphile_worker.remove_job(${lost.id})`;

  await recoverLostWork(db, 3600);
  expect([await freeJobs(held.id), await freeJobs(lost.id)]).toEqual([0, 1]);
  await recoverLostWork(db, 0.001);
  expect([await freeJobs(held.id), await db.worker.count()]).toEqual([1, 0]);
});
