import { asJson, type Db } from '../db/database.js';
import type { JobEnding } from '../jobs/job.js';
import { endPoint } from '../studies/end.js';
import { announceRun } from '../webhooks/announce.js';
import { announceStatus } from './events.js';
import { asRun, type Run } from './run.js';

/** What is left out follows from what the run had stored: its best plan and its bound stay. */
export interface RunEnding
  extends JobEnding, Partial<Pick<Run, 'outcome' | 'stoppedBy' | 'progress' | 'reasons' | 'statistics'>> {
  /** Whether their study is cancelled with them. If not, it completes without their results. */
  cancelsStudy?: boolean;
}

/** Stores the results of runs that have just ended, and tells their subscribers, studies and webhooks. */
export async function finishRuns(tx: Db, ended: Run[], ending: RunEnding): Promise<void> {
  const { outcome, stoppedBy, reasons, statistics } = ending;
  for (const { id, progress: stored } of ended) {
    const progress = ending.progress ?? stored;
    const record = await tx.run.update({
      where: { id },
      data: {
        outcome: outcome ?? (progress.incumbent === null ? 'UNKNOWN' : 'FEASIBLE'),
        stoppedBy,
        progress: asJson({ ...progress, phase: 'DONE' }),
        reasons: reasons && asJson(reasons),
        statistics: statistics ? asJson(statistics) : undefined,
      },
    });
    if (record.studyId) await endPoint(tx, asRun(record), ending.cancelsStudy ? 'CANCELLED' : 'COMPLETED');
    else await announceRun(tx, asRun(record));
  }
  await announceStatus(
    tx,
    ended.map(({ id }) => id),
  );
}
