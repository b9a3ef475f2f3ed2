/**
 * graphile-worker's queue. An entry only tells a worker that a job or a webhook's delivery is due. The facts are in our
 * own tables, so an entry may be repeated, and one that is lost is made again.
 */
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';

export interface QueueEntry {
  /** The id of what is due. An earlier entry for the same is replaced. */
  key: string;
  payload: object;
  /** Lower goes first. Default 0. */
  priority?: number;
  runAt?: Date | null;
  /** A worker can pass over the entries that have a flag. */
  flags?: string[];
}

/** Workers see the entries when, and only if, the transaction commits. */
export async function enqueue(tx: Db, task: string, entries: QueueEntry[]): Promise<void> {
  if (entries.length === 0) return;
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task}::text, payload, job_key => key, priority => priority, run_at => "runAt", flags => flags
    )
    FROM json_to_recordset(${JSON.stringify(entries)}::text::json)
      AS entry (key text, payload json, priority int, "runAt" timestamptz, flags text[])`;
}

export async function dequeue(tx: Db, keys: string[]): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.remove_job(key) FROM unnest(${keys}::text[]) AS key`;
}

/** The condition that a row's `id` has no entry, or only one that a worker took before `cutoff` and did nothing about. */
export function hasNoEntry(cutoff: Date): Prisma.Sql {
  return Prisma.sql`NOT EXISTS (
    SELECT FROM (SELECT key, attempts, max_attempts, locked_at FROM graphile_worker.jobs) AS entry
    WHERE entry.key = id AND attempts < max_attempts AND (locked_at IS NULL OR locked_at >= ${cutoff})
  )`;
}

/** An entry that is replaced while a worker holds it stays behind if that worker dies. */
export async function deleteSpentEntries(db: Db): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs WHERE attempts >= max_attempts`;
}
