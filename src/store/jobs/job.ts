/** A job is work for a worker: a run or an analysis. Both tables have the columns of `Job`, and so one life cycle. */
import type { Db } from '../db/database.js';
import { Prisma, type RunStatus } from '../generated/client.js';
import { enqueue } from './queue.js';

export type JobStatus = RunStatus;

export const JOB_TABLES = ['runs', 'analyses'] as const;
export type JobTable = (typeof JOB_TABLES)[number];

export interface Job {
  id: string;
  status: JobStatus;
  priority: number;
  /** Rises each time that a worker claims the job. */
  attempt: number;
  /** How many attempts ended with the worker gone. */
  crashes: number;
}

export interface JobEnding {
  status: 'COMPLETED' | 'CANCELLED' | 'FAILED';
  failure?: string;
}

/** A worker's hold on a job. */
export type Attempt = Pick<Job, 'id' | 'attempt'>;

export const JOB_TASK = 'attempt_job';

export function hasEnded(status: JobStatus): boolean {
  return status !== 'QUEUED' && status !== 'RUNNING';
}

/** The condition on every write of a worker: it takes effect only while its attempt is the running one. */
export function fence({ id, attempt }: Attempt): Prisma.Sql {
  return Prisma.sql`id = ${id} AND attempt = ${attempt} AND status = 'RUNNING'`;
}

export function enqueueJobs(tx: Db, table: JobTable, jobs: Pick<Job, 'id' | 'priority'>[]): Promise<void> {
  const entries = jobs.map(({ id, priority }) => ({
    key: id,
    payload: { table, id },
    // The queue has too few priorities for the rounds of studies. Within one it goes by time, so a round is a past time.
    priority: Math.sign(priority),
    runAt: priority > 0 ? new Date(1000 * priority) : undefined,
  }));
  return enqueue(tx, JOB_TASK, entries);
}
