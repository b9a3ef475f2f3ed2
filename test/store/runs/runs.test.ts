import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { noProgress } from '../../../src/solver/no-progress.js';
import { inTransaction } from '../../../src/store/db/database.js';
import { Notifications } from '../../../src/store/db/notifications.js';
import { claimJob } from '../../../src/store/jobs/life-cycle.js';
import { recordProgress } from '../../../src/store/runs/progress.js';
import { cancelRun } from '../../../src/store/runs/cancel.js';
import { followRun } from '../../../src/store/runs/follow-run.js';
import { requireRun } from '../../../src/store/runs/run.js';
import { startRun } from '../../../src/store/runs/start.js';
import { createScenario } from '../../../src/store/scenarios/write.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { useDatabase } from '../../support/database.js';

const database = useDatabase();
let notifications: Notifications;
let revision;
const transact = (work) => inTransaction(database.db, work);
const start = () => transact((tx) => startRun(tx, { ...revision, options: {} }));
const claim = (id) => transact((tx) => claimJob(tx, 'runs', id, 'worker'));

beforeAll(async () => {
  notifications = new Notifications(database.url);
  revision = await transact((tx) => createScenario(tx, smallScenario(), { action: 'test' }));
});
afterAll(() => notifications.close());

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
