/** One attempt at a job of any kind: claim it, hold its lease while the work goes on, and end it or hand it back. */
import { type Config, LIMITS } from '../../src/service/config.js';
import { inTransaction } from '../../src/store/db/database.js';
import { fence, type JobEnding, type JobTable } from '../../src/store/jobs/job.js';
import {
  claimJob,
  endJobs,
  type Endings,
  handBack,
  type Jobs,
  LEASE_CHANNEL,
  renewLease,
} from '../../src/store/jobs/life-cycle.js';
import { ROUNDS_PER_LEASE } from '../../src/store/jobs/recovery.js';
import { repeat } from '../../src/system/repeat.js';
import { retryWhileUnreachable } from '../retry.js';
import { analyse } from './analyses.js';
import { describeFailure } from './failure.js';
import { solveRun } from './run/solve.js';
import type { JobScope, WorkerScope } from './scope.js';
import { Watchdog } from './watchdog.js';

/** Each gives null, or throws, where the watchdog has stopped it short of an ending. */
const WORK: { [T in JobTable]: (job: Jobs[T], scope: JobScope) => Promise<Endings[T] | null> } = {
  runs: solveRun,
  analyses: analyse,
};

export async function attemptJob(table: JobTable, id: string, scope: WorkerScope): Promise<void> {
  const { db, shutdown, workerId } = scope;
  const job = await retryWhileUnreachable(shutdown, () =>
    inTransaction(db, (tx) => claimJob(tx, table, id, workerId)),
  );
  if (!job) return;
  const log = scope.log.child({ runId: 'runId' in job ? job.runId : id, jobId: id, attempt: job.attempt });
  log.debug('Job claimed');

  const ending = await workUnderLease(table, job, { ...scope, log });
  await retryWhileUnreachable(shutdown, () =>
    inTransaction(db, (tx) => (ending ? endJobs(tx, table, fence(job), ending) : handBack(tx, table, job))),
  );
  log.debug({ status: ending?.status }, 'Attempt over');
}

/** Null where the job is not this worker's to end. */
async function workUnderLease<T extends JobTable>(
  table: T,
  job: Jobs[T],
  scope: WorkerScope,
): Promise<JobEnding | null> {
  const { db, notifications, config, log, shutdown } = scope;
  const watchdog = new Watchdog(config.maxRunSeconds, config.maxRunMegabytes);
  const renew = (): Promise<unknown> =>
    renewLease(db, table, job).then(
      (isHeld) => isHeld || watchdog.interrupt('LEASE_LOST'),
      (err: unknown) => log.warn({ err }, "Cannot renew the job's lease"),
    );
  // Often enough to notice, within a second, a job that was deleted with its run.
  const stopRenewing = repeat(
    Math.min(1000, (config.leaseSeconds * 1000) / ROUNDS_PER_LEASE),
    undefined,
    renew,
  );
  const unwatch = notifications.watch(LEASE_CHANNEL, job.id, renew);
  const onShutdown = (): void => watchdog.interrupt('SHUTDOWN');
  if (shutdown.aborted) onShutdown();
  shutdown.addEventListener('abort', onShutdown);

  try {
    return (await WORK[table](job, { ...scope, watchdog })) ?? endingAfter(watchdog, config);
  } catch (err) {
    // Its scenario may have been deleted before it could be read.
    await renew();
    if (watchdog.interruption) return endingAfter(watchdog, config);
    log.error({ err }, 'The job failed');
    return { status: 'FAILED', failure: `Larder could not finish it: ${describeFailure(err)}` };
  } finally {
    shutdown.removeEventListener('abort', onShutdown);
    unwatch();
    watchdog.release();
    await stopRenewing();
  }
}

function endingAfter({ interruption }: Watchdog, config: Config): JobEnding | null {
  const pastLimit = (limit: keyof typeof LIMITS, unit: string): JobEnding => ({
    status: 'FAILED',
    failure: `It needed more than its ${config[limit]} ${unit} (${LIMITS[limit].variable}).`,
  });
  if (interruption === 'MEMORY_LIMIT') return pastLimit('maxRunMegabytes', 'MB of memory');
  return interruption === 'TIME_LIMIT' ? pastLimit('maxRunSeconds', 'seconds') : null;
}
