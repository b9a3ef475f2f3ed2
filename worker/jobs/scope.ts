import type { Services } from '../../src/service/services.js';
import type { Watchdog } from './watchdog.js';

export interface WorkerScope extends Services {
  workerId: string;
  /** Aborted when the worker is asked to stop. */
  shutdown: AbortSignal;
}

/** What a job's work is given. It must stop when the watchdog says so. */
export interface JobScope extends WorkerScope {
  watchdog: Watchdog;
}
