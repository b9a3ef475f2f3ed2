/** A worker's writes to a run. Each is fenced: it takes effect only while its attempt is the running one. */
import type { Plan } from '../../model/plan.js';
import type { Progress } from '../../solver/types.js';
import { asJson, type Db } from '../db/database.js';
import type { Prisma, Run as RunRecord } from '../generated/client.js';
import { announceStatus, type Incumbent, RUN_EVENTS_CHANNEL } from './events.js';
import type { ChangedRows } from '../../threads/changed-rows.js';
import { asRun, type Run } from './run.js';
import { enqueueRun } from './start.js';

export type Attempt = Pick<Run, 'id' | 'attempt'>;

export function fence({ id, attempt }: Attempt): Prisma.RunWhereInput {
  return { id, attempt, status: 'RUNNING' };
}

/** Null where the run is not waiting: it was cancelled or deleted, or another worker has it. */
export async function claimRun(tx: Db, id: string, workerId: string): Promise<Run | null> {
  const [claimed] = await tx.$queryRaw<RunRecord[]>`
    UPDATE runs
    SET status = 'RUNNING', attempt = attempt + 1, "workerId" = ${workerId},
        "heartbeatAt" = now(), "startedAt" = coalesce("startedAt", now())
    WHERE id = ${id} AND status = 'QUEUED' RETURNING *`;
  if (!claimed) return null;
  await announceStatus(tx, [id]);
  return asRun(claimed);
}

export async function holdsRun(db: Db, attempt: Attempt): Promise<boolean> {
  return (await db.run.count({ where: fence(attempt) })) > 0;
}

/**
 * Stores an event, with its plan if it has a better one, and renews the heartbeat. False where the attempt is
 * over. It is one statement, so that a worker that freezes can hold no lock on the run.
 */
export async function recordProgress(
  db: Db,
  { id, attempt }: Attempt,
  progress: Progress,
  plan?: Plan,
): Promise<boolean> {
  const incumbent: Incumbent | undefined = plan && {
    costs: plan.costs,
    openDcs: plan.openDcs.map(({ dc }) => dc),
  };
  const json = (value?: object): string | null => (value ? JSON.stringify(value) : null);
  const written = await db.$executeRaw`
    WITH run AS (
      UPDATE runs
      SET progress = ${json(progress)}::text::jsonb, "lastSequence" = "lastSequence" + 1, "heartbeatAt" = now(),
          costs = coalesce(${json(incumbent?.costs)}::text::jsonb, costs),
          "openDcs" = coalesce(${incumbent?.openDcs ?? null}::text[], "openDcs")
      WHERE id = ${id} AND attempt = ${attempt} AND status = 'RUNNING'
      RETURNING id, "lastSequence", status, progress
    ), plan AS (
      INSERT INTO run_plans ("runId", plan)
      SELECT id, ${json(plan)}::text::json FROM run WHERE ${plan !== undefined}
      ON CONFLICT ("runId") DO UPDATE SET plan = excluded.plan
    ), event AS (
      INSERT INTO run_events ("runId", sequence, kind, status, progress, incumbent)
      SELECT id, "lastSequence", ${plan ? 'INCUMBENT' : 'PROGRESS'}::"RunEventKind", status, progress,
             ${json(incumbent)}::text::jsonb
      FROM run
    )
    SELECT pg_notify(${RUN_EVENTS_CHANNEL}, id) FROM run`;
  return written > 0;
}

export async function recordChangedRows(db: Db, attempt: Attempt, rows: ChangedRows): Promise<void> {
  await db.run.updateMany({ where: fence(attempt), data: { changedRows: asJson(rows) } });
}

/** Puts the run back in the queue, where the next worker goes on from its best plan. */
export async function handBack(tx: Db, attempt: Attempt): Promise<void> {
  const [run] = await tx.run.updateManyAndReturn({
    where: fence(attempt),
    data: { status: 'QUEUED', workerId: null },
  });
  if (!run) return;
  await announceStatus(tx, [run.id]);
  // It has waited its turn once already.
  await enqueueRun(tx, { id: run.id, priority: run.priority - 1 });
}
