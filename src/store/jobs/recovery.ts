/** Takes work away from workers that have died or frozen. Every server and worker does this, all the time. */
import { repeat } from '../../system/repeat.js';
import { type Database, type Db, inTransaction } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { type Attempt, fence, handBack } from '../runs/attempts.js';
import { endRuns } from '../runs/end.js';
import type { Run } from '../runs/run.js';
import { enqueueRun } from '../runs/start.js';
import { forgetWorker } from './workers.js';

export const MOST_CRASHES = 3;

/** The function returned stops it. */
export function watchForLostWork(
  db: Database,
  leaseSeconds: number,
  onError: (error: unknown) => void,
): () => Promise<void> {
  return repeat((leaseSeconds * 1000) / 5, onError, () => recoverLostWork(db, leaseSeconds));
}

export async function recoverLostWork(db: Database, leaseSeconds: number): Promise<void> {
  const lapsed = (time: Prisma.Sql): Prisma.Sql =>
    // Nobody could report while Postgres was down, so its start renews every lease.
    Prisma.sql`greatest(${time}, pg_postmaster_start_time()) < now() - make_interval(secs => ${leaseSeconds})`;
  const silent = lapsed(Prisma.sql`"heartbeatAt"`);

  await inTransaction(db, (tx) => recoverRuns(tx, silent, `it was silent for ${leaseSeconds} s`));
  const workers = await db.$queryRaw<{ id: string }[]>`SELECT id FROM workers WHERE ${silent}`;
  for (const { id } of workers) await forgetWorker(db, id);

  // A job goes astray when the reply to its fetch is lost, or when a backup is restored without the queue.
  const stranded = await db.$queryRaw<Pick<Run, 'id' | 'priority'>[]>`
    SELECT id, priority FROM runs
    WHERE status = 'QUEUED' AND id NOT IN (
      SELECT key FROM graphile_worker.jobs
      WHERE key IS NOT NULL AND attempts < max_attempts
        AND (locked_at IS NULL OR NOT ${lapsed(Prisma.sql`locked_at`)})
    )`;
  for (const run of stranded) await enqueueRun(db, run);
}

/** For a worker that is known to be gone, so that nobody need wait for its lease to lapse. */
export async function recoverFromWorker(db: Database, workerId: string, cause: string): Promise<void> {
  await inTransaction(db, (tx) => recoverRuns(tx, Prisma.sql`"workerId" = ${workerId}`, cause));
  await forgetWorker(db, workerId);
}

async function recoverRuns(tx: Db, condition: Prisma.Sql, cause: string): Promise<void> {
  const runs = await tx.$queryRaw<(Attempt & { crashes: number })[]>`
    UPDATE runs SET crashes = crashes + 1
    WHERE id IN (SELECT id FROM runs WHERE status = 'RUNNING' AND ${condition} FOR UPDATE SKIP LOCKED)
    RETURNING id, attempt, crashes`;
  for (const run of runs) {
    const failure = `The run lost its worker ${run.crashes} times and was given up. The last time, ${cause}.`;
    if (run.crashes < MOST_CRASHES) await handBack(tx, run);
    else await endRuns(tx, fence(run), { status: 'FAILED', failure });
  }
}
