/**
 * Every change of a job's status.
 *
 *     QUEUED ── claimJob ──▶ RUNNING ── endJobs ──▶ COMPLETED, CANCELLED or FAILED
 *        ▲────── handBack ──────┘
 */
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { type Analysis, type AnalysisEnding, finishAnalyses } from '../runs/analyses.js';
import { finishRuns, type RunEnding } from '../runs/end.js';
import { announceStatus } from '../runs/events.js';
import type { Run } from '../runs/run.js';
import { type Attempt, enqueueJobs, fence, type JobTable } from './job.js';
import { dequeue } from './queue.js';

export interface Jobs {
  runs: Run;
  analyses: Analysis;
}

export interface Endings {
  runs: RunEnding;
  analyses: AnalysisEnding;
}

/** What is a table's own: telling subscribers of a new status, and storing what its jobs have found. */
const TABLES: {
  [T in JobTable]: {
    announce?(tx: Db, ids: string[]): Promise<void>;
    finish(tx: Db, jobs: Jobs[T][], ending: Endings[T]): Promise<void>;
  };
} = {
  runs: { announce: announceStatus, finish: finishRuns },
  analyses: { finish: finishAnalyses },
};

/** Notified, with the job's id, when it ends or is handed back, so that its worker stops at once. */
export const LEASE_CHANNEL = 'larder_leases';

/**
 * Null where the job is not waiting: it was cancelled or deleted, or another worker has it. A worker does one job at a
 * time, so one that is already its own is from a claim whose reply was lost.
 */
export async function claimJob<T extends JobTable>(
  tx: Db,
  table: T,
  id: string,
  workerId: string,
): Promise<Jobs[T] | null> {
  const [claimed] = await tx.$queryRaw<Jobs[T][]>`
    UPDATE ${Prisma.raw(table)}
    SET status = 'RUNNING', attempt = attempt + 1, "workerId" = ${workerId},
        "heartbeatAt" = clock_timestamp(), "startedAt" = coalesce("startedAt", now())
    WHERE id = ${id} AND (status = 'QUEUED' OR "workerId" = ${workerId}) RETURNING *`;
  if (claimed) await TABLES[table].announce?.(tx, [id]);
  return claimed ?? null;
}

/** False where the attempt is over. */
export async function renewLease(db: Db, table: JobTable, attempt: Attempt): Promise<boolean> {
  const renewed = await db.$executeRaw`
    UPDATE ${Prisma.raw(table)} SET "heartbeatAt" = clock_timestamp() WHERE ${fence(attempt)}`;
  return renewed > 0;
}

/** Puts the job back in the queue, ahead of those that have not had a turn. */
export async function handBack(tx: Db, table: JobTable, attempt: Attempt): Promise<void> {
  const [job] = await release(tx, table, Prisma.sql`status = 'QUEUED'`, fence(attempt));
  if (!job) return;
  await TABLES[table].announce?.(tx, [job.id]);
  await enqueueJobs(tx, table, [{ id: job.id, priority: job.priority - 1 }]);
}

/** Jobs that have ended already are left alone. This never waits for a worker, whose later writes are refused. */
export async function endJobs<T extends JobTable>(
  tx: Db,
  table: T,
  where: Prisma.Sql,
  ending: Endings[T],
): Promise<void> {
  const { status, failure = null } = ending;
  const change = Prisma.sql`status = ${status}::"RunStatus", failure = ${failure}, "endedAt" = clock_timestamp()`;
  const jobs = await release(tx, table, change, Prisma.sql`${where} AND status IN ('QUEUED', 'RUNNING')`);
  if (jobs.length === 0) return;
  await dequeue(
    tx,
    jobs.filter(({ attempt }) => attempt === 0).map(({ id }) => id),
  );
  await TABLES[table].finish(tx, jobs, ending);
}

function release<T extends JobTable>(
  tx: Db,
  table: T,
  change: Prisma.Sql,
  where: Prisma.Sql,
): Promise<Jobs[T][]> {
  return tx.$queryRaw`
    UPDATE ${Prisma.raw(table)} SET ${change}, "workerId" = NULL WHERE ${where}
    RETURNING *, pg_notify(${LEASE_CHANNEL}, id)::text AS notified`;
}
