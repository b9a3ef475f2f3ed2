/** What a worker writes to a run while it solves it. */
import type { Today } from '../../analysis/baseline/today.js';
import type { Plan } from '../../model/plan.js';
import type { Progress, Statistics } from '../../solver/types.js';
import type { ChangedRows } from '../../threads/changed-rows.js';
import type { Db } from '../db/database.js';
import { type Attempt, fence } from '../jobs/job.js';
import { type Incumbent, RUN_EVENTS_CHANNEL } from './events.js';

/**
 * Stores an event, with its plan if it has a better one, and today's network if that is new. It is one
 * statement, so that a worker that freezes can hold no lock on the run.
 */
export async function recordProgress(
  db: Db,
  attempt: Attempt,
  progress: Progress,
  plan?: Plan,
  today?: Today,
  statistics?: Statistics,
): Promise<void> {
  const incumbent: Incumbent | undefined = plan && {
    costs: plan.costs,
    openDcs: plan.openDcs.map(({ dc }) => dc),
  };
  const json = (value?: object): string | null => (value ? JSON.stringify(value) : null);
  await db.$executeRaw`
    WITH run AS (
      UPDATE runs
      SET progress = ${json(progress)}::text::jsonb, "lastSequence" = "lastSequence" + 1,
          costs = coalesce(${json(incumbent?.costs)}::text::jsonb, costs),
          statistics = coalesce(${json(statistics)}::text::jsonb, statistics),
          baseline = coalesce(${json(today)}::text::jsonb, baseline),
          "openDcs" = coalesce(${incumbent?.openDcs ?? null}::text[], "openDcs")
      WHERE ${fence(attempt)}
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
}

export async function recordChangedRows(db: Db, attempt: Attempt, rows: ChangedRows): Promise<void> {
  await db.$executeRaw`UPDATE runs SET "changedRows" = ${JSON.stringify(rows)}::text::jsonb WHERE ${fence(attempt)}`;
}
