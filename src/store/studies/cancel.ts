import type { Db } from '../db/database.js';
import { cancelRuns } from '../runs/cancel.js';
import { requireStudy } from './study.js';

/** The points that have ended keep their results. A study that has ended stays as it is. */
export async function cancelStudy(tx: Db, id: string): Promise<void> {
  await requireStudy(tx, id);
  await cancelRuns(tx, { studyId: id });
}

export async function deleteStudy(tx: Db, id: string): Promise<void> {
  await cancelStudy(tx, id);
  await tx.run.deleteMany({ where: { studyId: id } });
  await tx.study.deleteMany({ where: { id } });
}
