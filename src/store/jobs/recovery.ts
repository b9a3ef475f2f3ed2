/** Takes jobs away from workers that have died or frozen. Every server and worker does this, all the time. */
import { repeat } from '../../system/repeat.js';
import { type Database, type Db, endFrozenSessions, inTransaction } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { scheduleDeliveries } from '../webhooks/deliveries.js';
import { enqueueJobs, fence, type Job, JOB_TABLES, type JobTable } from './job.js';
import { endJobs, handBack } from './life-cycle.js';
import { deleteSpentEntries, hasNoEntry } from './queue.js';
import { forgetWorker } from './workers.js';

/** How often in the length of a lease a worker renews it, and others look whether it has. */
export const ROUNDS_PER_LEASE = 5;

const MOST_CRASHES = 3;
const NOUNS: Record<JobTable, string> = { runs: 'run', analyses: 'analysis' };

/**
 * A lease is measured in rounds of this check, and not by the clock. While Postgres is paused or away no worker can
 * renew one, and no round passes either. The function returned stops the checks.
 */
export function watchForLostWork(
  db: Database,
  leaseSeconds: number,
  onError: (error: unknown) => void,
): () => Promise<void> {
  let rounds: Date[] = [];
  const startAgain = (error: unknown): void => {
    rounds = [];
    onError(error);
  };
  return repeat((leaseSeconds * 1000) / ROUNDS_PER_LEASE, startAgain, async () => {
    const [{ now }] = await db.$queryRaw<{ now: Date }[]>`SELECT now()`;
    const cutoff = rounds.push(now) > ROUNDS_PER_LEASE ? rounds.shift() : undefined;
    await endFrozenSessions(db);
    await recoverLostWork(db, cutoff ?? new Date(0), `it was silent for ${leaseSeconds} s`);
  });
}

/** Whatever has not been heard of since `cutoff` is lost. */
export async function recoverLostWork(db: Database, cutoff: Date, cause: string): Promise<void> {
  await recoverJobs(db, Prisma.sql`"heartbeatAt" < ${cutoff}`, cause);
  await db.worker.deleteMany({ where: { heartbeatAt: { lt: cutoff } } });
  await refillQueue(db, cutoff);
}

/** For a worker that is known to be gone, so that nobody need wait for its lease to lapse. */
export async function recoverFromWorker(db: Database, workerId: string, cause: string): Promise<void> {
  await recoverJobs(db, Prisma.sql`"workerId" = ${workerId}`, cause);
  await forgetWorker(db, workerId);
}

function recoverJobs(db: Database, isLost: Prisma.Sql, cause: string): Promise<void> {
  return inTransaction(db, async (tx) => {
    for (const table of JOB_TABLES) {
      const jobs = await tx.$queryRaw<Job[]>`
        UPDATE ${Prisma.raw(table)} SET crashes = crashes + 1 WHERE id IN (
          SELECT id FROM ${Prisma.raw(table)} WHERE status = 'RUNNING' AND ${isLost} FOR NO KEY UPDATE SKIP LOCKED
        ) RETURNING id, attempt, crashes`;
      for (const job of jobs) {
        const failure = `The ${NOUNS[table]} lost its worker ${job.crashes} times and was given up. The last time, ${cause}.`;
        if (job.crashes < MOST_CRASHES) await handBack(tx, table, job);
        else await endJobs(tx, table, fence(job), { status: 'FAILED', failure });
      }
    }
  });
}

/** An entry is lost when its worker dies before claiming the job. A restored backup has none at all. */
async function refillQueue(db: Db, cutoff: Date): Promise<void> {
  for (const table of JOB_TABLES) {
    const jobs = await db.$queryRaw<Job[]>`
      SELECT id, priority FROM ${Prisma.raw(table)} WHERE status = 'QUEUED' AND ${hasNoEntry(cutoff)} ORDER BY id`;
    await enqueueJobs(db, table, jobs);
  }
  await scheduleDeliveries(
    db,
    await db.$queryRaw`
      SELECT id, "webhookId", "nextAttemptAt" FROM webhook_deliveries
      WHERE status = 'PENDING' AND ${hasNoEntry(cutoff)}`,
  );
  await deleteSpentEntries(db);
}
