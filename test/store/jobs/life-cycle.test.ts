import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { noProgress } from '../../../src/solver/no-progress.js';
import { inTransaction } from '../../../src/store/db/database.js';
import { fence, JOB_TABLES } from '../../../src/store/jobs/job.js';
import { claimJob, endJobs, handBack, renewLease } from '../../../src/store/jobs/life-cycle.js';
import { recoverFromWorker, recoverLostWork } from '../../../src/store/jobs/recovery.js';
import { startAnalysis } from '../../../src/store/runs/analyses.js';
import { cancelRun } from '../../../src/store/runs/cancel.js';
import { recordProgress } from '../../../src/store/runs/progress.js';
import { startRun } from '../../../src/store/runs/start.js';
import { createScenario } from '../../../src/store/scenarios/write.js';
import { startStudy } from '../../../src/store/studies/start.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { useDatabase } from '../../support/database.js';

const database = useDatabase();
const transact = (work) => inTransaction(database.db, work);
const [LONG_AGO, FAR_AHEAD] = [new Date(0), new Date('2999-01-01')];
const freeEntries = (id) =>
  database.db.$executeRaw`SELECT FROM graphile_worker.jobs WHERE key = ${id} AND locked_at IS NULL`;
let revision;
let runId;

const START = {
  runs: (tx) => startRun(tx, { ...revision, options: {} }),
  analyses: (tx) => startAnalysis(tx, { runId, kind: 'SIMULATION', options: {}, keyId: null }),
};

beforeAll(async () => {
  const { db } = database;
  revision = await transact((tx) => createScenario(tx, smallScenario(), { action: 'test' }));
  runId = (await START.runs(db)).id;
  await recordProgress(db, await claimJob(db, 'runs', runId, 'w'), noProgress(), { costs: {}, openDcs: [] });
  await cancelRun(db, runId);
});

beforeEach(async () => {
  await database.db.run.deleteMany({ where: { id: { not: runId } } });
  await database.db.analysis.deleteMany();
});

describe.each(JOB_TABLES)('%s', (table) => {
  const start = () => transact(START[table]);
  const claim = (id, worker = 'worker') => transact((tx) => claimJob(tx, table, id, worker));
  const read = async (id) =>
    (await database.db.$queryRawUnsafe(`SELECT * FROM ${table} WHERE id = $1`, id))[0];

  test('a job and its entry in the queue exist together or not at all', async () => {
    let id;
    const undone = transact(async (tx) => {
      ({ id } = await START[table](tx));
      throw new Error('undone');
    });
    await expect(undone).rejects.toThrow('undone');
    expect([await read(id), await freeEntries(id)]).toEqual([undefined, 0]);
    expect(await freeEntries((await start()).id)).toBe(1);
  });

  test('of several workers that claim a job one gets it, and gets it again if the reply was lost', async () => {
    const { id } = await start();
    const claims = (await Promise.all(['a', 'b', 'c'].map((worker) => claim(id, worker)))).filter(Boolean);
    expect(claims).toHaveLength(1);
    expect(await claim(id, claims[0].workerId)).toMatchObject({ attempt: 2, crashes: 0 });
  });

  test('an attempt that was taken over can neither renew, report, end the job nor hand it back', async () => {
    const { id } = await start();
    const old = await claim(id);
    await transact((tx) => handBack(tx, table, old));
    const current = await claim(id);
    const before = await read(id);

    expect(await renewLease(database.db, table, old)).toBe(false);
    await recordProgress(database.db, old, { ...noProgress(), bound: 5 });
    await transact((tx) => endJobs(tx, table, fence(old), { status: 'FAILED' }));
    await transact((tx) => handBack(tx, table, old));
    expect(await read(id)).toEqual(before);
    expect(await renewLease(database.db, table, current)).toBe(true);
  });

  test('a job whose worker died between taking its entry and claiming it gets another entry', async () => {
    const { db } = database;
    const [held, lost] = [await start(), await start()];
    await db.$executeRaw`
      UPDATE graphile_worker._private_jobs SET locked_by = 'dead', locked_at = now() WHERE key = ${held.id}`;
    await db.$executeRaw`SELECT graphile_worker.remove_job(${lost.id})`;

    await recoverLostWork(db, LONG_AGO, '');
    expect([await freeEntries(held.id), await freeEntries(lost.id)]).toEqual([0, 1]);
    await recoverLostWork(db, FAR_AHEAD, '');
    expect(await freeEntries(held.id)).toBe(1);
  });

  test('a job is handed back when it loses its worker, and fails the third time', async () => {
    const { id } = await start();
    await claim(id);
    await recoverLostWork(database.db, LONG_AGO, 'it was silent');
    expect(await read(id)).toMatchObject({ status: 'RUNNING' });
    for (const crashes of [1, 2]) {
      await recoverLostWork(database.db, FAR_AHEAD, 'it was silent');
      expect(await read(id)).toMatchObject({ status: 'QUEUED', crashes });
      await claim(id);
    }
    await recoverFromWorker(database.db, 'worker', 'it was killed');
    expect(await read(id)).toMatchObject({
      status: 'FAILED',
      failure: expect.stringMatching(/lost its worker 3 times.*it was killed/),
      endedAt: expect.any(Date),
    });
  });
});

test('a study that is under way takes turns with a later and larger one, and a single run goes first', async () => {
  const { db } = database;
  const study = (points) => {
    const values = Array.from({ length: points }, (_, index) => 1 + index / 100);
    const axes = [{ parameter: { table: 'demand', field: 'mean' }, operation: 'MULTIPLY', values }];
    return transact((tx) => startStudy(tx, { ...revision, axes, options: {} }));
  };
  /** In the order in which graphile-worker gives them out. */
  const waiting = () => db.$queryRaw`
    SELECT runs.id, "studyId" FROM graphile_worker.jobs JOIN runs ON runs.id = key AND status = 'QUEUED'
    ORDER BY jobs.priority, run_at, jobs.id`;

  const first = await study(13);
  for (const { id } of (await waiting()).slice(0, 10)) await transact((tx) => cancelRun(tx, id));
  const second = await study(30);
  await transact(START.runs);
  expect((await waiting()).slice(0, 7).map(({ studyId }) => studyId)).toEqual([
    null,
    ...[1, 2, 3].flatMap(() => [first.id, second.id]),
  ]);
});
