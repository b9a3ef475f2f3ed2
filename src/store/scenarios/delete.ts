import type { Db } from '../db/database.js';
import { cancelRuns } from '../runs/cancel.js';
import { lockScenario } from './write.js';

/** Deletes a scenario with its revisions and runs. Its branches stay. */
export async function deleteScenario(tx: Db, id: string, expectedRevision?: number | null): Promise<void> {
  await lockScenario(tx, id, expectedRevision);
  // A new run needs a share of its revision, so none can slip in between these steps.
  await tx.$executeRaw`SELECT FROM revisions WHERE "scenarioId" = ${id} FOR UPDATE`;
  await cancelRuns(tx, { scenarioId: id });
  await tx.scenario.delete({ where: { id } });
}
