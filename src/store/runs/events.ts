import type { Costs } from '../../model/plan.js';
import type { Progress } from '../../solver/types.js';
import type { Db } from '../db/database.js';
import type { RunEvent as RunEventRecord } from '../generated/client.js';
import type { Batch } from '../db/follow.js';
import { hasEnded, type JobStatus } from '../jobs/job.js';

/** Notified, with the run's id, of every event. */
export const RUN_EVENTS_CHANNEL = 'larder_run_events';

export interface Incumbent {
  costs: Costs;
  openDcs: string[];
}

export interface RunEvent extends Omit<RunEventRecord, 'progress' | 'incumbent'> {
  progress: Progress;
  incumbent: Incumbent | null;
}

export interface EventCursor {
  runId: string;
  after: number;
}

const BATCH_SIZE = 200;

/** Numbers a STATUS event for the state that the transaction has just put these runs in. */
export async function announceStatus(tx: Db, runIds: string[]): Promise<void> {
  await tx.$executeRaw`
    WITH run AS (
      UPDATE runs SET "lastSequence" = "lastSequence" + 1 WHERE id = ANY (${runIds}::text[])
      RETURNING id, "lastSequence", status, progress
    ), event AS (
      INSERT INTO run_events ("runId", sequence, kind, status, progress, "createdAt")
      SELECT id, "lastSequence", 'STATUS', status, progress, clock_timestamp() FROM run
    )
    SELECT pg_notify(${RUN_EVENTS_CHANNEL}, id) FROM run`;
}

/** The next events after each cursor. A run's status is read with them, so none can fall between the two. */
export async function readEvents(db: Db, cursors: readonly EventCursor[]): Promise<Batch<RunEvent>[]> {
  const rows = await db.$queryRaw<{ status: JobStatus | null; events: RunEvent[] | null }[]>`
    SELECT status::text, (
      SELECT json_agg(event ORDER BY sequence) FROM (
        SELECT * FROM run_events WHERE "runId" = runs.id AND sequence > after ORDER BY sequence LIMIT ${BATCH_SIZE}
      ) AS event
    ) AS events
    FROM unnest(${cursors.map(({ runId }) => runId)}::text[], ${cursors.map(({ after }) => after)}::int[])
      WITH ORDINALITY AS wanted (id, after, index)
    LEFT JOIN runs USING (id) ORDER BY index`;
  return rows.map(({ status, events }) => {
    const items = (events ?? []).map((event) => ({ ...event, createdAt: new Date(event.createdAt) }));
    if (items.length === BATCH_SIZE) return { items, then: 'read' };
    return { items, then: status === null || hasEnded(status) ? 'end' : 'wait' };
  });
}

/** Deletes all but the last event of each run that ended before a time, and says how many went. */
export async function pruneEvents(db: Db, endedBefore: Date): Promise<number> {
  return db.$executeRaw`
    DELETE FROM run_events USING runs
    WHERE "runId" = runs.id AND "endedAt" < ${endedBefore} AND sequence < "lastSequence"`;
}
