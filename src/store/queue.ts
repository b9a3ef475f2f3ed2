import type { Db } from './database.js';

export interface JobOptions {
  /** Lower goes first. Default 0. */
  priority?: number;
  runAt?: Date;
  maxAttempts?: number;
  /** A waiting job with the same key is replaced. */
  key?: string;
}

/** Adds a job for one of worker/tasks.ts. Workers see it when, and only if, the transaction commits. */
export async function enqueue(tx: Db, task: string, payload: object, options: JobOptions = {}): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task}::text,
      ${JSON.stringify(payload)}::text::json,
      priority => ${options.priority ?? null}::int,
      run_at => ${options.runAt?.toISOString() ?? null}::text::timestamptz,
      max_attempts => ${options.maxAttempts ?? null}::int,
      job_key => ${options.key ?? null}::text
    )`;
}

/** Takes a job that is no longer wanted out of the queue. */
export async function dequeue(tx: Db, key: string): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.remove_job(${key}::text)`;
}
