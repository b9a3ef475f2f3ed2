import type { Db } from '../db/database.js';
import type { RunStatus } from '../runs/run.js';

/** The state of the whole deployment, as any one server sees it. */
export interface Census {
  runs: Partial<Record<RunStatus, number>>;
  workers: number;
  longestWaitSeconds: number;
  pendingDeliveries: number;
}

export async function takeCensus(db: Db, leaseSeconds: number): Promise<Census> {
  const [census] = await db.$queryRaw<Census[]>`
    SELECT
      (SELECT coalesce(json_object_agg(status, count), '{}')
        FROM (SELECT status, count(*) FROM runs GROUP BY status) AS counts) AS runs,
      (SELECT count(*)::int FROM workers
        WHERE "heartbeatAt" > now() - make_interval(secs => ${leaseSeconds})) AS workers,
      (SELECT coalesce(extract(epoch FROM now() - min("createdAt")), 0)::float8
        FROM runs WHERE status = 'QUEUED') AS "longestWaitSeconds",
      (SELECT count(*)::int FROM webhook_deliveries WHERE status = 'PENDING') AS "pendingDeliveries"`;
  return census;
}
