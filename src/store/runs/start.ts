import type { SolveOptions } from '../../solver/types.js';
import { asJson, type Db } from '../database.js';
import { notFound } from '../not-found.js';
import { enqueue } from '../queue.js';
import type { RevisionRef } from '../scenarios/find.js';
import { announceStatus } from './events.js';
import { asRun, NO_PROGRESS, type Run } from './run.js';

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
export async function startRun(tx: Db, { options, changes, ...details }: NewRun): Promise<Run> {
  const pinned = await tx.$executeRaw`
    SELECT FROM revisions WHERE "scenarioId" = ${details.scenarioId} AND number = ${details.revision} FOR KEY SHARE`;
  if (pinned === 0) throw notFound('scenario', details.scenarioId, ['scenarioId']);
  const run = await tx.run.create({
    data: {
      ...details,
      options: asJson(options),
      changes: changes && asJson(changes),
      progress: asJson(NO_PROGRESS),
    },
  });
  await announceStatus(tx, [run.id]);
  await enqueueRun(tx, run);
  return asRun(run);
}

/** A run may have more than one job, since only one of them can claim it. */
export async function enqueueRun(tx: Db, { id, priority }: Pick<Run, 'id' | 'priority'>): Promise<void> {
  await enqueue(tx, SOLVE_TASK, { runId: id }, { priority, key: id });
}
