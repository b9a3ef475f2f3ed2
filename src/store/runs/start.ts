import { noProgress } from '../../solver/no-progress.js';
import type { SolveOptions } from '../../solver/types.js';
import { asJson, type Db } from '../db/database.js';
import { notFound } from '../db/not-found.js';
import { enqueueJobs } from '../jobs/job.js';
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
  await enqueueJobs(tx, 'runs', records);
  return records.map(asRun);
}
