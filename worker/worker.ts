import { Logger, run, type RunnerOptions } from 'graphile-worker';
import type { Config } from '../src/service/config.js';
import { closeServices, openLog, openServices } from '../src/service/services.js';
import { isConnectionFailure } from '../src/store/db/failures.js';
import { openPool } from '../src/store/db/pool.js';
import { JOB_TASK, type JobTable } from '../src/store/jobs/job.js';
import { ROUNDS_PER_LEASE, watchForLostWork } from '../src/store/jobs/recovery.js';
import { forgetWorker, recordHeartbeat } from '../src/store/jobs/workers.js';
import { DELIVERY_TASK } from '../src/store/webhooks/deliveries.js';
import { repeat } from '../src/system/repeat.js';
import { aborted } from '../src/system/shutdown.js';
import { preloadSolver } from '../src/threads/solve-in-thread.js';
import { attemptJob } from './jobs/attempt.js';
import { WebhookSender } from './webhook-sender.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- this is how graphile-worker's payloads are typed
  namespace GraphileWorker {
    interface Tasks {
      [JOB_TASK]: { table: JobTable; id: string };
      [DELIVERY_TASK]: { id: string };
    }
  }
}

export interface WorkerOptions {
  id: string;
  /** A database that has been migrated. */
  url: string;
  config: Config;
  signal: AbortSignal;
  onReady(): void;
}

/** How long a worker may take to stop. */
export const WORKER_STOP_SECONDS = 8;

/** For its own queries, and as many again for the queue. */
const CONNECTIONS = 4;
/** New entries are announced at once. Polling finds those that were put off. */
const POLL_MS = 500;

/** Takes work from the queue until the signal is aborted, then hands back what it holds. */
export async function work({ id: workerId, url, config, signal, onReady }: WorkerOptions): Promise<void> {
  const log = openLog('worker', config).child({ workerId });
  const services = openServices(url, config, log, CONNECTIONS);
  const { db } = services;
  const onError = (err: unknown): void => log.warn({ err }, 'The database cannot be used');
  // The queue does not wait for the query that ticks an entry off, so its failure would end the process.
  process.on('unhandledRejection', (error) => {
    if (!isConnectionFailure(error)) throw error;
    onError(error);
  });

  const scope = { ...services, workerId, shutdown: signal };
  const webhooks = new WebhookSender(services, signal);
  const pgPool = openPool(url, { connections: CONNECTIONS, timeoutSeconds: config.databaseTimeoutSeconds });
  const queue: RunnerOptions = {
    pgPool,
    pollInterval: POLL_MS,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: new Logger(() => (level, message) => log[level === 'error' ? 'warn' : 'debug'](message)),
  };
  await preloadSolver();
  // A job keeps a core busy, so a worker takes one at a time. Webhooks go out beside it.
  // A task that fails is only logged, since whatever it leaves waiting gets a new entry.
  const runners = [
    await run({
      ...queue,
      taskList: { [JOB_TASK]: ({ table, id }) => attemptJob(table, id, scope).catch(onError) },
    }),
    await run({
      ...queue,
      taskList: { [DELIVERY_TASK]: ({ id }) => webhooks.start(id).catch(onError) },
      concurrency: 2,
      forbiddenFlags: () => webhooks.busyWebhooks(),
    }),
  ];
  const beat = (): Promise<void> => recordHeartbeat(db, workerId);
  await beat();
  const stopBeating = repeat((config.leaseSeconds * 1000) / ROUNDS_PER_LEASE, onError, beat);
  const stopRecovering = watchForLostWork(db, config.leaseSeconds, onError);
  onReady();

  await Promise.race([aborted(signal), ...runners.map((runner) => runner.promise)]);
  if (!signal.aborted) throw new Error('The queue stopped by itself.');
  await Promise.all(runners.map((runner) => runner.stop()));
  await Promise.all([webhooks.finish(), stopBeating(), stopRecovering()]);
  await forgetWorker(db, workerId).catch(onError);
  await Promise.all([closeServices(services), pgPool.end()]);
}
