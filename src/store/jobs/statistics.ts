import type { Db } from '../db/database.js';
import { LOCKS } from '../db/session.js';
import { Prisma } from '../generated/client.js';
import { JOB_TABLES, type JobStatus } from './job.js';

/** The state of the whole deployment, as any one server sees it. */
export interface Statistics {
  runs: Partial<Record<JobStatus, number>>;
  workers: number;
  longestWaitSeconds: number;
  pendingDeliveries: number;
}

export async function readStatistics(db: Db, leaseSeconds: number): Promise<Statistics> {
  const [statistics] = await db.$queryRaw<Statistics[]>`
    SELECT
      (SELECT coalesce(json_object_agg(status, count), '{}')
        FROM (SELECT status, count(*) FROM runs GROUP BY status) AS counts) AS runs,
      (SELECT count(*)::int FROM workers
        WHERE "heartbeatAt" > now() - make_interval(secs => ${leaseSeconds})) AS workers,
      (SELECT coalesce(extract(epoch FROM now() - min("createdAt")), 0)::float8
        FROM runs WHERE status = 'QUEUED') AS "longestWaitSeconds",
      (SELECT count(*)::int FROM webhook_deliveries WHERE status = 'PENDING') AS "pendingDeliveries"`;
  return statistics;
}

/** How many jobs wait for a worker. Others who count wait until this transaction ends. */
export async function countQueued(tx: Db, keyId: string | null): Promise<{ all: number; ofKey: number }> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS.queueLength})`;
  const waiting = JOB_TABLES.map(
    (table) => Prisma.sql`SELECT "keyId" FROM ${Prisma.raw(table)} WHERE status = 'QUEUED'`,
  );
  const [counts] = await tx.$queryRaw<{ all: number; ofKey: number }[]>`
    SELECT count(*)::int AS all, count(*) FILTER (WHERE "keyId" = ${keyId})::int AS "ofKey"
    FROM (${Prisma.join(waiting, ' UNION ALL ')}) AS waiting`;
  return counts;
}
