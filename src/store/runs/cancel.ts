import type { Db } from '../db/database.js';
import { type Ending, endRuns } from './end.js';
import { requireRun, type Run } from './run.js';

/**
 * Ends runs here and now, with the best plan and bound that they have stored. So cancelling never waits for
 * a worker, which may be busy or dead: it is told, and whatever it writes afterwards is refused.
 */
const CANCELLED: Ending = { status: 'CANCELLED', stoppedBy: 'CANCELLED' };

/** All the runs of a study or a scenario. A study that they belong to is cancelled with them. */
export function cancelRuns(tx: Db, where: { studyId: string } | { scenarioId: string }): Promise<Run[]> {
  return endRuns(tx, where, { ...CANCELLED, cancelsStudy: true });
}

/** A run that has ended stays as it is. */
export async function cancelRun(tx: Db, id: string): Promise<Run> {
  const [cancelled] = await endRuns(tx, { id }, CANCELLED);
  return cancelled ?? requireRun(tx, id);
}
