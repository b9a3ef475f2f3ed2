import { type Axis, neighboursOf } from '../../analysis/study.js';
import type { Db } from '../db/database.js';
import type { Run } from '../runs/run.js';
import { announceStudy } from '../webhooks/announce.js';
import { asStudy, type Study, STUDY_CHANNEL } from './study.js';

/** Counts an ended run towards its study, which ends with its last one. The study's row keeps the count in order. */
export async function endPoint(tx: Db, run: Run, statusIfLast: 'COMPLETED' | 'CANCELLED'): Promise<void> {
  const [point] = await tx.$queryRaw<{ index: number; axes: Axis[]; isLast: boolean }[]>`
    WITH study AS (
      UPDATE studies SET "endedCount" = "endedCount" + 1 WHERE id = ${run.studyId}
      RETURNING axes, "endedCount", "pointCount", pg_notify(${STUDY_CHANNEL}, id)
    )
    UPDATE study_points SET "endOrder" = "endedCount" FROM study WHERE "runId" = ${run.id}
    RETURNING index, axes, "endedCount" = "pointCount" AS "isLast"`;
  if (!point) return;
  if (point.isLast) await endStudy(tx, run.studyId as string, statusIfLast);
  else if (run.costs) await warmStart(tx, run, neighboursOf(point.axes, point.index));
}

/** A run that is locked is being claimed or cancelled, and waiting for it could deadlock. */
async function warmStart(tx: Db, { id, studyId }: Run, indexes: number[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE runs SET "warmStartRunId" = ${id}
    WHERE id IN (
      SELECT runs.id FROM study_points JOIN runs ON runs.id = "runId"
      WHERE study_points."studyId" = ${studyId} AND index = ANY (${indexes}::int[]) AND status = 'QUEUED'
      FOR NO KEY UPDATE OF runs SKIP LOCKED
    )`;
}

export async function endStudy(tx: Db, id: string, status: 'COMPLETED' | 'CANCELLED'): Promise<Study> {
  const study = asStudy(await tx.study.update({ where: { id }, data: { status, endedAt: new Date() } }));
  await announceStudy(tx, study);
  return study;
}
