import { hostname } from 'node:os';
import type { Db } from '../db/database.js';

export async function recordHeartbeat(db: Db, workerId: string): Promise<void> {
  await db.$executeRaw`
    INSERT INTO workers (id, host, pid) VALUES (${workerId}, ${hostname()}, ${process.pid})
    ON CONFLICT (id) DO UPDATE SET "heartbeatAt" = now()`;
}

export async function forgetWorker(db: Db, id: string): Promise<void> {
  await db.worker.deleteMany({ where: { id } });
}
