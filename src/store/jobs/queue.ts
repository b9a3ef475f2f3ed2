import type { Db } from '../db/database.js';

export interface JobOptions {
  /** Lower goes first. Default 0. */
  priority?: number;
  runAt?: Date;
  maxAttempts?: number;
  /** A waiting job with the same key is replaced. */
  key?: string;
}

export interface Job extends JobOptions {
  payload: object;
}

/** Adds a job for one of worker/tasks.ts. Workers see it when, and only if, the transaction commits. */
export async function enqueue(
  tx: Db,
  task: string,
  payload: object,
  options: JobOptions = {},
): Promise<void> {
  await enqueueAll(tx, task, [{ ...options, payload }]);
}

export async function enqueueAll(tx: Db, task: string, jobs: Job[]): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task}::text, payload, priority => priority, run_at => "runAt", max_attempts => "maxAttempts", job_key => key
    )
    FROM json_to_recordset(${JSON.stringify(jobs)}::text::json)
      AS job (payload json, priority int, "runAt" timestamptz, "maxAttempts" int, key text)`;
}

/** Takes a job that is no longer wanted out of the queue. */
export async function dequeue(tx: Db, key: string): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.remove_job(${key}::text)`;
}
