import { hostname } from 'node:os';
import type { Db } from '../db/database.js';

/** Says that a worker is alive, and under which names it locks jobs. */
export async function recordHeartbeat(db: Db, workerId: string, poolIds: string[]): Promise<void> {
  await db.$executeRaw`
    INSERT INTO workers (id, host, pid, "poolIds")
    VALUES (${workerId}, ${hostname()}, ${process.pid}, ${poolIds}::text[])
    ON CONFLICT (id) DO UPDATE SET "heartbeatAt" = now(), "poolIds" = excluded."poolIds"`;
}

/** Forgets a worker that has stopped, and frees the jobs that it held. */
export async function forgetWorker(db: Db, workerId: string): Promise<void> {
  await db.$executeRaw`
    WITH gone AS (DELETE FROM workers WHERE id = ${workerId} RETURNING "poolIds")
    SELECT graphile_worker.force_unlock_workers("poolIds") FROM gone`;
}
