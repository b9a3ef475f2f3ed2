import type { Db } from '../database.js';
import type { Prisma } from '../generated/client.js';
import { endRuns } from './end.js';
import { requireRun, type Run } from './run.js';

/**
 * Ends runs here and now, with the best plan and bound that they have stored. So cancelling never waits for
 * a worker, which may be busy or dead: it is told, and whatever it writes afterwards is refused.
 */
export function cancelRuns(tx: Db, where: Prisma.RunWhereInput): Promise<Run[]> {
  return endRuns(tx, where, { status: 'CANCELLED', stoppedBy: 'CANCELLED' });
}

/** A run that has ended stays as it is. */
export async function cancelRun(tx: Db, id: string): Promise<Run> {
  const [cancelled] = await cancelRuns(tx, { id });
  return cancelled ?? requireRun(tx, id);
}
