import { noProgress } from '../../solver/no-progress.js';
import type { SolveOptions } from '../../solver/types.js';
import { asJson, type Db } from '../db/database.js';
import { notFound } from '../db/not-found.js';
import { enqueueAll, type Job } from '../jobs/queue.js';
import type { RevisionRef } from '../scenarios/find.js';
import { announceStatus } from './events.js';
import { asRun, type Run } from './run.js';

export interface NewRun extends RevisionRef {
  /** Already checked. */
  options: SolveOptions;
  keyId?: string | null;
  priority?: number;
  /** Its plan is read when a worker claims this run. */
  warmStartRunId?: string | null;
  studyId?: string;
  /** To be applied to the revision before it is solved. */
  changes?: object;
}

export const SOLVE_TASK = 'solve';

/** Pins a revision and enqueues its run, both in the caller's transaction. */
export async function startRun(tx: Db, run: NewRun): Promise<Run> {
  const [started] = await startRuns(tx, run, [run]);
  return started;
}

/** The same for many runs of one revision, in as few queries. They come back in no particular order. */
export async function startRuns(
  tx: Db,
  { scenarioId, revision }: RevisionRef,
  runs: Omit<NewRun, keyof RevisionRef>[],
): Promise<Run[]> {
  const pinned = await tx.$executeRaw`
    SELECT FROM revisions WHERE "scenarioId" = ${scenarioId} AND number = ${revision} FOR KEY SHARE`;
  if (pinned === 0) throw notFound('scenario', scenarioId, ['scenarioId']);
  const records = await tx.run.createManyAndReturn({
    data: runs.map(({ options, changes, ...details }) => ({
      ...details,
      scenarioId,
      revision,
      options: asJson(options),
      changes: changes && asJson(changes),
      progress: asJson(noProgress()),
    })),
  });
  await announceStatus(
    tx,
    records.map(({ id }) => id),
  );
  await enqueueAll(tx, SOLVE_TASK, records.map(jobOf));
  return records.map(asRun);
}

/** A run may have more than one job, since only one of them can claim it. */
export async function enqueueRun(tx: Db, run: Pick<Run, 'id' | 'priority'>): Promise<void> {
  await enqueueAll(tx, SOLVE_TASK, [jobOf(run)]);
}

function jobOf({ id, priority }: Pick<Run, 'id' | 'priority'>): Job {
  return { payload: { runId: id }, priority, key: id };
}
