import { asJson, type Db } from '../db/database.js';
import type { Prisma } from '../generated/client.js';
import { dequeue } from '../jobs/queue.js';
import { endPoint } from '../studies/end.js';
import { announceRun } from '../webhooks/announce.js';
import { announceStatus } from './events.js';
import { ACTIVE_STATUSES, asRun, type Run } from './run.js';

/** What is left out follows from what the run had stored: its best plan and its bound stay. */
export interface Ending extends Partial<
  Pick<Run, 'outcome' | 'stoppedBy' | 'failure' | 'progress' | 'reasons' | 'statistics'>
> {
  status: 'COMPLETED' | 'CANCELLED' | 'FAILED';
  /** Whether their study is cancelled with them. If not, it completes without their results. */
  cancelsStudy?: boolean;
}

/** The one way in which runs end. Those that have ended already are left alone. Gives the others. */
export async function endRuns(tx: Db, where: Prisma.RunWhereInput, ending: Ending): Promise<Run[]> {
  const { status, outcome: known, stoppedBy, failure, progress, reasons, statistics } = ending;
  const stopped = await tx.run.updateManyAndReturn({
    where: { AND: [where, { status: { in: ACTIVE_STATUSES } }] },
    data: { status, outcome: known, stoppedBy, failure },
  });
  const runs: Run[] = [];
  for (const { id, progress: stored, outcome, attempt } of stopped.map(asRun)) {
    const last = progress ?? stored;
    const record = await tx.run.update({
      where: { id },
      data: {
        outcome: outcome ?? (last.incumbent === null ? 'UNKNOWN' : 'FEASIBLE'),
        progress: asJson({ ...last, phase: 'DONE' }),
        reasons: reasons && asJson(reasons),
        statistics: statistics ? asJson(statistics) : undefined,
        workerId: null,
        endedAt: new Date(),
      },
    });
    if (attempt === 0) await dequeue(tx, id);
    runs.push(asRun(record));
  }
  await announceStatus(
    tx,
    runs.map(({ id }) => id),
  );
  for (const run of runs) {
    if (run.studyId) await endPoint(tx, run, ending.cancelsStudy ? 'CANCELLED' : 'COMPLETED');
    else await announceRun(tx, run);
  }
  return runs;
}
