import { EventEmitter } from 'node:events';
import { type JobHelpers, Logger, run, type Runner, type WorkerEvents } from 'graphile-worker';
import type { Config } from '../src/service/config.js';
import { repeat } from '../src/system/repeat.js';
import { closeServices, openLog, openServices } from '../src/service/services.js';
import { aborted } from '../src/system/shutdown.js';
import { poolUrl } from '../src/store/db/database-url.js';
import { isConnectionFailure } from '../src/store/db/failures.js';
import { watchForLostWork } from '../src/store/jobs/recovery.js';
import { forgetWorker, recordHeartbeat } from '../src/store/jobs/workers.js';
import { preloadSolver } from '../src/threads/solve-in-thread.js';
import { patiently } from './patiently.js';
import type { Task } from './task.js';
import { HEAVY_TASKS, LIGHT_TASKS } from './tasks.js';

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

const LIGHT_CONCURRENCY = 8;
/** New jobs are announced at once. Polling finds those that were put off, or freed from a dead worker. */
const POLL_MS = 500;

/** Takes jobs from the queue until the signal is aborted, then hands back what it holds. */
export async function work({ id: workerId, url, config, signal, onReady }: WorkerOptions): Promise<void> {
  const log = openLog('worker', config).child({ workerId });
  const services = openServices(url, config, log, {
    connections: 4,
    idleTransactionSeconds: config.leaseSeconds,
  });
  const { db } = services;
  const onError = (err: unknown): void => log.warn({ err }, 'The database cannot be used');
  // The queue does not wait for the query that ticks a job off, so its failure would end the process.
  process.on('unhandledRejection', (error) => {
    if (!isConnectionFailure(error)) throw error;
    onError(error);
  });

  const poolIds: string[] = [];
  const events: WorkerEvents = new EventEmitter();
  events.on('pool:create', ({ workerPool }) => void poolIds.push(workerPool.id));

  const asJob =
    (task: Task) =>
    async (payload: unknown, { job }: JobHelpers): Promise<void> => {
      try {
        await task(payload as never, { ...services, workerId, signal, job });
      } catch (error) {
        // The queue has one try at recording the failure.
        await patiently(signal, () => db.$executeRaw`SELECT`);
        throw error;
      }
    };
  const startRunner = (tasks: Record<string, Task>, concurrency: number): Promise<Runner> =>
    run({
      connectionString: poolUrl(url),
      taskList: Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, asJob(task)])),
      concurrency,
      events,
      maxPoolSize: Math.min(concurrency + 2, 4),
      pollInterval: POLL_MS,
      noHandleSignals: true,
      parsedCronItems: [],
      logger: new Logger(() => (level, message) => log[level === 'error' ? 'warn' : 'debug'](message)),
    });

  await preloadSolver();
  const runners = [await startRunner(HEAVY_TASKS, 1)];
  if (Object.keys(LIGHT_TASKS).length > 0) runners.push(await startRunner(LIGHT_TASKS, LIGHT_CONCURRENCY));
  const beat = (): Promise<void> => recordHeartbeat(db, workerId, poolIds);
  await beat();
  const stopBeating = repeat((config.leaseSeconds * 1000) / 5, onError, beat);
  const stopRecovering = watchForLostWork(db, config.leaseSeconds, onError);
  onReady();

  await Promise.race([aborted(signal), ...runners.map((runner) => runner.promise)]);
  if (!signal.aborted) throw new Error('The queue stopped by itself.');
  await Promise.all(runners.map((runner) => runner.stop()));
  await Promise.all([stopBeating(), stopRecovering()]);
  await forgetWorker(db, workerId).catch(onError);
  await closeServices(services);
}
