import type { Db } from '../db/database.js';
import { LOCKS } from '../db/session.js';

/** How many runs and analyses wait for a worker. Others who count wait until this transaction ends. */
export async function countQueued(tx: Db): Promise<number> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS.backlog})`;
  const where = { status: 'QUEUED' } as const;
  return (await tx.run.count({ where })) + (await tx.analysis.count({ where }));
}
